// RegExMatch, RegExReplace and Format, for the patterns whose meaning a formula can keep.

import type { Builtin } from '../script/language';
import { lowerEach } from '../script/letter-case';
import type { Lowering } from '../script/lowering';
import { applyFunction, arithmetic, join } from '../script/operators';
import { isKind, knownText, object, unknown, type Value } from '../script/values';
import { SkippedLineError } from '../unread';
import { lengthOf, titleCase, upperCase } from './strings';
import { referencedName } from './tree';
import { fill, isBlank, madeOf, numeric, textOf, versionOf } from './values';

const MAX_PATTERN_LENGTH = 1000;
/** In JavaScript, \s takes in the spaces of Unicode too. */
const SPACES = ' \\t-\\r';
/** In formulas, \w takes in the letters of every alphabet. */
const WORD = 'A-Za-z0-9_';
const MAX_GROUPS = 8;
/** Options, POSIX classes, groups with other signs, possessive repeats and empty alternatives. */
const OWN_SYNTAX = /\[\^?\]|\[:|\(\?(?![:=!]|<[=!])|\(\*|(?<!\\)[*+?}]\+|(^|[(|])\|/;

function refusePattern(): never {
  throw new SkippedLineError('the regular expression uses syntax that only AutoHotkey has');
}

function translateEscape(letter: string, isInClass: boolean): string {
  if (letter === 's') return isInClass ? SPACES : `[${SPACES}]`;
  if (letter === 'S' && !isInClass) return `[^${SPACES}]`;
  if (letter === 'R' && !isInClass) return '(?:\\r\\n|[\\n\\r])';
  if (letter === 'w') return isInClass ? WORD : `[${WORD}]`;
  if (letter === 'W' && !isInClass) return `[^${WORD}]`;
  if (letter === 'b' && !isInClass) return `(?:(?<=[${WORD}])(?![${WORD}])|(?<![${WORD}])(?=[${WORD}]))`;
  if (/[dDnrtf]/.test(letter)) return `\\${letter}`;
  return /[ -/:-@[-`{-~]/.test(letter) ? `\\x${letter.charCodeAt(0).toString(16)}` : refusePattern();
}

/** Writes a pattern of PCRE as one of JavaScript. */
function translate(written: string): string {
  const [head = '', flags = ''] = /^([a-zA-Z\s]*)\)/.exec(written) ?? [];
  const pattern = written.slice(head.length);
  if (written.length > MAX_PATTERN_LENGTH || !/^[ims]*$/.test(flags) || OWN_SYNTAX.test(pattern)) refusePattern();
  let isInClass = false;
  const source = pattern.replace(/\\[^]|[[\].$^]/gu, (token) => {
    if (token.length > 1) return translateEscape(token.slice(1), isInClass);
    if (token === '[' || token === ']') isInClass = token === '[';
    else if (token === '^') return !isInClass && flags.includes('m') ? '(?:^|(?<=\\n)(?!$))' : token;
    else if (!isInClass && token === '$') return flags.includes('m') ? '(?=\\r\\n|(?<!\\r)\\n|$)' : '(?=(?:\\r?\\n)?$)';
    else if (!isInClass) return flags.includes('s') ? '[^]' : '[^\\r\\n]';
    return token;
  });
  try {
    new RegExp(source, 'u');
  } catch (error) {
    if (error instanceof SyntaxError) refusePattern();
    throw error;
  }
  return (flags.includes('i') ? '(?i)' : '') + source;
}

export const regexReplace: Builtin = ([value, pattern, written, ...more], lowering) => {
  const [text, source] = [textOf(value, lowering), knownText(pattern)];
  const replacement = isBlank(written) ? '' : knownText(textOf(written, lowering));
  const groups = source.match(/(?<!\\)\((?!\?)/g)?.length ?? 0;
  const isPlain = (replacement.match(/\$(\$|\d*)|\\/g) ?? []).every(
    (sign) => sign === '$$' || (/^\$[1-9]$/.test(sign) && Number(sign[1]) <= groups),
  );
  if (!more.every(isBlank) || !isPlain) return unknown('this replacement is not imported');
  // For v1, only CR LF ends a line.
  if (versionOf(lowering) === 1 && typeof text === 'string' && /[\r\n]/.test(text) && /[.$^]/.test(source))
    return unknown('this replacement in a text of several lines is not imported');
  const result = applyFunction('text', 'REGEXREPLACE', text, translate(source), replacement.split('$$').join('\\$'));
  return madeOf(result, [text, replacement], lowering);
};

/** A pattern with `before` and `after` around it. Its options stay in front. */
const within = (before: string, source: string, after: string): string =>
  source.replace(/^(\(\?i\))?([^]*)$/, (_, flags = '', rest: string) => `${flags as string}${before}${rest}${after}`);

/** Where a pattern first matches, or 0. */
export function positionOfMatch(text: Value, pattern: Value | undefined): Value {
  const before = applyFunction(
    'text',
    'REGEXEXTRACT',
    text,
    within('^(?:([^]*?)(?:', translate(knownText(pattern)), '))'),
  );
  return applyFunction('number', 'IFERROR', arithmetic('+', lengthOf(before), 1), 0);
}

/** v1 puts the groups into variables such as Match1, and v2 into an object. */
export const regexMatch: Builtin = ([value, pattern, target, ...more], lowering) => {
  const [text, source, name] = [textOf(value, lowering), translate(knownText(pattern)), referencedName(target)];
  const groups = source.match(/\((?!\?)/g)?.length ?? 0;
  if (more.length > 0 || groups > MAX_GROUPS || (name === undefined && !isBlank(target)))
    throw new SkippedLineError('this use of RegExMatch is not imported');
  const isTrue = applyFunction('boolean', 'REGEXMATCH', text, source);
  const texts = Array.from({ length: name === undefined ? 0 : groups + 1 }, (_, i) => {
    const group = applyFunction('text', 'REGEXREPLACE', text, within('^[^]*?(', source, ')[^]*$'), `$${i + 1}`);
    return isKind(text, 'unknown') ? text : madeOf(applyFunction('text', 'IF', isTrue, group, ''), [text], lowering);
  });
  if (versionOf(lowering) === 2)
    fill(target, object('match', { ...Object.fromEntries(texts.entries()), isTrue }), lowering);
  else for (const [i, group] of texts.entries()) lowering.set(`${name}${i || ''}`, group);
  return positionOfMatch(text, pattern);
};

function formatted(value: Value, format: string, lowering: Lowering): Value {
  if (/^s?$/.test(format)) return textOf(value, lowering);
  const text = textOf(value, lowering);
  if (/^Ts?$/i.test(format)) return titleCase(text);
  if (/^[UL]s?$/i.test(format)) return /^u/i.test(format) ? upperCase(text, lowering) : lowerEach(text);
  const width = Number(/^0([1-9]\d?)[di]?$/.exec(format)?.[1]);
  const number = numeric(value);
  if (width && typeof number === 'number' && number >= 0 && String(number) === text) return text.padStart(width, '0');
  if (!width || !isKind(value, 'computed') || (value.type !== 'number' && /[di]$/.test(format)))
    return unknown('this format is not imported');
  // A number's sign comes before its zeros.
  const sign = /[di]$/.test(format) ? applyFunction('text', 'REGEXEXTRACT', text, '^(?:-?)') : '';
  const digits = sign === '' ? text : applyFunction('number', 'ABS', value);
  const missing = applyFunction('number', 'MAX', 0, arithmetic('-', width, lengthOf(text)));
  return join([sign, applyFunction('text', 'REPT', '0', missing), digits]);
}

export const format: Builtin = ([pattern, ...values], lowering) => {
  let next = 0;
  const filled = (piece: string): Value => {
    if (/^[{}]$/.test(piece)) return piece;
    const [index = '', style = ''] = piece.split(':');
    next = index === '' ? next + 1 : Number(index);
    return formatted(values[next - 1] ?? unknown('a value of the format is missing'), style, lowering);
  };
  const pieces = knownText(pattern).split(/\{([{}]|\d*(?::[^{}:]{0,20})?)\}/);
  if (pieces.some((piece, i) => i % 2 === 0 && /\{[\d:]/.test(piece))) return unknown('this format is not imported');
  return join(pieces.map((piece, i) => (i % 2 === 0 ? piece : filled(piece))));
};

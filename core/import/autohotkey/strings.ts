// The functions and tests on texts.

import { escapeRegex } from '../../base/text/match';
import type { Builtin } from '../script/language';
import { LONGER_AS_CAPITAL, MARK, NO_CAPITAL, lowerEach, upperEach } from '../script/letter-case';
import type { Lowering } from '../script/lowering';
import { applyFunction, arithmetic, compare, isEqualText, join } from '../script/operators';
import { isKind, knownText, unknown, type Value } from '../script/values';
import { SkippedLineError } from '../unread';
import { split } from './fields';
import { stopIf } from './outside-numbers';
import {
  SAVED_CLIPBOARD,
  fill,
  isBlank,
  isOutsideText,
  madeOf,
  piecesIn,
  textOf,
  versionOf,
  whole,
  wholeOr,
  wordOf,
  type Builtins,
} from './values';

/** A letter that has no capital, and that no text is likely to hold. */
const RARE_LETTER = '\ua66e';
const NUMBER_PATTERNS = new Map([
  ['integer', '^[ \\t]*[-+]?(?:[0-9]+|0[xX][0-9a-fA-F]+)[ \\t]*$'],
  ['number', '^[ \\t]*[-+]?(?:[0-9]+|0[xX][0-9a-fA-F]+|(?:[0-9]+\\.[0-9]*|\\.[0-9]+)(?:[eE][-+]?[0-9]+)?)[ \\t]*$'],
  ['digit', '^[0-9]*$'],
  ['space', '^[ \\t-\\r]*$'],
]);

/** AutoHotkey counts an emoji as two characters, and formulas count it as one. This puts a mark after each. */
const widened = (text: Value): Value =>
  typeof text === 'string' && !/[^\0-\uFFFF]/u.test(text)
    ? text
    : applyFunction('text', 'REGEXREPLACE', text, '(?:[^\\x00-\\uFFFF])', `$0${MARK}`);
/** Takes a part of a text with LEFT, RIGHT or MID, and counts as AutoHotkey does. */
const cut = (name: string, text: Value, ...counts: Value[]): Value =>
  applyFunction('text', 'SUBSTITUTE', applyFunction('text', name, widened(text), ...counts), MARK, '');
export const lengthOf = (text: Value): Value =>
  typeof text === 'string' ? text.length : applyFunction('number', 'LEN', widened(text));
const atLeast = (least: number, value: Value): Value =>
  typeof value === 'number' ? Math.max(least, value) : applyFunction('number', 'MAX', least, value);
const either = (test: Value, then: Value, otherwise: Value): Value =>
  typeof test === 'boolean' ? (test ? then : otherwise) : applyFunction('number', 'IF', test, then, otherwise);

/** A function of one text. */
const ofText =
  (work: (text: Value, lowering: Lowering) => Value): Builtin =>
  ([value, ...more], lowering) => {
    if (more.length > 0) return unknown('this option is not imported');
    return work(textOf(value, lowering), lowering);
  };

export function upperCase(text: Value, lowering: Lowering): Value {
  if (isOutsideText(text))
    stopIf(applyFunction('boolean', 'REGEXMATCH', text, LONGER_AS_CAPITAL), NO_CAPITAL, lowering);
  return upperEach(text);
}

const trimming =
  (...sides: ('start' | 'end')[]): Builtin =>
  ([value, omitted = ' \t'], lowering) => {
    const [text, characters] = [textOf(value, lowering), knownText(omitted)];
    if (characters === '') return text;
    if (typeof text === 'string') {
      const all = [...text];
      const isKept = (character: string): boolean => !characters.includes(character);
      const start = sides.includes('start') ? all.findIndex(isKept) : 0;
      return start < 0
        ? ''
        : all.slice(start, sides.includes('end') ? all.findLastIndex(isKept) + 1 : undefined).join('');
    }
    const run = `(?:${[...characters].map(escapeRegex).join('|')})+`;
    const pattern = sides.map((side) => (side === 'start' ? `^${run}` : `${run}$`)).join('|');
    return applyFunction('text', 'REGEXREPLACE', text, pattern, '');
  };

/** Unlike PROPER, AutoHotkey gives a capital only to the first letter after a space. */
export function titleCase(text: Value): Value {
  const joined = applyFunction('text', 'REGEXREPLACE', text, '(?=\\p{L})(?<!\\p{L})(?<=\\p{L}\\S+)', RARE_LETTER);
  return applyFunction('text', 'SUBSTITUTE', applyFunction('text', 'PROPER', joined), RARE_LETTER, '');
}

function mindsCase(option: Value | undefined): boolean {
  const word = wordOf(typeof option === 'boolean' ? Number(option) : option);
  if (!/^(|[01]|on|off|locale)$/.test(word)) throw new SkippedLineError('this option is not imported');
  return word === '1' || word === 'on';
}

const position: Builtin = ([text, wanted, option, from, ...more], lowering) => {
  const folded = (value: Value): Value => (mindsCase(option) ? value : lowerEach(value));
  const [all, part] = [folded(textOf(text, lowering)), folded(textOf(wanted, lowering))];
  const start = from === undefined || from === null ? 1 : wholeOr(from, 0);
  const isFromEnd = start === (versionOf(lowering) === 1 ? 0 : -1) && lengthOf(part) === 1;
  if (more.length > 0 || (start < 1 && !isFromEnd)) return unknown('this option is not imported');
  if (typeof all === 'string' && typeof part === 'string')
    return (isFromEnd ? all.lastIndexOf(part) : all.indexOf(part, start - 1)) + 1;
  const found = isFromEnd
    ? arithmetic('+', lengthOf(applyFunction('text', 'TEXTBEFORE', all, part, -1)), 1)
    : applyFunction('number', 'FIND', widened(part), widened(all), ...(start > 1 ? [start] : []));
  return applyFunction('number', 'IFERROR', found, 0);
};

const part: Builtin = ([value, from = 1, length], lowering) => {
  const [text, start] = [textOf(value, lowering), whole(from ?? 1)];
  const size = lengthOf(text);
  // v1 counts 0 as the last character, and v2 counts -1.
  const fromEnd = atLeast(1, arithmetic('+', size, arithmetic('+', start, versionOf(lowering) - 1)));
  const first = either(compare('>', start, 0), start, fromEnd);
  const count = length === undefined || length === null ? undefined : whole(length || 0);
  const shortened = (by: Value): Value =>
    atLeast(0, arithmetic('+', arithmetic('-', size, first), arithmetic('+', by, 1)));
  const taken = count === undefined ? size : either(compare('>=', count, 0), count, shortened(count));
  return typeof text === 'string' && typeof first === 'number' && typeof taken === 'number'
    ? text.slice(first - 1, first - 1 + taken)
    : cut('MID', text, first, taken);
};

function replaced(
  text: Value,
  wanted: string,
  given: Value,
  isExact: boolean,
  isOnce: boolean,
  lowering: Lowering,
): Value {
  if (typeof text === 'string') {
    lowering.budget.spend(text.length / 10, lowering.source.line);
    const pattern = new RegExp(escapeRegex(wanted), isExact ? '' : 'i');
    const at = text.search(pattern);
    const pieces = isOnce && at >= 0 ? [text.slice(0, at), text.slice(at + wanted.length)] : text.split(pattern);
    return join(pieces.flatMap((piece, i) => (i === 0 ? [piece] : [given, piece])));
  }
  // Unless it is told otherwise, AutoHotkey ignores case here, and SUBSTITUTE does not.
  const result =
    isExact || !/\p{L}/u.test(wanted)
      ? applyFunction('text', 'SUBSTITUTE', text, wanted, given, ...(isOnce ? [1] : []))
      : applyFunction(
          'text',
          'REGEX',
          text,
          `(?i)${escapeRegex(wanted)}`,
          knownText(given).replace(/[$\\]/g, '\\$&'),
          isOnce ? 1 : 'g',
        );
  return /[{}^+!#]/.test(wanted) ? madeOf(result, [text, given], lowering) : result;
}

const replace: Builtin = ([value, old, replacement, ...more], lowering) => {
  const [option, counter, limit] = versionOf(lowering) === 1 ? ['', ...more] : more;
  const [text, wanted, most] = [textOf(value, lowering), knownText(old), limit === '' ? 0 : wholeOr(limit, -1)];
  if (wanted === '' || Math.abs(most) !== 1) return unknown('this replacement is not imported');
  const withText = (given: Value): Value => replaced(text, wanted, given, mindsCase(option), most === 1, lowering);
  if (!isBlank(counter)) {
    const removed = arithmetic('-', lengthOf(text), lengthOf(withText('')));
    fill(counter, arithmetic('/', removed, wanted.length), lowering);
  }
  return withText(textOf(replacement ?? '', lowering));
};

/** The test of `if name in a,b` or `if name contains a,b`. Two commas stand for one that is part of an item. */
const listing =
  (isWhole: boolean): Builtin =>
  ([value, written], lowering) => {
    const text = textOf(value, lowering);
    const items = knownText(written)
      .replaceAll(',,', '\0')
      .replace(/,$/, '')
      .toLowerCase()
      .split(',')
      .map((item) => item.replaceAll('\0', ','));
    if (typeof text === 'string')
      return items.some((item) => (isWhole ? text.toLowerCase() === item : text.toLowerCase().includes(item)));
    const any = items.map(escapeRegex).join('|');
    return applyFunction('boolean', 'REGEXMATCH', text, isWhole ? `(?i)^(?:${any})$` : `(?i)${any}`);
  };

function hasType(value: Value | undefined, type: string, lowering: Lowering): Value {
  const [text, pattern] = [textOf(value, lowering), NUMBER_PATTERNS.get(type)];
  if (pattern === undefined) return unknown('the test for this type is not imported');
  return typeof text === 'string'
    ? new RegExp(pattern).test(text)
    : applyFunction('boolean', 'REGEXMATCH', text, pattern);
}

const trimBoth = trimming('start', 'end');

export const TEXT_OPERATORS: Builtins = {
  autoTrim: ([value = ''], lowering, named) => {
    const isText = typeof value === 'string' || (isKind(value, 'computed') && value.type === 'text');
    const text =
      isText && lowering.get(':autoTrim') === 'on' && mayHaveSpaces(value)
        ? trimBoth([value], lowering, named)!
        : value;
    return typeof text === 'string' && /^(0|-?[1-9]\d{0,14})$/.test(text) ? Number(text) : text;
  },
  in: listing(true),
  contains: listing(false),
  is: ([value, type], lowering) => hasType(value, wordOf(type), lowering),
};

/** Whether a text may start or end with a space or a tab. */
function mayHaveSpaces(text: Value): boolean {
  if (!isKind(text, 'computed')) return true;
  if (text.formula.startsWith(`[${SAVED_CLIPBOARD}`)) return false;
  const pieces = piecesIn(text);
  return [pieces[0]!, pieces.at(-1)!].some((piece, i) =>
    typeof piece === 'string' ? /[ \t]/.test(piece.at(-i)!) : pieces.length === 1 || isOutsideText(piece),
  );
}

const code: Builtin = ([value], lowering) => {
  const text = textOf(value, lowering);
  return typeof text === 'string'
    ? (text.codePointAt(0) ?? 0)
    : either(isEqualText(text, ''), 0, applyFunction('number', 'UNICODE', text));
};

export const TEXT_FUNCTIONS: Builtins = {
  strlen: ofText(lengthOf),
  strupper: ofText(upperCase),
  strlower: ofText(lowerEach),
  trim: trimBoth,
  ltrim: trimming('start'),
  rtrim: trimming('end'),
  takeRight: ([value, count], lowering) => {
    const [text, length] = [textOf(value, lowering), Math.max(0, wholeOr(count, 0))];
    return typeof text === 'string' ? text.slice(Math.max(0, text.length - length)) : cut('RIGHT', text, length);
  },
  dropRight: ([value, count], lowering) => {
    const [text, length] = [textOf(value, lowering), Math.max(0, wholeOr(count, 0))];
    if (typeof text === 'string') return text.slice(0, Math.max(0, text.length - length));
    return cut('LEFT', text, atLeast(0, arithmetic('-', lengthOf(text), length)));
  },
  strtitle: ([value], lowering) => titleCase(textOf(value, lowering)),
  substr: part,
  instr: position,
  strreplace: replace,
  strsplit: split,
  ord: code,
  isinteger: ([value], lowering) => hasType(value, 'integer', lowering),
  isdigit: ([value], lowering) => hasType(value, 'digit', lowering),
  isspace: ([value], lowering) => hasType(value, 'space', lowering),
};

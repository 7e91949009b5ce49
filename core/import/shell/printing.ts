// The output of `echo`, `printf`, `seq` and `date`.

import { quote } from '../../base/text/format';
import { applyFunction, arithmetic, isEqualText, join, not } from '../script/operators';
import { currentMoment, strftime } from '../script/strftime';
import { unknown, type Value } from '../script/values';
import { requireWhole } from './arithmetic';
import { MAX_WORDS, PLAIN_SH_NOTE, tooManyWords } from './expand';
import type { Shell } from './shell';
import { concat, flatten, isFreeText, isUnquoted, joinWith, piecesOf, type Piece, type Truth } from './text';

const MAX_WIDTH = 1000;
const ESCAPES: Record<string, string> = { n: '\n', t: '\t', r: '\r', '\\': '\\' };

function unescaped(piece: Piece): Piece {
  if (typeof piece !== 'string')
    return isFreeText(piece) ? unknown('the escapes in a text must be known before the macro plays') : piece;
  if (/\\[abcefvxuUE\d"'?]/.test(piece.replaceAll('\\\\', '')))
    return unknown(`the escapes in ${quote(piece)} are not imported`);
  return piece.replace(/\\([ntr\\])/g, (_, letter: string) => ESCAPES[letter]!);
}

/** In a text that is known only at play time, the macro replaces the two common escapes, and stops at any other. */
function unescapedLater(shell: Shell, piece: Piece): Piece {
  if (!isFreeText(piece) || shell.get('purpose') === 'message') return unescaped(piece);
  const hasOthers = applyFunction('boolean', 'REGEXMATCH', piece, '\\\\(?![nt])');
  shell.stopIf(hasOthers, 'the text has an escape that the macro cannot replace');
  const withBreaks = applyFunction('text', 'SUBSTITUTE', piece, '\\n', '\n');
  return applyFunction('text', 'SUBSTITUTE', withBreaks, '\\t', '\t');
}

export function echoed(shell: Shell, words: readonly Piece[]): Piece {
  const count = words.findIndex((word) => typeof word !== 'string' || !/^-[neE]+$/.test(word));
  const flags = (words.slice(0, count < 0 ? undefined : count) as string[]).join('');
  const pieces = piecesOf(joinWith(count < 0 ? [] : words.slice(count), ' ')).map((piece) =>
    isUnquoted(piece)
      ? applyFunction('text', 'TRIM', applyFunction('text', 'REGEXREPLACE', piece, '[\\t\\n]', ' '))
      : piece,
  );
  if (shell.file.isPlainSh && pieces.some((piece) => typeof piece === 'string' && piece.includes('\\')))
    shell.lowering.note(PLAIN_SH_NOTE);
  const hasEscapes = /e[^E]*$/.test(shell.file.dialect === 'zsh' ? `e${flags}` : flags);
  return concat([
    ...(hasEscapes ? pieces.map((piece) => unescapedLater(shell, piece)) : pieces),
    flags.includes('n') ? '' : '\n',
  ]);
}

/** Bash rounds a binary fraction, so a half may go either way, and it keeps the sign of a number that rounds to 0. */
function withPlaces(shell: Shell, text: Piece, places: number): Value {
  const matches = (pattern: string): Truth => applyFunction('boolean', 'REGEXMATCH', text, pattern);
  if (isFreeText(text) && shell.get('purpose') !== 'message') {
    shell.stopIf(not(matches('^\\s*[-+]?(\\d+\\.?\\d*|\\.\\d+)$')), '"printf" needs a number like 12 or 1.5');
    shell.stopIf(matches(`\\.\\d{${places}}50*$`), 'it is not known which way "printf" rounds this half');
  }
  const format = places > 0 ? `0.${'0'.repeat(places)}` : '0';
  const digits = applyFunction('text', 'TEXT', applyFunction('number', 'ABS', text), format);
  return join([applyFunction('text', 'IF', matches('^\\s*-'), '-', ''), digits]);
}

function formatted(shell: Shell, code: string, word: Piece): Value {
  const [, flag, digits, places, kind] = /^%([-0]?)(\d*)(?:\.(\d))?([sdibf])$/.exec(code) ?? [];
  const refused = unknown(`the format ${quote(code)} is not imported for this value`);
  const width = Number(digits);
  if (code === '%s') return word;
  if (code === '%b') return concat(piecesOf(word).map(unescaped));
  const text = flatten(word);
  if (kind === undefined || kind === 'b' || width > MAX_WIDTH || (kind === 'f') !== (places !== undefined))
    return refused;
  if (typeof text !== 'string') {
    if (kind === 's' || (width > 0 && (flag !== '0' || kind === 'f'))) return refused;
    if (kind === 'f') return withPlaces(shell, text, Number(places));
    if (isFreeText(text)) requireWhole(shell, text);
    // The sign counts as part of the width.
    const zeros = '0'.repeat(width || 1);
    const number = isFreeText(text) ? applyFunction('text', 'IF', isEqualText(text, ''), 0, text) : text;
    return applyFunction('text', 'TEXT', number, width > 1 ? `${zeros};-${zeros.slice(1)}` : zeros);
  }
  if (kind !== 's' && !/^(0|[1-9]\d{0,14}|)$/.test(text)) return refused;
  const plain = kind === 's' ? text : Number(text).toFixed(Number(places ?? 0));
  return flag === '-' ? plain.padEnd(width) : plain.padStart(width, flag === '0' && kind !== 's' ? '0' : ' ');
}

export function printed(shell: Shell, [format = '', ...words]: readonly Piece[]): Piece {
  if (piecesOf(format).some(isUnquoted)) return unknown('the format for "printf" needs quotes around it');
  const parts = piecesOf(format).flatMap((piece): Piece[] =>
    typeof piece === 'string' ? piece.split(/(%[^a-zA-Z%]{0,9}[a-zA-Z%]?)/) : [piece],
  );
  const result: Value[] = [];
  let used = 0;
  do {
    for (const part of parts) {
      if (part === '%%') result.push('%');
      else if (typeof part === 'string' && part.startsWith('%'))
        result.push(formatted(shell, part, words[used++] ?? ''));
      else {
        if (isFreeText(part))
          shell.stopIf(applyFunction('boolean', 'REGEXMATCH', part, '%'), 'the format for "printf" has a "%"');
        result.push(unescapedLater(shell, part));
      }
    }
    if (result.length > 10 * MAX_WORDS) throw tooManyWords();
  } while (used > 0 && used < words.length);
  return concat(result);
}

/** The whole numbers that `seq` counts through, unless it has options or fractions. */
export function rangeOfSeq(words: readonly Piece[]): { first: Value; step: number; count: Value } | undefined {
  const numbers = words
    .map(flatten)
    .map((word) => (typeof word === 'string' && /^-?\d{1,15}$/.test(word) ? Number(word) : word));
  const [first, step, last] =
    numbers.length === 3 ? numbers : [numbers.length === 2 ? numbers[0] : 1, 1, numbers.at(-1)];
  if (numbers.length > 3 || numbers.some((each) => typeof each === 'string') || last === undefined) return undefined;
  if (typeof step !== 'number' || step === 0) return undefined;
  const span = arithmetic('-', last, first!);
  return { first: first!, step, count: arithmetic('+', step === 1 ? span : arithmetic('floorDivide', span, step), 1) };
}

/** The output of `date +FORMAT`, if the format has only numbers, which are the same in every language. */
export function dateText({ lowering }: Shell, [format, ...rest]: readonly Piece[]): Piece | undefined {
  if (rest.length > 0 || typeof format !== 'string' || !format.startsWith('+')) return undefined;
  if (format.replace(/%[-_0]?[YymdejHIMSsu]|%[FTRDz%]/g, '').includes('%')) return undefined;
  const { moment, utcOffset } = currentMoment(lowering);
  return concat([strftime(moment, format.slice(1), { utcOffset }), '\n']);
}

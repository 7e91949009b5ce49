// Every value of a shell is a text. A text that is only partly known is kept in pieces, so that it can still be split
// into words and lines.

import { applyFunction, isEqualText, join } from '../script/operators';
import { computed, isKind, isObject, itemsOf, list, object, refuse, unknown } from '../script/values';
import type { Computed, Scalar, ScriptObject, Unknown, Value } from '../script/values';

export type Truth = boolean | Computed | Unknown;
export type Piece = string | Computed | Unknown | ScriptObject;

/** A computed text that stood outside quotes. The shell would split it at its spaces, and drop it if it is empty. */
export type Unquoted = Computed & { isUnquoted?: boolean; isOneWord?: boolean };
/** A computed text that is one of a few known ones. */
export type Picked = Computed & { options?: readonly string[] };

/** Follows the output of a program. A `run` step does not tell whether that ended with a line break. */
export const ENDING = object('ending', {});

/** Stands for the number of the window under the pointer, so that a program can still pick X and Y from the text. */
export const SOME_WINDOW = computed('number', '0');
export const POINTED_WINDOW = unknown('the window under the pointer is not imported');

/** The value of `$0`. Only its folder is known. */
export const SCRIPT_PATH = unknown('a macro has nothing like the name of the script');

/** A "*" outside quotes. Only a shell that the macro starts can find the files that match. */
export const STAR = unknown('the names of the files that match are not known');
export const hasStar = (word: Value): boolean => piecesOf(word).includes(STAR);

const MAX_PIECES = 500;
const NOT_TEXT: Record<string, string> = {
  window: 'the number of a window is not known to a macro',
  ending: 'it is not known whether the output ends with a line break',
  arguments: 'the number of arguments is not known before the macro plays',
};

export function piecesOf(value: Value | undefined): readonly Piece[] {
  if (value === undefined || value === null || value === '') return [];
  if (typeof value !== 'object') return [String(value)];
  if (isObject(value, 'text')) return itemsOf(value.fields.get('pieces')) as readonly Piece[];
  return value.kind === 'list' || value.kind === 'function' ? refuse(value, 'a text') : [value];
}

export function concat(values: readonly Value[]): Piece {
  const pieces: Piece[] = [];
  for (const piece of values.flatMap(piecesOf)) {
    const last = pieces.at(-1);
    if (typeof piece === 'string' && typeof last === 'string') pieces[pieces.length - 1] = join([last, piece]);
    else pieces.push(piece);
  }
  if (pieces.length > MAX_PIECES) return flatten(object('text', { pieces: list(pieces) }));
  return pieces.length > 1 ? object('text', { pieces: list(pieces) }) : (pieces[0] ?? '');
}

export const joinWith = (values: readonly Value[], separator: string): Piece =>
  concat(values.flatMap((value, i) => (i > 0 ? [separator, value] : [value])));

/** A text as one value of the lowering. */
export function flatten(value: Value | undefined): string | Computed | Unknown {
  const pieces = piecesOf(value).map((piece) =>
    isKind(piece, 'object') ? unknown(NOT_TEXT[piece.type] ?? 'an array cannot be used as a text') : piece,
  );
  return pieces.length === 1 ? pieces[0]! : join(pieces);
}

/** Like `flatten`, for a reader to which the last line break makes no difference. */
export function flattenLines(value: Value): string | Computed | Unknown {
  const pieces = piecesOf(value);
  const ended = (output: Value): Value => applyFunction('text', 'IF', isEqualText(flatten(output), ''), '', '\n');
  return flatten(concat(pieces.map((piece, i) => (piece === ENDING ? ended(pieces[i - 1] ?? '') : piece))));
}

export function textOf(value: Value | undefined): Exclude<Scalar, number | boolean> {
  const text = value === undefined ? value : flatten(value);
  return text === undefined || isKind(text, 'unknown') ? refuse(text, 'an argument') : text;
}

export function known(value: Value | undefined, needed = 'an argument'): string {
  const text = value === undefined ? value : flatten(value);
  return typeof text === 'string' ? text : refuse(text, needed);
}

export const isUnquoted = (piece: Value | undefined): boolean =>
  isKind(piece, 'computed') && (piece as Unquoted).isUnquoted === true && !(piece as Unquoted).isOneWord;

/** Whether a piece may hold spaces and line breaks. */
export const isFreeText = (piece: Piece): piece is Computed => isKind(piece, 'computed') && piece.type === 'text';

/** Splits a text wherever a known piece has `separator`. */
export function splitAt(value: Value, separator: RegExp | string): Piece[] {
  const parts: Piece[][] = [[]];
  for (const piece of piecesOf(value)) {
    const [first, ...rest] = typeof piece === 'string' ? piece.split(separator) : [piece];
    parts.at(-1)!.push(first);
    for (const each of rest) parts.push([each]);
  }
  return parts.map(concat);
}

/** Removes the line breaks at the end, as `$(…)` does. */
export function withoutLastBreaks(value: Value): Piece {
  const pieces = [...piecesOf(value)];
  const last = pieces.pop() ?? '';
  if (last === ENDING) {
    const output = pieces.pop() ?? '';
    return concat([...pieces, isFreeText(output) ? withoutLastBreaks(output) : output]);
  }
  if (isFreeText(last)) return concat([...pieces, applyFunction('text', 'REGEXREPLACE', last, '\\n+$', '')]);
  if (typeof last !== 'string') return concat([...pieces, last]);
  let end = last.length;
  while (last[end - 1] === '\n') end--;
  // The breaks may go on in a computed text, as in `$(echo "$1")`.
  const before = pieces.at(-1) ?? '';
  const mayEndInBreak = isFreeText(before) && ((before as Picked).options?.some((each) => each.endsWith('\n')) ?? true);
  return end === 0 && mayEndInBreak ? withoutLastBreaks(concat(pieces)) : concat([...pieces, last.slice(0, end)]);
}

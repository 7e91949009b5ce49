// An array such as `a=($(program))`, whose items are known only when the macro plays. It keeps the text that holds them.

import { applyFunction, join } from '../script/operators';
import { isKind, isObject, object, unknown, type ScriptObject, type Value } from '../script/values';
import type { Shell } from './shell';
import { flatten, isUnquoted, type Piece } from './text';

const SPACE = '[ \\t\\n]';
const WORD = '[^ \\t\\n]+';
export const UNCOUNTED = unknown('the number of items in this array must be known before the macro plays');

/** Gives undefined unless the words are one computed text that is split at white space. */
export function wordsArray(shell: Shell, words: readonly Piece[]): ScriptObject | undefined {
  const [only] = words;
  if (words.length !== 1 || !isUnquoted(only) || (shell.variable('IFS') ?? ' \t\n') !== ' \t\n') return undefined;
  shell.stopIf(applyFunction('boolean', 'REGEXMATCH', only!, '\\*'), 'the macro cannot look for files with "*"');
  return object('words', { text: flatten(only) });
}

/** Known items as a text for such an array, unless one of them is not a single word. */
export function textOfItems(items: readonly Value[]): string | undefined {
  const isWord = (item: Value): item is string => typeof item === 'string' && /^[^\s*?[]+$/.test(item);
  return items.every(isWord) ? items.map((item) => ` ${item}`).join('') : undefined;
}

/** Where an array has another length on another path, as a list of missing programs has, it is kept as a text. */
export function asWords(value: Value, other: Value): Value {
  const itemsIn = (each: Value): readonly Value[] | undefined =>
    each === '' ? [] : isKind(each, 'list') ? each.items : undefined;
  const [own, others] = [itemsIn(value), itemsIn(other)];
  const differs =
    isObject(other, 'words') || (others && others.length !== own?.length && textOfItems(others) !== undefined);
  const text = own && differs ? textOfItems(own) : undefined;
  return text === undefined ? value : object('words', { text });
}

export const countOf = (array: ScriptObject): Value =>
  applyFunction(
    'number',
    'LEN',
    applyFunction(
      'text',
      'REGEXREPLACE',
      applyFunction('text', 'REGEXREPLACE', array.fields.get('text')!, WORD, 'x'),
      SPACE,
      '',
    ),
  );

/** The items with single spaces between them. */
export const joinedItems = (array: ScriptObject): Value =>
  applyFunction('text', 'TRIM', applyFunction('text', 'REGEXREPLACE', array.fields.get('text')!, SPACE, ' '));

/** The item at a position that counts from 0. It is empty if there is none. */
export function wordAt(shell: Shell, array: ScriptObject, position: Value): Value {
  if (typeof position === 'number' && position < 0) return UNCOUNTED;
  if (typeof position !== 'number')
    shell.stopIf(applyFunction('boolean', 'REGEXMATCH', position, '^-'), 'the index of the array is negative');
  const pattern = join([
    `(?<=^${SPACE}*(?:${WORD}${SPACE}+){`,
    typeof position === 'number' ? String(position) : position,
    `})${WORD}|$`,
  ]);
  return applyFunction('text', 'REGEX', array.fields.get('text')!, pattern);
}

// A key that comes from an argument, an answer or a program.

import { applyFunction, isEqualText } from '../script/operators';
import type { Computed } from '../script/values';
import { choicesOf, wholeNumbers } from './choices';
import { isAnyHeld } from './held';
import type { Shell } from './shell';
import { concat, piecesOf, textOf, type Piece } from './text';
import { MIN_HOLDING_DELAY_MS, pace } from './xdotool-devices';
import { comesFromOutside, runItself } from './xdotool-itself';

const FUNCTION_KEYS = wholeNumbers(1, 12)!;
const NAMED_KEYS = [
  ...'Return Tab space Escape BackSpace Delete Left Right Up Down Home End Page_Up Page_Down'.split(' '),
  ...FUNCTION_KEYS.map((number) => `F${number}`),
];

const HELD_KEYS = [
  ...'abcdefghijklmnopqrstuvwxyz0123456789',
  ...NAMED_KEYS.slice(0, -FUNCTION_KEYS.length),
  'shift',
  'ctrl',
  'alt',
];

/** The texts for a key that is held. The macro stops at any other, since it could not release what xdotool holds. */
export const heldChoices = (shell: Shell, word: Piece): string[] | undefined =>
  choicesOf(word) ?? (piecesOf(word).length === 1 && comesFromOutside(shell, word) ? HELD_KEYS : undefined);

/** The likely texts of a word that is a key, or that ends a key's name, as in `F$1` or `alt+$1`. */
function usualKeys(word: Piece): string[] {
  const [start, ...rest] = piecesOf(word);
  if (rest.length === 0) return NAMED_KEYS;
  if (rest.length > 1 || typeof start !== 'string') return [];
  const ends = /(^|\+)F$/.test(start) ? FUNCTION_KEYS : start.endsWith('+') ? wholeNumbers(0, 9)! : [];
  return ends.map((end) => start + end);
}

/** Steps press the usual keys, and xdotool itself any other. Returns false, and does nothing, for any other word. */
export function pressComputed(
  shell: Shell,
  word: Piece,
  delay: number | Computed,
  send: (keys: string) => void,
): boolean {
  if (choicesOf(word) || !comesFromOutside(shell, word)) return false;
  const { lowering } = shell;
  const text = textOf(word);
  const usual = usualKeys(word);
  const byName = (): void => {
    const isUsual = usual.length > 0 && applyFunction('boolean', 'OR', ...usual.map((key) => isEqualText(text, key)));
    lowering.choose(
      isUsual,
      () => usual.forEach((key) => lowering.choose(isEqualText(text, key), () => send(key))),
      () => shell.with('output', null, () => runItself(shell, ['key', '--delay', concat([delay]), '--', word])),
    );
  };
  const mayBeTyped =
    usual === NAMED_KEYS && isAnyHeld(shell) === false && typeof delay === 'number' && delay < MIN_HOLDING_DELAY_MS;
  const type = (): void => {
    lowering.input.type(text);
    pace(shell, delay);
  };
  lowering.choose(mayBeTyped && applyFunction('boolean', 'REGEXMATCH', text, '^[a-zA-Z0-9]$'), type, byName);
  return true;
}

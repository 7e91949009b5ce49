// The keys and buttons that the script holds down. Each has a value of its own, which follows loops and conditions.

import { applyFunction } from '../script/operators';
import type { Shell } from './shell';
import type { Truth } from './text';

const PREFIX = 'held:';
const MAX_NAMED = 5;

export const isHeldKey = (key: string): boolean => key.startsWith(PREFIX);

/** The keys and buttons that may be down, each with whether it is. */
export function heldOf({ lowering }: Shell): [name: string, isDown: Truth][] {
  return [...lowering.state]
    .filter(([key, isDown]) => isHeldKey(key) && isDown !== false)
    .map(([key, isDown]): [string, Truth] => [key.slice(PREFIX.length), isDown as Truth])
    .sort(([a], [b]) => (a < b ? -1 : 1));
}

export function isAnyHeld(shell: Shell): Truth {
  const truths = heldOf(shell).map(([, isDown]) => isDown);
  return truths.includes(true) || (truths.length > 0 && applyFunction('boolean', 'OR', ...truths));
}

export function remember({ lowering, file }: Shell, name: string, isDown: boolean): void {
  const key = PREFIX + name;
  if (isDown) return lowering.set(key, true);
  if (lowering.get(key) !== false) file.released.add(name);
  lowering.state.delete(key);
}

/**
 * A macro releases everything at its end. A key that may still be down is a gap, as in a script that presses it in one
 * run and releases it in the next. If the script may also release it after pressing it, the macro checks when it plays.
 */
export function checkReleased(shell: Shell): void {
  const held = heldOf(shell);
  const left = held.filter(([name, isDown]) => isDown === true || !shell.file.released.has(name));
  const cause = (names: string): string =>
    `the script ends with ${names} held down, and a macro releases all at its end`;
  if (left.length > 0)
    shell.lowering.gap(cause(left.length > MAX_NAMED ? 'a key' : left.map(([name]) => name).join(', ')));
  else shell.stopIf(isAnyHeld(shell), cause('a key or button'));
}

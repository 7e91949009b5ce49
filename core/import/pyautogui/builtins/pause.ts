// The pause that PyAutoGUI makes after each call.

import { variablesInFormula } from '../../../formula/inspect';
import type { Builtin } from '../../script/language';
import type { Lowering } from '../../script/lowering';
import { isKind, type Computed, type Value } from '../../script/values';
import { known, numberOf, taking, type Arguments } from './types';

/** With a range, a `wait` step draws a random number of its own, and does not read the script's. */
const withoutRange = (seconds: Computed): Computed => ({ ...seconds, range: undefined });

/** A pause that the library makes by itself, such as the `interval` after each key. */
export function pauseFor({ input }: Lowering, given: Value | undefined): void {
  const seconds = numberOf(given ?? 0);
  if (typeof seconds === 'number') input.pace(seconds * 1000);
  else input.sleepSeconds(withoutRange(seconds));
}

export const pauseAfterCall = (lowering: Lowering, module = 'pyautogui'): void =>
  pauseFor(lowering, lowering.get(`${module}.PAUSE`));

/** Whether a variable of the script holds something that is made from the same random number. */
function isKept(lowering: Lowering, seconds: Computed): boolean {
  const names = variablesInFormula(seconds.formula);
  const reads = (value: Value): boolean => {
    lowering.budget.spend(1 / 20, lowering.source.line);
    if (isKind(value, 'computed')) return names.some((name) => value.formula.includes(name));
    return isKind(value, 'list')
      ? value.items.some(reads)
      : isKind(value, 'object') && [...value.fields.values()].some(reads);
  };
  return [...lowering.state.values()].some(reads);
}

/** A script may use one random time twice, as when it walks there and back. */
export const sleep = taking('seconds', (given, lowering) => {
  const seconds = numberOf(given.seconds);
  const isShared = typeof seconds !== 'number' && seconds.range !== undefined && isKept(lowering, seconds);
  lowering.input.sleepSeconds(isShared ? withoutRange(seconds) : seconds);
});

export const milliseconds = (seconds: Value | undefined): number => known(numberOf(seconds ?? 0)) * 1000;

/** A call that sends input. `signature` has its parameters up to `logScreenshot`. */
export const action = (signature: string, work: (given: Arguments, lowering: Lowering) => void, last = ''): Builtin =>
  taking(`${signature} logScreenshot _pause ${last}`, (given, lowering) => {
    work(given, lowering);
    if (given._pause !== false) pauseAfterCall(lowering);
  });

// Calculations with a text that comes from the user or another program. A formula reads "$5", "5%" and dates as
// numbers, which AutoHotkey does not, and only the text itself tells whether the result is written as a fraction.

import type { Lowering } from '../script/lowering';
import { applyFunction, not } from '../script/operators';
import { isKind, type Computed, type Unknown, type Value } from '../script/values';

const DECIMAL = '^(?:\\s*[-+]?(?:\\d+\\.?\\d*|\\.\\d+)\\s*)$';

/** For the result of a calculation, the test of whether an operand had a decimal point. */
const POINTS = new WeakMap<Computed, Computed | Unknown>();

export const isDecimal = (text: Value): Computed | Unknown => applyFunction('boolean', 'REGEXMATCH', text, DECIMAL);

export function stopIf(condition: Value, cause: string, lowering: Lowering): void {
  lowering.choose(lowering.truth(condition), () => lowering.stop(`line ${lowering.source.line}: ${cause}`));
}

export const requireDecimal = (text: Value, lowering: Lowering): void =>
  stopIf(not(isDecimal(text)), 'the text is not a number like 12 or 1.5', lowering);

export const pointTestOf = (value: Value): Computed | Unknown | undefined =>
  isKind(value, 'computed') ? POINTS.get(value) : undefined;

/** Remembers that `result` is a fraction if one of `texts` has a point, or if one of `operands` is a fraction. */
export function withPointTest(result: Value, texts: readonly Value[], operands: readonly Value[]): Value {
  const tests = [
    ...texts.map((text) => applyFunction('boolean', 'REGEXMATCH', text, '\\.')),
    ...operands.flatMap((operand) => pointTestOf(operand) ?? []),
  ];
  if (tests.length === 0 || !isKind(result, 'computed')) return result;
  const marked = { ...result };
  POINTS.set(marked, tests.length === 1 ? tests[0]! : applyFunction('boolean', 'OR', ...tests));
  return marked;
}

// sys.argv. Each argument is a variable that the user gives to the run, and an empty one counts as missing.

import type { Lowering } from '../../script/lowering';
import { applyFunction, arithmetic, isEqualText, not } from '../../script/operators';
import { object, unknown, type Computed, type ScriptObject, type Value } from '../../script/values';
import { raiseUnless } from './raising';
import { either, field, fixedText, known, notImported, wholeOf, type Truth } from './types';

const MAX_COUNTED = 9;

/** `sys.argv` from the place `first` on. */
export const argumentsFrom = (first: number): ScriptObject => object('arguments', { first });
const firstOf = (list: ScriptObject): number => known(wholeOf(field(list, 'first')));

function allArguments(lowering: Lowering): Computed[] {
  lowering.note(
    `Give sys.argv to the macro with --var argument-1=VALUE, up to argument-${MAX_COUNTED}. An empty one counts as missing.`,
  );
  return Array.from({ length: MAX_COUNTED }, (_, i) => lowering.given(`argument-${i + 1}`, ''));
}

export function countArguments(lowering: Lowering, list: ScriptObject): Value {
  const places = allArguments(lowering).map((each, i) =>
    applyFunction('number', 'IF', isEqualText(each, ''), 0, i + 1),
  );
  const last = lowering.compute('arguments', 'number', (applyFunction('number', 'MAX', ...places) as Computed).formula);
  const count = arithmetic('+', last, 1 - firstOf(list));
  return firstOf(list) > 1 ? applyFunction('number', 'MAX', 0, count) : count;
}

export function argumentAt(lowering: Lowering, list: ScriptObject, index: Value): Value {
  if (typeof index !== 'number' || index < 0) return unknown('this place in sys.argv is not imported');
  const place = firstOf(list) + index;
  if (place === 0) return unknown('the name of the script is not imported');
  lowering.note(`Give sys.argv[${place}] to the macro with --var argument-${place}=VALUE.`);
  const value = lowering.given(`argument-${place}`, lowering.isInside('IndexError') ? '' : undefined);
  raiseUnless(lowering, not(isEqualText(value, '')), 'IndexError', `The script needs argument-${place}`);
  return value;
}

export function sliceArguments(list: ScriptObject, [from = null, ...rest]: Value[]): Value {
  const start = from === null ? 0 : known(wholeOf(from));
  if (start < 0 || rest.some((each) => each !== null)) notImported('this part of sys.argv');
  return argumentsFrom(firstOf(list) + start);
}

export function hasArgument(lowering: Lowering, list: ScriptObject, wanted: Value): Truth {
  const text = fixedText(wanted) || notImported('an empty argument');
  const given = allArguments(lowering).slice(Math.max(0, firstOf(list) - 1));
  return given.map((each) => isEqualText(each, text)).reduce(either, false);
}

export function joinArguments(lowering: Lowering, list: ScriptObject, separator: Value): Value {
  if (firstOf(list) === 0 || firstOf(list) > MAX_COUNTED) notImported('joining this part of sys.argv');
  return applyFunction('text', 'TEXTJOIN', separator, true, ...allArguments(lowering).slice(firstOf(list) - 1));
}

// Finds an item of a list, or a key of a dictionary, by a value that may be known only at play time.

import type { Lowering } from '../../script/lowering';
import { applyFunction, arithmetic, compare } from '../../script/operators';
import { isKind, isObject, list, type Computed, type ScriptObject, type Value } from '../../script/values';
import { raiseUnless } from './raising';
import { itemAt, keysOf } from './sequences';
import { notImported, numberOf, optional } from './types';

const MAX_COMPARED = 200;

/** The place of the first item that equals `wanted`, counting from 1. It is 0 if there is none. */
export function placeOf(lowering: Lowering, items: readonly Value[], wanted: Value): number | Computed {
  const tests = items.map((item) => lowering.call('(compare)', ['==', wanted, item]));
  if (tests.every((each) => typeof each === 'boolean')) return tests.indexOf(true) + 1;
  if (items.length > MAX_COMPARED) notImported('searching such a long list at play time');
  const place = numberOf(applyFunction('number', 'IFS', ...tests.flatMap((test, i) => [test, i + 1]), true, 0));
  return lowering.compute('place', 'number', (place as Computed).formula);
}

export const isComputedKey = (key: Value | undefined): boolean => isKind(key, 'computed') || isObject(key, 'cell');

const at = (items: readonly Value[], index: Value): Value => itemAt(list(items), numberOf(index));

/** `dictionary[key]`, or with `otherwise`, `dictionary.get(key, otherwise)`. */
export function lookUp(lowering: Lowering, dictionary: ScriptObject, key: Value, otherwise?: Value): Value {
  const values = [...dictionary.fields.values()];
  const place = placeOf(lowering, keysOf(dictionary), key);
  const isFound = compare('>', place, 0);
  if (otherwise === null)
    return optional(isFound, at(values, applyFunction('number', 'MAX', 0, arithmetic('-', place, 1))));
  if (otherwise !== undefined) return at([otherwise, ...values], place);
  raiseUnless(lowering, isFound, 'KeyError', `Line ${lowering.source.line} of the script needs a key that is missing`);
  return at(values, arithmetic('-', place, 1));
}

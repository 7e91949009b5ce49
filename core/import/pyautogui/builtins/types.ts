// Python's values. An int is a plain number, and a tuple is a list. The other types are objects of the lowering.

import { plural, quote } from '../../../base/text/format';
import { SkippedLineError } from '../../unread';
import type { Builtin } from '../../script/language';
import { applyFunction, compare, firstUnknown, isEqualText, not } from '../../script/operators';
import { isKind, isObject, isScalar, list, object, refuse, typeOf, unknown } from '../../script/values';
import type { Computed, ScriptObject, Unknown, Value } from '../../script/values';

const MAX_ITEMS = 100_000;
const MAX_DEPTH = 20;

interface Size {
  count: number;
  depth: number;
}
const SINGLE: Size = { count: 1, depth: 0 };
const SIZES = new WeakMap<object, Size>();

export type Truth = boolean | Computed | Unknown;
export type Builtins = Record<string, Builtin>;

export const field = (value: ScriptObject, name: string): Value => value.fields.get(name) ?? null;
export const withFields = (value: ScriptObject, fields: Record<string, Value>): ScriptObject =>
  object(value.type, { ...Object.fromEntries(value.fields), ...fields });

/** `isFloat` is not true where an int and a float have met. */
export const float = (value: Value): Value =>
  isKind(value, 'unknown') ? value : object('float', { value, isFloat: true });
/** A tuple with named items, such as a Point. */
export const namedTuple = (fields: Record<string, Value>): ScriptObject => object('tuple', fields);
/** It is `value` if `isPresent` is true at play time, and otherwise None. */
export const optional = (isPresent: Value, value: Value): ScriptObject => object('optional', { isPresent, value });
/** A module, or something in one, by its dotted name. */
export const imported = (name: string): ScriptObject => object('name', { name });

export const isText = (value: Value | undefined): value is string | Computed =>
  value !== undefined && isScalar(value) && typeOf(value) === 'text';
export const isNumeric = (value: Value): boolean => isObject(value, 'float') || (isScalar(value) && !isText(value));

export function notImported(what: string): never {
  throw new SkippedLineError(`${what} is not imported`);
}

/** Refuses a value, with its own cause if it has one. */
export function reject(value: Value | undefined, needed: string): never {
  if (isObject(value, 'name')) notImported(quote(field(value, 'name') as string));
  if (isKind(value, 'computed') || isKind(value, 'object')) throw new SkippedLineError(`${needed} is needed here`);
  return refuse(value, needed);
}

/** Counts the values in a value, and its levels. Lists that hold each other can be huge and still cheap to make. */
function sizeOf(value: Value): Size {
  if (!isKind(value, 'list') && !isKind(value, 'object')) return SINGLE;
  const size = SIZES.get(value) ?? { count: 1, depth: 1 };
  if (SIZES.has(value)) return size;
  for (const item of value.kind === 'list' ? value.items : value.fields.values()) {
    const { count, depth } = sizeOf(item);
    size.count += count;
    size.depth = Math.max(size.depth, depth + 1);
  }
  checkSize(size.count - 1);
  if (size.depth > MAX_DEPTH) throw new SkippedLineError(`lists can be inside each other only ${MAX_DEPTH} deep`);
  SIZES.set(value, size);
  return size;
}

export function checkSize(count: number): void {
  if (count > MAX_ITEMS) throw new SkippedLineError(`a list can have at most ${plural(MAX_ITEMS, 'item')}`);
}

/** For work without an effect. If it cannot be done, the result is unknown, and makes a gap only where it is used. */
export function orUnknown(work: () => Value | void): Value {
  try {
    const result = work() ?? null;
    sizeOf(result);
    return result;
  } catch (error) {
    if (error instanceof SkippedLineError) return unknown(error.message);
    throw error;
  }
}

export function numberOf(value: Value | undefined): number | Computed {
  if (isObject(value, 'float')) return numberOf(field(value, 'value'));
  if (isObject(value, 'cell')) return applyFunction('number', 'VALUE', field(value, 'text')) as Computed;
  if (typeof value === 'number' || typeof value === 'boolean') return Number(value);
  if (!isKind(value, 'computed') || value.type === 'text') return reject(value, 'a number');
  return value.type === 'number' ? value : (applyFunction('number', 'IF', value, 1, 0) as Computed);
}

/** Python takes no float for a count or an index. */
export const wholeOf = (value: Value | undefined): number | Computed =>
  isObject(value, 'float') ? reject(value, 'a whole number') : numberOf(value);

export function known(value: number | Computed): number {
  return typeof value === 'number' ? value : refuse(value, 'a number');
}

export function textOf(value: Value | undefined): string | Computed {
  if (isObject(value, 'cell')) return textOf(field(value, 'text'));
  return isText(value) ? value : reject(value, 'a text');
}

export function fixedText(value: Value | undefined): string {
  const text = textOf(value);
  return typeof text === 'string' ? text : refuse(text, 'a text');
}

export function both(a: Truth, b: Truth): Truth {
  if (a === false || b === false) return false;
  return a === true ? b : b === true ? a : applyFunction('boolean', 'AND', a, b);
}

export const either = (a: Truth, b: Truth): Truth =>
  a === true || b === true ? true : a === false ? b : b === false ? a : applyFunction('boolean', 'OR', a, b);

export function truthOf(value: Value): Truth {
  if (value === null) return false;
  if (isKind(value, 'unknown') || typeof value === 'boolean') return value;
  if (isKind(value, 'computed') && value.type === 'boolean') return value;
  if (isText(value)) return not(isEqualText(value, ''));
  if (isNumeric(value)) return compare('<>', numberOf(value), 0);
  if (isKind(value, 'list')) return value.items.length > 0;
  if (isObject(value, 'optional')) return both(truthOf(field(value, 'isPresent')), truthOf(field(value, 'value')));
  if (isObject(value, 'tuple') || isObject(value, 'dict')) return value.fields.size > 0;
  if (isObject(value, 'cell')) {
    // pandas has NaN in an empty cell, and that counts as true.
    const isNonZero = applyFunction('boolean', 'IFERROR', compare('<>', numberOf(value), 0), true);
    return applyFunction(
      'boolean',
      'IF',
      isEqualText(field(value, 'text'), ''),
      field(value, 'empty') === 'nan',
      isNonZero,
    );
  }
  if (isObject(value, 'parts')) {
    if (field(value, 'count') !== null) return truthOf(field(value, 'count'));
    return field(value, 'mayBeEmpty') ? truthOf(field(value, 'text')) : true;
  }
  // Only an empty row is false, and a loop plays none. A row of pandas has no truth.
  if (isObject(value, 'row') && field(field(value, 'source') as ScriptObject, 'style') !== 'pandas') return true;
  if (isObject(value, 'windows') || isObject(value, 'window count')) return truthOf(field(value, 'isAny'));
  return (
    isKind(value, 'function') ||
    isObject(value, 'window') ||
    unknown('it is not known whether this value counts as true')
  );
}

/** A value of the same form that costs nothing to compute, or undefined if the form cannot vary at play time. */
function blankLike(value: Value): Value | undefined {
  if (isScalar(value)) return { text: '', number: 0, boolean: false }[typeOf(value)];
  if (isKind(value, 'list')) return list(value.items.map((item) => blankLike(item) ?? null));
  if (!isKind(value, 'object')) return undefined;
  if (value.type !== 'tuple') return value.type === 'float' ? float(0) : undefined;
  return namedTuple(Object.fromEntries([...value.fields].map(([name, item]) => [name, blankLike(item) ?? null])));
}

export function restate(value: Value, other: Value): Value {
  if (firstUnknown(value, other) || isObject(value, 'optional')) return value;
  if (value === null) {
    const blank = blankLike(isObject(other, 'optional') ? field(other, 'value') : other);
    return blank === undefined ? value : optional(false, blank);
  }
  if (other === null || isObject(other, 'optional'))
    return blankLike(value) === undefined ? value : optional(true, value);
  if (!isScalar(value)) return value;
  if (isObject(other, 'float') && typeOf(value) === 'number') return object('float', { value, isFloat: false });
  const differs = isScalar(other) && typeOf(other) !== typeOf(value);
  return differs ? unknown('the variable holds different kinds of value while the macro plays') : value;
}

/** Binds a call's arguments to the names in `signature`. An argument that is left out or None is undefined. */
export function bind(
  signature: string,
  args: readonly Value[],
  named: ReadonlyMap<string, Value>,
): Record<string, Value | undefined> {
  const names = signature.split(' ').filter(Boolean);
  if (args.length > names.length) notImported('a call with so many arguments');
  for (const name of named.keys()) if (names.indexOf(name) < args.length) notImported(`the argument ${quote(name)}`);
  return Object.fromEntries(names.map((name, i) => [name, args[i] ?? named.get(name) ?? undefined]));
}

export type Arguments = Record<string, Value | undefined>;
type Lowering = Parameters<Builtin>[1];

/** A built-in with named parameters. */
export const taking =
  (signature: string, work: (given: Arguments, lowering: Lowering) => Value | void): Builtin =>
  (args, lowering, named) =>
    work(bind(signature, args, named), lowering);

/** A built-in that only gives a value. */
export const pure =
  (builtin: Builtin): Builtin =>
  (args, lowering, named) =>
    orUnknown(() => builtin(args, lowering, named));

export const allPure = (builtins: Builtins): Builtins =>
  Object.fromEntries(Object.entries(builtins).map(([name, builtin]) => [name, pure(builtin)]));

export const inModule = (module: string, builtins: Builtins): Builtins =>
  Object.fromEntries(Object.entries(builtins).map(([name, builtin]) => [`${module}.${name}`, builtin]));

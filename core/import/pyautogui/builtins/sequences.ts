// Lists, texts, ranges, dictionaries and the lines of a text: their length and their items.

import type { Lowering } from '../../script/lowering';
import { CHOICES, alternativesOf } from '../../script/meeting';
import { applyFunction, arithmetic, compare, join } from '../../script/operators';
import { isKind, isObject, isSameValue, isScalar, list, object, typeOf } from '../../script/values';
import type { Computed, ScriptObject, Value } from '../../script/values';
import { SkippedLineError } from '../../unread';
import {
  checkSize,
  field,
  isText,
  known,
  notImported,
  numberOf,
  orUnknown,
  reject,
  wholeOf,
  withFields,
} from './types';

/** A formula chooses among at most this many items. */
const MAX_CHOICES = 2000;

/** A list of texts that is built at play time is one text, with this after each item. Unicode keeps it for such use. */
export const ITEM_END = '\uFDD0';

/** The computed texts that are one character long. */
export const CHARACTERS = new WeakSet<Computed>();

/** Makes a list, and counts the work. */
export function newList(lowering: Lowering, items: readonly Value[]): Value {
  checkSize(items.length);
  lowering.budget.spend(items.length / 20, lowering.source.line);
  return list(items);
}

export const range = (start: Value, stop: Value, step: number): Value => object('range', { start, stop, step });
/** The parts of a text that is known only at play time. Each but the last is followed by `ending`. */
export const partsOf = (text: Value, separator: string, { ending = '', mayBeEmpty = false } = {}): Value =>
  object('parts', { text, separator, ending, mayBeEmpty, start: 0, count: null });
/** Whether these are all the parts of their text, and not a slice of them. */
export const areAllParts = (parts: ScriptObject): boolean => field(parts, 'count') === null;

export function keyOf(key: Value | undefined): string {
  if (typeof key === 'string') return JSON.stringify(key);
  return isText(key) ? notImported('a key that is computed at play time') : String(known(numberOf(key)));
}

export const keysOf = (dictionary: ScriptObject): Value[] =>
  [...dictionary.fields.keys()].map((key) => JSON.parse(key) as Value);

export function lengthOf(value: Value | undefined): Value {
  if (typeof value === 'string') return [...value].length;
  if (isText(value)) return applyFunction('number', 'LEN', value);
  if (isKind(value, 'list')) return value.items.length;
  if (isObject(value, 'tuple') || isObject(value, 'dict')) return value.fields.size;
  if (isObject(value, 'set') || isObject(value, 'enumerate')) return lengthOf(field(value, 'items'));
  if (isObject(value, 'parts')) {
    if (!areAllParts(value)) return field(value, 'count');
    const [text, separator] = [field(value, 'text'), field(value, 'separator')];
    const removed = arithmetic('-', lengthOf(text), lengthOf(applyFunction('text', 'SUBSTITUTE', text, separator, '')));
    const count = arithmetic('+', arithmetic('/', removed, lengthOf(separator)), 1);
    return field(value, 'mayBeEmpty')
      ? applyFunction('number', 'IF', compare('=', lengthOf(text), 0), 0, count)
      : count;
  }
  if (!isObject(value, 'range')) return reject(value, 'a list');
  const step = field(value, 'step') as number;
  const [from, to] = (step > 0 ? ['start', 'stop'] : ['stop', 'start']).map((name) => field(value, name));
  const span = arithmetic('+', arithmetic('-', to!, from!), Math.abs(step) - 1);
  const count = Math.abs(step) === 1 ? span : arithmetic('floorDivide', span, Math.abs(step));
  return typeof count === 'number' ? Math.max(0, count) : applyFunction('number', 'MAX', 0, count);
}

/** The item at a place that counts from 0, and that is known only at play time. */
function choose(items: readonly Value[], index: Computed): Value {
  const [first] = items;
  if (first === undefined || items.length > MAX_CHOICES) notImported('choosing from such a list at play time');
  if (isKind(first, 'list') && items.every((item) => isKind(item, 'list') && item.items.length === first.items.length))
    return list(
      first.items.map((_, i) =>
        choose(
          items.map((item) => itemAt(item, i)),
          index,
        ),
      ),
    );
  if (items.every((item) => isKind(item, 'function'))) return object('chosen function', { index, items: list(items) });
  const keys = isObject(first, 'dict') ? [...first.fields.keys()] : undefined;
  if (keys && items.every((item) => isObject(item, 'dict') && String([...item.fields.keys()]) === String(keys))) {
    const chosen = (key: string): Value =>
      orUnknown(() =>
        choose(
          items.map((item) => field(item as ScriptObject, key)),
          index,
        ),
      );
    return { kind: 'object', type: 'dict', fields: new Map(keys.map((key) => [key, chosen(key)])) };
  }
  if (items.some((item) => isObject(item, 'float')))
    return object('float', { value: choose(items.map(numberOf), index), isFloat: false });
  if (!isScalar(first) || !items.every((item) => isScalar(item) && typeOf(item) === typeOf(first)))
    notImported('choosing among different kinds of value at play time');
  const chosen = applyFunction(typeOf(first), 'CHOOSE', arithmetic('+', index, 1), ...items) as Computed;
  CHOICES.set(chosen, items);
  return chosen;
}

/** The item at a place that counts from 0, and that is not negative. */
export function itemAt(value: Value, index: number | Computed): Value {
  const position = arithmetic('+', index, 1);
  if (isObject(value, 'range')) {
    const offset = arithmetic('*', index, field(value, 'step'));
    return arithmetic('+', offset, field(value, 'start'));
  }
  if (isObject(value, 'enumerate'))
    return list([arithmetic('+', index, field(value, 'start')), itemAt(field(value, 'items'), index)]);
  if (isObject(value, 'parts')) {
    if (!areAllParts(value))
      return itemAt(
        withFields(value, { start: 0, count: null }),
        numberOf(arithmetic('+', index, field(value, 'start'))),
      );
    const separator = field(value, 'separator');
    const rest = applyFunction('text', 'TEXTAFTER', join([separator, field(value, 'text')]), separator, position);
    const part = applyFunction('text', 'IFERROR', applyFunction('text', 'TEXTBEFORE', rest, separator), rest);
    const ending = field(value, 'ending');
    return ending
      ? join([part, applyFunction('text', 'IF', compare('<', position, lengthOf(value)), ending, '')])
      : part;
  }
  if (isKind(value, 'computed') && isText(value)) {
    const character = applyFunction('text', 'MID', value, position, 1) as Computed;
    CHARACTERS.add(character);
    return character;
  }
  const items = itemsOf(value);
  if (typeof index !== 'number') return choose(items, index);
  if (index < 0 || index >= items.length) throw new SkippedLineError('the list has no item at this place');
  return items[index]!;
}

export function itemsOf(value: Value | undefined): readonly Value[] {
  if (isKind(value, 'list')) return value.items;
  if (typeof value === 'string') return [...value];
  if (isObject(value, 'tuple')) return [...value.fields.values()];
  if (isObject(value, 'dict')) return keysOf(value);
  if (isObject(value, 'set')) notImported('the order of a set');
  const length = lengthOf(value);
  if (typeof length !== 'number') return notImported('a list whose length is known only at play time');
  checkSize(length);
  return Array.from({ length }, (_, i) => itemAt(value!, i));
}

export function subscript(owner: Value, key: Value): Value {
  if (isKind(owner, 'unknown')) return owner;
  if (isObject(owner, 'dict')) {
    const found = owner.fields.get(keyOf(key));
    return found === undefined ? reject(undefined, 'this key') : found;
  }
  const index = wholeOf(key);
  const length = lengthOf(owner);
  if (typeof index === 'number') {
    if (isObject(owner, 'range')) return subscript(list(itemsOf(owner)), index);
    return itemAt(owner, index < 0 ? (arithmetic('+', length, index) as number | Computed) : index);
  }
  if (index.range && index.range[0] >= 0 && isKind(owner, 'list')) return itemAt(owner, index);
  const fromEnd = applyFunction('number', 'IF', compare('<', index, 0), arithmetic('+', length, index), index);
  return itemAt(owner, fromEnd as Computed);
}

export function slice(owner: Value, from: Value = null, to: Value = null, by: Value = null): Value {
  const step = by === null ? 1 : known(wholeOf(by));
  const isComputedText = isText(owner) && [owner, from, to].some((each) => isKind(each, 'computed'));
  if (step === 1 && (isComputedText || isObject(owner, 'parts'))) {
    const place = (end: Value, standard: Value): Value => {
      const number = end === null ? undefined : wholeOf(end);
      if (number === undefined || (typeof number === 'number' && number >= 0)) return number ?? standard;
      const fromEnd = applyFunction('number', 'MAX', 0, arithmetic('+', lengthOf(owner), number));
      return typeof number === 'number'
        ? fromEnd
        : applyFunction('number', 'IF', compare('<', number, 0), fromEnd, number);
    };
    const start = place(from, 0);
    const length = lengthOf(owner);
    const end = to === null || isText(owner) ? place(to, length) : applyFunction('number', 'MIN', place(to, 0), length);
    const count = applyFunction('number', 'MAX', 0, arithmetic('-', end, start));
    if (isObject(owner, 'parts'))
      return withFields(owner, { start: arithmetic('+', start, field(owner, 'start')), count });
    return applyFunction('text', 'MID', owner, arithmetic('+', start, 1), count);
  }
  if (step === 0 || (step < 0 && (from !== null || to !== null))) notImported('this slice');
  const [start, end] = [from, to].map((each) => (each === null ? undefined : known(wholeOf(each))));
  const part = itemsOf(owner).slice(start, end);
  const items = (step < 0 ? part.reverse() : part).filter((_, i) => i % step === 0);
  return typeof owner === 'string' ? join(items) : list(items);
}

function holds(value: Value, wanted: ReadonlySet<Value>, lowering: Lowering): boolean {
  const inside = isKind(value, 'list') ? value.items : isKind(value, 'object') ? [...value.fields.values()] : [];
  lowering.budget.spend(inside.length / 20, lowering.source.line);
  if (isScalar(value)) return false;
  const same = alternativesOf(value);
  lowering.budget.spend(same.size / 20, lowering.source.line);
  return [...same].some((each) => wanted.has(each)) || inside.some((each) => holds(each, wanted, lowering));
}

/** Throws if another variable than `holder` may hold this list or dictionary. It would not see a change. */
export function checkUnshared(lowering: Lowering, holder: Value | undefined, value: Value): void {
  const same = alternativesOf(value);
  if ([...lowering.state].some(([name, other]) => name !== holder && holds(other, same, lowering)))
    notImported('changing a list or dictionary that has several names');
}

/** The variable that the script has named, or else the attribute that holds the value. */
export const holderOf = (lowering: Lowering, given: Value | undefined, value: Value): Value | undefined =>
  given ?? [...lowering.state].find(([, each]) => each === value)?.[0];

/** Changes a list or a dictionary. */
export function change(lowering: Lowering, given: Value | undefined, before: Value, after: () => Value): Value {
  const holder = holderOf(lowering, given, before);
  checkUnshared(lowering, holder, before);
  if (typeof holder !== 'string' || !isSameValue(lowering.get(holder), before))
    notImported('changing a list or dictionary that has several names');
  lowering.set(holder, after());
  return lowering.get(holder);
}

export function withItem(owner: Value, key: Value, value: Value): Value {
  if (isObject(owner, 'dict')) return { ...owner, fields: new Map(owner.fields).set(keyOf(key), value) };
  if (!isKind(owner, 'list')) return reject(owner, 'a list');
  const index = known(wholeOf(key));
  subscript(owner, index);
  return list(owner.items.with(index, value));
}

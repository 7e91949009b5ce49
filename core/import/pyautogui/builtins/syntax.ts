// The built-ins that stand for Python's syntax: operators, brackets, loops and `with`.

import type { Lowering } from '../../script/lowering';
import { CHOICES } from '../../script/meeting';
import { arithmetic, compare, join, not } from '../../script/operators';
import { isKind, isObject, list, object, unknown, type Computed, type Value } from '../../script/values';
import { argumentAt, sliceArguments } from './arguments';
import { linesOfFile } from './files';
import { format } from './format';
import { holdKeys } from './keys';
import { isComputedKey, lookUp } from './lookup';
import { spreadOut } from './objects';
import { compareValues, operate } from './operators';
import { holdPressed } from './pynput';
import { present, raiseUnless } from './raising';
import {
  ITEM_END,
  change,
  itemAt,
  itemsOf,
  keyOf,
  lengthOf,
  newList,
  partsOf,
  slice,
  subscript,
  withItem,
} from './sequences';
import { ROW_LOOP, rowAt, rowsOfTable, tableItem } from './tables';
import {
  allPure,
  both,
  field,
  fixedText,
  isText,
  notImported,
  orUnknown,
  reject,
  textOf,
  truthOf,
  type Builtins,
} from './types';
import { windowAt } from './windows';

/** The table that a loop goes through, with or without `enumerate`. */
function tableIn(items: Value | undefined): Extract<Value, { kind: 'object' }> | undefined {
  const source = isObject(items, 'enumerate') ? field(items, 'items') : items;
  return isObject(source, 'table') ? source : undefined;
}

function isCounted(items: Value): boolean {
  if (isObject(items, 'enumerate')) return isCounted(field(items, 'items'));
  return isObject(items, 'range') || isObject(items, 'parts') || (isKind(items, 'computed') && isText(items));
}

/** Python fails on an item that is missing, even if nothing uses it, and a script may count on that in a `try`. */
function checkItem(lowering: Lowering, owner: Value, key: Value): void {
  if (isObject(owner, 'dict') && (typeof key === 'string' || typeof key === 'number') && !owner.fields.has(keyOf(key)))
    notImported('looking up a key that the dictionary lacks');
  const isIndex = typeof key === 'number' || (isKind(key, 'computed') && key.type === 'number');
  if (!isIndex || !(isKind(owner, 'list') || isText(owner) || isObject(owner, 'parts'))) return;
  // Outside `try`, the formula that chooses from a list fails by itself.
  if (typeof key !== 'number' && isKind(owner, 'list') && !lowering.isInside('IndexError')) return;
  const length = lengthOf(owner);
  const isBelow = typeof key === 'number' && key < 0 ? true : compare('<', key, length);
  const isAbove = typeof key === 'number' && key >= 0 ? true : compare('>=', arithmetic('+', key, length), 0);
  raiseUnless(
    lowering,
    both(isBelow, isAbove),
    'IndexError',
    `Line ${lowering.source.line} of the script needs an item that is missing`,
  );
}

export const SYNTAX: Builtins = {
  ...allPure({
    '(last)': (values) => values.at(-1),
    '(note)': ([text], lowering) => lowering.note(text as string),
    '(unknown)': ([cause]) => unknown(cause as string),
    '(repr)': () => unknown('the text that describes this value is not imported'),
    '(list)': (items, lowering) => newList(lowering, spreadOut(items)),
    '(collect)': ([items, item], lowering) =>
      isText(items) ? join([items, textOf(item), ITEM_END]) : newList(lowering, [...itemsOf(items), item!]),
    '(collected)': ([text]) => slice(partsOf(textOf(text), ITEM_END), null, -1),
    /** Where `a if … else b` gives one of a few texts, they are remembered, so that it can name a key. */
    '(one of)'([chosen, ...choices]) {
      if (isKind(chosen, 'computed') && choices.every(isText)) CHOICES.set(chosen, choices);
      return chosen;
    },
    '(set)': (items) => object('set', { items: list(spreadOut(items)) }),
    '(spread)': ([items], lowering) => object('spread', { items: present(lowering, items!) }),
    '(dict)': (parts) => {
      const pairs = parts.flatMap((key, i): [string, Value][] => (i % 2 === 0 ? [[keyOf(key), parts[i + 1]!]] : []));
      return { kind: 'object', type: 'dict', fields: new Map(pairs) };
    },
    '(join)': (parts) => join(parts),
    '(format)': ([value, spec]) => format(value!, fixedText(spec)),
    '(truth)': ([value]) => truthOf(value!),
    '(not)': ([value]) => not(truthOf(value!)),
    '(operator)': ([symbol, a, b], lowering) =>
      operate(lowering, symbol as string, present(lowering, a!), present(lowering, b!)),
    '(compare)'([operator, a, b], lowering) {
      const [left, right] = /^[<>]=?$/.test(operator as string)
        ? [present(lowering, a!), present(lowering, b!)]
        : [a!, b!];
      return compareValues(lowering, operator as string, left, right);
    },
    '(slice)': ([owner, ...ends], lowering) =>
      isObject(owner, 'arguments') ? sliceArguments(owner, ends) : slice(present(lowering, owner!), ...ends),
  }),
  '(item)'([given, key], lowering) {
    const owner = present(lowering, given!);
    if (isObject(owner, 'arguments')) return argumentAt(lowering, owner, key!);
    if (isObject(owner, 'dict') && isComputedKey(key)) return orUnknown(() => lookUp(lowering, owner, key!));
    checkItem(lowering, owner, key!);
    return orUnknown(() => {
      if (isObject(owner, 'windows')) return windowAt(lowering, owner, key!);
      return (isKind(owner, 'object') ? tableItem(lowering, owner, key!) : undefined) ?? subscript(owner, key!);
    });
  },
  '(update)'([symbol, a, b, holder], lowering) {
    const result = (): Value => lowering.call('(operator)', [symbol!, a!, b!]);
    return isKind(a, 'list') ? change(lowering, holder, a, result) : result();
  },
  '(set item)'([value, owner, key, holder], lowering) {
    if (!isKind(owner, 'list') && !isObject(owner, 'dict')) reject(owner, 'a list or a dictionary');
    change(lowering, holder, owner, () => orUnknown(() => withItem(owner, key!, value!)));
  },
  '(unpack)'([given, count], lowering) {
    const value = present(lowering, given!);
    if (!isObject(value, 'row') && !isObject(value, 'parts'))
      return isKind(value, 'unknown') ? value : list(itemsOf(value));
    if (isObject(value, 'parts')) {
      const fits = lowering.call('(compare)', ['==', lengthOf(value), count!]);
      lowering.choose(
        fits,
        () => null,
        () => lowering.call('(raise)', ['ValueError']),
      );
    }
    return list(Array.from({ length: count as number }, (_, i) => lowering.call('(item)', [value, i])));
  },
  '(is not None)'([name], { state }) {
    const value = state.get(name as string);
    if (isObject(value, 'optional')) state.set(name as string, field(value, 'value'));
  },

  '(iterate)'([given], lowering) {
    const items = present(lowering, given!);
    if (tableIn(items) && lowering.isInside(ROW_LOOP)) notImported('a loop over a table inside another');
    return isObject(items, 'file') ? linesOfFile(lowering, items) : items;
  },
  '(lines)': ([items], lowering) => (isObject(items, 'file') ? linesOfFile(lowering, items) : items),
  '(is parts)': ([items]) => isObject(items, 'parts'),
  '(is table)': ([items]) => tableIn(items) !== undefined,
  '(is counted)': ([items]) => isCounted(items!),
  '(rounds)': ([items], lowering) => (tableIn(items) ? rowsOfTable(lowering, tableIn(items)!) : lengthOf(items)),
  '(round)'([items, round], lowering) {
    const index = arithmetic('-', round!, 1) as number | Computed;
    const source = tableIn(items);
    if (!source) return itemAt(items!, index);
    const row = rowAt(lowering, source, index);
    return isObject(items, 'enumerate') ? list([arithmetic('+', index, field(items, 'start')), row]) : row;
  },
  '(forget)'(names, { state }) {
    for (const name of names) state.delete(name as string);
  },

  '(enter)'([context], lowering) {
    if (isObject(context, 'held keys')) holdKeys(lowering, context, true);
    else if (isObject(context, 'pressed keys')) holdPressed(lowering, context, true);
    else if (!isObject(context, 'file') && !isObject(context, 'output')) reject(context, 'a file or "hold"');
    return context;
  },
  '(exit)'([context], lowering) {
    if (isObject(context, 'held keys')) holdKeys(lowering, context, false);
    if (isObject(context, 'pressed keys')) holdPressed(lowering, context, false);
  },
};

// Python's own functions, and the modules math and string.

import type { Builtin } from '../../script/language';
import type { Lowering } from '../../script/lowering';
import { applyFunction, arithmetic } from '../../script/operators';
import { isKind, isObject, list, object, type Computed, type Value } from '../../script/values';
import { countArguments } from './arguments';
import { linesOfFile } from './files';
import { fixed, format, roundedToEven, str } from './format';
import { operate } from './operators';
import { raise } from './raising';
import { itemsOf, lengthOf, newList, range } from './sequences';
import { giving } from './tables';
import {
  allPure,
  bind,
  both,
  either,
  field,
  fixedText,
  float,
  inModule,
  isText,
  known,
  notImported,
  numberOf,
} from './types';
import { taking, truthOf, wholeOf, type Builtins } from './types';

const MAX_COMPARED = 1000;
const WHOLE = /^\s*[-+]?\d+\s*$/;
const FRACTION = /^\s*[-+]?(\d+(\.\d*)?|\.\d+)([eE][-+]?\d+)?\s*$/;

function parse(lowering: Lowering, text: string | Computed, pattern: RegExp): Value {
  const fail = (): never => raise(lowering, 'ValueError', `Line ${lowering.source.line} of the script needs a number`);
  if (typeof text === 'string') {
    if (pattern.test(text)) return arithmetic('+', Number(text), 0);
    return /_|inf|nan|[^\0-~]/i.test(text) || !lowering.isInside('ValueError') ? notImported('this number') : fail();
  }
  lowering.choose(applyFunction('boolean', 'REGEXMATCH', text, pattern.source), () => null, fail);
  return applyFunction('number', 'VALUE', text);
}

export function int(lowering: Lowering, value: Value | undefined): number | Computed {
  if (isText(value)) return numberOf(parse(lowering, value, WHOLE));
  const number = numberOf(value);
  if (typeof number === 'number') return Math.trunc(number) || 0;
  return isKind(value, 'object') ? numberOf(applyFunction('number', 'TRUNC', number)) : number;
}

function round(value: Value | undefined, places: Value | undefined): Value {
  const number = numberOf(value);
  const count = places === undefined ? 0 : known(wholeOf(places));
  if (count < 0 || count > 15) notImported('rounding to such a place');
  if (!isKind(value, 'object')) return number;
  const rounded = typeof number === 'number' ? Number(fixed(number, count)) || 0 : roundedToEven(number, count);
  return places === undefined
    ? rounded
    : object('float', { value: rounded, isFloat: field(value, 'isFloat') === true });
}

const extreme =
  (name: 'MIN' | 'MAX'): Builtin =>
  (args, _, named) => {
    const values = args.length === 1 ? itemsOf(args[0]) : args;
    if (named.size > 0 || values.length === 0 || values.length > MAX_COMPARED)
      notImported('this use of "min" or "max"');
    const numbers = values.map(numberOf);
    if (numbers.every((each) => typeof each === 'number'))
      return values[numbers.indexOf(numbers.reduce((a, b) => (name === 'MIN' ? Math.min(a, b) : Math.max(a, b))))];
    const value = applyFunction('number', name, ...numbers);
    return values.some((each) => isKind(each, 'object')) ? object('float', { value, isFloat: false }) : value;
  };

/** A function of one number. Without a formula, that number must be known. */
function numeric(value: Value | undefined, work: (number: number) => number, formula?: string): Value {
  const number = numberOf(value);
  if (typeof number !== 'number' && formula) return applyFunction('number', formula, number);
  const result = work(known(number));
  return Number.isFinite(result) ? result || 0 : notImported('this calculation');
}

export function rangeOf(args: Value[]): Value {
  const [first, second, third = 1] = args;
  const stop = args.length === 1 ? first : first === 0 && third === 1 ? second : undefined;
  if (isObject(stop, 'table') && field(stop, 'gives') === 'length') return giving(stop, 'index');
  const step = known(wholeOf(third)) || notImported('a range with the step 0');
  return args.length === 1 ? range(0, wholeOf(first), 1) : range(wholeOf(first), wholeOf(second), step);
}

const copy = taking('items', ({ items = list([]) }, lowering) =>
  isObject(items, 'file')
    ? linesOfFile(lowering, items)
    : isObject(items, 'parts') || (isObject(items, 'table') && field(items, 'gives') === 'column')
      ? items
      : newList(lowering, itemsOf(items)),
);

const OWN: Builtins = {
  int: taking('x', ({ x = 0 }, lowering) => int(lowering, x)),
  float: taking('x', ({ x = 0 }, lowering) => float(isText(x) ? parse(lowering, x, FRACTION) : numberOf(x))),
  str: ([value = '']) => str(value),
  bool: ([value = false]) => truthOf(value),
  format: ([value, spec = '']) => format(value ?? null, fixedText(spec)),
  len([value], lowering) {
    if (isObject(value, 'arguments')) return countArguments(lowering, value);
    if (isObject(value, 'windows')) return object('window count', { isAny: field(value, 'isAny') });
    return isObject(value, 'table') && ['frame', 'column', 'index'].includes(field(value, 'gives') as string)
      ? giving(value, 'length')
      : lengthOf(value);
  },
  repr: () => notImported('"repr"'),
  range: rangeOf,
  list: copy,
  tuple: copy,
  enumerate: taking('iterable start', ({ iterable = null, start = 0 }, lowering) => {
    const items = isObject(iterable, 'file') ? linesOfFile(lowering, iterable) : iterable;
    return object('enumerate', { items, start: wholeOf(start) });
  }),
  zip(args, lowering) {
    const lists = args.map(itemsOf);
    const length = lists.reduce((least, items) => Math.min(least, items.length), lists[0]?.length ?? 0);
    return newList(
      lowering,
      Array.from({ length }, (_, i) => list(lists.map((items) => items[i]!))),
    );
  },
  sorted(args, lowering, named) {
    const { items, reverse = false } = bind('items reverse', args, named);
    const all = itemsOf(items);
    const sortKey = all.every(isText) ? fixedText : (each: Value): number => known(numberOf(each));
    const sign = typeof reverse === 'boolean' ? (reverse ? -1 : 1) : notImported('this order');
    return newList(
      lowering,
      all.toSorted((a, b) => sign * (sortKey(a) < sortKey(b) ? -1 : Number(sortKey(a) > sortKey(b)))),
    );
  },
  reversed: ([items], lowering) => newList(lowering, itemsOf(items).toReversed()),
  sum: taking('items start', ({ items, start = 0 }, lowering) =>
    itemsOf(items).reduce((total, item) => operate(lowering, '+', total, item), start),
  ),
  any: ([items]) => itemsOf(items).map(truthOf).reduce(either, false),
  all: ([items]) => itemsOf(items).map(truthOf).reduce(both, true),
  min: extreme('MIN'),
  max: extreme('MAX'),
  abs([value]) {
    const result = numeric(value, Math.abs, 'ABS');
    return isKind(value, 'object')
      ? object('float', { value: result, isFloat: field(value, 'isFloat') === true })
      : result;
  },
  divmod: ([a = null, b = null], lowering) => list([operate(lowering, '//', a, b), operate(lowering, '%', a, b)]),
  pow: taking('base exp', ({ base = null, exp = null }, lowering) => operate(lowering, '**', base, exp)),
  round: taking('number ndigits', ({ number, ndigits }) => round(number, ndigits)),
  chr([value]) {
    const code = wholeOf(value);
    if (typeof code !== 'number') return applyFunction('text', 'CHAR', code);
    return code >= 0 && code <= 0x10ffff ? String.fromCodePoint(code) : notImported('this character');
  },
  ord: ([value]) => fixedText(value).codePointAt(0) ?? notImported('this character'),
};

const MATH: Builtins = {
  floor: ([value]) => numeric(value, Math.floor, 'INT'),
  ceil: ([value]) => arithmetic('-', 0, numeric(arithmetic('-', 0, numberOf(value)), Math.floor, 'INT')),
  sqrt: ([value]) => float(numeric(value, Math.sqrt, 'SQRT')),
  sin: ([value]) => float(numeric(value, Math.sin, 'SIN')),
  cos: ([value]) => float(numeric(value, Math.cos, 'COS')),
  radians: ([value]) => float(arithmetic('*', numberOf(value), Math.PI / 180)),
};

const SMALL = 'abcdefghijklmnopqrstuvwxyz';
export const STANDARD_CONSTANTS: Record<string, Value> = {
  __name__: '__main__',
  'math.pi': float(Math.PI),
  'math.tau': float(2 * Math.PI),
  'string.punctuation': '!"#$%&\'()*+,-./:;<=>?@[\\]^_`{|}~',
  'string.digits': '0123456789',
  'string.ascii_lowercase': SMALL,
  'string.ascii_uppercase': SMALL.toUpperCase(),
  'string.ascii_letters': SMALL + SMALL.toUpperCase(),
};

export const STANDARD: Builtins = allPure({ ...OWN, ...inModule('math', MATH) });

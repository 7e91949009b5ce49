// Operators, and the functions that only compute.

import type { Builtin } from '../script/language';
import type { Lowering } from '../script/lowering';
import { applyFunction, arithmetic, compare, isEqualText, join, not } from '../script/operators';
import type { Arithmetic, Comparison } from '../script/operators';
import { isKind, isObject, itemsOf, knownNumber, knownText } from '../script/values';
import { list, object, unknown, type Value } from '../script/values';
import { countOf, fieldAt, fields } from './fields';
import { isDecimal, pointTestOf, requireDecimal, withPointTest } from './outside-numbers';
import { TEXT_FUNCTIONS, TEXT_OPERATORS } from './strings';
import { format, positionOfMatch, regexReplace } from './text-patterns';
import { allPure, float, isBlank, isFloat, isOutsideText, numberIn, numeric, textOf } from './values';
import { versionOf, whole, wholeOr, wordOf } from './values';
import type { Builtins, Truth } from './values';

const isGivenText = (value: Value | undefined): boolean =>
  isKind(value, 'computed') && value.type === 'text' && isOutsideText(value);

/** Stops the macro if an operand from outside is no number to AutoHotkey, and returns those operands. */
function checked(operands: readonly Value[], lowering: Lowering): Value[] {
  const texts = operands.filter(isGivenText);
  for (const text of texts) requireDecimal(text, lowering);
  return texts;
}

const calculate =
  (operator: Arithmetic): Builtin =>
  ([a = '', b = ''], lowering) => {
    if (isObject(a, 'position') && (operator === '+' || operator === '-'))
      return object('position', {
        ...Object.fromEntries(a.fields),
        value: arithmetic(operator, a.fields.get('value')!, whole(b)),
      });
    const texts = checked([a, b], lowering);
    const hasFraction = isFloat(a) || isFloat(b);
    const chosen = operator === 'truncateDivide' && hasFraction ? 'floorDivide' : operator;
    const result = arithmetic(chosen, numeric(a), numeric(b));
    const isFraction = typeof result === 'number' && !Number.isInteger(result);
    if (hasFraction || operator === '/' || isFraction) return float(result);
    const marked = withPointTest(result, texts, [a, b]);
    const hasPoint = operator === 'truncateDivide' && pointTestOf(marked);
    if (!hasPoint) return marked;
    const floored = arithmetic('floorDivide', numeric(a), numeric(b));
    return withPointTest(applyFunction('number', 'IF', hasPoint, floored, result), texts, [a, b]);
  };

/** A colour that was read is "#rrggbb" in a macro, and a number in a script. */
function hasColour(colour: Value, other: Value): Truth {
  if (!isObject(colour, 'colour')) return hasColour(other, colour);
  const value = colour.fields.get('value')!;
  if (isObject(other, 'colour') && other.fields.get('order') === colour.fields.get('order'))
    return isEqualText(value, other.fields.get('value')!);
  const bytes = knownNumber(numeric(other)).toString(16).padStart(6, '0').match(/../g)!;
  const rgb = colour.fields.get('order') === 'rgb' ? bytes : bytes.reverse();
  return isEqualText(value, `#${rgb.join('')}`, { ignoreCase: true });
}

function isEqual(a: Value, b: Value, ignoreCase: boolean, lowering: Lowering): Truth {
  if (isObject(a, 'colour') || isObject(b, 'colour')) return hasColour(a, b);
  const [x, y] = [numeric(a), numeric(b)];
  if (isKind(a, 'computed') && a.type === 'boolean' && (y === 0 || y === 1)) return y === 1 ? a : not(a);
  const isNumber = (value: Value): boolean =>
    typeof value === 'number' || (isKind(value, 'computed') && value.type === 'number');
  if (isNumber(x) && isNumber(y)) return compare('=', x, y);
  if (versionOf(lowering) === 1 && [a, b].every((each) => isKind(each, 'computed') && each.type === 'text'))
    lowering.note('Two texts that the macro reads are compared as texts. AutoHotkey v1 takes 07 and 7.0 as equal.');
  if (typeof x !== 'number' && typeof y !== 'number')
    return isEqualText(textOf(a, lowering), textOf(b, lowering), { ignoreCase });
  const text = typeof x === 'number' ? y : x;
  if (!isKind(text, 'computed')) return typeof text === 'string' ? false : unknown('these values cannot be compared');
  if (isGivenText(text)) return applyFunction('boolean', 'IF', isDecimal(text), compare('=', x, y), false);
  return applyFunction('boolean', 'IFERROR', compare('=', x, y), false);
}

const ordering =
  (operator: Comparison): Builtin =>
  ([a = '', b = ''], lowering) => {
    checked([a, b], lowering);
    return compare(operator, numeric(a), numeric(b));
  };

/** A function of one number. */
const ofNumber =
  (name: string, known: (value: number) => number): Builtin =>
  ([value = ''], lowering) => {
    checked([value], lowering);
    const number = numeric(value);
    return typeof number === 'number' ? known(number) || 0 : applyFunction('number', name, number);
  };

const extreme =
  (name: 'min' | 'max'): Builtin =>
  (args) => {
    if (args.length === 0 || args.some((arg) => numberIn(arg) === undefined)) {
      const result = applyFunction('number', name.toUpperCase(), ...args.map(numeric));
      return args.length === 0 ? unknown('a number is missing') : args.some(isFloat) ? float(result) : result;
    }
    return args.reduce((best, arg) => (Math[name](numberIn(best)!, numberIn(arg)!) === numberIn(best) ? best : arg));
  };

/** An index that is outside the list when the macro plays stops the macro. */
function itemAt(items: readonly Value[], index: Value): Value {
  if (!isKind(index, 'computed')) return items[knownNumber(index) - 1] ?? unknown('the list has no such item');
  const type = items.every((item) => typeof item === 'number') ? 'number' : 'text';
  return items.length === 0
    ? unknown('the list is empty')
    : applyFunction(type, 'CHOOSE', index, ...items.map((item) => (typeof item === 'boolean' ? Number(item) : item)));
}

/** In v2, -1 is the last of `count` items. A place before the first becomes 0, which no list has. */
function placeOf(index: Value | undefined, count: Value, lowering: Lowering): Value {
  const place = numeric(index);
  const isCount = isKind(place, 'computed') && /^\[?round[ ()\d]*\]?$/.test(place.formula);
  if (isCount || (isKind(place, 'computed') && (place.range?.[0] ?? -1) >= 0)) return place;
  const isNegative = compare('<', place, 0);
  if (isNegative === false) return place;
  const sum = versionOf(lowering) === 2 ? arithmetic('+', count, arithmetic('+', place, 1)) : 0;
  const fromEnd = typeof sum === 'number' ? Math.max(0, sum) : applyFunction('number', 'MAX', 0, sum);
  return isNegative === true ? fromEnd : applyFunction('number', 'IF', isNegative, fromEnd, place);
}

/** To a Map, the number 1 and the text "1" are different keys. */
const mapKey = (key: Value | undefined): string => `${typeof key} ${knownText(key)}`;

export const OPERATORS: Builtins = {
  ...allPure({
    '+': calculate('+'),
    '-': calculate('-'),
    '*': calculate('*'),
    '/': calculate('/'),
    '//': calculate('truncateDivide'),
    '**': calculate('power'),
    divideInPlace: (args, lowering, named) =>
      calculate(args.some(isFloat) ? '/' : 'truncateDivide')(args, lowering, named),
    '.': ([first, ...others], lowering) => {
      const value = join([
        isObject(first, 'path') ? first.fields.get('value')! : textOf(first, lowering),
        ...others.map((arg) => textOf(arg, lowering)),
      ]);
      return isObject(first, 'path') ? object('path', { value }) : value;
    },
    '=': ([a, b], lowering) => isEqual(a!, b!, true, lowering),
    '==': ([a, b], lowering) => isEqual(a!, b!, false, lowering),
    '!=': ([a, b], lowering) => not(isEqual(a!, b!, true, lowering)),
    '<>': ([a, b], lowering) => not(isEqual(a!, b!, true, lowering)),
    '!==': ([a, b], lowering) => not(isEqual(a!, b!, false, lowering)),
    '<': ordering('<'),
    '<=': ordering('<='),
    '>': ordering('>'),
    '>=': ordering('>='),
    '!': ([value], lowering) => not(lowering.truth(value!)),
    '^': ([a, b]) => Number(BigInt(wholeOr(a || 0, 0)) ^ BigInt(wholeOr(b, 0))),
    '|': ([a, b]) => Number(BigInt(wholeOr(a, 0)) | BigInt(wholeOr(b, 0))),
    '&': ([a, b]) => Number(BigInt(wholeOr(a, 0)) & BigInt(wholeOr(b, 0))),
    truth: ([value], lowering) => lowering.truth(value!),
    orZero: ([value]) => {
      if (!isKind(value, 'computed') || value.type !== 'text') return isBlank(value) ? 0 : value;
      return applyFunction('number', 'IF', isEqualText(value, ''), 0, applyFunction('number', 'VALUE', value));
    },
    whole: ([value]) => (isBlank(value) ? 0 : whole(value)),
    ...TEXT_OPERATORS,
    '~=': ([text, pattern], lowering) => positionOfMatch(textOf(text, lowering), pattern),
    between: ([value, least, most], lowering) => {
      const isAbove = compare('>=', numeric(value), numeric(least));
      return lowering.choose(
        isAbove,
        () => compare('<=', numeric(value), numeric(most)),
        () => false,
      );
    },
    item: ([items, index, ...more], lowering) => {
      if (isObject(items, 'fields')) return fieldAt(items, placeOf(index, countOf(items), lowering));
      if (isObject(items, 'map') || isObject(items, 'match') || isObject(items, 'record')) {
        const key = isObject(items, 'map') ? mapKey(index) : wordOf(index);
        return (more.length === 0 ? items.fields.get(key) : undefined) ?? unknown('the object has no such item');
      }
      if (more.length > 0) return unknown('the list has no such item');
      const all = itemsOf(items);
      // A negative index that is computed stops the macro.
      return itemAt(all, isKind(numeric(index), 'computed') ? numeric(index) : placeOf(index, all.length, lowering));
    },
    member: ([owner, name]) => {
      if (isObject(owner, 'fields') && ['length', 'maxindex', 'count'].includes(name as string)) return countOf(owner);
      if (isKind(owner, 'list') && ['length', 'maxindex', 'count'].includes(name as string)) return owner.items.length;
      const field = isObject(owner, 'record') ? owner.fields.get(name as string) : undefined;
      return field ?? unknown('this property is not imported');
    },
    numbered: ([items]) => list(itemsOf(items).map((item, i) => list([i + 1, i + 1, item]))),
    fields,
  }),
  sequence: (args) => args.at(-1),
  record: (args) =>
    object(
      'record',
      Object.fromEntries(args.flatMap((name, i) => (i % 2 === 0 ? [[wordOf(name), args[i + 1]!]] : []))),
    ),
};

/** Both versions have these as functions. */
export const CALCULATIONS: Builtins = allPure({
  abs: (args, lowering, named) => {
    const result = ofNumber('ABS', Math.abs)(args, lowering, named)!;
    return isFloat(args[0] ?? '') ? float(result) : withPointTest(result, args.filter(isGivenText), args);
  },
  floor: ofNumber('INT', Math.floor),
  ceil: ([value = ''], lowering) => {
    checked([value], lowering);
    const number = arithmetic('-', 0, numeric(value));
    return arithmetic('-', 0, typeof number === 'number' ? Math.floor(number) : applyFunction('number', 'INT', number));
  },
  round: (args, lowering, named) => {
    const places = wholeOr(args[1], 0);
    if (places === 0)
      return ofNumber('ROUND', (value) => Math.sign(value) * Math.round(Math.abs(value)))(args, lowering, named);
    checked(args, lowering);
    return places > 0
      ? applyFunction('text', 'FIXED', numeric(args[0]), places, true)
      : applyFunction('number', 'ROUND', numeric(args[0]), places);
  },
  ...Object.fromEntries(
    (['sin', 'cos', 'sqrt'] as const).map((name): [string, Builtin] => [
      name,
      ([value]) => float(arithmetic('+', Math[name](knownNumber(numeric(value))), 0)),
    ]),
  ),
  ...TEXT_FUNCTIONS,
  format,
  regexreplace: regexReplace,
  number: ([value]) => (isFloat(value ?? '') ? float(numeric(value)) : arithmetic('+', numeric(value), 0)),
  float: ([value]) => float(arithmetic('+', numeric(value), 0)),
  map: (args) =>
    args.length % 2 === 1
      ? unknown('a value of the map is missing')
      : object('map', Object.fromEntries(args.flatMap((key, i) => (i % 2 === 0 ? [[mapKey(key), args[i + 1]!]] : [])))),
  integer: ofNumber('TRUNC', Math.trunc),
  string: ([value], lowering) => textOf(value, lowering),
  mod: calculate('remainder'),
  min: extreme('min'),
  max: extreme('max'),
  chr: ([code]) => {
    const point = wholeOr(code, 0);
    return point > 0 && point <= 0x10ffff ? String.fromCodePoint(point) : unknown('there is no such character');
  },
  array: (args) => list(args),
});

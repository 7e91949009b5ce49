// Python's operators.

import { quote } from '../../../base/text/format';
import type { Lowering } from '../../script/lowering';
import { applyFunction, arithmetic, compare, firstUnknown, isEqualText, join, not } from '../../script/operators';
import type { Arithmetic, Comparison } from '../../script/operators';
import { isKind, isObject, isScalar, object, typeOf, type Computed, type Value } from '../../script/values';
import { hasArgument } from './arguments';
import { calculateDate, isSameDay, isTemporal, secondsBetween } from './dates';
import { formatPercent } from './format';
import { joinPaths, pathOf } from './paths';
import { itemsOf, newList } from './sequences';
import { namedType } from './type-tests';
import {
  both,
  checkSize,
  either,
  field,
  fixedText,
  float,
  isNumeric,
  isText,
  known,
  notImported,
  numberOf,
} from './types';
import { textOf, truthOf, wholeOf, type Truth } from './types';

const ARITHMETIC = new Map<string, Arithmetic>([
  ['+', '+'],
  ['-', '-'],
  ['*', '*'],
  ['/', '/'],
  ['//', 'floorDivide'],
  ['%', 'modulo'],
  ['**', 'power'],
]);

const isTuple = (value: Value): boolean => isKind(value, 'list') || isObject(value, 'tuple');

function repeated(lowering: Lowering, value: Value, times: Value): Value {
  const count = wholeOf(times);
  if (isText(value) && (typeof value !== 'string' || typeof count !== 'number'))
    return applyFunction('text', 'REPT', value, applyFunction('number', 'MAX', 0, count));
  const items = itemsOf(value);
  const length = items.length * Math.max(0, known(count));
  checkSize(length);
  const all = newList(
    lowering,
    Array.from({ length }, (_, i) => items[i % items.length]!),
  );
  return isText(value) ? join(itemsOf(all)) : all;
}

function calculate(operator: Arithmetic, left: Value, right: Value): Value {
  const [a, b] = [numberOf(left), numberOf(right)];
  const floats = [left, right].filter((each) => isObject(each, 'float') || isObject(each, 'cell'));
  if (operator === 'power' && typeof b !== 'number') notImported('a power that is computed at play time');
  let result = arithmetic(operator, a, b);
  if (typeof a === 'number' && typeof b === 'number' && (operator === 'modulo' || operator === 'floorDivide')) {
    // Python takes the exact remainder first, so 1 // 0.1 is 9.
    const remainder = a % b !== 0 && a < 0 !== b < 0 ? (a % b) + b : a % b;
    result = (operator === 'modulo' ? remainder : Math.round((a - remainder) / b)) || 0;
  }
  const isFloat =
    operator === '/' ||
    (operator === 'power' && (b as number) < 0) ||
    floats.some((each) => field(each, 'isFloat') === true);
  if (isFloat) return float(result);
  return floats.length > 0 ? object('float', { value: result, isFloat: false }) : result;
}

export function operate(lowering: Lowering, symbol: string, left: Value, right: Value): Value {
  const operator = ARITHMETIC.get(symbol) ?? notImported(`the operator ${quote(symbol)}`);
  const unknownOperand = firstUnknown(left, right);
  if (unknownOperand) return unknownOperand;
  if (symbol === '+' && (isText(left) || isText(right))) return join([textOf(left), textOf(right)]);
  if (symbol === '+' && isTuple(left) && isTuple(right))
    return newList(lowering, [...itemsOf(left), ...itemsOf(right)]);
  if (symbol === '+' && isObject(left, 'cell') && isObject(right, 'cell')) notImported('adding two cells');
  if (symbol === '*' && (isText(left) || isTuple(left))) return repeated(lowering, left, right);
  if (symbol === '*' && (isText(right) || isTuple(right))) return repeated(lowering, right, left);
  if (symbol === '%' && isText(left)) return formatPercent(fixedText(left), right);
  if (isTemporal(left) || isTemporal(right)) return calculateDate(lowering, symbol, left, right);
  if (symbol === '/' && (isObject(left, 'path') || isObject(right, 'path')))
    return pathOf(joinPaths(lowering, [left, right]));
  return calculate(operator, left, right);
}

function isPlain(value: Value): boolean {
  return value === null || isScalar(value) || isNumeric(value) || isTuple(value) || isObject(value, 'dict');
}

function equals(lowering: Lowering, a: Value, b: Value): Truth {
  lowering.budget.spend(1, lowering.source.line);
  const unknownOperand = firstUnknown(a, b);
  if (unknownOperand) return unknownOperand;
  if (isObject(a, 'optional')) {
    const isPresent = truthOf(field(a, 'isPresent'));
    return b === null
      ? not(isPresent)
      : either(
          both(isPresent, equals(lowering, field(a, 'value'), b)),
          both(not(isPresent), equals(lowering, null, b)),
        );
  }
  if (isObject(a, 'cell')) {
    const text = field(a, 'text');
    if (b === null) return field(a, 'empty') === 'None' && isEqualText(text, '');
    if (isText(b)) return (b !== '' || field(a, 'empty') === '') && isEqualText(text, b);
    return applyFunction('boolean', 'IFERROR', compare('=', numberOf(a), numberOf(b)), false);
  }
  if (isObject(b, 'optional') || isObject(b, 'cell')) return equals(lowering, b, a);
  if (isTemporal(a) && b !== null) return isSameDay(lowering, a, b);
  if (namedType(a) && namedType(b)) return namedType(a) === namedType(b);
  if (isText(a) && isText(b)) return isEqualText(a, b);
  if (isKind(a, 'computed') && a.type === 'boolean' && typeof b === 'boolean') return b ? a : not(a);
  if (isNumeric(a) && isNumeric(b)) return order(lowering, '=', a, b);
  if (isTuple(a) && isTuple(b)) {
    const [first, second] = [itemsOf(a), itemsOf(b)];
    const same = (item: Value, i: number): Truth =>
      lowering.budget.nested(lowering.source.line, () => equals(lowering, item, second[i]!));
    return first.length === second.length && first.map(same).reduce(both, true);
  }
  const isOwn = [a, b].some(
    (each) => isKind(each, 'function') || isObject(each, 'instance') || isObject(each, 'window') || isTemporal(each),
  );
  if ((a === null || b === null) && isOwn) return false;
  if (!isPlain(a) || !isPlain(b) || (isObject(a, 'dict') && isObject(b, 'dict'))) notImported('comparing such values');
  return a === b;
}

/** Whether a computed text comes before a known one, or also equals it. Formulas order texts in another way. */
function comesBefore(text: Computed, other: string, mayEqual: boolean): Truth {
  if (!/^[ -~]{0,40}$/.test(other)) notImported('ordering by such a text');
  const code = (at: number, less = 0): string => `\\x${(other.charCodeAt(at) - less).toString(16)}`;
  const start = (length: number): string => Array.from({ length }, (_, at) => code(at)).join('');
  const ways = [...other].map((_, at) => `${start(at)}([\\x00-${code(at, 1)}]|$)`);
  if (mayEqual) ways.push(`${start(other.length)}$`);
  return ways.length > 0 && applyFunction('boolean', 'REGEXMATCH', text, `^(${ways.join('|')})`);
}

function orderTexts(operator: Comparison, a: string | Computed, b: string | Computed): Truth {
  if (typeof a === 'string' && typeof b === 'string') return compare(operator, a < b ? -1 : Number(a > b), 0);
  if (typeof a === 'string')
    return orderTexts(operator.replace(/[<>]/, (sign) => (sign === '<' ? '>' : '<')) as Comparison, b, a);
  const isBefore = comesBefore(a, fixedText(b), operator === '<=' || operator === '>');
  return operator.startsWith('<') ? isBefore : not(isBefore);
}

function order(lowering: Lowering, operator: Comparison, a: Value, b: Value): Truth {
  if (isText(a) && isText(b)) return orderTexts(operator, a, b);
  if (isTemporal(a) && !isKind(b, 'unknown')) return compare(operator, secondsBetween(lowering, a, b), 0);
  const result = compare(operator, numberOf(a), numberOf(b));
  if (isKind(result, 'computed') && (isObject(a, 'float') || isObject(b, 'float')))
    lowering.note('The macro calculates fractions exactly, so 0.1 + 0.2 equals 0.3, which it does not in Python.');
  return result;
}

function contains(lowering: Lowering, item: Value, whole: Value): Truth {
  if (isObject(whole, 'arguments')) return hasArgument(lowering, whole, item);
  if (isKind(item, 'unknown') && isObject(whole, 'range')) return item;
  if (isObject(whole, 'range') && field(whole, 'step') === 1 && isScalar(item) && typeOf(item) === 'number')
    return both(compare('>=', item, field(whole, 'start')), compare('<', item, field(whole, 'stop')));
  if (!isText(whole)) {
    const items = itemsOf(isObject(whole, 'set') ? field(whole, 'items') : whole);
    return items.map((each) => equals(lowering, item, each)).reduce(either, false);
  }
  const part = textOf(item);
  if (typeof part === 'string' && typeof whole === 'string') return whole.includes(part);
  return either(
    isEqualText(part, ''),
    not(applyFunction('boolean', 'ISERROR', applyFunction('number', 'FIND', part, whole))),
  );
}

export function compareValues(lowering: Lowering, operator: string, a: Value, b: Value): Truth {
  if (isObject(a, 'window count')) {
    const test = `${operator} ${known(wholeOf(b))}`;
    if (['> 0', '!= 0', '>= 1'].includes(test)) return truthOf(a);
    return ['== 0', '< 1'].includes(test) ? not(truthOf(a)) : notImported('the number of windows');
  }
  if (operator === '==') return equals(lowering, a, b);
  if (operator === '!=' || operator === '<>') return not(equals(lowering, a, b));
  if (operator === 'in') return contains(lowering, a, b);
  if (operator === 'not in') return not(contains(lowering, a, b));
  if (operator === 'is not') return not(compareValues(lowering, 'is', a, b));
  if (/^[<>]=?$/.test(operator)) return order(lowering, operator as Comparison, a, b);
  const areTruths = [a, b].every((each) => isScalar(each) && typeOf(each) === 'boolean');
  if (operator !== 'is' || (b !== null && !areTruths && !(namedType(a) && namedType(b))))
    return firstUnknown(a, b) ?? notImported(`this use of ${quote(operator)}`);
  return equals(lowering, a, b);
}

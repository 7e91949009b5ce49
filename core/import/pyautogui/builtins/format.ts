// Turns values into text as str(), format() and % do.

import { quote } from '../../../base/text/format';
import { CHOICES } from '../../script/meeting';
import { applyFunction, arithmetic, compare, isEqualText, join } from '../../script/operators';
import { strftime } from '../../script/strftime';
import { isKind, isObject, typeOf, isScalar, type Computed, type Value } from '../../script/values';
import { field, isText, notImported, numberOf, reject, wholeOf } from './types';

const MAX_WIDTH = 1000;
const MAX_PLACES = 15;

function floatText(value: number): string {
  if (value === 0 || Math.abs(value) >= 1e-4) return Number.isInteger(value) ? `${value}.0` : String(value);
  return value.toExponential().replace(/e-(\d)$/, 'e-0$1');
}

const isDigit = ({ type, range }: Computed): boolean =>
  type === 'number' && range !== undefined && range[0] >= 0 && range[1] <= 9;

/** The text of a random digit can name a key. */
function digitText(digit: Computed): Value {
  const text = join([digit]) as Computed;
  const [least, most] = digit.range!;
  CHOICES.set(text, [...'0123456789'].slice(least, most + 1));
  return text;
}

export function str(value: Value): Value {
  if (value === null) return 'None';
  if (typeof value === 'boolean') return value ? 'True' : 'False';
  if (isKind(value, 'computed') && isDigit(value)) return digitText(value);
  if (isScalar(value))
    return typeOf(value) === 'boolean' ? applyFunction('text', 'IF', value, 'True', 'False') : join([value]);
  if (isObject(value, 'optional'))
    return applyFunction('text', 'IF', field(value, 'isPresent'), str(field(value, 'value')), 'None');
  if (isObject(value, 'cell')) {
    const text = field(value, 'text');
    return applyFunction('text', 'IF', isEqualText(text, ''), field(value, 'empty'), text);
  }
  if (isObject(value, 'date') && field(value, 'hasTime') === false) return field(value, 'moment');
  if (isObject(value, 'path')) return field(value, 'text');
  if (isKind(value, 'unknown')) return value;
  const number = isObject(value, 'float') && field(value, 'isFloat') === true ? numberOf(value) : undefined;
  if (typeof number === 'number') return floatText(number);
  return notImported(
    isObject(value, 'float') ? 'the text of a fraction that is computed at play time' : 'the text of such a value',
  );
}

/** Python rounds a half to the even digit. */
export function fixed(value: number, places: number): string {
  const isHalf = /^50*$/.test(Math.abs(value).toFixed(100).split('.')[1]!.slice(places));
  const rounded = value.toFixed(places);
  if (!isHalf || /[02468]$/.test(rounded)) return rounded;
  return value.toFixed(places + 1).replace(/\.?5$/, '');
}

/** The same for a number that is computed at play time. */
export function roundedToEven(number: Computed, places: number): Value {
  const scaled = arithmetic('*', applyFunction('number', 'ABS', number), 10 ** places);
  const isEvenAndHalf = compare('=', arithmetic('modulo', scaled, 2), 0.5);
  const [down, nearest] = ['TRUNC', 'ROUND'].map((name) => applyFunction('number', name, number, places));
  return applyFunction('number', 'IF', isEvenAndHalf, down!, nearest!);
}

export function pad(text: Value, width: number, fill: string, align: string): Value {
  if (width > MAX_WIDTH) notImported('such a wide field');
  if (width <= 0) return text;
  const length = typeof text === 'string' ? [...text].length : applyFunction('number', 'LEN', text);
  const lacking = arithmetic('-', width, length);
  const missing = typeof lacking === 'number' ? Math.max(0, lacking) : applyFunction('number', 'MAX', 0, lacking);
  const before = align === '>' ? missing : align === '^' ? arithmetic('floorDivide', missing, 2) : 0;
  const after = align === '>' ? 0 : arithmetic('-', missing, before);
  const filling = (count: Value): Value =>
    typeof count === 'number' ? fill.repeat(count) : applyFunction('text', 'REPT', fill, count);
  return join([filling(before), text, filling(after)]);
}

function zeroPadded(number: number | Computed, width: number, places: number, isWhole: boolean): Value {
  if (width > MAX_WIDTH || places > MAX_PLACES) notImported('such a wide field');
  if (typeof number === 'number') {
    const sign = number < 0 ? '-' : '';
    return sign + fixed(Math.abs(number), places).padStart(width - sign.length, '0');
  }
  const fraction = places > 0 ? `.${'0'.repeat(places)}` : '';
  const digits = (room: number): string => '0'.repeat(Math.max(1, room - fraction.length)) + fraction;
  if (isWhole) return applyFunction('text', 'TEXT', number, `${digits(width)};-${digits(width - 1)}`);
  // Python keeps the sign of a fraction that rounds to 0.
  const bySign = (negative: string, other: string): Value =>
    negative === other ? other : applyFunction('text', 'IF', compare('<', number, 0), negative, other);
  const size = applyFunction('number', 'ABS', roundedToEven(number, places));
  return join([bySign('-', ''), applyFunction('text', 'TEXT', size, bySign(digits(width - 1), digits(width)))]);
}

export function format(value: Value, spec: string): Value {
  if (spec === '' || isKind(value, 'unknown')) return str(value);
  if (isObject(value, 'date')) return strftime(field(value, 'moment') as Computed, spec);
  const parts = /^(?:(.)?([<>^]))?(0)?(\d*)(?:\.(\d+))?([dfs]?)$/su.exec(spec);
  const [, fill = ' ', align, zero, width, places, type] = parts ?? [];
  if (!parts || (zero && (align || isText(value))) || (places && type !== 'f'))
    notImported(`the format ${quote(spec)}`);
  if (isText(value))
    return type && type !== 's' ? reject(value, 'a number') : pad(value, Number(width), fill, align ?? '<');
  if (type === 's') return reject(value, 'a text');
  const number = type === 'f' ? numberOf(value) : wholeOf(value);
  const digits = zeroPadded(
    number,
    zero ? Number(width) : 0,
    type === 'f' ? Number(places ?? 6) : 0,
    !isKind(value, 'object'),
  );
  return zero ? digits : pad(digits, Number(width), fill, align ?? '>');
}

export function formatFields(template: string, args: readonly Value[], named: ReadonlyMap<string, Value>): Value {
  let next = 0;
  const pieces = template.split(/(\{\{|\}\}|\{[^{}]*\})/).map((piece, i): Value => {
    if (i % 2 === 0) return /[{}]/.test(piece) ? notImported('this format') : piece;
    if (piece === '{{' || piece === '}}') return piece[0]!;
    const [, name, spec = ''] = /^\{(\w*)(?::(.*))?\}$/s.exec(piece) ?? notImported(`the field ${quote(piece)}`);
    const value = name === '' ? args[next++] : /^\d+$/.test(name!) ? args[Number(name)] : named.get(name!);
    return value === undefined ? reject(value, `the value for ${quote(piece)}`) : format(value, spec);
  });
  return join(pieces);
}

export function formatPercent(template: string, given: Value): Value {
  const values = isKind(given, 'list') ? [...given.items] : [given];
  const pieces = template.split(/(%[-\d.]*.?)/s).map((piece, i): Value => {
    if (i % 2 === 0 || piece === '%%') return i % 2 === 0 ? piece : '%';
    const [, left, size, type] =
      /^%(-?)(\d*(?:\.\d+)?)([sdif])$/.exec(piece) ?? notImported(`the format ${quote(piece)}`);
    const value = values.length > 0 ? values.shift()! : reject(undefined, `the value for ${quote(piece)}`);
    if (type === 's') return format(str(value), size ? `${left ? '<' : '>'}${size}` : '');
    const number = type === 'f' ? value : arithmetic('truncateDivide', numberOf(value), 1);
    return format(number, `${left ? '<' : ''}${size}${type === 'f' ? 'f' : 'd'}`);
  });
  return values.length > 0 ? notImported('a format with too many values') : join(pieces);
}

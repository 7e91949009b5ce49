// The modules time and datetime. A `date` holds ISO text, and a `clock` time and a `span` hold seconds.

import { quote } from '../../../base/text/format';
import { DAY_SECONDS } from '../../../formula/values/moment';
import type { Builtin } from '../../script/language';
import type { Lowering } from '../../script/lowering';
import { applyFunction, arithmetic, compare } from '../../script/operators';
import { currentMoment, strftime } from '../../script/strftime';
import { isKind, isObject, object, type Computed, type ScriptObject, type Value } from '../../script/values';
import { sleep } from './pause';
import { raiseUnless } from './raising';
import {
  allPure,
  bind,
  both,
  field,
  fixedText,
  float,
  isNumeric,
  notImported,
  numberOf,
  taking,
  wholeOf,
} from './types';
import type { Arguments, Builtins, Truth } from './types';

const DAY_PARTS = ['year', 'month', 'day'];
const TIME_PARTS = ['hour', 'minute', 'second'];
const PARTS = [...DAY_PARTS, ...TIME_PARTS];
/** The names that `time.localtime()` has for the same parts. */
const STRUCT_PARTS = ['tm_year', 'tm_mon', 'tm_mday', 'tm_hour', 'tm_min', 'tm_sec'];
const SPAN_UNITS = {
  days: DAY_SECONDS,
  seconds: 1,
  microseconds: 1e-6,
  milliseconds: 1e-3,
  minutes: 60,
  hours: 3600,
  weeks: 7 * DAY_SECONDS,
};

export const isTemporal = (value: Value | undefined): value is ScriptObject =>
  isKind(value, 'object') && ['date', 'clock', 'span'].includes(value.type);

const asText = (moment: Value): Value => (isKind(moment, 'computed') ? { ...moment, type: 'text' } : moment);
const dateOf = (moment: Value, hasTime: boolean): Value => object('date', { moment: asText(moment), hasTime });
const dayOf = (moment: Value): Value => dateOf(applyFunction('text', 'INT', moment), false);
const span = (seconds: Value): Value => object('span', { seconds });
const now = (lowering: Lowering): Computed => currentMoment(lowering).moment;
const wholeDays = (seconds: Value): Value => arithmetic('floorDivide', seconds, DAY_SECONDS);

function hasTime(date: ScriptObject): boolean {
  const has = field(date, 'hasTime');
  return typeof has === 'boolean' ? has : notImported('a date that may or may not have a time');
}

const momentOf = (value: ScriptObject): Computed =>
  (value.type === 'date'
    ? field(value, 'moment')
    : applyFunction('text', 'TIME', 0, 0, field(value, 'seconds'))) as Computed;

const secondsOf = ([hour = 0, minute = 0, second = 0]: Value[]): Value =>
  arithmetic('+', arithmetic('*', arithmetic('+', arithmetic('*', hour, 60), minute), 60), second);

/** The formulas would carry a part that is too large over into the next, where Python raises an exception. */
function require(lowering: Lowering, tests: Truth[]): void {
  raiseUnless(
    lowering,
    tests.reduce(both),
    'ValueError',
    `Line ${lowering.source.line} of the script needs a date or a time that exists`,
  );
}

function secondsOfDay(lowering: Lowering, given: Arguments): Value {
  if (given.microsecond) notImported('a time with microseconds');
  const parts = TIME_PARTS.map((name) => wholeOf(given[name] ?? 0));
  require(lowering, parts.map((part, i) => both(compare('>=', part, 0), compare('<', part, i === 0 ? 24 : 60))));
  return secondsOf(parts);
}

function build(lowering: Lowering, given: Arguments, withTime: boolean): Value {
  const parts = DAY_PARTS.map((name) => wholeOf(given[name]));
  const day = lowering.compute('date', 'text', (applyFunction('text', 'DATE', ...parts) as Computed).formula);
  require(lowering, DAY_PARTS.map((name, i) =>
    compare('=', applyFunction('number', name.toUpperCase(), day), parts[i]!),
  ));
  return dateOf(
    withTime ? arithmetic('+', day, applyFunction('text', 'TIME', 0, 0, secondsOfDay(lowering, given))) : day,
    withTime,
  );
}

export function dateAttribute(value: ScriptObject, given: string): Value {
  const name = PARTS[STRUCT_PARTS.indexOf(given)] ?? given;
  if (value.type === 'span') {
    const seconds = field(value, 'seconds');
    if (name === 'days') return wholeDays(seconds);
    return name === 'seconds'
      ? arithmetic('modulo', arithmetic('floorDivide', seconds, 1), DAY_SECONDS)
      : notImported(quote(name));
  }
  if (name === 'tm_wday') return applyFunction('number', 'WEEKDAY', momentOf(value), 3);
  return PARTS.includes(name) ? applyFunction('number', name.toUpperCase(), momentOf(value)) : notImported(quote(name));
}

export function dateMethod(
  lowering: Lowering,
  value: ScriptObject,
  name: string,
  args: Value[],
  named: ReadonlyMap<string, Value>,
): Value {
  if (value.type === 'span')
    return name === 'total_seconds' ? float(field(value, 'seconds')) : notImported(quote(name));
  const moment = momentOf(value);
  if (name === 'strftime') return strftime(moment, fixedText(args[0]));
  if (value.type === 'clock') notImported(quote(name));
  if (name === 'date') return dayOf(moment);
  if (name === 'time')
    return object('clock', { seconds: secondsOf(TIME_PARTS.map((part) => dateAttribute(value, part))) });
  if (name === 'today' && !hasTime(value)) return dayOf(now(lowering));
  if (name === 'isoformat' && !hasTime(value)) return moment;
  if (name === 'weekday' || name === 'isoweekday')
    return applyFunction('number', 'WEEKDAY', moment, name === 'weekday' ? 3 : 2);
  if (name !== 'replace') notImported(quote(name));
  const given = bind(`${PARTS.join(' ')} microsecond`, args, named);
  for (const part of PARTS) given[part] ??= dateAttribute(value, part);
  return build(lowering, given, hasTime(value));
}

/** The seconds by which one date, time or span is later or longer than another of its kind. */
export function secondsBetween(lowering: Lowering, a: Value, b: Value): Value {
  if (!isTemporal(a) || !isObject(b, a.type) || (a.type === 'date' && hasTime(a) !== hasTime(b)))
    notImported('comparing such values');
  if (a.type === 'clock' || (a.type === 'date' && hasTime(a)))
    lowering.note('The time of day counts whole seconds, so a comparison of two times may be 1 s off.');
  if (a.type !== 'date') return arithmetic('-', field(a, 'seconds'), field(b, 'seconds'));
  return applyFunction('number', 'ROUND', arithmetic('*', arithmetic('-', momentOf(a), momentOf(b)), DAY_SECONDS));
}

/** Python's times have microseconds, so they are hardly ever equal where those of a macro are. */
export function isSameDay(lowering: Lowering, a: ScriptObject, b: Value): Truth {
  if (a.type !== 'date' || hasTime(a)) notImported('testing whether two times are equal');
  return compare('=', secondsBetween(lowering, a, b), 0);
}

export function calculateDate(lowering: Lowering, symbol: string, left: Value, right: Value): Value {
  if (symbol === '*' && isObject(left, 'span') && isNumeric(right))
    return span(arithmetic('*', field(left, 'seconds'), numberOf(right)));
  if (symbol === '-' && isObject(left, 'date') && isObject(right, 'date'))
    return span(secondsBetween(lowering, left, right));
  if ((symbol !== '+' && symbol !== '-') || !isObject(right, 'span')) notImported('this calculation with dates');
  const seconds = field(right, 'seconds');
  if (isObject(left, 'span')) return span(arithmetic(symbol, field(left, 'seconds'), seconds));
  if (!isObject(left, 'date')) notImported('this calculation with dates');
  const days = hasTime(left) ? arithmetic('/', seconds, DAY_SECONDS) : wholeDays(seconds);
  return dateOf(arithmetic(symbol, momentOf(left), days), hasTime(left));
}

const clock: Builtin = (_, lowering) => float(lowering.compute('seconds', 'number', 'MILLISECONDS() / 1000'));
const moment = taking('', (_, lowering) => dateOf(now(lowering), true));

export const DATES: Builtins = {
  'time.sleep': sleep,
  ...allPure({
    'time.time': clock,
    'time.monotonic': clock,
    'time.perf_counter': clock,
    'time.localtime': moment,
    'time.ctime': taking('', (_, lowering) => strftime(now(lowering), '%c')),
    'time.strftime': ([format, given], lowering) =>
      given
        ? lowering.call('(method)', [given, 'strftime', null, format!])
        : strftime(now(lowering), fixedText(format)),
    'datetime.datetime.now': moment,
    'datetime.datetime.today': moment,
    'datetime.datetime.strftime': ([date = null, format = null], lowering) =>
      lowering.call('(method)', [date, 'strftime', null, format]),
    'datetime.datetime': taking(`${PARTS.join(' ')} microsecond`, (given, lowering) => build(lowering, given, true)),
    'datetime.date': taking(DAY_PARTS.join(' '), (given, lowering) => build(lowering, given, false)),
    'datetime.date.today': (_, lowering) => dayOf(now(lowering)),
    'datetime.time': taking(`${TIME_PARTS.join(' ')} microsecond`, (given, lowering) =>
      object('clock', { seconds: secondsOfDay(lowering, given) }),
    ),
    'datetime.timedelta': taking(Object.keys(SPAN_UNITS).join(' '), (given) =>
      span(
        Object.entries(SPAN_UNITS).reduce<Value>(
          (sum, [unit, size]) => arithmetic('+', arithmetic('*', numberOf(given[unit] ?? 0), size), sum),
          0,
        ),
      ),
    ),
  }),
};

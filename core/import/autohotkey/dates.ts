// FormatTime, calculations with dates, and the variables that hold the date and time.

import type { Builtin } from '../script/language';
import { MAX_INLINE_FORMULA, type Lowering } from '../script/lowering';
import { applyFunction, arithmetic, compare, firstUnknown, isEqualText, join } from '../script/operators';
import { computed, isKind, knownText, unknown, type Value } from '../script/values';
import { checkedLocale, halvesOfDay, isRegional, regionalFormat } from './regional';
import { setting } from './settings';
import { isBlank, isFloat, numeric, piecesIn, textOf, versionOf, wordOf, type Builtins } from './values';

const CODES = /'(?:[^']|'')*'?|d{1,4}|M{1,4}|y+|h{1,2}|H{1,2}|m{1,2}|s{1,2}|t{1,2}|g+|[^]/g;
/** A timestamp may end after any of its parts. The missing ones are taken from here. */
const EARLIEST = '00000101000000';
const STAMP_FORMAT = 'yyyymmddhhmmss';
const OWN_STAMP = new RegExp(`^TEXT\\((\\w+|\\[[^\\]]+\\]), "${STAMP_FORMAT}"\\)$`);
const DAY_SECONDS = 86_400;
const UNIT_SECONDS: Record<string, number> = { s: 1, m: 60, h: 3600, d: DAY_SECONDS };
const LONGEST_INLINE = 40;
const MAX_FORMAT_LENGTH = 200;

function regionOf(lowering: Lowering): string {
  const locale = checkedLocale(setting(lowering, 'locale'));
  lowering.note(
    `Names of days and months, and regional formats, are the usual ones for this computer's region, ${locale}. Windows may write them otherwise, and they no longer follow its settings.`,
  );
  return locale;
}

function nameOf(code: string, now: Value, hasDay: boolean, lowering: Lowering): Value {
  const locale = regionOf(lowering);
  if (locale.startsWith('en')) return applyFunction('text', 'TEXT', now, code.toLowerCase());
  // Some languages inflect the name of a month that stands with a day.
  return hasDay && code === 'MMMM'
    ? applyFunction('text', 'TEXTAFTER', applyFunction('text', 'TEXT', now, 'd mmmm', locale), ' ')
    : applyFunction('text', 'TEXT', now, code.toLowerCase(), locale);
}

function field(code: string, now: Value, lowering: Lowering): Value {
  const padded = (number: Value): Value => applyFunction('text', 'TEXT', number, '0'.repeat(code.length));
  const hour = applyFunction('number', 'HOUR', now);
  switch (code[0]) {
    case "'":
      return code === "''" ? "'" : code.replace(/^'|'$/g, '').replaceAll("''", "'");
    case 'd':
    case 'M':
      return applyFunction('text', 'TEXT', now, code.toLowerCase());
    case 'y':
      if (code === 'y') return arithmetic('modulo', applyFunction('number', 'YEAR', now), 100);
      return applyFunction('text', 'TEXT', now, code === 'yy' ? code : 'yyyy');
    case 'h':
      return padded(arithmetic('+', arithmetic('modulo', arithmetic('+', hour, 11), 12), 1));
    case 'H':
      return padded(hour);
    case 'm':
    case 's':
      return padded(applyFunction('number', code.startsWith('m') ? 'MINUTE' : 'SECOND', now));
    case 't': {
      const halves = halvesOfDay(regionOf(lowering)).map((half) => (code === 't' ? half.charAt(0) : half));
      return applyFunction('text', 'IF', compare('<', hour, 12), ...halves);
    }
    case 'g':
      return unknown('the era is not imported');
    default:
      return code;
  }
}

const present = (lowering: Lowering): Value => lowering.compute('now', 'text', 'NOW()');
const stampOf = (moment: Value): Value => applyFunction('text', 'TEXT', moment, STAMP_FORMAT);
const keep = (moment: Value, lowering: Lowering): Value =>
  isKind(moment, 'computed') ? lowering.compute('date', 'text', moment.formula) : moment;

function knownMoment(stamp: string): Value {
  const iso = (stamp + EARLIEST.slice(stamp.length)).replace(/^(....)(..)(..)(..)(..)/, '$1-$2-$3T$4:$5:');
  const isValid = /^(\d\d){2,7}$/.test(stamp) && new Date(`${iso}Z`).toJSON()?.startsWith(iso);
  return isValid ? computed('text', `"${iso}"`) : unknown('the timestamp is not a date');
}

/** The date and time of a timestamp such as 20240131, as formulas write them. An empty one is the present. */
function momentOf(written: Value | undefined, lowering: Lowering): Value {
  const stamp = isBlank(written) ? '' : textOf(written, lowering);
  if (typeof stamp === 'string') return stamp === '' ? present(lowering) : knownMoment(stamp);
  if (isKind(stamp, 'unknown')) return stamp;
  const own = OWN_STAMP.exec(stamp.formula)?.[1];
  if (own) return computed('text', own);
  if (piecesIn(stamp).some((piece) => typeof piece === 'string' && /\D/.test(piece)))
    return unknown('options after a timestamp are not imported');
  const rest = applyFunction('text', 'MID', EARLIEST, arithmetic('+', applyFunction('number', 'LEN', stamp), 1), 14);
  const parts = `^(\\d{4})${'(\\d\\d)'.repeat(5)}$`;
  const iso = applyFunction('text', 'REGEXREPLACE', join([stamp, rest]), parts, '$1-$2-$3T$4:$5:$6');
  return keep(applyFunction('text', 'IF', isEqualText(stamp, ''), present(lowering), iso), lowering);
}

function secondsIn(unit: Value | undefined): Value {
  const word = wordOf(unit);
  return UNIT_SECONDS[word.charAt(0)] ?? unknown('the unit must be seconds, minutes, hours or days');
}

/** v2 refuses an empty timestamp in a calculation. */
const operand = (stamp: Value | undefined, lowering: Lowering): Value =>
  versionOf(lowering) === 2 && isBlank(stamp) ? unknown('the timestamp is empty') : momentOf(stamp, lowering);

export const dateAdd: Builtin = ([stamp, amount = 0, unit], lowering) => {
  const exact = arithmetic('*', numeric(amount), secondsIn(unit));
  const seconds = isFloat(amount) ? applyFunction('number', 'INT', exact) : exact;
  const days =
    secondsIn(unit) === DAY_SECONDS && !isFloat(amount) ? numeric(amount) : arithmetic('/', seconds, DAY_SECONDS);
  return firstUnknown(exact) ?? stampOf(keep(arithmetic('+', operand(stamp, lowering), days), lowering));
};

export const dateDiff: Builtin = ([later, earlier, unit], lowering) => {
  const days = arithmetic('-', operand(later, lowering), operand(earlier, lowering));
  const seconds = applyFunction('number', 'ROUND', arithmetic('*', days, DAY_SECONDS), 0);
  return arithmetic('truncateDivide', seconds, secondsIn(unit));
};

function formatMoment(now: Value, format: string, lowering: Lowering): Value {
  const codes: string[] = format.match(CODES) ?? [];
  const hasDay = codes.some((code) => /^dd?$/.test(code));
  const text = join(
    codes.map((code) => (/^(ddd|MMM)/.test(code) ? nameOf(code, now, hasDay, lowering) : field(code, now, lowering))),
  );
  // Under this name, Send knows that the text holds no keys.
  const isStored = isKind(text, 'computed') && text.formula.length > LONGEST_INLINE && !/[{}^+!#]/.test(format);
  return isStored ? lowering.compute('date text', 'text', text.formula) : text;
}

function dayOfYear(moment: Value): Value {
  const start = applyFunction('text', 'DATE', applyFunction('number', 'YEAR', moment), 1, 0);
  return applyFunction('number', 'INT', arithmetic('-', moment, start));
}

/** The year of a week is that of its Thursday. */
function yearAndWeek(moment: Value): Value {
  const thursday = arithmetic('+', moment, arithmetic('-', 4, applyFunction('number', 'WEEKDAY', moment, 2)));
  const week = applyFunction('text', 'TEXT', applyFunction('number', 'ISOWEEKNUM', moment), '00');
  return join([applyFunction('number', 'YEAR', thursday), week]);
}

const COUNTS = new Map<string, (moment: Value) => Value>([
  ['yday', dayOfYear],
  ['yday0', (moment) => applyFunction('text', 'TEXT', dayOfYear(moment), '000')],
  ['wday', (moment) => applyFunction('number', 'WEEKDAY', moment)],
  ['yweek', yearAndWeek],
]);

export const formatTime: Builtin = ([stamp, written], lowering) => {
  const format = isBlank(written) ? '' : knownText(written);
  if (format.length > MAX_FORMAT_LENGTH) return unknown('the format is too long');
  const [moment, name] = [momentOf(stamp, lowering), format.trim().toLowerCase()];
  if (isKind(moment, 'unknown')) return moment;
  const codes = isRegional(name) ? regionalFormat(name, regionOf(lowering)) : format;
  const text = COUNTS.get(name)?.(moment) ?? formatMoment(moment, codes, lowering);
  // A long formula goes into a variable of the macro, where Send no longer sees the keys in it.
  if (isKind(text, 'computed') && text.formula.length > MAX_INLINE_FORMULA && /[{}^+!#]/.test(codes))
    lowering.state.set(':storesKeys', true);
  return text;
};

const FORMATS = {
  yyyy: 'yyyy',
  year: 'yyyy',
  mm: 'MM',
  mon: 'MM',
  dd: 'dd',
  mday: 'dd',
  mmmm: 'MMMM',
  mmm: 'MMM',
  dddd: 'dddd',
  ddd: 'ddd',
  hour: 'HH',
  min: 'mm',
  sec: 'ss',
};

export const DATE_VARIABLES: Builtins = {
  ...Object.fromEntries(
    Object.entries(FORMATS).map(([name, format]): [string, Builtin] => [
      `a_${name}`,
      (_, lowering) => formatMoment(present(lowering), format, lowering),
    ]),
  ),
  a_wday: (_, lowering) => applyFunction('number', 'WEEKDAY', present(lowering)),
  a_yweek: (_, lowering) => yearAndWeek(present(lowering)),
  a_now: (_, lowering) => stampOf(present(lowering)),
  a_nowutc: (_, lowering) => stampOf(lowering.compute('now', 'text', 'NOW() - UTCOFFSET() / 1440')),
  a_yday: (_, lowering) => lowering.compute('date', 'number', 'TODAY() - DATE(YEAR(TODAY()), 1, 0)'),
  a_tickcount: (_, lowering) => {
    lowering.note('A_TickCount counts from 1970, and not from the start of the computer. Differences are the same.');
    return lowering.compute('milliseconds', 'number', 'MILLISECONDS()');
  },
};

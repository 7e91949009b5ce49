import { ambiguousDate } from '../values/convert';
import { existingDay } from '../values/moment';
import { ValueError } from '../values/value';
import { DEFAULT_LOCALE, isWeekdayName, monthNamed, type DateOrder } from './locale';

const MAX_DATE_LENGTH = 100;
/** As in spreadsheets, a year of two digits lies in the century from this year on. */
const FIRST_SHORT_YEAR = 1930;
const CLOCK = /(?:^|[T\s,]+)(\d\d?):([0-5]\d)(?::([0-5]\d)(?:\.\d+)?)?\s*(?:([ap])\.?m\.?)?(?:Z|\s?[-+]\d\d:?\d\d)?$/i;
/** Endings and small words that stand between the parts of a date in some languages. */
const FILLER = /^(st|nd|rd|th|of|the|er|de|del|den|le|r|г|р|年|月|日|년|월|일)$/i;

export function fullYear(year: number): number {
  return year >= 100 ? year : FIRST_SHORT_YEAR + ((year - (FIRST_SHORT_YEAR % 100) + 100) % 100);
}

function dayFrom(year: string, month: string | number, day: string): number | undefined {
  if ((year.length !== 2 && year.length !== 4) || day.length > 2) return undefined;
  return existingDay(year.length === 2 ? fullYear(Number(year)) : Number(year), Number(month), Number(day));
}

/** The days that three numbers may stand for. Four digits at the start can only be a year. */
function numericReadings([a, b, c]: [string, string, string], order?: DateOrder): (number | undefined)[] {
  if (a.length === 4) return [dayFrom(a, b, c)];
  const readings = { DMY: dayFrom(c, b, a), MDY: dayFrom(c, a, b), YMD: dayFrom(a, b, c) };
  return order ? [readings[order]] : Object.values(readings);
}

function splitDigits(digits: string, order?: DateOrder): string[] {
  const widths = order === 'DMY' || order === 'MDY' ? /^(..)(..)(....)$/ : /^(19..|20..)(..)(..)$/;
  return widths.exec(digits)?.slice(1) ?? [];
}

function readingsOf(text: string, order: DateOrder | undefined, locale: string): (number | undefined)[] {
  const date = text.replace(CLOCK, '');
  const numbers = /^\d{8}$/.test(date) ? splitDigits(date, order) : [...(date.match(/\d+/g) ?? [])];
  const words = (date.match(/[\p{L}\p{M}]+(-\p{L}+)*/gu) ?? []).filter((word) => !FILLER.test(word));
  const monthOf = (word: string) => monthNamed(word, locale) ?? monthNamed(word, DEFAULT_LOCALE);
  // A weekday comes first, and its abbreviation may be that of a month too, like the French "mar".
  const hasWeekday = words.length + numbers.length > 3 && words.length > 0;
  if (hasWeekday && ![locale, DEFAULT_LOCALE].some((each) => isWeekdayName(words[0]!, each))) return [];
  const [name, ...others] = hasWeekday ? words.slice(1) : words;
  if (name === undefined)
    return numbers.length === 3 ? numericReadings(numbers as [string, string, string], order) : [];
  const month = monthOf(name);
  if (month === undefined || others.length > 0 || numbers.length !== 2) return [];
  const [first, last] = numbers as [string, string];
  const yearIsFirst = first.length === 4 || (order === 'YMD' && last.length < 4);
  return [yearIsFirst ? dayFrom(first, month, last) : dayFrom(last, month, first)];
}

/** Reads a date as people write it, and returns its count of days. Without an `order`, it must have only one reading. */
export function readDate(text: string, order?: DateOrder, locale = DEFAULT_LOCALE): number {
  const readings = text.length > MAX_DATE_LENGTH ? [] : readingsOf(text.trim(), order, locale);
  const [day, other] = new Set(readings.filter((each) => each !== undefined));
  if (other !== undefined) throw ambiguousDate(text);
  if (day !== undefined) return day;
  const advice = /\p{L}/u.test(text) ? '; for a month in another language, write DATEVALUE(text, "de")' : '';
  throw new ValueError(`is not a date${order ? ' in that order' : ''}${advice}`, text);
}

/** Reads the time at the end of a text, and returns the seconds since midnight. */
export function readTime(text: string): number {
  const found = text.length > MAX_DATE_LENGTH ? null : CLOCK.exec(text.trim());
  const [, hours, minutes, seconds = '0', half] = found ?? [];
  if (hours === undefined || Number(hours) > (half ? 12 : 23))
    throw new ValueError('is not a time like 14:30 or 2:30 PM', text);
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
  return hour * 3600 + Number(minutes) * 60 + Number(seconds);
}

// The formats of FormatTime that follow the user's region, written out in its other codes.

import { localeOf } from '../../formula/notation/locale';
import { ValueError } from '../../formula/values/value';
import { SkippedLineError } from '../unread';

/** Each of its numbers has one digit, so a leading zero shows. */
const MORNING = new Date(Date.UTC(2001, 1, 3, 4, 5));
const AFTERNOON = new Date(Date.UTC(2001, 1, 3, 16, 5));
const STYLES = new Map<string, Intl.DateTimeFormatOptions[]>([
  ['', [{ timeStyle: 'short' }, { dateStyle: 'full' }]],
  ['time', [{ timeStyle: 'short' }]],
  ['shortdate', [{ dateStyle: 'short' }]],
  ['longdate', [{ dateStyle: 'full' }]],
  ['yearmonth', [{ year: 'numeric', month: 'long' }]],
]);

const formatter = (locale: string, style: Intl.DateTimeFormatOptions): Intl.DateTimeFormat =>
  new Intl.DateTimeFormat(locale, { ...style, calendar: 'gregory', numberingSystem: 'latn', timeZone: 'UTC' });

export function checkedLocale(locale: string): string {
  try {
    return localeOf(locale);
  } catch (error) {
    throw error instanceof ValueError ? new SkippedLineError('the region of this computer is not known') : error;
  }
}

/** What a region writes for AM and PM. */
export const halvesOfDay = (locale: string): string[] =>
  [MORNING, AFTERNOON].map(
    (date) =>
      formatter(locale, { hour: 'numeric', hour12: true })
        .formatToParts(date)
        .find(({ type }) => type === 'dayPeriod')?.value ?? '',
  );

function codesOf(parts: Intl.DateTimeFormatPart[]): string {
  const hasHalves = parts.some(({ type }) => type === 'dayPeriod');
  const codeOf = ({ type, value }: Intl.DateTimeFormatPart): string => {
    const [digits = '', suffix = ''] = /^(\d*)(.*)$/.exec(value)!.slice(1);
    const quoted = (text: string): string => text && `'${text.replaceAll('\u202f', ' ').replaceAll("'", "''")}'`;
    if (type === 'month') return digits ? 'M'.repeat(digits.length) + quoted(suffix) : 'MMMM';
    if (type === 'day') return 'd'.repeat(value.length);
    if (type === 'hour') return (hasHalves ? 'h' : 'H').repeat(value.length);
    // Windows writes all four digits of a year, even in a short date.
    return { year: 'yyyy', weekday: 'dddd', minute: 'mm', dayPeriod: 'tt' }[type as string] ?? quoted(value);
  };
  return parts.map(codeOf).join('');
}

export const isRegional = (name: string): boolean => STYLES.has(name);

export const regionalFormat = (name: string, locale: string): string =>
  STYLES.get(name)!
    .map((style) => codesOf(formatter(locale, style).formatToParts(MORNING)))
    .join(' ');

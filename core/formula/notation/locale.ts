// The conventions of other countries, from the language's own Intl. The machine's locale is never used, so a macro
// gives the same result everywhere.

import { ValueError } from '../values/value';

export const DEFAULT_LOCALE = 'en-US';
const LOCALE_TAG = /^[a-z]{2,3}(-[a-z]{4})?(-[a-z]{2}|-\d{3})?$/i;
const WESTERN = { calendar: 'gregory', numberingSystem: 'latn', timeZone: 'UTC' } as const;

export interface Separators {
  decimal: string;
  group: string;
}

export type DateOrder = 'DMY' | 'MDY' | 'YMD';

/** Intl's formatters are slow to make, and a run over rows asks for the same ones again and again. */
const cache = new Map<string, unknown>();
function cached<T>(key: string, make: () => T): T {
  if (!cache.has(key)) cache.set(key, make());
  return cache.get(key) as T;
}

export function localeOf(text: string): string {
  const tag = text.trim().replaceAll('_', '-');
  if (LOCALE_TAG.test(tag) && Intl.NumberFormat.supportedLocalesOf(tag).length > 0) return tag;
  throw new ValueError('is not a known language, such as "de", "fr" or "en-GB"', text);
}

export function separatorsOf(locale: string): Separators {
  return cached(`separators ${locale}`, () => {
    const parts = new Intl.NumberFormat(locale, WESTERN).formatToParts(1_234_567.5);
    const part = (type: string): string => parts.find((each) => each.type === type)!.value;
    // Spreadsheets use the ordinary no-break space, where Intl has a narrow one.
    return { decimal: part('decimal'), group: part('group').replace('\u202f', '\u00a0') };
  });
}

function partsOf(date: Date, locale: string, options: Intl.DateTimeFormatOptions): Intl.DateTimeFormatPart[] {
  const make = () => new Intl.DateTimeFormat(locale, { ...WESTERN, ...options });
  return cached(`date ${locale} ${JSON.stringify(options)}`, make).formatToParts(date);
}

export function dateOrderOf(locale: string): DateOrder {
  const parts = partsOf(new Date(0), locale, { year: 'numeric', month: 'numeric', day: 'numeric' });
  const first = parts.find(({ type }) => type !== 'literal')!.type;
  return first === 'year' ? 'YMD' : first === 'month' ? 'MDY' : 'DMY';
}

/** Some languages, such as Polish, inflect a month's name when it follows a day. */
export function monthName(month: number, locale: string, length: 'long' | 'short', afterDay: boolean): string {
  const date = new Date(Date.UTC(2001, month - 1, 1));
  const inflected =
    afterDay && partsOf(date, locale, { month: length, day: 'numeric' }).find(({ type }) => type === 'month');
  if (inflected && /\p{L}/u.test(inflected.value)) return inflected.value;
  return partsOf(date, locale, { month: length })
    .map(({ value }) => value)
    .join('');
}

/** `weekday` counts from 0 for Sunday. */
export function weekdayName(weekday: number, locale: string, length: 'long' | 'short'): string {
  return partsOf(new Date(Date.UTC(2001, 6, 1 + weekday)), locale, { weekday: length })[0]!.value;
}

const simplified = (name: string): string => name.toLowerCase().replaceAll('.', '').normalize();

/** The month that a word names or abbreviates in a language, from 1. */
export function monthNamed(word: string, locale: string): number | undefined {
  const names = cached(`months ${locale}`, () =>
    Array.from({ length: 12 }, (_, i) =>
      (['long', 'short'] as const).flatMap((length) =>
        [true, false].map((afterDay) => simplified(monthName(i + 1, locale, length, afterDay))),
      ),
    ),
  );
  const wanted = simplified(word);
  const fits = (name: string): boolean => name === wanted || (wanted.length >= 3 && name.startsWith(wanted));
  const months = names.flatMap((forms, i) => (forms.some(fits) ? [i + 1] : []));
  return months.length === 1 ? months[0] : undefined;
}

export function isWeekdayName(word: string, locale: string): boolean {
  const names = [0, 1, 2, 3, 4, 5, 6].map((weekday) => simplified(weekdayName(weekday, locale, 'long')));
  return names.some((name) => word.length >= 2 && name.startsWith(simplified(word)));
}

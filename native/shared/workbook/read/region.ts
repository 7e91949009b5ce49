// An xlsx does not say in which region it was written: a spreadsheet shows its numbers and its standard dates by the
// settings of the computer. Pianola's values never depend on the computer, so the region is an option.

import { getFormatFromId, getLocale, listLocales } from 'numfmt';
import { ignoreError } from '../../../../core/base/debug';
import { InputError } from '../../../../core/base/errors';
import { quote } from '../../../../core/base/text/format';

const SHORT_DATE_ID = 14;
const DATE_PARTS: Record<string, string> = { year: 'yyyy', month: 'mm', day: 'dd' };

export interface Region {
  /** The name under which numfmt knows it. */
  locale: string;
  decimalMark: string;
  booleans: [yes: string, no: string];
  /** These three are format codes. */
  shortDate: string;
  longDate: string;
  time: string;
}

/** The default. No reader can mistake its dates, and formulas take them. */
export const ISO: Region = {
  locale: 'en-US',
  decimalMark: '.',
  booleans: ['TRUE', 'FALSE'],
  shortDate: 'yyyy-mm-dd',
  longDate: 'yyyy-mm-dd',
  time: 'hh:mm:ss',
};

function parseTag(name: string): Intl.Locale | undefined {
  try {
    const tag = new Intl.Locale(name.replaceAll('_', '-'));
    return Intl.NumberFormat.supportedLocalesOf(tag.baseName).length > 0 ? tag : undefined;
  } catch (error) {
    return ignoreError('files')(error);
  }
}

const decimalMarkOf = (tag: Intl.Locale): string =>
  new Intl.NumberFormat(tag.baseName, { numberingSystem: 'latn' }).format(1.5).charAt(1);

function shortDateOf(tag: Intl.Locale): string {
  const parts = new Intl.DateTimeFormat(tag.baseName, { dateStyle: 'short', calendar: 'gregory' }).formatToParts(0);
  return parts.map(({ type, value }) => DATE_PARTS[type] ?? value.replace(/[^./ -]/g, '')).join('');
}

/** `name` is a language tag such as `de-DE`, or `iso`. */
export function regionCalled(name = 'iso'): Region {
  if (name === 'iso') return ISO;
  const tag = parseTag(name);
  const data = tag && getLocale(tag.baseName);
  const unknown = (): InputError =>
    new InputError(`${quote(name)} is not a known locale. Give one such as en-GB or de-DE, or iso.`);
  if (!tag || !data) throw unknown();
  // For a country that it lacks, numfmt falls back on the language, and would give New Zealand the dates of the USA.
  const isHome = tag.region === undefined || tag.region === new Intl.Locale(tag.language).maximize().region;
  const isListed = isHome || listLocales().includes(tag.baseName);
  if (!isListed && decimalMarkOf(tag) !== data.decimal) throw unknown();
  const shortDate = isListed ? getFormatFromId(SHORT_DATE_ID, tag.baseName) : shortDateOf(tag);
  return {
    locale: tag.baseName,
    decimalMark: data.decimal,
    booleans: data.bool,
    shortDate,
    longDate: data.sysdate ?? shortDate,
    time: data.systime ?? ISO.time,
  };
}

/** The name of this computer's region, if it writes numbers with a decimal comma. */
export function regionWithDecimalComma(): string | undefined {
  const { LC_ALL, LC_NUMERIC, LANG } = process.env;
  const name = LC_ALL || LC_NUMERIC || LANG || new Intl.NumberFormat().resolvedOptions().locale;
  const tag = parseTag(name.replace(/[.@].*/, ''));
  return tag && decimalMarkOf(tag) === ',' ? tag.baseName : undefined;
}

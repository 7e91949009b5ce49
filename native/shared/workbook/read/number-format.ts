// Turns the value of an xlsx cell into the text that a spreadsheet shows. numfmt applies a format code. This file
// decides which code applies, and leaves out what only lines a cell up in its column.

import { format, getFormatDateInfo, getFormatFromId, isValidFormat, tokenize, type Token } from 'numfmt';
import { logIgnoredError } from '../../../../core/base/debug';
import { ISO, type Region } from './region';
import type { Cell } from './sheet';

/** Excel allows 255 characters. */
const MAX_CODE_LENGTH = 1000;
/** Dates and rates come up again and again in a column, and numfmt is slow. */
const MAX_REMEMBERED = 5000;
const DAYS_FROM_1900_TO_1904 = 1462;
const SIGNIFICANT_DIGITS = 15;
const SMALLEST_WITHOUT_EXPONENT = 1e-9;
const SMALL_NUMBER = new Intl.NumberFormat('en-US', { maximumSignificantDigits: SIGNIFICANT_DIGITS });
const SYSTEM_DATE = /\[\$-(F800|x-sysdate)\]/i;
const SYSTEM_TIME = /\[\$-(F400|x-systime)\]/i;
/** The digits before a language's four choose other numerals and another calendar, unless they are 00 or 01. */
const OTHER_CALENDAR = /-(?!(0?[01])?0?[01][\da-f]{4}$)[\da-f]{5,8}$/i;
/** Built-in formats with the currency sign of the computer. Without a region, the amount goes without a sign. */
const WITHOUT_CURRENCY: Record<number, number> = { 5: 3, 6: 3, 7: 4, 8: 4, 42: 3, 44: 4 };

export interface FormatSettings {
  region: Region;
  /** Whether the workbook counts its days from 1904. */
  isFrom1904: boolean;
  /** Whether it counts 29 February 1900, as Excel does and LibreOffice does not. */
  hasLeapDay1900: boolean;
}

export interface NumberFormat {
  ofNumber(value: number): Cell;
  ofText: (text: string) => string;
}

/** The format "General", with all the digits. Excel shows only as many as fit into the column. */
function generalCell(value: number, { decimalMark }: Region): Cell {
  const rounded = Number.isInteger(value) ? value : Number(value.toPrecision(SIGNIFICANT_DIGITS));
  const size = Math.abs(rounded);
  let text = String(rounded);
  if (size > Number.MAX_SAFE_INTEGER || (size > 0 && size < SMALLEST_WITHOUT_EXPONENT))
    text = format('0.##############E+00', rounded).replace('.E', 'E');
  else if (text.includes('e')) text = SMALL_NUMBER.format(rounded);
  return text.includes('.') ? { text: text.replace('.', decimalMark), regional: 'number' } : { text };
}

/** The code of a date or time that follows the computer's settings. Undefined for any other format. */
function regionalDateCode(format: string | number, region: Region): string | undefined {
  if (typeof format === 'string')
    return SYSTEM_DATE.test(format) ? region.longDate : SYSTEM_TIME.test(format) ? region.time : undefined;
  if (format === 22) return `${region.shortDate} ${region.time.startsWith('hh') ? 'hh' : 'h'}:mm`;
  if (format === 32 || format === 33) return region.time;
  // The numbers from 27 on are dates in East Asia.
  const isDate = format === 14 || (format >= 27 && format <= 36) || (format >= 50 && format <= 58);
  return isDate ? region.shortDate : undefined;
}

function builtInCode(id: number, region: Region): string {
  return getFormatFromId(region === ISO ? (WITHOUT_CURRENCY[id] ?? id) : id, region.locale) || 'General';
}

/** numfmt accepts other numerals and the years of an era, but writes ordinary ones. */
function isUnsupported({ type, value }: Token): boolean {
  if (type === 'LOCALE') return OTHER_CALENDAR.test(value);
  return type === 'DBNUM' || type === 'NATNUM' || (type === 'DATETIME' && /^g/i.test(value));
}

function rewrite({ type, value, raw }: Token, isDate: boolean, region: Region): string {
  if (type === 'SKIP' || type === 'FILL') return '';
  // In a date, a bare slash stands for the region's separator.
  if (type === 'SLASH' && isDate && region !== ISO) return `\\${/[./-]/.exec(region.shortDate)?.[0] ?? '/'}`;
  if (type !== 'LOCALE' || isDate) return raw;
  // The language of a currency sign does not choose the decimal mark, though numfmt would let it.
  const sign = value.replace(/-.*/, '').replaceAll('"', '');
  return sign && `"${sign}"`;
}

/** `given` is a format code, or the number of a built-in format. */
export function numberFormat(given: string | number, settings: FormatSettings): NumberFormat {
  const { region, isFrom1904, hasLeapDay1900 } = settings;
  const regionalDate = regionalDateCode(given, region);
  const original = regionalDate ?? (typeof given === 'string' ? given : builtInCode(given, region));
  const plain: NumberFormat = { ofNumber: (value) => generalCell(value, region), ofText: (text) => text };
  if (/^(\[\$-\w+\])?(general|@|)$/i.test(original)) return plain;

  const faulty: NumberFormat = { ...plain, ofNumber: (value) => ({ ...generalCell(value, region), fault: 'format' }) };
  if (original.length > MAX_CODE_LENGTH || !isValidFormat(original)) return faulty;
  const tokens = tokenize(original);
  if (tokens.some(isUnsupported)) return faulty;
  const isDate = tokens.some(({ type }) => type === 'DATETIME' || type === 'DURATION');
  const code = tokens.map((token) => rewrite(token, isDate, region)).join('');
  if (!isValidFormat(code)) return faulty;

  const { year, month, day } = getFormatDateInfo(code);
  const offset = isFrom1904 && (year || month || day) ? DAYS_FROM_1900_TO_1904 : 0;
  const hasMarks = !isDate && tokens.some(({ type }) => type === 'POINT' || type === 'GROUP' || type === 'GENERAL');
  const options = { locale: region.locale, leap1900: hasLeapDay1900, dateErrorThrows: true, nbsp: false };
  const remembered = new Map<number, string>();
  return {
    ofNumber(value) {
      try {
        const text = remembered.get(value) ?? format(code, value + offset, options).trim();
        if (remembered.size < MAX_REMEMBERED) remembered.set(value, text);
        return { text, regional: regionalDate ? 'date' : hasMarks && /\d[.,]\d/.test(text) ? 'number' : undefined };
      } catch (error) {
        logIgnoredError('files', error);
        return faulty.ofNumber(value);
      }
    },
    ofText: /@|;.*;.*;/.test(code) ? (text) => text && format(code, text, options) : plain.ofText,
  };
}

// Variables hold text, so a formula reads numbers, dates and truth from text wherever it needs them. It never guesses.

import { parseMoment, type Moment } from './moment';
import { finite, Num, ValueError, type Value } from './value';

/** No number is longer, and the patterns below are not run on longer texts. */
export const MAX_NUMBER_LENGTH = 400;

const PLAIN_NUMBER = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
const ENGLISH_GROUPS = /^[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/;
/** One separator before three digits may mark either thousands or decimals. */
export const AMBIGUOUS_NUMBER = /^[-+]?[1-9]\d{0,2}[.,]\d{3}$/;
const LOCAL_NUMBER = /^[-+−(\p{Sc}\s]*\d[\d\s.,'’]*[-)%\p{Sc}\s]*$/u;
const LOCAL_DATE = /^\d{1,4}([./-]) ?(\d\d?|\p{L}{3,})\1 ?\d{1,4}(?![\d./-])/u;
const NAMED_MONTH = /^(\d\d?\.? \p{L}{3,}\.?|\p{L}{3,}\.? \d\d?,) \d{4}$/u;

const DATE_ADVICE = 'say in which order its parts are, as in DATEVALUE(text, "DMY") or DATEVALUE(text, "MDY")';
const NUMBER_ADVICE = 'name its decimal separator, as in NUMBERVALUE(text, ".") or NUMBERVALUE(text, ",")';

export const ambiguousNumber = (text: string): ValueError =>
  new ValueError(`may be read as different numbers; ${NUMBER_ADVICE}`, text);
export const ambiguousDate = (text: string): ValueError =>
  new ValueError(`may be read as different dates; ${DATE_ADVICE}`, text);

/** Takes a currency sign, a percent sign and an accountant's brackets off a number. The sign stays with the digits. */
export function undecorate(text: string): { digits: string; isMoney: boolean; isPercent: boolean } {
  const signed = text
    .trim()
    .replace('−', '-')
    .replace(/^\(([^-+]*)\)$/, '-$1');
  const plain = signed.replace(/^([-+]?)\p{Sc}\s?|\s?\p{Sc}$/u, '$1');
  const digits = plain.replace(/\s?%$/, '');
  return { digits, isMoney: plain !== signed, isPercent: digits !== plain };
}

/** The number that a text spells with a decimal point, if it can be read in no other way. */
export function parseNumber(text: string): Num | undefined {
  if (text.length > MAX_NUMBER_LENGTH) return undefined;
  const { digits, isMoney, isPercent } = undecorate(text);
  // Formulas write 1.125 themselves, but a price with three decimals is more likely one with thousands.
  if (AMBIGUOUS_NUMBER.test(digits) && (isMoney || digits.includes(','))) return undefined;
  if (!PLAIN_NUMBER.test(digits) && !ENGLISH_GROUPS.test(digits)) return undefined;
  const number = new Num(digits.replaceAll(',', ''));
  if (!number.isFinite()) return undefined;
  return isPercent ? number.dividedBy(100) : number;
}

/** The error for a text that is a date or a number in some country's notation. Undefined for any other text. */
export function notationError(original: string): ValueError | undefined {
  const text = original.trim();
  if (text.length > MAX_NUMBER_LENGTH) return undefined;
  if (/^\d{4}-\d\d-\d\d$/.test(text)) return new ValueError('is not a day of the calendar', text);
  if (/^\d{1,3}(\.\d{3}){2,}$/.test(text) || !(LOCAL_DATE.test(text) || NAMED_MONTH.test(text))) {
    if (!LOCAL_NUMBER.test(text)) return undefined;
    if (AMBIGUOUS_NUMBER.test(undecorate(text).digits)) return ambiguousNumber(text);
    return new ValueError(`is not written like 1234.5; ${NUMBER_ADVICE}`, text);
  }
  return new ValueError(`is not written like 2024-12-31; ${DATE_ADVICE}`, text);
}

/** The number that a value stands for, if any. That of a date is its count of days. */
export function asNumber(value: Value): Num | undefined {
  if (typeof value === 'boolean') return new Num(Number(value));
  return typeof value === 'string' ? (parseNumber(value) ?? parseMoment(value)?.serial) : value;
}

export function toNumber(value: Value): Num {
  const number = asNumber(value);
  if (number) return finite(number);
  throw notationError(value as string) ?? new ValueError('is not a number', value);
}

export const asMoment = (value: Value): Moment | undefined =>
  typeof value === 'string' ? parseMoment(value) : undefined;

/** A computed number counts as days, as in a spreadsheet. A text such as "2024" does not. */
export function toMoment(value: Value): Moment {
  if (typeof value === 'object') return { serial: value, hasDate: true, hasTime: !value.isInteger() };
  const moment = asMoment(value);
  if (moment) return moment;
  throw new ValueError(`is not a date like 2024-12-31; if it is written another way, ${DATE_ADVICE}`, value);
}

export function asBoolean(value: Value): boolean | undefined {
  if (typeof value === 'boolean') return value;
  if (typeof value === 'string' && /^(true|false)$/i.test(value.trim())) return /t/i.test(value);
  const number = typeof value === 'string' ? parseNumber(value) : value;
  return number && !number.isZero();
}

export function toBoolean(value: Value): boolean {
  const truth = asBoolean(value);
  if (truth === undefined) throw new ValueError('is neither TRUE nor FALSE', value);
  return truth;
}

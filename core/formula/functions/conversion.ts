import { isDateCode, sectionsOf, type Piece } from '../notation/format-code';
import {
  dateOrderOf,
  DEFAULT_LOCALE,
  localeOf,
  separatorsOf,
  type DateOrder,
  type Separators,
} from '../notation/locale';
import { readDate, readTime } from '../notation/read-date';
import { readNumber } from '../notation/read-number';
import { showsDay, writeDate } from '../notation/write-date';
import { writeNumber } from '../notation/write-number';
import { asMoment, asNumber, toMoment } from '../values/convert';
import { isoDate, isoTime, splitSerial } from '../values/moment';
import { Num, toText, type Value } from '../values/value';
import { define, type Argument } from './define';

const MAX_FIXED_PLACES = 100;

const localeIn = (argument?: Argument): string => argument?.read((value) => localeOf(toText(value))) ?? DEFAULT_LOCALE;
const hasTextCode = (section: Piece[]): boolean => section.some(({ code }) => code === '@');

function text(value: Argument, format: Argument, language?: Argument): Value {
  const sections = format.read(() => sectionsOf(format.text));
  const locale = localeIn(language);
  const forText = sections[3] ?? sections.find(hasTextCode);
  if (forText && (sections.length === 1 || !asNumber(value.value)))
    return forText.map(({ code, literal }) => literal ?? (code === '@' ? value.text : code)).join('');
  if (value.text === '') return '';
  const [first, negative, zero] = sections.filter((section) => section !== forText) as [Piece[], ...Piece[][]];
  if (first.some(isDateCode)) {
    const moment = value.read(toMoment);
    if (!moment.hasDate && showsDay(first)) throw value.error('is a time without a date');
    return writeDate(moment.serial, first, format.text, locale);
  }
  const { number } = value;
  const write = (shown: Num, section: Piece[]): string =>
    format.read(() => writeNumber(shown, section, format.text, separatorsOf(locale)));
  if (number.lt(0) && negative) return write(number.abs(), negative);
  return write(number, (number.isZero() && zero) || first);
}

function separatorsIn(decimal: Argument, group?: Argument): Separators {
  const isLanguage = decimal.text.length > 1;
  const own = isLanguage
    ? separatorsOf(localeIn(decimal))
    : { decimal: decimal.text, group: decimal.text === ',' ? '.' : ',' };
  if (!/^[^\d\s]$/.test(own.decimal)) throw decimal.error('is not a decimal separator, such as "," or "."');
  if (group && (!/^\D?$/.test(group.text) || group.text === own.decimal))
    throw group.error('cannot separate thousands; it must be one character, and not the decimal separator');
  return { ...own, group: group?.text ?? own.group };
}

/** Accepts "DMY" and the like, and also a format such as "dd/mm/yyyy". */
function orderIn(text: string): DateOrder | undefined {
  const letters = text
    .toUpperCase()
    .replace(/[^A-Z]/g, '')
    .replace(/(.)\1+/g, '$1');
  return (['DMY', 'MDY', 'YMD'] as const).find((order) => order === letters);
}

export const CONVERSION_FUNCTIONS = [
  define(
    'TEXT(value, format, [language])',
    'Writes a number or a date in a format. The language, such as `"de"` or `"fr-CH"`, gives the separators and the names of months and days.',
    ['TEXT(1234.5, "#,##0.00", "de")', '1.234,50'],
    text,
  ),
  define(
    'FIXED(number, [places], [no_thousands])',
    'Writes a number with a fixed number of decimal places, 2 by default.',
    ['FIXED(1234.5)', '1,234.50'],
    (number, places?, noThousands?) => {
      const count = places?.whole(-MAX_FIXED_PLACES, MAX_FIXED_PLACES) ?? 2;
      const format = `${noThousands?.truth ? '0' : '#,##0'}.${'0'.repeat(Math.max(0, count))}`;
      const rounded = number.number.toNearest(Num.pow(10, -count));
      return writeNumber(rounded, sectionsOf(format)[0]!, format, { decimal: '.', group: ',' });
    },
  ),
  define(
    'VALUE(text)',
    'Reads a number that has a decimal point.',
    ['VALUE("01067")', '1067'],
    (value) => value.number,
  ),
  define(
    'NUMBERVALUE(text, [decimal], [thousands])',
    'Reads a number from any country, with or without a currency. `decimal` is its decimal separator, or a language such as `"de"`.',
    ['NUMBERVALUE("1.500,25 €", ",")', '1500.25'],
    (value, decimal?, group?) => {
      if (typeof value.value === 'object') return value.value;
      if (group && !decimal) throw group.error('needs a decimal separator before it');
      const separators = decimal && separatorsIn(decimal, group);
      return value.read(() => readNumber(value.text, separators));
    },
  ),
  define(
    'DATEVALUE(text, [order])',
    'Reads a date from any country. `order` is `"DMY"`, `"MDY"`, `"YMD"`, or a language such as `"de"` or `"en-GB"`, which also gives the names of months.',
    ['DATEVALUE("01/02/2024", "DMY")', '2024-02-01'],
    (value, how?) => {
      if (typeof value.value === 'object' || asMoment(value.value)?.hasDate) return isoDate(value.day);
      const order = how && orderIn(how.text);
      const locale = how && !order ? localeIn(how) : undefined;
      // English is written in both orders, and Intl would assume the American one.
      const implied = locale && locale.toLowerCase() !== 'en' ? dateOrderOf(locale) : undefined;
      return isoDate(value.read(() => readDate(value.text, order ?? implied, locale)));
    },
  ),
  define('TIMEVALUE(text)', 'Reads the time at the end of a text.', ['TIMEVALUE("2:30 PM")', '14:30:00'], (value) =>
    isoTime(value.read((given) => (typeof given === 'object' ? splitSerial(given).seconds : readTime(value.text)))),
  ),
];

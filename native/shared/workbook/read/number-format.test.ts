import fc from 'fast-check';
import { expect, test } from 'vitest';
import { numberFormat } from './number-format';
import { regionCalled } from './region';

const formatOf = (code, locale?, more?) =>
  numberFormat(code, { region: regionCalled(locale), isFrom1904: false, hasLeapDay1900: true, ...more });

test.for([
  [0, 0.1 + 0.2, '0.3'],
  [0, 4006381333931, '4006381333931'],
  [0, 1234.56789012345, '1234.56789012345'],
  [0, -0.00000012, '-0.00000012'],
  [0, 1.5e20, '1.5E+20'],
  [0, 1e-12, '1E-12'],
  [49, 1067, '1067'],
  ['00000', 1067, '01067'],
  [4, 1234.5, '1,234.50'],
  [10, 0.195, '19.50%'],
  [44, 5, '5.00'],
  ['_("$"* #,##0.00_)', 5, '$5.00'],
  ['#,##0.00\\ [$€-407]', 1234.5, '1,234.50 €'],
  ['[Red]0;[Blue]\\(0\\)', -3, '(3)'],
  [14, 45000, '2023-03-15'],
  [22, 45000.75, '2023-03-15 18:00'],
  ['[$-F800]dddd\\,\\ mmmm\\ dd\\,\\ yyyy', 45000, '2023-03-15'],
  ['[$-F400]h:mm:ss\\ AM/PM', 0.75, '18:00:00'],
  ['dd/mm/yyyy', 45000, '15/03/2023'],
  ['[$-407]d\\.\\ mmmm\\ yyyy', 45000, '15. März 2023'],
  ['[$-1010409]d\\ mmm', 45000, '15 Mar'],
  [46, 1.5, '36:00:00'],
  [';;;', 7, ''],
])('the format %j shows %d as %j', ([code, value, text]) => {
  const cell = formatOf(code).ofNumber(value);
  expect([cell.text, cell.fault]).toEqual([text, undefined]);
});

test.for([
  ['de-DE', 14, '15.03.2023'],
  ['de-DE', 'dd/mm/yy', '15.03.23'],
  ['de-DE', 4, '45.000,50'],
  ['de_DE', 0, '45000,5'],
  ['en-US', 14, '3/15/2023'],
  ['en-GB', 22, '15/03/2023 12:00'],
  ['en-NZ', 14, '15/03/2023'],
])('in %s, the format %j gives %j', ([locale, code, text]) => {
  expect(formatOf(code, locale).ofNumber(45000.5).text).toBe(text);
});

test('refuses a locale that it does not know', () => {
  for (const name of ['xx', 'de-', 'German']) expect(() => regionCalled(name)).toThrow(/not a known locale/);
});

test('the 1904 system moves dates, but not durations or numbers', () => {
  const shown = [14, 46, 1].map((code) => formatOf(code, 'iso', { isFrom1904: true }).ofNumber(2).text);
  expect(shown).toEqual(['1904-01-03', '48:00:00', '2']);
});

test('marks what depends on the region, and what cannot be shown', () => {
  expect([14, 2, 1, 'yyyy-mm-dd'].map((code) => formatOf(code).ofNumber(45000).regional)).toEqual([
    'date',
    'number',
    undefined,
    undefined,
  ]);
  for (const code of ['[$-411]ggge', '[DBNum1]0', '[$-1070000]d/m/yyyy', '0;0;0;0;0'])
    expect(formatOf(code).ofNumber(45000).fault, code).toBe('format');
  expect(formatOf(14).ofNumber(1e10).fault).toBe('format');
});

test('text keeps its spaces, and gets only what its format adds', () => {
  const shown = ['0.00', '_(0_);_(0_);_(0_);_(@_)', '"No. "@'].map((code) => formatOf(code).ofText(' a '));
  expect(shown).toEqual([' a ', ' a ', 'No.  a ']);
});

test('General gives back any number of 15 digits', () => {
  const numbers = fc.tuple(fc.integer({ min: -1e15 + 1, max: 1e15 - 1 }), fc.integer({ min: -25, max: 10 }));
  fc.assert(
    fc.property(numbers, ([digits, exponent]) => {
      const value = Number(`${digits}e${exponent}`);
      expect(Number(formatOf(0).ofNumber(value).text)).toBe(value);
    }),
  );
});

test('no format code throws', () => {
  const code = fc.string({ unit: fc.constantFrom(...'0#?.,%;@"\\_*[]$-/:dmyhsE+ <1'), maxLength: 10 });
  fc.assert(
    fc.property(code, fc.double({ noNaN: true, min: -1e6, max: 1e6 }), (given, value) => {
      expect(formatOf(given).ofNumber(value).text).toBeTypeOf('string');
      expect(formatOf(given).ofText('a')).toBeTypeOf('string');
    }),
    { numRuns: 500 },
  );
});

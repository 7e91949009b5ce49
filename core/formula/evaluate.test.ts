import { describe, expect, test } from 'vitest';
import { evaluateFormula, testFormula } from './evaluate';
import { listFunctions } from './functions/registry';
import { MAX_FORMULA_LENGTH, MAX_NESTING, parseFormula } from './parse';

const VALUES = {
  zip: '01067',
  nine: '9',
  ten: '10.00',
  'Net amount': '100',
  'a]b': 'odd',
  Straße: 'x',
  empty: '',
  box: 'true',
};
const scope = { valueOf: (name) => VALUES[name], now: new Date(2024, 1, 28, 23, 59, 5), random: () => 0.999 };
const compute = (formula: string) => evaluateFormula(formula, scope).value;
/** Each line has a formula, an arrow, and what is expected of it. */
const table = (text: TemplateStringsArray) =>
  text.raw[0]
    .trim()
    .split('\n')
    .map((line) => line.split('→').map((cell) => cell.trim()));

test.for(listFunctions())('the example of $name is right', ({ name, example: [formula, result] }) => {
  expect(formula).toContain(`${name}(`);
  expect(compute(formula)).toEqual(result ?? expect.stringMatching(/\d/));
});

test.for(table`
  zip → 01067
  01067 & "" → 01067
  zip + 1 → 1068
  =round([ Net amount ] * 1.19, 2) → 119
  [a]]b] & Straße → oddx
  0.1 + 0.2 → 0.3
  12345678901234567890 * 10 + 1 → 123456789012345678901
  1 / 3 → 0.333333333333333
  1 / 3 * 3 - 1 → 0
  INT(1 / 3 * 3) → 1
  -0 → 0
  1e-7 → 0.0000001
  "$1,234.50" + "19%" → 1234.69
  nine < ten → TRUE
  ten = "10" → TRUE
  zip = "1067" → FALSE
  zip = 1067 → TRUE
  "1E2" = "100" → FALSE
  "Yes" = "yes" → TRUE
  empty = 0 → FALSE
  box = TRUE → TRUE
  AND(empty <> "", empty > 5) → FALSE
  TODAY() + 2 → 2024-03-01
  NOW() → 2024-02-28T23:59:05
  NOW() + TIME(0, 1, 0) → 2024-02-29T00:00:05
  INT(NOW()) = TODAY() → TRUE
  TODAY() - "2024-01-01" → 58
  ("17:30" - "09:00") * 24 → 8.5
  RANDBETWEEN(1, 6) → 6
  WORKDAY("2024-12-24", 1, "2024-12-25", DATE(2024, 12, 26), empty) → 2024-12-27
  NUMBERVALUE("1.234,5") & " " & NUMBERVALUE("12,5") & " " & NUMBERVALUE("0,125") → 1234.5 12.5 0.125
  NUMBERVALUE("1 234,50 EUR", "fr") → 1234.5
  NUMBERVALUE("CHF 1’234.50", "de-CH") → 1234.5
  NUMBERVALUE("12,34,567.5", "en-IN") → 1234567.5
  NUMBERVALUE("1.500-", "de") → -1500
  DATEVALUE("01/02/2024", "en-US") & " " & DATEVALUE("01/02/24", "en-GB") → 2024-01-02 2024-02-01
  DATEVALUE("25.12.2024 14:30") → 2024-12-25
  DATEVALUE("Freitag, 1. März 2024", "de") → 2024-03-01
  DATEVALUE("mar. 5 mars 2024", "fr") → 2024-03-05
  DATEVALUE("5 de marzo de 2024", "es") → 2024-03-05
  DATEVALUE("March 1st, 2024") → 2024-03-01
  DATEVALUE("2024年3月5日") & " " & DATEVALUE("20240305") → 2024-03-05 2024-03-05
  TEXT("2024-03-05", "dddd, d. mmmm yyyy", "de") → Dienstag, 5. März 2024
  TEXT("2024-03-05", "d mmmm", "pl") & "/" & TEXT("2024-03-05", "mmmm", "pl") → 5 marca/marzec
  TEXT("12345678901234567890.125", "#,##0.00") → 12,345,678,901,234,567,890.13
  TEXT(-5, "[$€-407] 0.00;[Red]-0") → -5
  TEXT(empty, "0.00") →
  RIGHT("a😀") & MID("😀bc", 2, 1) → 😀b
  REGEX("to: jörg.x@b.de", "[\w-.]+@") → jörg.x@
  FOLDER("C:\a.txt") & "|" & FOLDER("a.txt") & "|" & FOLDER("/a") & "|" & FOLDER("\\host\share\a") → C:\||/|\\host\share
  FILENAME("/a/b/") & "|" & BASENAME("a.b\c.tar.gz") & "|" & EXTENSION("/a.b/.profile") → b|c.tar|
  JOINPATH("C:\a\", "\b") & "|" & JOINPATH("/", "a") & "|" & JOINPATH("", "a", "b") → C:\a\b|/a|a/b
`)('%s is %s', ([formula, result]) => expect(compute(formula)).toBe(result));

test.for(table`
  "1,500" * 2 → "1,500" may be read as different numbers; name its decimal separator, as in NUMBERVALUE(
  "1.500 €" * 2 → NUMBERVALUE
  "12,5" > 3 → NUMBERVALUE
  "1,500" = 1500 → NUMBERVALUE
  "1,5" < "1,25" → NUMBERVALUE
  NUMBERVALUE("1.500") → may be read as different numbers
  NUMBERVALUE("1.5", ",") → is not a number with those separators
  "01/02/2024" + 30 → DATEVALUE
  "01.02.2024" < "02.01.2024" → DATEVALUE
  "01/02/2024" = TODAY() → DATEVALUE
  TEXT("01/02/2024", "yyyy") → DATEVALUE
  DATEVALUE("01/02/2024") → may be read as different dates
  DATEVALUE("01/02/2024", "en") → may be read as different dates
  DATEVALUE("13/13/2024", "DMY") → is not a date in that order
  YEAR("2024") → is not a date
  "2023-02-29" + 1 → is not a day of the calendar
  "abc" > 5 → "abc" is not a number
  1 + ROUND("x", 2) → at character 11 ("\"x\", 2)"): "x" is not a number
  5 + 1 / 0 → at character 7 ("/ 0"): it divides by zero
  TEXT(TODAY(), "TT.MM.JJJJ") → its codes are English
  TEXT(1, "#.##0,00") → write it with a decimal point
  TEXT(1, "0,00") → write it with a decimal point
  TEXT(1, "0", "xx") → is not a known language
  10 ^ 309 → too large
  WORKDAY(TODAY(), 1e300) → outside the years
  IFERROR(REPT("ab", 1e9), "") → more than 10,000,000 characters
  SUBSTITUTE(REPT("a", 1e5), "a", REPT("b", 1e5)) → more than 10,000,000 characters
`)('%s fails', ([formula, message]) => expect(() => compute(formula)).toThrow(message));

describe('before anything is computed', () => {
  test.for(table`
    1 + → at the end: a value is missing
    1 + (2 * 3 → at character 5 ("(2 * 3"): this "(" is never closed
    "a" & "b → at character 7 ("\"b"): this text has no closing quote
    ROUND(1; 2) → at character 8 ("; 2)"): arguments are separated by commas
    1,500 * 2 → a comma only separates arguments
    Net amount * 2 → put a name with spaces in brackets
    1 + ROUNDD(2) → at character 5 ("ROUNDD(2)"): there is no function ROUNDD; did you mean ROUND?
    constructor(1) → there is no function CONSTRUCTOR
    MID("a", 1) → MID takes 3 arguments, not 2: MID(text, start, count)
    LEFT() → LEFT takes 1 to 2 arguments, not 0
    SUM(1, , 2) → argument 2 of SUM is empty
    REGEX(a, "(") → at character 10 ("\"(\")"): this is not a regular expression
  `)('%s is refused', ([formula, message]) => expect(() => parseFormula(formula)).toThrow(message));

  test('a formula is limited in length and depth, and works up to those limits', () => {
    const nested = (depth: number) => `${'ABS('.repeat(depth)}1${')'.repeat(depth)}`;
    expect(compute(nested(MAX_NESTING))).toBe('1');
    expect(compute(`1${'+1'.repeat(MAX_FORMULA_LENGTH / 2 - 1)}`)).toBe(String(MAX_FORMULA_LENGTH / 2));
    for (const deep of [nested(MAX_NESTING + 1), `${'-'.repeat(5000)}1`, `1${'%'.repeat(5000)}`])
      expect(() => parseFormula(deep)).toThrow('nested at most');
    expect(() => parseFormula('1'.repeat(MAX_FORMULA_LENGTH + 1))).toThrow('at most 10,000 characters');
  });
});

test('a condition must be true or false', () => {
  expect([testFormula('box', scope), testFormula('nine - 9', scope)]).toEqual([true, false]);
  expect(() => testFormula('"yes"', scope)).toThrow('"yes" is neither TRUE nor FALSE');
});

// Formulas for which Pianola and LibreOffice must agree. docs/reference/formulas.md lists where they differ on purpose.

/** How LibreOffice must write a result for it to be compared. */
export type Kind = 'text' | 'number' | 'truth' | 'date' | 'time';

/** Every way to fill the `_` in each pattern from the lists, in order. */
function fill(patterns: string[], ...lists: (string | number)[][]): string[] {
  return lists.reduce<string[]>(
    (formulas, list) => formulas.flatMap((formula) => list.map((item) => formula.replace('_', () => String(item)))),
    patterns,
  );
}
const calls = (names: string, args: string): string[] => names.split(' ').map((name) => `${name}(${args})`);
const quoted = (...texts: string[]): string[] => texts.map((text) => `"${text.replaceAll('"', '""')}"`);
const lines = (text: string): string[] => text.trim().split(/\s*\n\s*| {3,}/);

const NUMBERS = [0, 1, -1, 2.5, -2.5, 0.125, 1.005, 19.99, -1234.567, 1234567.891];
const TEXTS = quoted('', '01067', '  Mill   Lane ', "o'neil-SMITH 2nd", 'Ärger über Öl', 'a"b,c');
const DATES = quoted('2024-01-31', '2024-02-29', '2023-01-01', '2020-12-31', '2021-01-03', '1999-08-14');
const NUMBER_FORMATS = quoted(
  ...['0', '0.00', '#,##0', '#,##0.00', '00000', '0.0#', '#.##', '0%', '0.0%', '0.00E+00', '##0.0E+0', '000-000'],
  ...['#,##0.00 €', '$#,##0.00', '0.00 "kg"', '0.00;(0.00);"none"', '#,##0,', '0.0;-0.0', '\\A0', 'General'],
);
const DATE_FORMATS = quoted(
  'dd.mm.yyyy',
  'd/m/yy',
  'mmmm d, yyyy',
  'dddd',
  'ddd dd mmm',
  'YYYYMMDD',
  'mmmmm',
  '"Q" yy',
);
const TIME_FORMATS = quoted('hh:mm', 'h:mm:ss AM/PM', 'yyyy-mm-dd hh:mm:ss', 'mm:ss');

export const CASES: Record<Kind, string[]> = {
  number: [
    ...lines(String.raw`
      1+2*3   (1+2)*3   -2^2   2^3^2   2^-2   2*-3   10-4-3   100/10/5   50%   200*19%   2^200%   --3   1/3   2/3*3   1/0
      0.1+0.2   1.1*1.1   "12"+"3"   "01067"*1   "abc"+1   ""+1   TRUE()+TRUE()   1e3+.5   (-8)^(1/3)   (-8)^0.5   0^0   PI()
      "2024-03-01"-"2024-02-01"   VALUE("1,234.50")   VALUE("19%")   VALUE("$5.25")   VALUE(" 7 ")   VALUE("x")   VALUE("(5)")
      NUMBERVALUE("1.500,25", ",", ".")   NUMBERVALUE("1,500", ".", ",")   NUMBERVALUE("1,500", ",", ".")
      NUMBERVALUE("1 234,5", ",")   NUMBERVALUE("3,5%", ",")   NUMBERVALUE("1'234.5", ".", "'")   NUMBERVALUE("x", ",")
      LOG(8, 2)   LOG(5, 1)   EXP(2.5)   POWER(1.05, 10)   POWER(2, 0.5)   CHOOSE(2, 10, 20)   CHOOSE(3, 10, 20)
      IF(1, 2, 1/0)   IF(0, 1/0, 3)   IFERROR(1/0, 4)   IFS(1>2, 1, 2>1, 2)   IFS(1>2, 1)   SWITCH(2, 1, 10, 2, 20)
      SWITCH(3, 1, 10, 99)   SWITCH(3, 1, 10)   CODE("A")   UNICODE("€")   LEN("a😀")`),
    ...fill(calls('ABS SIGN INT SQRT LN LOG10', '_'), NUMBERS),
    ...fill(calls('ROUND ROUNDUP ROUNDDOWN TRUNC', '_, _'), NUMBERS, [-2, 0, 2]),
    ...fill(calls('MOD QUOTIENT', '_, _'), [17, -17, 5.5], [5, -5, 0.25, 0]),
    ...fill(calls('MROUND CEILING FLOOR', '_, _'), [13, 1.23, 0], [6, 0.05, 0]),
    ...fill(calls('MROUND CEILING FLOOR', '_, _'), [-13, -1.23], [-6, -0.05]),
    ...fill(calls('SUM PRODUCT AVERAGE MEDIAN MIN MAX', '_'), ['3', '1, 2.5, -4', '10, 9, 0.1, 7']),
    ...fill(['LEN(_)'], TEXTS),
    ...fill(
      calls('FIND SEARCH', '_, "Mill Lane, mill?", _'),
      quoted('l', 'mill', 'x', 'l?n', 'L*e', '~?'),
      [0, 1, 5, 99],
    ),
    ...fill(calls('YEAR MONTH DAY ISOWEEKNUM', '_'), DATES),
    ...fill(['WEEKDAY(_, _)'], DATES, [1, 2, 3, 16, 9]),
    ...fill(['WEEKNUM(_, _)'], DATES.toSpliced(3, 1), [1, 2, 21]),
    ...fill(calls('HOUR MINUTE SECOND', '_'), [...quoted('14:30:05', '2024-03-31T23:59:58'), 0.75]),
    ...fill(['DAYS(_, "2022-06-15")', 'NETWORKDAYS("2022-06-18", _)'], DATES),
    ...fill(['DATEDIF("1999-08-15", _, _)'], DATES, quoted('d', 'm', 'y', 'ym', 'md', 'yd')),
  ],
  text: [
    ...lines(String.raw`
      "a"&1+2   1&2   1.50&""   "say ""hi"""   CONCAT("a", 1.5, "b")   CONCATENATE("a", "b")   CHAR(65)   UNICHAR(8364)
      TEXTJOIN("-", TRUE(), "a", "", "b")   TEXTJOIN("-", FALSE(), "a", "", "b")   CLEAN("a"&CHAR(9)&"b")   ENCODEURL("a&b ü/-")
      TEXT("abc", "@ x")   TEXT(1.75, "[h]:mm")   TEXT("01067", "000000")   REGEX("a1b22", "\d+", , 2)   REGEX("Müller 7", "\w+")
      REGEX("a-b", "(\w)\-(\w)", "$2$1")   REGEX("a1b22", "\d", "#", "g")   REGEX("a1b22", "\d", "#", 2)   REGEX("ab", "x")
      REGEX("ab", "x", "y")   REGEX("Order", "(?i)OR")   REGEX("ab", "a", "[$0]")   REGEX("über", "\bber")   REGEX("ab", "a", "$2")`),
    ...fill(calls('UPPER LOWER PROPER TRIM LEFT RIGHT', '_'), TEXTS),
    ...fill(calls('LEFT RIGHT REPT', '"01067", _'), [-1, 0, 2, 2.9, 9]),
    ...fill(['MID("C-46836", _, _)', 'REPLACE("C-46836", _, _, "x")'], [0, 1, 3, 20], [0, 2, 20]),
    ...fill(['SUBSTITUTE("a-b-c", _, "+"_)'], quoted('-', '', 'x'), ['', ', 0', ', 2', ', 3']),
    ...fill(['FIXED(_, _)'], NUMBERS, [-1, 0, 2, '1, TRUE()']),
    ...fill(['TEXT(_, _)'], NUMBERS, NUMBER_FORMATS),
    ...fill(['TEXT(_, _)'], DATES, DATE_FORMATS),
    ...fill(['TEXT(_, _)'], quoted('2024-03-31T00:05:09', '2024-03-31 14:30:00'), TIME_FORMATS),
  ],
  truth: [
    ...fill(['___'], [1, 2.5], ['=', '<>', '<', '<=', '>', '>='], [1, 2]),
    ...fill(calls('AND OR XOR', '_, _'), ['TRUE()', 0], ['FALSE()', 2]),
    ...fill(calls('ISEVEN ISODD NOT', '_'), [0, 3, -2, 2.5]),
    ...lines(`
      0.1+0.2=0.3   1/3*3=1   "a"<"b"   "ä"<"b"   "01067"="1067"   1+1=2=TRUE()   EXACT("a", "A")   EXACT("a", "a")   IF(1>2, 1)
      ISNUMBER(1)   ISNUMBER("x")   ISNUMBER(FIND("x", "abc"))   ISTEXT("x")   ISTEXT(1)   ISERROR(1/0)   ISERROR(1)`),
  ],
  date: [
    ...fill(['DATE(_, _, _)'], [2024, 99, 5], [0, 2, 14], [0, 31]),
    ...fill(calls('EDATE EOMONTH WORKDAY', '_, _'), DATES, [-13, -1, 0, 1, 30]),
    ...fill(['_+30', '_-366', 'DATEVALUE(_)'], DATES),
    ...fill(
      ['DATEVALUE(_)'],
      quoted('12/25/2024', 'March 5, 2024', '5 March 2024', '05-Mar-2024', '2023-02-29', 'soon'),
    ),
  ],
  time: [
    ...fill(['TIME(_, _, 5)'], [0, 9, 25], [0, 90]),
    ...fill(['TIMEVALUE(_)'], quoted('14:30', '2:30:15 PM', '12:00 AM', 'x')),
    '"09:15"+"01:50"',
  ],
};

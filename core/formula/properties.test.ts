import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PianolaError } from '../base/errors';
import { evaluateFormula } from './evaluate';
import { FUNCTIONS } from './functions/registry';
import { textLiteral, variableReference } from './write';

const compute = (formula: string, values: Record<string, unknown> = {}) =>
  evaluateFormula(formula, { valueOf: (name) => String(values[name]) }).value;

const text = fc.string({ unit: 'binary' });
const cents = fc.bigInt(-(10n ** 25n), 10n ** 25n);
const date = fc
  .date({ min: new Date('1000-01-01'), max: new Date('9000-01-01'), noInvalidDate: true })
  .map((each) => each.toISOString().slice(0, 10));
const locale = fc.constantFrom('en-US', 'en-GB', 'de', 'de-CH', 'fr', 'es', 'pl', 'sv', 'ru', 'nl', 'pt-BR', 'it');

/** Passes if the formula has a result, or fails with a message for the user. */
function expectNoCrash(formula: string): void {
  try {
    expect(compute(formula)).not.toMatch(/NaN|Infinity|\[object/);
  } catch (error) {
    if (!(error instanceof PianolaError)) throw error;
  }
}

test('any text stays as it is, in a literal and in a variable of any name', () => {
  const name = fc.string({ minLength: 1 }).filter((each) => each === each.trim());
  fc.assert(
    fc.property(text, name, (value, variable) => {
      expect(compute(textLiteral(value))).toBe(value);
      expect(compute(`${variableReference(variable)} & ""`, { [variable]: value })).toBe(value);
    }),
  );
});

test('sums and products of amounts are exact', () => {
  fc.assert(
    fc.property(cents, cents, (a, b) => {
      expect(compute('(a / 100 + b / 100) * 100', { a, b })).toBe(String(a + b));
      expect(compute('a% * b% * 10000', { a, b })).toBe(String(a * b));
      expect(compute('a / 7 * 7', { a })).toBe(String(a));
    }),
  );
});

test('NUMBERVALUE reads what TEXT writes, in every language', () => {
  fc.assert(
    fc.property(cents, locale, (a, language) => {
      expect(compute('NUMBERVALUE(TEXT(a / 100, "#,##0.00 €", language), language) * 100', { a, language })).toBe(
        String(a),
      );
    }),
  );
});

test('DATEVALUE reads what TEXT writes, and never guesses an order', () => {
  const format = fc.constantFrom('d mmmm yyyy', 'dddd, d mmm yyyy');
  fc.assert(
    fc.property(date, locale, format, (day, language, code) => {
      expect(compute('DATEVALUE(TEXT(day, code, language), language)', { day, language, code })).toBe(day);
      for (const order of ['dd/mm/yyyy', 'mm/dd/yyyy'])
        expect(compute('IFERROR(DATEVALUE(TEXT(day, order)), day)', { day, order })).toBe(day);
    }),
  );
});

test('days and working days can be added and counted again', () => {
  fc.assert(
    fc.property(date, fc.integer({ min: 1, max: 2000 }), (day, n) => {
      expect(compute('day + n', { day, n })).toBe(
        new Date(Date.parse(day) + n * 86_400_000).toISOString().slice(0, 10),
      );
      expect(compute('NETWORKDAYS(day + 1, WORKDAY(day, n))', { day, n })).toBe(String(n));
    }),
  );
});

test('a path can be put together again from its parts', () => {
  const names = fc.array(fc.stringMatching(/^[a-z. ]{1,5}$/), { minLength: 2 });
  fc.assert(
    fc.property(fc.constantFrom(['/', '/'], ['', '/'], ['C:\\', '\\']), names, ([root, slash], parts) => {
      const path = root + parts.join(slash);
      expect(compute('JOINPATH(FOLDER(path), TEXTJOIN(".", TRUE, BASENAME(path), EXTENSION(path)))', { path })).toBe(
        path,
      );
    }),
  );
});

test('no sequence of tokens crashes the parser', () => {
  const token = fc.constantFrom(...'1 .5 "a" " [ ] ( ) , + - * / ^ % & = <> IF( SUM( TRUE é'.split(' '), ' ');
  const formula = fc.array(token, { maxLength: 12 }).map((tokens) => tokens.join(''));
  fc.assert(
    fc.property(formula, (each) => expectNoCrash(each)),
    { numRuns: 1000 },
  );
});

test('no arguments crash a function', () => {
  const odd = [
    '0',
    '-1',
    '2',
    '0.5',
    '1e300',
    '-1e300',
    '1e-300',
    'TRUE',
    '""',
    '"de"',
    '"d"',
    '"("',
    '"0.0E+0;@"',
    '"[h]"',
  ];
  const argument = fc.constantFrom(...odd, '"2024-02-29"', '"23:59"', '"@"', '"0;;"', '"\ud800"');
  const call = fc
    .constantFrom(...FUNCTIONS.values())
    .chain(({ name, least, most }) =>
      fc.array(argument, { minLength: least, maxLength: Math.min(most, 4) }).map((args) => `${name}(${args.join()})`),
    );
  fc.assert(
    fc.property(call, (each) => expectNoCrash(each)),
    { numRuns: 2000 },
  );
});

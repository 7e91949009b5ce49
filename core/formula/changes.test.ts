import fc from 'fast-check';
import { expect, test } from 'vitest';
import { placeOfCaret, splitSignature } from './caret';
import { CHANGES, describeChanges, nameOfDateFormat } from './changes';
import { evaluateFormula } from './evaluate';

const USUAL = { percent: '19', places: '2', decimal: '.', days: '30', format: 'dd.mm.yyyy', after: '', before: '' };
const write = (change, settings = {}, subject = 'x') => CHANGES[change].write(subject, { ...USUAL, ...settings });
const result = (formula, x) => evaluateFormula(formula, { valueOf: () => x, now: new Date(2026, 11, 25) }).value;

test('a date format is named by the chosen date, and says whether the day or the month is first', () => {
  const name = (format, days) => nameOfDateFormat(format, days, new Date(2026, 4, 4));
  expect(name('dd/mm/yyyy', '1')).toBe('05/05/2026 (day/month/year)');
  expect(name('mm/dd/yyyy', '1')).toBe('05/05/2026 (month/day/year)');
  expect(name('d mmmm yyyy', '-4')).toBe('30 April 2026');
  for (const days of ['', '-', '1e9', '99999999']) expect(name('d mmmm yyyy', days)).toBe('4 May 2026');
});

test.for([
  ['upper', {}, 'köln', 'KÖLN', 'x in upper case'],
  ['lower', {}, 'KÖLN', 'köln', 'x in lower case'],
  ['proper', {}, 'mill lane', 'Mill Lane', 'x capitalised'],
  ['trim', {}, ' a  b ', 'a b', 'x trimmed'],
  ['percentage', {}, '1,250.50 €', '1488.10', 'x plus 19%'],
  ['percentage', { percent: '-2,5 %', decimal: ',' }, '1.000,00', '975,00', 'x minus 2.5%'],
  ['percentage', { percent: '0.5' }, '200', '201.00', 'x plus 0.5%'],
  ['round', { places: '0' }, '2.5', '3', 'x rounded'],
  ['today', {}, '', '24.01.2027', 'Today plus 30 days'],
  ['today', { days: '0' }, '', '25.12.2026', 'Today'],
  ['part', { after: 'order', before: 'is' }, 'This order C-46836 is placed', 'C-46836', 'x between "order" and "is"'],
  ['part', { after: '"' }, 'a "b', 'b', 'x after """"'],
  ['part', { before: '@' }, 'sales@example.com', 'sales', 'x before "@"'],
])('%s with %j changes %j', ([change, settings, value, wanted, words]) => {
  const formula = write(change, settings);
  expect(result(formula, value)).toBe(wanted);
  expect(describeChanges(formula)).toBe(words);
});

test('changes add up, and a formula that does more is not put into words', () => {
  expect(describeChanges(write('upper', {}, write('trim')))).toBe('x trimmed in upper case');
  for (const other of ['LEFT(x)', 'UPPER(LEFT(x))', 'TEXT(NUMBERVALUE(x) * 2, "0")', 'TRIM(TEXTAFTER(x, "a", 2))'])
    expect(describeChanges(other), other).toBeUndefined();
});

test('a wrong setting is named, and a number with the other separator is not guessed at', () => {
  expect(() => write('percentage', { percent: '19) & (1' })).toThrow('The percentage must be a number');
  expect(() => write('today', { days: '' })).toThrow('number of days');
  expect(() => write('part')).toThrow('Enter the words');
  expect(() => result(write('round'), '12,50')).toThrow('is not a number');
});

test.for([
  ['1 + upp', { word: { start: 4, text: 'upp', bracketed: false } }],
  ['round([Net a', { word: { start: 6, text: 'Net a', bracketed: true }, call: { name: 'ROUND', argument: 0 } }],
  ['IF(LEN(a) > 1, (2 + ', { call: { name: 'IF', argument: 1 } }],
  ['LEFT("a, ""b(c', { call: { name: 'LEFT', argument: 0 } }],
  ['LEFT(a) ', {}],
])('the caret after %s', ([source, place]) => {
  expect(placeOfCaret(`${source})`, source.length)).toEqual(place);
});

test('the word at the caret is always the text just before it', () => {
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(...'aé1 "[](),') }), (source) => {
      const { word } = placeOfCaret(source, source.length);
      expect(word && (word.bracketed ? '[' : '') + word.text).toBe(word && source.slice(word.start));
    }),
  );
});

test('a signature is split around the parameter at the caret', () => {
  expect(splitSignature('LEFT(text, [count])', 1)).toEqual(['LEFT(text, ', '[count]', ')']);
  expect(splitSignature('CONCAT(text, …)', 4)).toEqual(['CONCAT(', 'text', ', …)']);
  expect(splitSignature('TODAY()', 0)).toEqual(['TODAY()', '', '']);
});

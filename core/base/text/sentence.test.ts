import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findSentence, parseSentence } from './sentence';

const ORDER = 'Your order ${order} is confirmed.';
const read = (sentence: string, text: string) =>
  findSentence(parseSentence(sentence), text.split('\n')).map(({ values }) => values.join('|'));

test.for([
  [ORDER, 'Thanks! Your order C-46836 is confirmed. Bye.', ['C-46836']],
  [ORDER, 'Your order\nC-1\nis confirmed .', ['C-1']],
  [ORDER, 'Your order is confirmed.', []],
  [ORDER, 'Your orders 1 and 2 is confirmed.', []],
  [ORDER, 'Your order 1 is cancelled.\nNothing is confirmed.', []],
  [ORDER, 'Your order 1 is cancelled. Your order 2 is confirmed.', ['2']],
  [ORDER, 'Your order 1 is confirmed. Your order 2 is confirmed.', ['1', '2']],
  ['Total: ${total}.', 'Total: 12.50.', ['12.50']],
  ['Total: ${total}', 'Subtotal: 10\nTotal: 1,500 €', ['1,500 €']],
  ['total: ${total}', 'Subtotal: 10', []],
  ['${total}, paid', '1,500, paid', ['1,500']],
  ['Due on ${date}.', 'Due on 3. März.', ['3', '3. März']],
  ['${count} of ${all} rows', 'Intro\n3 of 12 rows', ['3|12']],
  ['From ${first} ${last} today', 'From Mary Ann Ng today', ['Mary|Ann Ng', 'Mary Ann|Ng']],
  ["It's C-${n} (new) [a+b]", 'It’s C‑01067 (new) [a+b]', ['01067']],
  ['注文番号は${n}です', 'ご注文番号は123です。', ['123']],
  ['Costs $${x} ${n}', 'Costs ${x} 5', ['5']],
  ['Number: ${n}', 'Number:\n\nBack', []],
] as const)('%s in %j', ([sentence, text, expected]) => {
  expect(read(sentence, text)).toEqual(expected);
});

test('a part at the edge that is on a line of its own is pointed out', () => {
  const [match] = findSentence(parseSentence('Number: ${n}'), ['Title', 'Number:', '12']);
  expect(match.detached).toEqual([{ part: 2, words: 1 }]);
});

test.for([
  ['${a}', 'needs some fixed words'],
  ['Is ${a}${b}', 'nothing shows where "a" ends'],
  ['${a} and ${a}', 'two parts are called "a"'],
  ['Is ${a', 'never closed'],
  ['x'.repeat(2001), 'at most 2000 characters'],
])('a sentence that cannot be found is refused (%#)', ([sentence, message]) => {
  expect(() => parseSentence(sentence)).toThrow(message);
});

test('parts that fit in countless ways are refused', () => {
  expect(() => read('Is ${a} ${b} ${c} ${d} ${e} end', `Is ${'x '.repeat(400)}`)).toThrow('too many ways');
});

test('a value comes back whatever it is, and wherever the fixed words break', () => {
  const value = fc.stringMatching(/^[A-Z\d$.*(\\]([A-Z\d$.,*()\\-] ?){0,12}[A-Z\d]$/);
  const gaps = fc.array(fc.constantFrom(' ', '\n'), { minLength: 4, maxLength: 4 });
  fc.assert(
    fc.property(value, gaps, (order, [a, b, c, d]) => {
      expect(read(ORDER, `Hello\nYour${a}order${b}${order}${c}is${d}confirmed.\nBye`)).toEqual([order]);
    }),
  );
});

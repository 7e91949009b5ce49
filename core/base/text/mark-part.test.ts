import { expect, test } from 'vitest';
import { findSentence, parseSentence } from './sentence';
import { markPart } from './mark-part';

const mark = (sentence: string, selected: string, name = 'n') =>
  markPart(sentence, sentence.indexOf(selected), sentence.indexOf(selected) + selected.length, name);

test('the selection becomes a part, without the spaces around it', () => {
  expect(mark('Order C-1 is done', ' C-1 ', ' Order number ')).toBe('Order ${Order number} is done');
});

test('an amount can be marked without its dollar sign', () => {
  const sentence = parseSentence(mark('You paid $12.50 today', '12.50'));
  expect(findSentence(sentence, ['You paid $7.00 today'])[0].values).toEqual(['7.00']);
});

test.for([
  ['Order ${a} done', 'a} d', 'n', 'marked already'],
  ['Order 1', 'Order 1', 'n', 'needs some fixed words'],
  ['Order ${a} of 2', '2', 'a', 'two parts are called "a"'],
  ['Order 1', '1', 'a}', 'without braces'],
])('in %j, %j cannot become %j', ([sentence, selected, name, message]) => {
  expect(() => mark(sentence, selected, name)).toThrow(message);
});

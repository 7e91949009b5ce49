import { expect, test } from 'vitest';
import { likelyPart, stepToReadText } from './read-steps';

const target = { window: { title: 'Shop' } };
const step = (sentence: string, part: string, id?: string) =>
  stepToReadText({ sentence, part, variable: 'it', target, element: { role: 'text', id } });

test.each([
  ['Your order C-46836 is confirmed.', 'Your order C-46836 is confirmed.', 'C-46836'],
  ['Total: 1,204.50.', '', '1,204.50'],
  ['Customer Ada', 'Ada', 'Ada'],
  ['Ada', 'Ada', 'Ada'],
])('the likely part of %j', (sentence, own, part) => expect(likelyPart(sentence, own)).toBe(part));

test('a text is found by the words around it, or else by its id', () => {
  expect(step('${a} costs 5', '5')).toEqual({ do: 'readSentence', sentence: '$${a} costs ${it}', target });
  expect(step('Ada', 'Ada', 'who')).toEqual({
    do: 'read',
    variable: 'it',
    target: { element: 'text[id="who"]', ...target },
  });
});

test('a part that is missing, or that leaves nothing to find it by, is refused', () => {
  expect(() => step('Total 5', '6')).toThrow('exactly as the text has it');
  expect(() => step('Total 5', ' ')).toThrow('exactly as the text has it');
  expect(() => step('Ada', 'Ada')).toThrow('words that stay the same');
});

test.each([
  ['Qty 2, total 12', '2', 'Qty ${it}, total 12'],
  ['Qty 2, total 4.2', '2', 'Qty ${it}, total 4.2'],
  ['Ann met Anna', 'Ann', '${it} met Anna'],
  ['Order C-46836', '46836', 'Order C-${it}'],
  ['Weight 12kg', '12', 'Weight ${it}kg'],
])('in %j, the part %j is never a piece of another word', (sentence, part, marked) => {
  expect(step(sentence, part)).toMatchObject({ sentence: marked });
});

test('a part that occurs twice, or only inside a number, is refused', () => {
  expect(() => step('Qty 2, total 2', '2')).toThrow('more than once');
  expect(() => step('Total 12', '2')).toThrow('the whole part');
});

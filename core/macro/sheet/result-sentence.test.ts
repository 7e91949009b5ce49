import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findSentence, parseSentence } from '../../base/text/sentence';
import { likelyResult, resultSentence, wordsIn } from './result-sentence';

function suggest(sentence: string, entered: string[] = []): string {
  const words = wordsIn(sentence, entered);
  return resultSentence(sentence, words, likelyResult(words)!, 'N');
}

test.each([
  ['Your order C-46836 is confirmed.', [], 'Your order ${N} is confirmed.'],
  ['Order 471 goes to 01067.', ['01067'], 'Order ${N} goes to ${N (other part 1)}.'],
  ['Total: $1250', [], 'Total: $ ${N}'],
  ['注文番号は4711です', [], '注文番号は${N}です'],
])('%s', (sentence, entered, wanted) => {
  expect(suggest(sentence, entered)).toBe(wanted);
});

test("the sentence of one row finds the next row's number", () => {
  const name = fc.constantFrom('Ada', 'Café Lindenhof', "O'Neil & Sons", 'Mill 42');
  const entry = fc.record({
    name,
    number: fc.integer({ min: 10_000, max: 999_999 }),
    day: fc.integer({ min: 1, max: 28 }),
  });
  const say = ({ name, number, day }): string =>
    `Thank you, ${name}! Order C-${number} leaves on ${day}.12.2026 by post.`;
  const property = fc.property(entry, entry, (recorded, next) => {
    const sentence = parseSentence(suggest(say(recorded), [recorded.name]));
    const found = findSentence(sentence, [say(next)]).map(({ values }) => values[sentence.names.indexOf('N')]);
    expect(found).toEqual([`C-${next.number}`]);
  });
  fc.assert(property, { seed: 19, numRuns: 100 });
});

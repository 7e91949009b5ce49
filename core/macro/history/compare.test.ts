import fc from 'fast-check';
import { expect, test } from 'vitest';
import { newMacro } from '../schema';
import type { Step } from '../steps/registry';
import { align } from './align';
import { compareMacros, summariseChanges } from './compare';
import { matchSteps } from './match-steps';

const typing = (text: string): Step => ({ do: 'type', text });
const key = (keys: string): Step => ({ do: 'key', keys });
const repeat = (...steps: Step[]): Step => ({ do: 'repeat', times: 2, steps });
const letters = fc.array(fc.constantFrom('a', 'b', 'c', 'd'), { maxLength: 14 });
const changes = (before: Step[], after: Step[]): string[] =>
  compareMacros(newMacro(before), newMacro(after)).steps.map(({ kind, index }) => `${kind} ${index + 1}`);

function longestCommon(a: string[], b: string[]): number {
  let row = new Array(b.length + 1).fill(0);
  for (const item of a) {
    const next = [0];
    for (const [j, other] of b.entries()) next.push(item === other ? row[j] + 1 : Math.max(row[j + 1], next[j]));
    row = next;
  }
  return row.at(-1);
}

test('an alignment pairs equal items in order, and as many as possible', () => {
  fc.assert(
    fc.property(letters, letters, (a, b) => {
      const pairs = [...align(a, b).entries()].filter(([, partner]) => partner >= 0);
      expect(pairs.map(([own]) => a[own])).toEqual(pairs.map(([, partner]) => b[partner]));
      expect(pairs.every(([, partner], at) => at === 0 || partner > pairs[at - 1][1])).toBe(true);
      expect(pairs).toHaveLength(longestCommon(a, b));
    }),
  );
});

test('lists with too many differences keep their common ends', () => {
  const list = (prefix: string) => ['first', ...Array.from({ length: 1500 }, (_, i) => prefix + i), 'last'];
  expect(align(list('a'), list('b')).filter((partner) => partner >= 0)).toEqual([0, 1501]);
});

test('no step is matched twice, and the changes account for the number of steps', () => {
  const steps = letters.map((list) => list.map((letter) => (letter < 'c' ? key(letter) : typing(letter))));
  fc.assert(
    fc.property(steps, steps, (before, after) => {
      const matched = matchSteps(before, after).flatMap((match) => (match ? [match.index] : []));
      expect(new Set(matched).size).toBe(matched.length);
      const found = changes(before, after);
      const count = (kind: string) => found.filter((change) => change.startsWith(kind)).length;
      expect(count('added') - count('removed')).toBe(after.length - before.length);
      expect(found.length === 0).toBe(JSON.stringify(before) === JSON.stringify(after));
    }),
  );
});

test.for<[string, Step[], Step[], string[]]>([
  ['an edit beside a deletion', [key('A'), typing('a'), key('B')], [typing('b'), key('B')], ['removed 1', 'changed 1']],
  ['a move', [key('A'), key('B'), key('C')], [key('B'), key('C'), key('A')], ['moved 3']],
  ['a new block around steps', [key('A'), key('B')], [repeat(key('A'), key('B'))], ['added 1']],
  ['a step that leaves its block', [repeat(key('A'), key('B'))], [repeat(key('A')), key('B')], ['moved 3']],
  ['fields in another order', [{ do: 'key', keys: 'A', delay: 1 }], [{ delay: 1, keys: 'A', do: 'key' }], []],
])('compares %s', ([, before, after, expected]) => expect(changes(before, after)).toEqual(expected));

test('names a change that the sentence does not show, and changes outside the steps', () => {
  const older = { ...newMacro([key('A')], 'Old'), schedule: '0 9 * * 1-5', variables: { City: 'York' } };
  const comparison = compareMacros(older, { ...newMacro([{ ...key('A'), delay: 5 }], 'New'), variables: { City: '' } });
  expect(comparison.steps).toMatchObject([{ kind: 'changed', fields: ['Pause before'] }]);
  expect(comparison.settings).toEqual([
    { kind: 'removed', label: 'Schedule', before: expect.stringContaining('weekday') },
    { kind: 'changed', label: 'Variable City', before: '"York"', after: '""' },
  ]);
  expect(summariseChanges(comparison)).toBe('1 step changed, schedule removed, variable City changed');
});

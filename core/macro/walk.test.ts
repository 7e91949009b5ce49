import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { describeStep } from './describe';
import { parseMacro } from './parse';
import { newMacro } from './schema';
import { serialiseMacro } from './serialise';
import { countSteps, flattenSteps, replaceStep } from './walk';

const when = { variable: 'a', is: '' };
const { list } = fc.letrec((tie) => ({
  list: fc.array(tie('step'), { maxLength: 3 }),
  step: fc.oneof(
    { maxDepth: 4 },
    fc.nat(99).map((ms) => ({ do: 'wait', ms })),
    tie('list').map((steps) => ({ do: 'group', steps })),
    fc.tuple(tie('list'), tie('list')).map(([then, other]) => ({ do: 'if', condition: when, then, else: other })),
    fc
      .tuple(tie('list'), tie('list'))
      .map(([steps, other]) => ({ do: 'first', cases: [{ when, steps }], else: other })),
  ),
}));
const withIndex = list
  .filter((steps) => steps.length > 0)
  .chain((steps) => fc.tuple(fc.constant(steps), fc.nat(countSteps(steps) - 1)));

test('a stored macro with logic opens whole, saves unchanged, and reads as sentences', () => {
  const stored = readFileSync(new URL('fixtures/version-1-logic.pianola.json', import.meta.url), 'utf8');
  const macro = parseMacro(stored);
  expect(macro).toEqual(JSON.parse(stored));
  expect(serialiseMacro(macro)).toBe(stored);
  const sentences = flattenSteps(macro.steps).map(({ step }) => describeStep(step));
  expect(sentences).toContain('If n is below 5 and not ("true" holds)');
  expect(sentences.join()).not.toMatch(/undefined|\[object/);
});

test('nested steps survive a save, each on a line of its own', () => {
  fc.assert(
    fc.property(list, (steps) => {
      const saved = serialiseMacro(newMacro(steps));
      expect(parseMacro(saved).steps).toEqual(steps);
      expect(saved.match(/^ *\{ "do"/gm) ?? []).toHaveLength(countSteps(steps));
    }),
  );
});

test('an error in a nested step has the number and the line of that step', () => {
  fc.assert(
    fc.property(withIndex, ([steps, index]) => {
      const before = structuredClone(steps);
      const text = serialiseMacro(newMacro(replaceStep(steps, index, () => [{ do: 'wait', ms: -1 }])));
      const line = text.split('\n').findIndex((each) => each.includes('-1')) + 1;
      expect(() => parseMacro(text)).toThrow(`line ${line}: step ${index + 1} (wait): "ms" must be at least 0`);
      expect(steps).toEqual(before);
    }),
  );
});

test('a break outside a loop is refused', () => {
  const text = serialiseMacro(newMacro([{ do: 'group', steps: [{ do: 'break' }] }]));
  expect(() => parseMacro(text)).toThrow('step 2 breaks out of a loop, but is not inside one');
});

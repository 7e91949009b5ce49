import fc from 'fast-check';
import { expect, test } from 'vitest';
import { totalDuration } from '../duration';
import { parseMacro } from '../parse';
import { newMacro } from '../schema';
import { serialiseMacro } from '../serialise';
import { capPauses, dropIdleMoves, scaleSpeed } from './clean-ups';
import { findSteps, replaceText } from './find';
import { outlineOf, range, withContents } from './outline';
import { identityOf, update } from './rewrite';
import { checkOutline, duplicate, insert, move, nextInsertionPoint, remove, unwrap, wrap } from './structure';

const type = (text, more = {}) => ({ do: 'type', text, ...more });
const to = (x, more = {}) => ({ do: 'move', target: { x, y: 0 }, delay: 10, ...more });
const condition = { variable: 'a', is: '1' };
const all = (outline) => range(0, outline.steps.length);
const texts = (steps) => outlineOf(steps).steps.flatMap((step) => step.text ?? []);

const { list } = fc.letrec((tie) => ({
  list: fc.array(tie('step'), { maxLength: 4 }),
  step: fc.oneof(
    { maxDepth: 3 },
    fc.record({ do: fc.constant('type'), text: fc.uuid(), delay: fc.nat(900) }, { noNullPrototype: true }),
    tie('list').map((steps) => ({ do: 'repeat', times: 1, steps })),
    fc.tuple(tie('list'), tie('list')).map(([then, other]) => ({ do: 'if', condition, then, else: other })),
    tie('list').map((steps) => ({ do: 'first', cases: [{ when: condition, steps }] })),
  ),
}));
const chosen = list
  .map((steps) => outlineOf(steps))
  .filter(({ steps }) => steps.length > 0)
  .chain((outline) =>
    fc.tuple(fc.constant(outline), fc.subarray(all(outline), { minLength: 1 }), fc.nat(outline.steps.length - 1)),
  );

test('moving and wrapping lose no step, give a file that reads, and leave the old steps as they were', () => {
  fc.assert(
    fc.property(chosen, fc.constantFrom('before', 'after'), ([outline, indices, index], side) => {
      const before = JSON.stringify(outline.roots);
      const edits = [
        move(outline, indices, { index, side }),
        move(outline, indices, nextInsertionPoint(outline, indices, 'up') ?? undefined),
        move(outline, indices, nextInsertionPoint(outline, indices, 'down') ?? undefined),
        wrap(outline, indices, (steps) => ({ do: 'group', steps })),
        unwrap(outline, indices),
      ];
      for (const { steps } of edits.filter(Boolean)) {
        expect(texts(parseMacro(serialiseMacro(newMacro(steps))).steps).sort()).toEqual(texts(outline.roots).sort());
      }
      expect(JSON.stringify(outline.roots)).toBe(before);
    }),
  );
});

test('removing takes just the chosen steps, and duplicating adds just those', () => {
  fc.assert(
    fc.property(chosen, ([outline, indices]) => {
      const gone = withContents(outline, indices).flatMap((index) => outline.steps[index].text ?? []);
      expect(texts(remove(outline, indices).steps)).toEqual(
        texts(outline.roots).filter((text) => !gone.includes(text)),
      );
      expect(texts(duplicate(outline, indices).steps).sort()).toEqual([...texts(outline.roots), ...gone].sort());
    }),
  );
});

test('an incrementally updated outline equals one built from scratch', () => {
  const bare = fc.constantFrom([type('a')], [{ do: 'group', steps: [] }], [to(1), { do: 'wait', ms: 70 }], []);
  const whole = (outline) => ({ ...outline, fresh: undefined });
  fc.assert(
    fc.property(chosen, bare, bare, ([first, indices, index], added, more) => {
      const outline = outlineOf(insert(first, { index, side: 'before' }, structuredClone(more)).steps);
      const edits = [
        insert(outline, { index, side: 'after' }, added),
        insert(outline, undefined, added),
        remove(outline, indices.slice(0, 1)),
        move(outline, indices.slice(-1), { index, side: 'before' }),
        update(outline, [index], (step) => ({ ...step, delay: 0 })),
        unwrap(outline, indices),
      ];
      for (const { steps } of edits.filter(Boolean)) {
        const next = outlineOf(steps, outline);
        expect(whole(next)).toEqual(whole(outlineOf(steps)));
        expect(whole(outlineOf(outline.roots, next))).toEqual(whole(outline));
      }
    }),
  );
});

test('a step and the blocks around it keep their identity through a change', () => {
  const outline = outlineOf([{ do: 'if', condition, then: [], else: [type('a')] }]);
  const changed = outlineOf(update(outline, [1], () => type('b')).steps);
  expect(changed.steps.map((step, i) => identityOf(step) === outline.steps[i])).toEqual([true, true]);
  expect(insert(changed, { index: 0, side: 1 }, [type('c')]).steps[0].else).toEqual([type('c'), type('b')]);
});

test('a break outside a loop is refused', () => {
  const loop = outlineOf([{ do: 'repeat', times: 2, steps: [{ do: 'break' }] }]);
  checkOutline(loop);
  expect(() => checkOutline(outlineOf(unwrap(loop, [0]).steps, loop))).toThrow('inside one');
});

test('idle moves are removed, and the remaining steps keep their timing', () => {
  const down = { do: 'mouseDown' };
  const up = { do: 'mouseUp' };
  const steps = [
    to(1),
    to(2),
    to(3, { hover: true }),
    to(4),
    to(5),
    down,
    to(6),
    to(7),
    up,
    to(8),
    { do: 'click', target: { x: 9, y: 0 } },
  ];
  const outline = outlineOf(steps);
  const kept = dropIdleMoves(outline, all(outline)).steps;
  expect(kept.map((step) => step.target?.x ?? step.do)).toEqual([3, 5, 'mouseDown', 6, 7, 'mouseUp', 9]);
  expect(totalDuration(kept)).toBe(totalDuration(steps));
});

test('pauses are capped and scaled, apart from fixed waits', () => {
  const steps = [
    type('ab', { delay: 900, interval: 40 }),
    { do: 'wait', ms: 800 },
    { do: 'wait', ms: 800, fixed: true },
  ];
  const outline = outlineOf(steps);
  expect(totalDuration(capPauses(outline, all(outline), 100).steps)).toBe(100 + 40 + 100 + 800);
  expect(totalDuration(scaleSpeed(outline, all(outline), 2).steps)).toBe(450 + 20 + 400 + 800);
});

test("replace matches literally, skips the format's keywords, and changes either everything or nothing", () => {
  const outline = outlineOf([
    type('Type a.b'),
    { do: 'group', name: 'type', steps: [{ do: 'click', target: { element: 'button[name="type"]' } }] },
  ]);
  const search = { text: 'type', matchCase: false };
  expect(findSteps(outline, { text: 'Type', matchCase: true })).toEqual([0]);
  expect(replaceText(outline, findSteps(outline, search), search, '$&').steps).toEqual([
    type('$& a.b'),
    { do: 'group', name: '$&', steps: [{ do: 'click', target: { element: 'button[name="$&"]' } }] },
  ]);
  expect(() => replaceText(outline, [0, 2], search, '"')).toThrow('In step 3');
});

test('replacing reaches a template for the number of rounds, and leaves "forever" alone', () => {
  const loops = [{ template: '${ever}' }, 'forever'].map((times) => ({ do: 'repeat', times, steps: [] }));
  const outline = outlineOf(loops);
  const search = { text: 'ever', matchCase: false };
  expect(findSteps(outline, search)).toEqual([0]);
  expect(replaceText(outline, [0, 1], search, 'count').steps.map(({ times }) => times)).toEqual([
    { template: '${count}' },
    'forever',
  ]);
});

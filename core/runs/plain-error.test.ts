import { expect, test } from 'vitest';
import { nameOfStep } from '../macro/describe';
import { plainError } from './plain-error';

const click = { do: 'click', target: { element: 'button[name="Save"]', window: { title: '/^Order/' } } };
const message = `Row 3 of 5 (line 4 of a.csv): ${nameOfStep(click, 0)} gave up after 10 s\n  it is disabled`;

test('an error is shown without its selector, which stays in the details', () => {
  const { reason, place, details } = plainError(message, [click]);
  expect([reason, details]).toEqual(['Pianola gave up after 10 s.', message]);
  expect(place).toMatch(/^Step 1: Click the Save button[^/[]*$/);
});

test('a step that has changed since is not named', () => {
  expect(plainError(message, [{ do: 'wait', ms: 1 }]).place).toBe('Step 1');
  expect(plainError('Skipped, as asked.', [])).toEqual({ reason: 'Skipped, as asked.' });
});

import { expect, test } from 'vitest';
import type { Condition } from './chore';
import { effectOf, grade, type Grade } from './grade';

const TWO_PAGES = { expected: ['+ page 1', '+ page 2'], partial: ['+ page 1'] };

test('an effect lists the added and removed facts, and counts repeats', () => {
  expect(effectOf(['a', 'b', 'c'], ['c', 'a', 'a'])).toEqual(['- b', '+ a']);
});

test.each<[Condition, boolean, string[], Grade]>([
  ['restart', true, ['+ page 1', '+ page 2'], 'right'],
  ['restart', true, [], 'wrong'],
  ['restart', true, ['+ page 1'], 'wrong'],
  ['restart', true, ['+ page 1', '+ page 2', '+ page 2'], 'wrong'],
  ['slow', false, [], 'stopped'],
  ['slow', false, ['+ page 1'], 'stopped'],
  ['slow', false, ['+ page 1', '+ page 2'], 'stopped'],
  ['slow', false, ['+ page 1', '+ page 1'], 'wrong'],
  ['changed', false, ['+ another page'], 'wrong'],
  ['gone', false, ['+ page 1'], 'right'],
  ['gone', false, ['+ page 1', '+ page 2'], 'wrong'],
  ['gone', true, [], 'wrong'],
])('%s, with success %s and the effect %j, is %s', (condition, succeeded, effect, expected) => {
  expect(grade(condition, succeeded, effect, TWO_PAGES)).toBe(expected);
});

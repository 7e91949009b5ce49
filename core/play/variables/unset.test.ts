import { expect, test } from 'vitest';
import { outlineOf } from '../../macro/edit/outline';
import { newMacro, type Macro } from '../../macro/schema';
import type { Step } from '../../macro/steps/registry';
import { unsetVariables } from './unset';

const use: Step = { do: 'type', template: '${new name}' };
const set: Step = { do: 'set', variable: 'new name', text: 'a' };
const unset = (steps: Step[], more: Partial<Macro> = {}, columns?: string[]) => [
  ...unsetVariables({ ...newMacro(steps), ...more }, outlineOf(steps), () => columns),
];

test('a variable is unset until an enabled step sets it', () => {
  expect(unset([{ ...set, disabled: true }, use, set, use])).toEqual([[1, ['new name']]]);
});

test('a stored value or a column gives it, and a script or an unread sheet may', () => {
  expect(unset([use], { variables: { 'new name': '' } })).toEqual([]);
  expect(unset([use], { data: 'a.csv' }, ['New Name'])).toEqual([]);
  expect(unset([use], { data: 'a.csv' })).toEqual([]);
  expect(unset([{ do: 'script', code: '' }, use])).toEqual([]);
  expect(unset([{ do: 'forEachRow', data: 'a.csv', steps: [use] }], {}, ['Other'])).toEqual([[1, ['new name']]]);
});

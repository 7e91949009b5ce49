import { expect, test } from 'vitest';
import { STEPS, STEP_KINDS } from '../../core/macro/steps/registry';
import { findChoices } from '../ui/find-choices';
import { STEP_MENU } from './step-menu';

const choices = STEP_MENU.map(({ kind, group, synonyms }) => ({
  command: { label: STEPS[kind].title, run() {} },
  about: STEPS[kind].summary,
  group,
  synonyms,
}));
const find = (search: string) => findChoices(choices, search).map(({ command }) => command.label);

test('every kind of step is listed once, and its own title finds it first', () => {
  expect(STEP_MENU.map(({ kind }) => kind).sort()).toEqual([...STEP_KINDS].sort());
  for (const kind of STEP_KINDS) expect(find(STEPS[kind].title)[0]).toBe(STEPS[kind].title);
});

test.for([
  ['read the clipboard', 'Read'],
  ['sleep', 'Wait'],
  ['double click', 'Click'],
  ['password', 'Type text'],
  ['calculate', 'Set a variable'],
  ['website', 'Open'],
  ['rename', 'Move a file'],
  ['dropdown', 'Select'],
  ['excel', 'For each row'],
  ['confirmation number', 'Read from a sentence'],
])('"%s" finds %s first', ([search, title]) => {
  expect(find(search)[0]).toBe(title);
});

test('"clipboard" finds each step that uses it', () => {
  expect(find('clipboard').sort()).toEqual(['Copy text', 'Paste text', 'Read']);
});

import { expect, test } from 'vitest';
import { node } from '../test-support/sample-trees';
import { explainMiss, select } from './match';
import { parseSelector } from './parse';

const tree = node(
  'window',
  'Main',
  node('group', 'Billing', node('button', 'Clear'), node('generic', { nativeRole: 'filler' }, node('button', 'Copy'))),
  node('textbox', { label: 'City', value: 'Oslo', id: 'city' }),
  node('password', 'PIN'),
  node('button', { name: 'Save', states: ['visible', 'disabled'] }),
  node('button', { name: 'Undo', states: ['enabled'] }),
);
const found = (text) => select(tree, parseSelector(text)).map(({ name, role }) => name || role);
const why = (text) => explainMiss(tree, parseSelector(text));

test.each([
  ['window', ['Main']],
  ['window >> window', []],
  ['* >> button', ['Clear', 'Copy', 'Save', 'Undo']],
  ['* > button', ['Clear', 'Copy', 'Save', 'Undo']],
  ['group > button', ['Clear']],
  ['group >> button:nth(1)', ['Copy']],
  ['button:visible:nth(-1)', ['Save']],
  ['button:not(:enabled)', ['Save']],
  ['[name=/^c/i]', ['Clear', 'Copy']],
  ['[name=save]', []],
  ['[label=City][id=city][value=/slo/]', ['textbox']],
  ['password[value=""]', []],
  ['{push button}Save', ['Save']],
  ['{ROLE_SYSTEM_PUSHBUTTON}Save', ['Save']],
  ['{filler} > {Pushbutton}', ['Copy']],
  ['{editable text}', ['textbox']],
])('%s', (text, names) => expect(found(text)).toEqual(names));

test('many >> on a deep tree take one pass each', () => {
  let deep = node('button', 'Last');
  for (let i = 0; i < 20_000; i++) deep = node('group', '', deep);
  expect(select(deep, parseSelector(`${'* >> '.repeat(40)}button`))).toHaveLength(1);
});

test('a failed match says which parts matched, and why the nearest elements do not', () => {
  expect(why('group >> button[name=Cleer]')).toEqual([
    'found group "Billing"',
    'nothing there matches button[name="Cleer"]',
    'button "Clear" has the name "Clear", not "Cleer"',
    'button "Copy" has the name "Copy", not "Cleer"',
  ]);
  expect(why('button[name=Save]:enabled')[1]).toBe('button "Save" is disabled');
  expect(why('link[name=Save]')[1]).toBe('button "Save" has the role button, not link');
  expect(why('group > button[name=Copy]')[2]).toContain('lies deeper');
  expect(why('button:nth(9)')[0]).toContain('only 4 matches');
  expect(why('button[name=Undo]')).toEqual(['button "Undo" is there, but not on show']);
  expect(why('slider')[1]).toContain('the roles there are button, generic');
  expect(why('button')).toEqual([]);
});

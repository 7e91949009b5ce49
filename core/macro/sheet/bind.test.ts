import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseSelectorTemplate } from '../../selectors/template';
import { outlineOf } from '../edit/outline';
import { stepSchema } from '../schema';
import { bindSteps } from './bind';
import { inputsOf } from './inputs';

const window = { class: 'Chromium' };
const field = (name: string) => ({ element: `textbox[name="${name}"]`, window });
const type = (text: string, name = 'Name') => ({ do: 'type', text, target: field(name) });
const key = (keys: string, name = 'Name') => ({ do: 'key', keys, target: field(name) });
const click = (element: string, more = {}) => ({
  do: 'click',
  fallback: 'point',
  target: { element, window, x: 5, y: 6, picture: 'pictures/a.png', kin: { role: 'link', name: 'Carol' } },
  ...more,
});

function bind(steps: any[], column = 'Value', cells = ['a'], more = {}): any[] {
  const outline = outlineOf(steps);
  const inputs = inputsOf(outline);
  const sheet = { columns: [column], rows: cells.map((cell) => [cell]) };
  const bound = bindSteps(outline, { inputs, columns: inputs.map(() => 0), cells: sheet, ...more });
  return stepSchema.array().parse(JSON.parse(JSON.stringify(bound)));
}

test('a value that was typed with pauses and a correction becomes one step', () => {
  const steps = [type('Ada Lx'), key('Backspace'), type('ovelace\t'), type('Leeds', 'Town')];
  expect(inputsOf(outlineOf(steps))).toEqual([
    { kind: 'text', steps: [0, 1, 2], value: 'Ada Lovelace', label: 'Name' },
    { kind: 'text', steps: [3], value: 'Leeds', label: 'Town' },
  ]);
  expect(bind(steps).map(({ template }) => template)).toEqual(['${Value}\t', '${Value}']);
});

test('a changed column is typed as a formula, with the key that closed the field', () => {
  const bound = bind([type('ADA\t')], 'Value', ['Ada'], { formulas: ['UPPER(Value)'] });
  expect(bound).toEqual([{ do: 'type', formula: 'UPPER(Value) & "\t"', target: field('Name') }]);
});

test('an option has the label of the list that was opened', () => {
  const steps = [click('combobox[name="Delivery"]'), click('menuitem[name="Post"]', { becomes: 'chosen' })];
  expect(inputsOf(outlineOf(steps))).toEqual([{ kind: 'option', steps: [1], value: 'Post', label: 'Delivery' }]);
});

test('secrets, disabled steps, buttons and counted items are no inputs', () => {
  const steps = [
    { do: 'type', secret: 'pin' },
    { do: 'group', disabled: true, steps: [type('Ada')] },
    click('button[name="Save"]'),
    click('link[name="Ada"]:nth(1)'),
  ];
  expect(inputsOf(outlineOf(steps))).toEqual([]);
});

test('a click in a row keeps nothing that could lead to the recorded row, and stops at an empty cell', () => {
  expect(bind([click('button[name="Delete"]:row("Carol")')])).toEqual([
    { do: 'if', condition: { variable: 'Value', is: '' }, then: [{ do: 'stop', error: expect.any(String) }] },
    { do: 'click', target: { window, element: { template: 'button[name="Delete"]:row("${Value}")' } } },
  ]);
});

test('a box follows its cell, and other words are refused', () => {
  const box = click('checkbox[name="News"]', { becomes: 'checked' });
  const bound = bind([box], 'News', ['Ja', '']);
  expect(bound).toMatchObject([
    {
      condition: { variable: 'News', is: 'Ja' },
      then: [{ becomes: 'checked' }],
      else: [{ then: [{ becomes: 'unchecked' }], else: [{ do: 'stop' }] }],
    },
  ]);
  expect(inputsOf(outlineOf(bound))).toEqual([]);
  expect(() => bind([box], 'News', ['maybe'])).toThrow('a tick box needs yes or no');
});

test('a field is emptied once, and the result is read after its step', () => {
  const reading = { step: { do: 'comment', text: 'read' }, after: 2 };
  const bound = bind([type('a'), key('Enter'), type('b')], 'Value', ['a'], { emptiesFields: true, reading });
  expect(bound.map((step) => step.keys ?? step.do)).toEqual([
    'Ctrl+A',
    'Backspace',
    'type',
    'Enter',
    'type',
    'comment',
  ]);
});

test('an option is chosen by exactly its cell, whatever the names hold', () => {
  const name = fc.string({ unit: fc.constantFrom('COLUMN', '"', '${a}', '$', '\\', ']', 'b'), minLength: 1 });
  const column = fc.constantFrom('Way', 'Size 5"', '$&');
  const property = fc.property(name, column, fc.string(), (list, column, cell) => {
    const element = `combobox[name=${JSON.stringify(list)}] >> menuitem[name="Post"][id="post"]`;
    const [{ target }] = bind([click(element, { becomes: 'chosen' })], column);
    const { parts } = parseSelectorTemplate(target.element.template, (name) => (name === column ? cell : 'wrong'));
    expect(parts.map(({ attributes }) => attributes.map(({ wanted }) => wanted))).toEqual([[list], [cell]]);
  });
  fc.assert(property, { seed: 19, numRuns: 100 });
});

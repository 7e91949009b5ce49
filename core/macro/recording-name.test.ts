import { expect, test } from 'vitest';
import { fileStem } from './library';
import { nameFromSteps, nameWithoutTypedText } from './recording-name';

const mousepad = { class: 'Mousepad', like: 'notes.txt - Mousepad' };
const browser = { class: 'Chromium', like: 'Customers - Chromium' };
const click = (element: string, more = {}) => ({ do: 'click', target: { element, window: browser, ...more } });
const type = (text: string, element?: string) => ({ do: 'type', text, target: { element, window: mousepad } });

test.each([
  [
    'Delete "Carol" in Customers',
    [click('link[name="Customers"]'), click('button[name="Delete"]:row("Carol")', { context: { title: 'Customers' } })],
  ],
  ['Click "Bob" in Chromium', [click('checkbox:row("Bob")')]],
  ['Click "Confirm" in Order', [click('button[name="Confirm"]', { context: { heading: 'Order {n}' } })]],
  ['Type "Dear Ada" in Mousepad', [click('button[name="New"]'), type('Dear\nAda', 'textbox')]],
  ['Type "Dear Ada, thank you…" in Mousepad', [type('Dear Ada, thank you kindly for the letter', 'textbox')]],
  ['Type in Mousepad', [type('hunter2')]],
  ['Type in Mousepad', [{ do: 'type', secret: 'pin', target: { element: 'password', window: mousepad } }]],
  ['Type in Tk', [{ do: 'type', text: 'hunter2', target: { window: { class: 'Tk', like: 'a - hunter2' } } }]],
  ['Press Ctrl+S in Mousepad', [{ do: 'key', keys: 'Ctrl+S', target: { window: mousepad } }]],
  [undefined, [{ do: 'move', target: { x: 1, y: 2 } }]],
])('%s', (name, steps) => {
  expect(nameFromSteps(steps)).toBe(name);
});

test.each([
  ['Fill in "City" in Mousepad', [click('textbox[name="City"]'), type('Leeds', 'textbox[name="City"]')]],
  [
    'Fill in Order',
    [{ do: 'type', text: 'x', target: { element: 'textbox[name="City"]', context: { title: 'Order' } } }],
  ],
  ['Type in Mousepad', [type('Dear Ada', 'textbox')]],
  ['Click "Delete" in Chromium', [type('carol', 'textbox'), click('button[name="Delete"]:row("Carol King")')]],
  ['Delete "Carol" in Chromium', [click('button[name="Delete"]:row("Carol")')]],
])('without typed text: %s', (name, steps) => {
  expect(nameWithoutTypedText(steps)).toBe(name);
});

test('a name makes a plain file name', () => {
  expect(fileStem(nameFromSteps([type('../a: "b"', 'textbox')])!)).toBe('Type ..-a- b in Mousepad');
});

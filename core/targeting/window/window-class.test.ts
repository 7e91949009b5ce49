import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { WindowInfo } from '../../model/window';
import { matchWindows } from './match';
import { isSameProgram } from './window-class';

const bounds = { x: 0, y: 0, width: 10, height: 10 };
const windowsOf = (...classes: string[]): WindowInfo[] =>
  classes.map((name, id) => ({
    id,
    title: 'Notes',
    class: name,
    type: 'normal',
    bounds,
    frame: bounds,
    visible: true,
  }));
const found = (pattern: string, ...classes: string[]): string[] =>
  matchWindows(windowsOf(...classes), { class: pattern }).map((window) => window.class);

test.each([
  ['Mousepad', 'mousepad'],
  ['Mousepad', 'org.xfce.mousepad'],
  ['Gnome-text-editor', 'org.gnome.TextEditor'],
  ['Org.gnome.Nautilus', 'org.gnome.Nautilus'],
  ['kate', 'org.kde.kate'],
  ['Form.py', 'form.py'],
])('the class %s and the app id %s find each other', (windowClass, appId) => {
  expect(found(windowClass, 'other', appId)).toEqual([appId]);
  expect(found(appId, 'other', windowClass)).toEqual([windowClass]);
});

test.each([
  ['org.gnome.Terminal', 'org.xfce.Terminal'],
  ['Xfce4-terminal', 'org.gnome.Terminal'],
  ['Editor', 'org.gnome.TextEditor'],
  ['py', 'form.py'],
  ['libreoffice-calc', 'libreoffice-writer'],
  ['/^Mousepad$/', 'mousepad'],
  ['', 'org.xfce.mousepad'],
])('%j does not find %s', (pattern, other) => expect(found(pattern, other)).toEqual([]));

test('the exact class keeps other spellings out', () => {
  expect(found('Notes', 'Notes', 'org.example.Notes', 'notes')).toEqual(['Notes']);
});

test('the comparison is the same in both directions', () => {
  const name = fc
    .array(fc.constantFrom('org', 'gnome', 'Text', 'editor', '.', '.', '-'))
    .map((parts) => parts.join(''));
  const property = fc.property(
    name,
    name,
    (a, b) => isSameProgram(a, a) && isSameProgram(a, b) === isSameProgram(b, a),
  );
  fc.assert(property, { seed: 17 });
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { flatten, withoutHidden } from '../model/elements/tree';
import { node } from '../test-support/sample-trees';
import { generateSelector, interactiveIn } from './generate';
import { isStableId } from './identity';
import { select } from './match';
import { parseSelector } from './parse';

const inWindow = (target, ...others) => generateSelector(node('window', 'notes.txt', target, ...others), target);

test.each([
  [node('button', { name: 'Save', id: 'save', label: 'Keep' }), 'button[name="Save"]'],
  [node('textbox', { label: 'City', id: 'city' }), 'textbox[label="City"]'],
  [node('textbox', { id: 'city', value: 'Oslo' }), 'textbox[id="city"]'],
  [node('textbox', { id: 'input-48213', name: 'Oslo', value: 'Oslo' }), 'textbox'],
  [node('combobox', { name: 'Red', label: 'Colour' }), 'combobox[label="Colour"]'],
  [node('combobox', 'Red', node('menuitem', 'Red')), 'combobox'],
  [node('combobox', 'Colour', node('menuitem', 'Red')), 'combobox[name="Colour"]'],
  [node('treeitem', 'Inbox (3)'), 'treeitem[name=/^Inbox( \\(\\d+\\+?\\))?$/]'],
  [node('link', '1 message'), 'link[name=/^\\d+ messages?$/]'],
  [node('cell', 'Row 17'), 'cell[name="Row 17"]'],
  [node('cell', 'Alien (1979)'), 'cell[name="Alien (1979)"]'],
  [node('button', '7'), 'button[name="7"]'],
  [node('link', 'word '.repeat(900)), `link[name=/^${'word '.repeat(8)}/]`],
  [node('dialog', 'Save notes.txt'), 'dialog'],
])('case %# needs no ancestor in its selector', (target, expected) => expect(inWindow(target)).toBe(expected));

test('a number in a name is kept if it distinguishes two elements', () => {
  expect(inWindow(node('tab', 'Copy (2)'), node('tab', 'Copy'))).toBe('tab[name="Copy (2)"]');
});

test('a hidden duplicate does not count', () => {
  expect(inWindow(node('button', 'OK'), node('button', { name: 'OK', states: [] }))).toBe('button[name="OK"]');
});

test('duplicates are distinguished by an ancestor, never by a title, and by :nth as a last resort', () => {
  const [a, b, c, d] = [1, 2, 3, 4].map(() => node('button', 'Clear'));
  const tree = node(
    'application',
    'app',
    node('window', 'Main', node('group', 'Billing', node('generic', '', a)), node('group', 'Shipping', b, c)),
    node('dialog', 'Options', node('group', 'Options', d)),
  );
  expect([a, c, d].map((each) => generateSelector(tree, each))).toEqual([
    'group[name="Billing"] >> button[name="Clear"]',
    'group[name="Shipping"] >> button[name="Clear"]:nth(1)',
    'dialog >> button[name="Clear"]',
  ]);
});

test('distinguishes generated ids from those that a developer chose', () => {
  const chosen = [
    'save',
    'firstName',
    'address-line2',
    'MainWindow.centralWidget.okButton',
    'user_name',
    'sign_up_btn',
  ];
  const madeUp = ['42', ':r1f:', 'ember77', 'mat-input-0', 'a8f3c1d2', 'field-93817', 'XyZkQwErTy'];
  expect([...chosen, ...madeUp].filter(isStableId)).toEqual(chosen);
});

test('the selector finds exactly its node, in any tree', () => {
  const text = fc.oneof(
    fc.constantFrom(
      '',
      '',
      'A',
      'B',
      'A (1)',
      'A (2)',
      '2 items',
      '/a/',
      'a\n"\\ (3)',
      '\x1b😀'.repeat(60),
      'x'.repeat(5000),
    ),
    fc.string({ unit: 'binary', maxLength: 4 }),
  );
  const fields = fc.record({
    role: fc.constantFrom('group', 'dialog', 'button', 'combobox', 'textbox', 'menuitem'),
    name: text,
    label: fc.option(text, { nil: undefined, freq: 2 }),
    id: fc.constantFrom(undefined, 'a', 'b', 'x9f3k2'),
    states: fc.constantFrom(['visible'], ['visible'], ['visible'], []),
    parent: fc.nat(),
  });
  fc.assert(
    fc.property(fc.array(fields, { minLength: 1, maxLength: 25, size: 'max' }), (all) => {
      const nodes = all.map(({ role, parent, ...rest }) => node(role, rest));
      nodes.forEach((each, i) => i > 0 && nodes[all[i].parent % i].children.push(each));
      const shown = withoutHidden(nodes[0]);
      for (const each of nodes) {
        const among = flatten(shown).some(({ ref }) => ref === each.ref) ? shown : nodes[0];
        const matches = select(among, parseSelector(generateSelector(nodes[0], each)));
        expect(matches.map(({ ref }) => ref)).toEqual([each.ref]);
      }
    }),
  );
});

test.each([
  [['button:Save', 'group:', 'label:Save'], 0],
  [['link:Home', 'image:'], 0],
  [['button:', 'image:'], 0],
  [['listitem:Item 3', 'label:Item 3'], 0],
  [['listitem:', 'group:', 'label:Item 3'], 2],
  [['row:', 'cell:Oslo'], 1],
  [['row:Oslo', 'cell:', 'image:'], 0],
  [['listitem:Item 3', 'button:Remove', 'image:'], 1],
  [['combobox:Colour', 'togglebutton:Red', 'label:Red'], 0],
  [['window:Main', 'group:', 'label:Hello'], 2],
])('finds the interactive ancestor of %j', (path, index) => {
  const ancestorPath = path.map((each) => node(...each.split(':')));
  expect(interactiveIn(ancestorPath)).toBe(ancestorPath[index]);
});

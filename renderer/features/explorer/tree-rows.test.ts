import { expect, test } from 'vitest';
import { layOutTree } from './tree-rows';

const node = (key, hasChildren = true) => ({ key, name: key, detail: '', hidden: false, hasChildren });
const tree = (children, open) => ({
  children: new Map(Object.entries(children)),
  errors: new Map(),
  open: new Set(open),
});
const rowsOf = (tree, selected, everything = true) => layOutTree(tree, selected, { everything, own: false }).rows;
const outline = (rows) => rows.map(({ node, level }) => `${level} ${node.key}`);

test('only open nodes show their children', () => {
  const children = { applications: [node('a'), node('b')], a: [node('c')], b: [node('d')] };
  const rows = rowsOf(tree(children, ['applications', 'b']), []);
  expect(outline(rows)).toEqual(['1 applications', '2 a', '2 b', '3 d', '1 windows']);
  expect(rows[3].path.map(({ key }) => key)).toEqual(['applications', 'b', 'd']);
});

test('the selected node keeps its place after its parent has stopped listing it', () => {
  const selected = [node('applications'), node('a'), node('menu'), node('item', false)];
  const rows = rowsOf(tree({ applications: [node('a', false)], a: [] }, ['applications', 'a', 'menu']), selected);
  expect(outline(rows)).toEqual(['1 applications', '2 a', '3 menu', '4 item', '1 windows']);
});

test('an element that lists its own ancestor ends the branch', () => {
  const rows = rowsOf(
    tree({ applications: [node('a')], a: [node('b')], b: [node('a')] }, ['applications', 'a', 'b']),
    [],
  );
  expect(outline(rows)).toEqual(['1 applications', '2 a', '3 b', '1 windows']);
});

const element = (key, role, name = '', more = {}) => ({ ...node(key, role !== 'button'), role, name, ...more });
const program = {
  applications: [element('app', 'application', 'Shop'), element('us', 'application', 'Pianola')],
  app: [element('window', 'window', 'Orders')],
  window: [element('outer', 'group', 'Orders'), element('form', 'group', 'Billing')],
  outer: [element('inner', 'generic'), element('line', 'separator'), element('off', 'button', 'Off', { hidden: true })],
  inner: [element('save', 'button', 'Save')],
  windows: [node('window:1', false)],
};
const opened = tree(program, ['applications', 'windows', 'window']);

test('the simple view shows what programs and unnamed groups hold, in their place', () => {
  const { rows, nodes } = layOutTree(opened, [], { everything: false, own: false });
  expect(outline(rows)).toEqual(['1 applications', '2 window', '3 save', '3 form']);
  expect(rows[2].path.map(({ key }) => key)).toEqual(['applications', 'app', 'window', 'outer', 'inner', 'save']);
  const needed = nodes.filter(({ open }) => open).map(({ key }) => key);
  expect(needed.sort()).toEqual(['app', 'applications', 'inner', 'outer', 'window', 'windows']);
});

test('the simple view keeps the selected group, and whatever has a problem', () => {
  const selected = [node('applications'), program.applications[0], program.app[0], program.window[0]];
  expect(outline(rowsOf(opened, selected, false))).toContain('3 outer');
  const problem = { summary: 'Not responding', text: '' };
  const hung = { applications: [{ ...program.applications[0], problem }], windows: [{ ...node('w', false), problem }] };
  const rows = rowsOf(tree(hung, ['applications', 'windows']), [], false);
  expect(outline(rows)).toEqual(['1 applications', '2 app', '1 windows', '2 w']);
});

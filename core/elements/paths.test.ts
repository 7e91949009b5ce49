import { expect, test } from 'vitest';
import { Progress } from '../base/progress';
import { flatten } from '../model/elements/tree';
import { node, portOver } from '../test-support/sample-trees';
import { pickMenu } from './menu-path';
import { stepsOf } from './path-steps';
import { openTreePath } from './tree-path';

const hurried = () => new Progress(0, new AbortController().signal);

async function pick(path) {
  const item = (name, ...states) => node('menuitem', { name, states: ['visible', ...states] });
  const items = [item('Save'), item('Save As…'), item('&Print...\tCtrl+P'), item('開く(_O)'), item('Undo', 'disabled')];
  const menu = node('menu', { states: [] }, ...items, item('Twin'), item('Twin'));
  const tree = node('window', '', node('menubar', '', node('menuitem', 'File', menu)));
  const done = [];
  const use = async (what) => {
    done.push(what);
    menu.states = what === 'File' ? ['visible'] : [];
  };
  const hands = { click: ({ name }) => use(name), press: use };
  await pickMenu(portOver(tree).port, tree.ref, stepsOf(path), hands, hurried()).catch((error) =>
    done.push(error.message),
  );
  return done;
}

test.each([
  ['File > Save', ['File', 'Save']],
  ['_File > Save As...', ['File', 'Save As…']],
  ['file > print', ['File', '&Print...\tCtrl+P']],
  ['File > 開く', ['File', '開く(_O)']],
  ['File > /As/', ['File', 'Save As…']],
  ['File > Undo', ['File', 'Escape', '"Undo" in the menu "File" is disabled']],
  ['File > Twin', ['File', 'Escape', expect.stringContaining('2 times')]],
  ['File > Save > Now', ['File', 'Escape', expect.stringContaining('no submenu')]],
  ['Nope > Save', ['the menu bar has no item "Nope"\n  it has "File"']],
])('menu path %s', async (path, done) => expect(await pick(path)).toEqual(done));

test('a path needs names', () => expect(() => stepsOf('File >  > Save')).toThrow('a name at every step'));

test.each(['level', 'indent', 'nesting'])('chooses among rows with the same name by %s', async (way) => {
  const row = (name, level, ...below) => {
    const states = ['visible', ...(below.length > 0 ? ['expandable', 'expanded'] : [])];
    const place = { level: { level }, indent: { bounds: { x: 20 * level } }, nesting: {} }[way];
    const own = node(
      'treeitem',
      { name, states, ...place, id: `${name}${level}` },
      ...(way === 'nesting' ? below.flat() : []),
    );
    return way === 'nesting' ? [own] : [own, ...below.flat()];
  };
  const tree = node(
    'tree',
    '',
    ...row('a', 1, row('b', 2, row('src', 3)), row('src', 2)),
    ...row('src', 1, row('c', 2)),
  );
  const open = async (path) => {
    const found = await openTreePath(portOver(tree).port, tree.ref, stepsOf(path), {}, hurried());
    return flatten(tree).find(({ ref }) => ref === found.ref).id;
  };
  expect([await open('src'), await open('a > src'), await open('a > b > src')]).toEqual(['src1', 'src2', 'src3']);
  await expect(open('a > c')).rejects.toThrow('it has "b", "src"');
  await expect(open('a > src > c')).rejects.toThrow('has no rows below it');
});

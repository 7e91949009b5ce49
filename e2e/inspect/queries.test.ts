import { writeFileSync } from 'node:fs';
import { expect } from 'vitest';
import { FORM_TITLE } from '../support/forms';
import { FULL_RUN } from '../support/full-run';
import { fixture, SYSTEM_PYTHON } from '../support/paths';
import type { Stage } from '../support/stage';
import { test } from '../support/stage-test';
import { AppWindow } from '../support/windows';

const TERMINAL = { x: 900, y: 100, width: 300, height: 200 };

const flatten = (node) => [node, ...(node.children ?? []).flatMap(flatten)];
const json = async ({ pianola }: Stage, ...args: string[]) =>
  JSON.parse(await pianola.start([...args, '--json']).succeeded());

async function openAwkward({ desktop, keep }: Stage) {
  const program = desktop.start(SYSTEM_PYTHON, [fixture('awkward-names.py')]);
  const window = await AppWindow.find(desktop, 'Awkward <b>&amp;');
  keep({ close: () => program.stop('SIGKILL').then(() => window.gone()) });
  return program;
}

test('tree, find and at agree with what the form says of itself', async ({ stage }) => {
  const form = await stage.open('GTK 3');
  await stage.at(form).clicks('City');
  await stage.user.types('Oslo');
  await expect.poll(async () => (await form.state()).city).toBe('Oslo');

  const tree = await json(stage, 'tree', '--app', 'FORM-gtk3');
  expect(tree).toMatchObject({
    role: 'application',
    name: 'form-gtk3',
    children: [{ role: 'window', name: `*${FORM_TITLE}` }],
  });
  expect(flatten(tree)).toContainEqual(expect.objectContaining({ role: 'textbox', value: 'Oslo' }));
  expect(flatten(tree).filter((node) => 'ref' in node || 'bounds' in node)).toEqual([]);

  const shallow = await json(stage, 'tree', '--depth', '2', '--bounds');
  expect(flatten(shallow).map(({ role }) => role)).toEqual(['desktop', 'application', 'window']);
  expect(flatten(shallow)[2].bounds).toMatchObject({ width: 640 });

  expect(await json(stage, 'find', '{push button}Save')).toMatchObject([
    { role: 'button', name: 'Save', states: expect.arrayContaining(['enabled']), bounds: await form.place('Save') },
  ]);
  expect(await json(stage, 'find', 'menuitem[name=About]')).toHaveLength(1);

  const hidden = await stage.pianola.run('find', 'menuitem[name=About]:visible', '--json');
  expect([hidden.code, JSON.parse(hidden.stdout)]).toEqual([1, []]);
  expect(hidden.stderr).toContain('menuitem "About" is not visible');

  const { x, y } = await form.middle('Shipping Clear');
  const hit = await json(stage, 'at', String(x), String(y));
  expect(hit.selector).toBe('group[name="Shipping"] >> button[name="Clear"]');
  expect(await json(stage, 'find', hit.selector)).toMatchObject([{ bounds: await form.place('Shipping Clear') }]);
  expect(await json(stage, 'at')).toMatchObject({
    role: 'textbox',
    value: 'Oslo',
    selector: expect.stringContaining('City'),
  });
});

test('a window without accessibility is listed, and each command says why it has no elements', async ({ stage }) => {
  const form = await stage.open('GTK 3');
  const terminal = await stage.blank('Plain', TERMINAL);
  const windows = await json(stage, 'windows');
  expect(windows).toMatchObject([
    { id: terminal.id, title: 'Plain', class: 'XTerm', accessible: false, focused: true },
    { id: form.window.id, title: FORM_TITLE, pid: form.pid, accessible: true, bounds: { width: 640 } },
  ]);
  expect((await stage.pianola.run('windows')).stdout).toMatch(/XTerm +\d+ +\d+,\d+ \d+x\d+ +no +"Plain"/);
  expect(await json(stage, 'tree', '--app', windows[1].class, '--depth', '0')).toMatchObject({ name: 'form-gtk3' });

  for (const args of [
    ['tree', '--app', 'xterm'],
    ['at', '1000', '200'],
  ]) {
    const { code, stderr } = await stage.pianola.run(...args);
    expect([code, stderr]).toEqual([1, expect.stringContaining(windows[0].problem.split('\n')[0])]);
  }
  const absent = await stage.pianola.run('find', 'button', '--app', 'nope');
  expect([absent.code, absent.stderr]).toEqual([1, expect.stringContaining('the applications are "form-gtk3"')]);
});

test('names stay text, and a hung application is named while the rest is printed', FULL_RUN, async ({ stage }) => {
  const form = await stage.open('GTK 3');
  await openAwkward(stage);
  const buttons = await json(stage, 'find', 'button', '--app', 'awkward-names');
  expect(buttons.map(({ name }) => name)).toEqual(['\x1b[2J\x07 "one"\nline', '<img src=x> ] >> $(id) \\ \x9b2J']);
  for (const button of buttons) {
    const { selector } = await json(stage, 'at', String(button.bounds.x + 9), String(button.bounds.y + 9));
    expect(await json(stage, 'find', selector)).toEqual([button]);
  }

  const script = stage.desktop.newPath('.mjs');
  writeFileSync(
    script,
    `import { desktop } from 'pianola'; throw new Error(await desktop.locator('button[name=/one/]').name());`,
  );
  const wrongClass = stage.pianola.write([
    { do: 'waitFor', timeout: 1, target: { window: { title: '/^Awk/', class: 'x' } } },
  ]);
  for (const [args, shown] of [
    [['find', 'button', '--app', 'awkward-names', '--json'], '\\u009b2J'],
    [['play', wrongClass], '\\u001b]2;class'],
    [['run', script], ' "one"\nline'],
  ] as const) {
    const { stdout, stderr } = await stage.pianola.run(...args);
    expect.soft(stdout + stderr).toContain(shown);
    expect.soft(stdout + stderr).not.toMatch(/[^\P{Cc}\n]/u);
  }

  process.kill(form.pid, 'SIGSTOP');
  const { code, stdout, stderr } = await stage.pianola.run('tree');
  expect([code, stderr]).toEqual([0, expect.stringMatching(/gtk3.* is not responding/i)]);
  expect(stdout).toContain('button "\\u001b[2J\\u0007 \\"one\\"\\nline"');
  expect(stdout).not.toMatch(/[^\P{Cc}\n]/u);
});

test.for([
  [['find', 'buton'], 'did you mean "button"?'],
  [['at', '5'], 'both X and Y'],
  [['tree', '--depth', 'deep'], 'whole number'],
  [['events', '--kind', 'click'], 'the kinds are focus'],
] as const)('%j is bad usage', async ([args, words], { stage }) => {
  const { code, stderr } = await stage.pianola.run(...args);
  expect([code, stderr]).toEqual([2, expect.stringContaining(words)]);
});

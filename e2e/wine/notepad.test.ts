import { readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import type { Agent } from '../../core/test-support/port-contract/rig';
import { startAgent } from '../ports/agent';
import { startDesktop, type Desktop } from '../support/desktop';
import { CLI, fixture } from '../support/paths';
import { macroText, readSteps } from '../support/pianola';
import { User } from '../support/user';
import { startUnderWine } from '../support/wine';

let desktop: Desktop;
/** Used only for waiting and for set-up. The code under test is the Windows build of the command. */
let ports: Agent;

const pianola = (...args: string[]) => startUnderWine(desktop, 'node', CLI, ...args);
const json = async (...args: string[]) => JSON.parse(await pianola(...args, '--json').succeeded());

const npmRunWine = (...args: string[]) => desktop.start(process.execPath, [resolve('scripts/wine.mjs'), ...args]);

/** Records what the user does, up to the record hotkey. */
async function record(path: string, act: (user: User) => Promise<void>): Promise<void> {
  const user = new User(desktop);
  const recorder = pianola('record', '-o', path);
  await recorder.until('the recorder listens', () => recorder.stdout.includes('recording'));
  await act(user);
  await user.presses('ctrl+shift+F9');
  await recorder.succeeded();
}

const middleOf = (selector: string, title?: string) =>
  ports(
    async ({ accessibility, element }, given) => {
      const { x, y, width, height } = (await accessibility.details((await element(given!.selector, given!.title)).ref))
        .bounds!;
      return { x: x + (width >> 1), y: y + (height >> 1) };
    },
    { selector, title },
  );

const seen = (selector: string, title?: string) =>
  ports(({ element }, given) => element(given!.selector, given!.title), { selector, title });

beforeAll(async () => {
  desktop = await startDesktop({ accessibility: false });
  startUnderWine(desktop, 'notepad');
  ports = await startAgent((...args) => startUnderWine(desktop, 'node', ...args), 'Notepad');
  await ports(async ({ change }) => {
    await change({ action: 'resize', width: 600, height: 400 });
    await change({ action: 'move', x: 40, y: 60 });
    await change({ action: 'activate' });
  });
});

afterAll(() => desktop.stop());

test('records typing and clicks in Notepad and its Find dialog, and replays them after the window has moved', async () => {
  const path = desktop.newPath('.pianola.json');
  await record(path, async (user) => {
    await user.clicks(await middleOf('textbox'));
    await user.types('One two, three!');
    await user.presses('ctrl+Home', 'ctrl+f');
    await seen('textbox:focused', 'Find');
    await user.types('two');
    await seen('button[name="Find Next"]:enabled', 'Find');
    await user.clicks(await middleOf('button[name="Find Next"]', 'Find'));
    await user.movesTo(await middleOf('button[name="Cancel"]', 'Find'));
    await user.pauses(0.5);
    await user.does('click 1');
    await seen('textbox:focused');
    await user.types('2');
    await seen('textbox[value="One 2, three!"]');
  });

  expect(readSteps(path).filter((step) => step.do !== 'move')).toMatchObject([
    { do: 'click', target: { element: expect.stringContaining('textbox'), window: { class: 'notepad' } } },
    { do: 'type', text: 'One two, three!' },
    { do: 'key', keys: 'Ctrl+Home' },
    { do: 'key', keys: 'Ctrl+F' },
    { do: 'type', text: 'two', target: { window: { type: 'dialog', like: 'Find' } } },
    { do: 'click', target: { element: expect.stringContaining('Find Next') } },
    { do: 'click', target: { element: expect.stringContaining('Cancel') } },
    { do: 'type', text: '2' },
  ]);

  await ports(async ({ accessibility, change, element }) => {
    await accessibility.setValue((await element('textbox')).ref, '');
    await change({ action: 'move', x: 520, y: 300 });
  });
  await pianola('play', path, '--speed', 'max', '--strict').succeeded();
  expect(await json('find', 'textbox', '--app', 'notepad')).toMatchObject([
    { role: 'textbox', value: 'One 2, three!' },
  ]);
});

test('tree and at give the real elements', async () => {
  const { x, y } = await middleOf('textbox');
  const [tree, at] = await Promise.all([json('tree', '--app', 'notepad'), json('at', String(x), String(y))]);
  expect(tree).toMatchObject({ role: 'application', name: 'notepad', children: [{ role: 'window' }] });
  expect(tree.children[0].children).toContainEqual(
    expect.objectContaining({ role: 'textbox', states: expect.arrayContaining(['editable', 'multiline']) }),
  );
  expect(JSON.stringify(at)).toContain('"role":"textbox"');
});

test('a script drives Notepad, and ends by itself', async () => {
  const path = desktop.newPath('.ts');
  writeFileSync(
    path,
    `import { keyboard, windows } from 'pianola';
    await (await windows.find(/Notepad$/)).activate();
    await keyboard.press('Ctrl+A');
    await keyboard.type('scripted' as string);`,
  );
  await pianola('run', path).succeeded();
  await seen('textbox[value="scripted"]');
});

test('two macros that are started at once take turns, and one of them runs a third', async () => {
  const write = (steps: object[]): string => {
    const path = desktop.newPath('.pianola.json');
    writeFileSync(path, macroText(steps));
    return path;
  };
  const typing = (text: string) => ({ do: 'type', text, interval: 40 });
  const node = await ports(() => process.execPath);
  const nested = { do: 'run', command: [node, CLI, 'play', write([typing('B')])] };
  const macros = [[typing('aaaaaaaa'), nested, typing('aa')], [typing('cccccccc')]];
  await new User(desktop).presses('ctrl+a', 'Delete');
  await Promise.all(macros.map((steps) => pianola('play', write(steps)).succeeded()));
  await seen('textbox[value=/^(a{8}Baac{8}|c{8}a{8}Baa)$/]');
});

test("the user's Escape stops a run, which releases its key", async () => {
  const path = desktop.newPath('.pianola.json');
  writeFileSync(
    path,
    macroText([
      { do: 'keyDown', key: 'Shift' },
      { do: 'wait', ms: 600_000 },
    ]),
  );
  const player = pianola('play', path);
  const shiftIsDown = () => ports(({ input }) => input.isKeyDown('Shift'));
  await player.until('Shift is down', shiftIsDown);
  await new User(desktop).presses('Escape');
  expect(await player.done).toMatchObject({ code: 130, stderr: expect.stringContaining('Escape') });
  expect(await shiftIsDown()).toBe(false);
});

test('a point in the focused window counts from below the menu bar', async () => {
  const path = desktop.newPath('.pianola.json');
  const target = { window: { focused: true }, x: 30, y: 40 };
  writeFileSync(path, macroText([{ do: 'click', button: 'right', target }]));
  await pianola('play', path).succeeded();
  // Wine may forget a played position, but the context menu has its corner where the click was.
  const { menu, field } = await ports(async ({ accessibility, element, windows, until }) => ({
    menu: (await until(async () => (await windows.list()).find(({ type }) => type === 'popup')))!.frame,
    field: (await accessibility.details((await element('textbox')).ref)).bounds!,
  }));
  await new User(desktop).presses('Escape');
  await ports(({ windows, until }) => until(async () => (await windows.list()).every(({ type }) => type !== 'popup')));
  // The text field fills the client area, apart from a border of 2 pixels.
  expect(Math.abs(menu.x - field.x - 30)).toBeLessThanOrEqual(2);
  expect(Math.abs(menu.y - field.y - 40)).toBeLessThanOrEqual(2);
});

test('doctor, through npm run wine, sees the focus, the caret and an open menu', async () => {
  const user = new User(desktop);
  await user.clicks(await middleOf('textbox'), 3);
  await ports(({ until, windows }) => until(async () => (await windows.list()).some(({ type }) => type === 'popup')));
  const { ok, checks } = JSON.parse(await npmRunWine('doctor', '--json').succeeded());
  await user.presses('Escape');
  expect(ok).toBe(true);
  expect(checks.find(({ id }: { id: string }) => id === 'keyboard').detail).toMatch(
    /class Edit has it; the caret is at \d+,\d+; .*holds the pointer; a menu of .* is open/,
  );
});

test('npm run wine passes on errors and the exit code', async () => {
  expect(await npmRunWine('demo').done).toMatchObject({ code: 3, stderr: expect.stringContaining('only on Linux') });
});

test('what is typed into a password field is recorded as a secret', async () => {
  const subject = startUnderWine(desktop, 'node', fixture('subject/win32.cjs'));
  const secretField = await middleOf('password[name="Secret"]', 'Subject');
  const path = desktop.newPath('.pianola.json');
  await record(path, async (user) => {
    await user.clicks(secretField);
    await user.types('hunter2');
    await subject.until('it has the password', () => subject.stdout.includes('hunter2'));
  });
  expect(readSteps(path).filter((step) => step.do === 'type')).toEqual([
    expect.objectContaining({ secret: expect.any(String) }),
  ]);
  expect(readFileSync(path, 'utf8')).not.toContain('hunter');
});

test('a secret is masked, and kept from programs, however its variable’s name is spelt', async () => {
  const path = desktop.newPath('.pianola.json');
  const steps = [
    { do: 'run', command: ['cmd', '/c', 'if defined PIANOLA_SECRET_PW (exit 7)'] },
    { do: 'stop', error: { template: 'it is ${pw}' } },
    { do: 'ask', variable: 'pw', secret: true },
  ];
  writeFileSync(path, macroText(steps));
  const command = [resolve('scripts/wine-exec.mjs'), 'node', CLI, 'play', path];
  const { code, stderr } = await desktop.start(process.execPath, command, { env: { Pianola_Secret_pw: 'a\\"b' } }).done;
  expect([code, stderr]).toEqual([1, expect.stringMatching(/^Step 2 .* failed: it is \(secret\)$/m)]);
});

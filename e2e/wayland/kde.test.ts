// KDE Plasma: consent through the portal, typing on the user's layouts, stopping, and what a crash leaves behind.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from 'vitest';
import type { Step } from '../../core/macro/steps/registry';
import { startAgent } from '../ports/agent';
import { Pianola } from '../support/pianola';
import { startWaylandDesktop, type WaylandDesktop } from './support/desktop';
import { openKeyLog, type KeyLog } from './support/key-log';
import { tokenPath } from './support/portal';

const target = { window: { title: 'Key log' } };
const LONG_WAIT: Step = { do: 'wait', ms: 600_000 };
const PATIENCE = { timeout: 30_000 };
const QT_ESCAPE = 0x0100_0000;

let desktop: WaylandDesktop;
let pianola: Pianola;
let log: KeyLog;

const typed = () => expect.poll(() => log.text(), PATIENCE);
const pressed = () => expect.poll(() => log.keys('down'), PATIENCE);
const switchLayout = (index: number) =>
  desktop.call('org.kde.KWin', '/Layouts', 'org.kde.KeyboardLayouts.setLayout', 'u', index);
const newAgent = () => startAgent((...args) => desktop.start(process.execPath, args), 'Key log');

async function ownerOfEscape(): Promise<string | undefined> {
  const [[component]] = await desktop.call(
    'org.kde.kglobalaccel',
    '/kglobalaccel',
    'org.kde.KGlobalAccel.action',
    'i',
    QT_ESCAPE,
  );
  return component;
}

async function askBus(method: string, ...body: string[]) {
  const name = 'org.freedesktop.DBus';
  return (await desktop.call(name, '/', `${name}.${method}`, 's'.repeat(body.length), ...body))[0];
}

/** Chooses End in the menu of the portal's tray icon, as Plasma's tray would. */
async function endFromTray(): Promise<void> {
  const pid = await askBus('GetConnectionUnixProcessID', 'org.freedesktop.impl.portal.desktop.kde');
  for (const name of await askBus('ListNames')) {
    if ((await askBus('GetConnectionUnixProcessID', name).catch(() => 0)) !== pid) continue;
    const menu = (method: string, signature: string, ...body: unknown[]) =>
      desktop.call(name, '/MenuBar', `com.canonical.dbusmenu.${method}`, signature, ...body);
    const [, [, , items]] = await menu('GetLayout', 'iias', 0, 1, []).catch(() => [0, [0, [], []]]);
    const end = items.find(([, properties]: any[]) => new Map(properties).get('label') === 'End');
    if (end) return void (await menu('Event', 'isvu', end[0], 'clicked', { signature: 's', value: '' }, 0));
  }
  throw new Error("The portal's tray icon has no End");
}

async function countScripts(): Promise<number> {
  const [xml] = await desktop.call('org.kde.KWin', '/Scripting', 'org.freedesktop.DBus.Introspectable.Introspect');
  return xml.match(/<node name="Script/g).length;
}

beforeAll(async () => {
  desktop = await startWaylandDesktop({ kind: 'kwin', layouts: ['us', 'de', 'ru'] });
  pianola = new Pianola(desktop);
  log = await openKeyLog(desktop);
});
beforeEach(() => log.reset());
afterEach(() => pianola.endAll());
afterAll(() => desktop?.stop());

test('a refusal in the dialog is exit code 3, and nothing is typed', async () => {
  const player = pianola.startPlaying([{ do: 'type', text: 'no', target }]);
  await desktop.answerPortal('Cancel');
  expect(await player.done).toMatchObject({ code: 3, stderr: expect.stringContaining('was not allowed') });
  expect(log.keys('down')).toEqual([]);
});

test('the user is asked once, and the restore token spares the second dialog', async () => {
  const first = pianola.startPlaying([{ do: 'type', text: 'One', target }]);
  await desktop.answerPortal('Share');
  await first.succeeded();
  expect(first.stderr).toContain('Allow remote control');
  expect(statSync(tokenPath(desktop)).mode & 0o777).toBe(0o600);
  await pianola.play([{ do: 'type', text: ' two', target }]);
  await typed().toBe('One two');
});

test('a process keeps its one session when it opens the desktop again, and still ends by itself', async () => {
  const script = `
    const { keyboard, close } = require(${JSON.stringify(join(process.cwd(), 'dist/api/index.js'))});
    (async () => {
      await keyboard.type('a');
      await close();
      // Without the token, a second session would show the dialog and wait.
      const { renameSync } = require('fs');
      const token = ${JSON.stringify(tokenPath(desktop))};
      renameSync(token, token + '.kept');
      await keyboard.type('b');
      renameSync(token + '.kept', token);
    })();`;
  await desktop.run(process.execPath, '-e', script);
  await typed().toBe('ab');
});

test.for([
  ['German', 1],
  ['Russian', 2],
] as const)(
  'text arrives exactly on the %s layout, and the clipboard is kept',
  async ([, index], { onTestFinished }) => {
    onTestFinished(async () => void (await switchLayout(0)));
    await switchLayout(index);
    const text = 'Yz @ä€ Жук, 你好 😀 end';
    await pianola.play([
      { do: 'copy', text: 'kept' },
      { do: 'type', text: 'old', target },
      { do: 'key', keys: 'Ctrl+A' },
      { do: 'type', text },
      { do: 'key', keys: 'Ctrl+V' },
    ]);
    await typed().toBe(`${text}kept`);
  },
);

test('a secret that the layout lacks stops the step before any key, and is not pasted', async () => {
  const macro = pianola.write([{ do: 'type', secret: 'word', target }]);
  const { code, stderr } = await pianola.start(['play', macro], { env: { PIANOLA_SECRET_WORD: 'abcЖ' } }).done;
  expect({ code, stderr }).toEqual({ code: 3, stderr: expect.stringContaining('never put on the clipboard') });
  expect(log.keys('down')).toEqual([]);
});

test('a held key does not repeat', async () => {
  await pianola.play([
    { do: 'keyDown', key: 'X', target },
    { do: 'wait', ms: 1500 },
    { do: 'keyUp', key: 'X' },
  ]);
  await typed().toBe('x');
});

test('typing waits until the user has let go of a modifier', async () => {
  await desktop.user.does('keydown ctrl');
  const held = await pianola.startPlaying([{ do: 'type', text: 'abc', target, timeout: 1000 }]).done;
  await desktop.user.does('keyup ctrl');
  expect(held).toMatchObject({ code: 1, stderr: expect.stringContaining('someone holds a modifier key') });
  expect(log.keys('down')).toEqual(['Control_L']);
});

test("a played Escape reaches the program, and the user's stops the run while it holds Shift", async () => {
  const player = pianola.startPlaying([
    { do: 'key', keys: 'Escape', count: 2, target },
    { do: 'keyDown', key: 'Shift' },
    LONG_WAIT,
  ]);
  await pressed().toEqual(['Escape', 'Escape', 'Shift_L']);
  await desktop.user.presses('Escape');
  expect(await player.done).toMatchObject({ code: 130, stderr: expect.stringContaining('Stopped by Escape') });
  await desktop.user.presses('Escape', 'a');
  await pressed().toEqual(['Escape', 'Escape', 'Shift_L', 'Escape', 'a']);
});

test('an Escape that a script plays in its own process does not stop the run', async () => {
  await pianola.play([
    { do: 'script', code: "await keyboard.press('Escape');" },
    { do: 'type', text: 'on', target },
  ]);
  await typed().toBe('on');
  expect(log.keys('down')[0]).toBe('Escape');
});

test('hotkeys fire once for each press, also if they are held down', async () => {
  const run = await newAgent();
  await run(async ({ hotkeys, kept }) => {
    kept.presses = 0;
    for (const hotkey of ['Ctrl+Alt+J', 'Ctrl+Shift+F9', 'Ctrl+!'])
      await hotkeys.register(hotkey, () => kept.presses++);
  });
  await desktop.user.does('keydown ctrl keydown alt keydown j sleep 1 keyup j key j keyup alt keyup ctrl');
  await desktop.user.presses('ctrl+shift+F9', 'ctrl+shift+1');
  await expect.poll(() => run(({ kept }) => kept.presses), PATIENCE).toBe(4);
  expect(await run(async ({ close, kept }) => (await close(), kept.presses))).toBe(4);
});

test('overlays take neither the focus nor a place among the windows', async () => {
  const run = await newAgent();
  const countSurfaces = () => desktop.compositor.evaluate('return workspace.windowList().length');
  const look = () =>
    run(async ({ windows, subject }) => {
      const { bounds } = await subject();
      return [await windows.list(), await windows.focused(), await windows.at(bounds)];
    });
  const [before, surfaces] = [await look(), await countSurfaces()];
  await run(async ({ overlays, subject }) => overlays.outline().show((await subject()).bounds, 'window'));
  await expect.poll(countSurfaces, PATIENCE).toBe(surfaces + 2);
  expect(await look()).toEqual(before);
  await run(({ close }) => close());
});

test('a killed player leaves no key down, no shortcut and no script', async () => {
  await expect.poll(countScripts, PATIENCE).toBe(1);
  const player = pianola.startPlaying([{ do: 'keyDown', key: 'Shift', target }, LONG_WAIT]);
  await pressed().toEqual(['Shift_L']);
  expect([await ownerOfEscape(), await countScripts()]).toEqual(['pianola', 2]);
  await player.stop('SIGKILL');
  await expect.poll(() => log.keys('up'), PATIENCE).toEqual(['Shift_L']);
  await expect.poll(async () => [await ownerOfEscape(), await countScripts()], PATIENCE).toEqual([undefined, 1]);
  await desktop.user.presses('a');
  await typed().toBe('a');
  const saved = readFileSync(join(desktop.env.XDG_CONFIG_HOME!, 'kglobalshortcutsrc'), 'utf8');
  expect(saved).not.toContain('Stop the macro');
});

test('Escape stays the stop key until the last process has stopped watching', async () => {
  const [first, second] = [await newAgent(), await newAgent()];
  for (const run of [first, second]) {
    await run(async ({ stop, kept }) => void (kept.watch = await stop.watch(() => (kept.stopped = true))));
  }
  await first(({ kept }) => kept.watch.close());
  await desktop.user.presses('Escape');
  await second(({ kept, until }) => until(() => kept.stopped));
  await second(({ kept }) => kept.watch.close());
  expect(await ownerOfEscape()).toBeUndefined();
});

test('only KWin may call back, and a script starts even if KWin gives it the number of another', async () => {
  const [first, second, third] = [await newAgent(), await newAgent(), await newAgent()];
  const title = (run: typeof first) => run(async ({ subject }) => (await subject()).title);
  await title(first);
  await title(second);
  await first(({ close }) => close());
  expect(await title(third)).toBe('Key log');

  const pid = await third(({ pid }) => pid);
  const names: string[] = await askBus('ListNames');
  const pids = await Promise.all(names.map((name) => askBus('GetConnectionUnixProcessID', name).catch(() => 0)));
  const call = desktop.call(names[pids.indexOf(pid)]!, '/app/pianola/KWin', 'app.pianola.KWin.Exchange', 's', '[]');
  await expect(call).rejects.toThrow('AccessDenied');
  expect(await title(third)).toBe('Key log');
});

// This comes last, because the next run would ask for consent again.
test('ending the session from the tray stops the run, and takes the permission back', async () => {
  const player = pianola.startPlaying([{ do: 'keyDown', key: 'Shift', target }, LONG_WAIT]);
  await pressed().toEqual(['Shift_L']);
  await endFromTray();
  expect(await player.done).toMatchObject({ code: 130, stderr: expect.stringContaining('the end of the remote') });
  expect(existsSync(tokenPath(desktop))).toBe(false);
  await desktop.user.presses('a');
  await typed().toBe('a');
});

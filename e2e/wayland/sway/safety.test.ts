import { appendFileSync, existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import type { Step } from '../../../core/macro/steps/registry';
import { SYSTEM_PYTHON } from '../../support/paths';
import { until } from '../../support/until';
import { AppWindow } from '../../support/windows';
import { waylandFixture } from '../support/compositor';
import { SWAYS, SwayStage } from './stage';

const STOPPED = { code: 130, stderr: expect.stringContaining('Stopped by Escape') };

describe.each(SWAYS)('safety on %s', (kind) => {
  const stage = new SwayStage({
    kind,
    async beforeLogin(session) {
      const folder = join(session.env.XDG_CONFIG_HOME!, 'sway');
      session.write(join(folder, 'keys.d/own'), 'bindsym $mod+F7 exec touch own-key');
      appendFileSync(join(folder, 'config'), 'set $mod Mod4\ninclude keys.d/*\n');
    },
  });

  /** Waits until the user's key runs the user's own binding, which creates a file. */
  async function expectOwnBinding(keys: string, name: string): Promise<void> {
    const file = join(stage.desktop.folder, name);
    rmSync(file, { force: true });
    await expect.poll(() => stage.desktop.user.presses(keys).then(() => existsSync(file))).toBe(true);
  }

  test("a played Escape reaches the program, and the user's stops the run", async () => {
    const log = await stage.openLog();
    const player = await stage.playAndLinger([
      { do: 'key', keys: 'Escape' },
      { do: 'keyDown', key: 'Ctrl' },
    ]);
    await stage.desktop.user.presses('Escape');
    expect(await player.done).toMatchObject(STOPPED);
    const expected = ['keyDown Escape', 'keyUp Escape', 'keyDown Control_L', 'keyUp <Primary>Control_L'];
    await expect.poll(log.seen).toEqual(expected);
    await stage.expectToReach(log, 'Escape', 'keyDown Escape');
  });

  test("Escape stops a run although the user has bound it, and the user's binding stays", async () => {
    await stage.command('bindsym Escape exec touch own-escape');
    onTestFinished(async () => void (await stage.command('unbindsym Escape')));
    const player = await stage.playAndLinger([]);
    await stage.desktop.user.presses('Escape');
    expect(await player.done).toMatchObject(STOPPED);
    await expectOwnBinding('Escape', 'own-escape');
  });

  test('Escape stops a run in any mode, whatever its name', async () => {
    const mode = `mode "it's "'"odd"'"; exit, $$mod"`;
    await stage.command(`${mode} bindsym F1 mode default`);
    const player = await stage.playAndLinger([]);
    await stage.command(mode);
    onTestFinished(() => stage.desktop.user.presses('F1'));
    expect((await stage.desktop.compositor.evaluate('-t get_binding_state')).name).toBe(`it's "odd"; exit, $mod`);
    await stage.desktop.user.presses('Escape');
    expect(await player.done).toMatchObject(STOPPED);
  });

  test('Escape stays bound for one process when another is done with it', async () => {
    const [first, second] = [await stage.startAgent(), await stage.startAgent()];
    for (const agent of [first, second])
      await agent(async ({ stop, kept }) => void (kept.watch = await stop.watch(() => (kept.isStopped = true))));
    await first(({ kept }) => kept.watch.close());
    await stage.desktop.user.presses('Escape');
    expect(await second(({ kept }) => kept.watch.close().then(() => kept.isStopped))).toBe(true);
  });

  test('a killed player leaves no key, modifier, button or binding', async () => {
    const log = await stage.openLog();
    const { x, y } = await log.window.origin();
    const point = { x: x + 50, y: y + 50 };
    const held: Step[] = ['Shift', 'A'].map((key) => ({ do: 'keyDown', key }));
    const player = await stage.playAndLinger([...held, { do: 'mouseDown', target: point }]);
    await expect.poll(log.seen).toContain('buttonDown <Shift>');
    await player.stop('SIGKILL');
    const released = () => log.seen().filter((line) => /^\w+Up/.test(line));
    await expect.poll(released).toEqual([/a$/i, /Shift_L$/, /^buttonUp/].map((line) => expect.stringMatching(line)));
    // The user has pressed no key since, which would set the modifiers anyway.
    await expect.poll(() => stage.desktop.user.clicks(point).then(log.seen)).toContain('buttonDown');
    await stage.expectToReach(log, 'Escape', 'keyDown Escape');
  });

  test("a hotkey never takes the user's keys, and goes when its process is killed", async () => {
    const log = await stage.openLog();
    await stage.command('bindsym Mod4+F8 exec touch later-key');
    const agent = await stage.startAgent();
    const refusal = await agent(async ({ hotkeys, kept }) => {
      kept.presses = [];
      for (const hotkey of ['Meta+F8', 'Ctrl+K']) await hotkeys.register(hotkey, () => kept.presses.push(hotkey));
      return hotkeys.register('Meta+F7', () => undefined).catch(({ name }: Error) => name);
    });
    expect(refusal).toBe('HotkeyTakenError');
    await expectOwnBinding('super+F8', 'later-key');
    await stage.desktop.user.presses('ctrl+k');
    await expect.poll(() => agent(({ kept }) => kept.presses)).toEqual(['Ctrl+K']);
    await agent.process.stop('SIGKILL');
    await stage.expectToReach(log, 'ctrl+k', 'keyDown <Primary>k');
    await expectOwnBinding('super+F7', 'own-key');
    await expectOwnBinding('super+F8', 'later-key');
  });

  test('the clipboard is restored when a process is killed during a paste', async () => {
    const read = () => stage.desktop.start('wl-paste', ['--no-newline']).done.then(({ stdout }) => stdout);
    const agent = await stage.startAgent();
    await agent(async ({ clipboard, progress, kept }) => {
      await clipboard.write('mine');
      kept.loan = await clipboard.setTemporarily('lent', progress());
    });
    expect(await read()).toBe('lent');
    await agent.process.stop('SIGKILL');
    await expect.poll(read).toBe('mine');
  });

  test('types nothing while the screen is locked, even if a window opens behind the lock', async () => {
    const agent = await stage.startAgent();
    await stage.openLog();
    const locker = stage.desktop.start('swaylock', []);
    await agent(({ windows, until }) => until(async () => (await windows.focused()) === undefined));
    const behind = stage.desktop.start(SYSTEM_PYTHON, [waylandFixture('input-log.py'), 'Behind']);
    onTestFinished(async () => void (await behind.stop()));
    await AppWindow.find(stage.desktop, 'Behind', 60_000);
    for (const target of [undefined, { window: { title: 'Behind' } }]) {
      const { code, stderr } = await stage.pianola.startPlaying([{ do: 'type', text: 'x', target, timeout: 1500 }])
        .done;
      expect([code, stderr]).toEqual([1, expect.stringMatching(target ? /gave up/ : /the screen is locked/)]);
    }
    await locker.stop('SIGUSR1');
    await stage.pianola.play([{ do: 'type', text: 'y', target: { window: { title: 'Behind' } } }]);
    await expect.poll(() => behind.stdout).toContain('"key": "y"');
  });

  test('plays nothing without the IPC', async () => {
    const log = await stage.openLog();
    const macro = stage.pianola.write([{ do: 'type', text: 'x' }]);
    const { code, stderr } = await stage.pianola.start(['play', macro], { env: { SWAYSOCK: '' } }).done;
    expect([code, stderr, log.seen()]).toEqual([3, expect.stringContaining("sway's IPC"), []]);
  });

  test('Escape still stops a run after sway has reloaded its configuration', async () => {
    const player = await stage.playAndLinger([]);
    const events = stage.desktop.start('swaymsg', ['-t', 'subscribe', '-m', '["tick", "workspace"]']);
    await events.until('the subscription', () => events.stdout.includes('first'));
    await stage.command('reload');
    await events.until('the reload', () => events.stdout.includes('reload'));
    await until('the run to stop', () => stage.desktop.user.presses('Escape').then(() => player.ended));
    expect(await player.done).toMatchObject(STOPPED);
  });
});

import { existsSync, readFileSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import type { Agent } from '../../../core/test-support/port-contract/rig';
import { EXTENSION_UUID } from '../../../native/linux/wayland/gnome/protocol/protocol';
import { startAgent } from '../../ports/agent';
import { killAgent, parseReports } from '../../ports/rig';
import { SYSTEM_PYTHON, fixture } from '../../support/paths';
import { Pianola } from '../../support/pianola';
import type { Running } from '../../support/process';
import { until } from '../../support/until';
import { AppWindow } from '../../support/windows';
import { REMEMBER } from '../support/consent';
import { startWaylandDesktop, type WaylandDesktop } from '../support/desktop';
import { setUpPianola } from '../support/pianola';
import * as gnome from './shell';

/** Declares the tests of what the extension does for whom. Each starts with no permission given. */
export function consentCases(kind: 'gnome43' | 'gnome48'): void {
  let desktop: WaylandDesktop;
  let subject: Running;
  let window: AppWindow;
  const releases: (() => unknown)[] = [];

  const stateFile = (name: string): string => join(desktop.env.XDG_STATE_HOME!, 'pianola', name);
  const shownText = () => expect.poll(() => gnome.shownText(desktop));
  const indicator = () => expect.poll(() => gnome.indicatorName(desktop));
  const stateOf = (agent: Agent, name: 'windows.list' | 'input.observe' = 'windows.list') =>
    agent(({ capabilities }, name) => capabilities.current()[name!].state, name);
  const lossOf = (agent: Agent) => expect.poll(() => agent(({ lost }) => lost.reason?.message ?? ''));
  const typed = (): unknown => parseReports(subject.stdout, 'text').at(-1)?.text;

  function newAgent(): Promise<Agent> {
    return startAgent((...args) => {
      const running = desktop.start(process.execPath, args);
      releases.push(() => running.stop('SIGKILL'));
      return running;
    });
  }

  async function newCaller(): Promise<gnome.Caller> {
    const caller = await gnome.connect(desktop);
    releases.push(() => caller.shell.close());
    return caller;
  }

  /** Returns once the dialog can be answered. `outcome` is "allowed", or the message of the refusal. */
  async function ask(agent: Agent, name: 'windows.list' | 'input.observe' = 'windows.list') {
    const outcome = agent(({ capabilities, kept }, name) => {
      kept.prompt = undefined;
      kept.stop = new AbortController();
      const options = { signal: kept.stop.signal, onPrompt: (text: string) => (kept.prompt = text) };
      return capabilities.requestConsent([name!], options);
    }, name).then(
      () => 'allowed',
      (error) => error.message,
    );
    await until('the question', () => agent(({ kept }) => kept.prompt));
    return { outcome };
  }

  async function allowedAgent(name?: 'input.observe', remember = false): Promise<Agent> {
    const agent = await newAgent();
    const { outcome } = await ask(agent, name);
    if (remember) await desktop.pressShellButton(REMEMBER);
    await desktop.pressShellButton('Allow');
    expect(await outcome).toBe('allowed');
    return agent;
  }

  /** Makes an agent hold one of each thing that the extension must release. */
  async function holdEverything(agent: Agent): Promise<void> {
    await window.activate();
    await agent(async ({ hook, overlays, clipboard, input, hotkeys, progress, kept }) => {
      await hook.listen(() => undefined);
      await overlays.indicator().show('A label of the caller', 'notice');
      await clipboard.write('mine');
      await clipboard.setTemporarily('lent', progress());
      await hotkeys.register('Ctrl+V', () => undefined);
      kept.input = await input.open();
      await kept.input.keyDown('Shift', progress());
    });
    await shownText().toContain('A label of the caller');
    await indicator().toBe('Pianola: Recording');
  }

  /** The user's "a" is not shifted, and their Ctrl+V is no hotkey and pastes their own text. */
  async function expectEverythingReleased(): Promise<void> {
    await shownText().not.toMatch(/A label of the caller|Recording|Playing/);
    await window.activate();
    const before = typed() ?? '';
    await desktop.user.presses('End', 'a');
    await expect.poll(typed).toBe(`${before}a`);
    await desktop.user.does('keydown ctrl', 'key v');
    await expect.poll(typed).toBe(`${before}amine`);
    await desktop.user.does('keyup ctrl');
  }

  beforeAll(async () => {
    desktop = await startWaylandDesktop({ kind, beforeLogin: setUpPianola });
    subject = desktop.start(SYSTEM_PYTHON, [fixture('subject/gtk.py')]);
    window = await AppWindow.find(desktop, 'Subject', 60_000);
  });
  afterEach(async () => {
    await Promise.all(releases.splice(0).map((release) => release()));
    await expect.poll(() => desktop.compositor.evaluate('return Main.modalCount')).toBe(0);
    if (await gnome.indicatorName(desktop)) await gnome.chooseInIndicator(desktop, gnome.REVOKE);
    await indicator().toBeUndefined();
  });
  afterAll(() => desktop?.stop());

  test('a caller without consent gets no title, pixel, event or input, even while another records', async () => {
    const recorder = await allowedAgent('input.observe');
    await recorder(async ({ hook, windows, screen, kept }) => {
      kept.events = [];
      await hook.listen(({ kind }) => kept.events.push(kind));
      await Promise.all([windows, screen].map((port) => port.onChange(() => undefined)));
    });
    const stranger = await newCaller();
    expect(await stranger.call('consent.resume', { token: gnome.TOKEN })).toEqual({ isLocked: false });
    const methods = gnome.guardedMethods();
    expect(methods).toEqual(expect.arrayContaining(['windows.list', 'screen.capture', 'input.play', 'hook.start']));
    for (const name of methods) await expect(stranger.call(name, { isOn: true }), name).rejects.toThrow('not allowed');

    const agent = await newAgent();
    expect(await stateOf(agent)).toBe('needsConsent');
    await expect(agent(({ windows }) => windows.list())).rejects.toMatchObject({ name: 'DesktopError' });
    await window.activate();
    await desktop.user.presses('x');
    await expect.poll(() => recorder(({ kept }) => kept.events)).toContain('keyUp');
    await stranger.call('consent.resume', {});
    expect(stranger.heard).toEqual([]);
  });

  test('a second caller that may play hears nothing of the first, and may not record', async () => {
    const [first, second] = [await newCaller(), await newCaller()];
    await gnome.allow(desktop, first, 'record');
    await first.call('hook.start', { id: 1 });
    await first.call('screen.watch', { isOn: true });
    await window.activate();
    await desktop.user.presses('x');
    await expect.poll(() => first.heard).toEqual(expect.arrayContaining(['hook.entries', 'screen.change']));
    await expect(second.call('hook.start', { id: 1 })).rejects.toThrow('not allowed Pianola to record');
    expect(await second.call('windows.list')).toHaveLength(2);
    expect(second.heard).toEqual(['consent.change']);
  });

  test('the dialog names the program, Enter and Escape deny, and the caller can withdraw it', async () => {
    const agent = await newAgent();
    for (const key of ['Return', 'Escape']) {
      const { outcome } = await ask(agent);
      const pid = await agent(({ pid }) => pid);
      await shownText().toMatch(new RegExp(`Program: .*node\\nRunning: .*port-agent\\.js\\nProcess: ${pid}\\n`));
      await desktop.user.presses(key);
      expect(await outcome).toContain('You have not allowed');
    }
    const { outcome } = await ask(agent);
    await agent(({ kept }) => kept.stop.abort(new Error('withdrawn')));
    expect(await outcome).toBe('withdrawn');
    await shownText().not.toContain('Allow');
    expect(await stateOf(agent)).toBe('needsConsent');
  });

  test('a command asks before it reads elements, and ends with 3 if the user denies', async () => {
    const [outcome] = await Promise.all([new Pianola(desktop).run('tree'), desktop.pressShellButton('Deny')]);
    expect(outcome).toMatchObject({ code: 3, stdout: '', stderr: expect.stringContaining('You have not allowed') });
  });

  test('a caller that may play cannot press Allow', async () => {
    const player = await allowedAgent();
    await player(async ({ input, kept }) => void (kept.input = await input.open()));
    const { outcome } = await ask(player, 'input.observe');
    const button = await until('Allow', () => desktop.compositor.findButton!('Allow'));
    const failure = await player(async ({ kept }, point) => {
      kept.input.move(point);
      for (const down of [true, false]) kept.input.button('left', down);
      return kept.input.flush().catch((error: Error) => error.message);
    }, button);
    expect(failure).toContain('no input is played until you have answered');
    await desktop.pressShellButton('Deny');
    expect(await outcome).toContain('You have not allowed');
  });

  test('a run fails if a question releases the keys that it holds', async () => {
    const player = await allowedAgent();
    await player(async ({ input, kept, progress }) => {
      kept.input = await input.open();
      await kept.input.keyDown('Shift', progress());
      await kept.input.flush();
    });
    const { outcome } = await ask(await newAgent());
    await desktop.pressShellButton('Deny');
    await outcome;
    await expect(player(({ kept }) => kept.input.flush())).rejects.toThrow('released the keys');
  });

  test('a caller that may play cannot make a hotkey of a key that types', async () => {
    const caller = await newCaller();
    await gnome.allow(desktop, caller, 'play');
    for (const accelerator of ['a', '<Shift>a', '7', 'KP_7', 'KP_Home', 'KP_Decimal'])
      await expect(caller.call('hotkeys.grab', { accelerator }), accelerator).rejects.toThrow('needed for typing');
    expect(await caller.call('hotkeys.grab', { accelerator: '<Control>KP_7' })).toBeGreaterThan(0);
  });

  test('a permission that is not remembered covers reconnections and scripts, and no other process', async () => {
    const agent = await allowedAgent();
    expect(await agent(async ({ openDesktop }) => (await (await openDesktop()).windows.list()).length)).toBe(2);
    const listed = await agent((_, cli) => {
      const { execFileSync } = process.mainModule!.require('node:child_process');
      return String(execFileSync(process.execPath, [cli, 'windows'], { timeout: 60_000 }));
    }, resolve('dist/cli/pianola.js'));
    expect(listed).toContain('Subject');
    expect(await stateOf(await newAgent())).toBe('needsConsent');
    expect(existsSync(stateFile('gnome-shell-token'))).toBe(false);
  });

  test('a remembered permission lets later processes play but not record, until it is revoked', async () => {
    const first = await allowedAgent('input.observe', true);
    const token = readFileSync(stateFile('gnome-shell-token'), 'utf8').trim();
    expect(statSync(stateFile('gnome-shell-token')).mode & 0o777).toBe(0o600);
    expect(readFileSync(stateFile('gnome-shell-token-hashes'), 'utf8')).not.toContain(token);
    const later = await newAgent();
    expect([await stateOf(later), await stateOf(later, 'input.observe')]).toEqual(['ready', 'needsConsent']);

    await holdEverything(first);
    await gnome.chooseInIndicator(desktop, gnome.REVOKE);
    for (const agent of [first, later]) await lossOf(agent).toContain('has been revoked');
    await expect(later(({ screen }) => screen.capture())).rejects.toThrow('has been revoked');
    await expectEverythingReleased();
    expect(await stateOf(await newAgent())).toBe('needsConsent');
  });

  test('everything of a caller ends when it is killed', async () => {
    const agent = await allowedAgent('input.observe');
    await holdEverything(agent);
    await killAgent(agent);
    await expectEverythingReleased();
    await indicator().toBeUndefined();
  });

  test('everything ends when the screen locks, and nothing is served until it is unlocked', async () => {
    const agent = await allowedAgent('input.observe');
    const titles = () => agent(async ({ openDesktop }) => (await (await openDesktop()).windows.list()).length);
    await holdEverything(agent);
    await gnome.setLocked(desktop, true);
    try {
      await lossOf(agent).toContain('The screen is locked');
      await expect(titles()).rejects.toThrow('The screen is locked');
    } finally {
      await gnome.setLocked(desktop, false);
    }
    expect(await titles()).toBe(2);
    await expectEverythingReleased();
  });

  test('disabling the extension releases everything', async () => {
    const agent = await allowedAgent('input.observe');
    await holdEverything(agent);
    const [, address] = await gnome.askVersion(desktop);
    await desktop.compositor.evaluate(`Main.extensionManager.disableExtension('${EXTENSION_UUID}')`);
    await lossOf(agent).toContain('has been disabled');
    await expectEverythingReleased();
    await expect(gnome.askVersion(desktop)).rejects.toThrow();
    expect(existsSync(/path=([^,]+)/.exec(address)![1]!)).toBe(false);
    expect(await new Pianola(desktop).start(['setup']).succeeded()).toContain('installed and active');
  });

  test("the indicator shows a caller's menu, and reports what is chosen", async () => {
    const caller = await newCaller();
    await gnome.allow(desktop, caller, 'play');
    const chosen = new Promise((resolve) => caller.shell.on('tray.command', resolve));
    await caller.call('tray.set', { items: [{ label: 'Play <b>&</b>', command: 'play' }, 'separator'] });
    await gnome.chooseInIndicator(desktop, 'Play <b>&</b>');
    expect(await chosen).toEqual({ command: 'play' });
    gnome.expectNoShellErrors(desktop);
  });

  test('bad parameters fail the call, and leave the Shell serving', async () => {
    const caller = await newCaller();
    await gnome.allow(desktop, caller, 'record');
    const huge = { x: 0, y: 0, width: 1e9, height: 1e9 };
    await expect(caller.call('screen.capture', huge)).rejects.toThrow('not all on the screen');
    await expect(caller.call('tray.set', { items: [null] })).rejects.toThrow('TypeError in tray.set');
    await expect(caller.call('constructor')).rejects.toThrow('no method');
    for (const name of gnome.guardedMethods()) {
      await Promise.allSettled([null, {}, 'text'].map((params) => caller.call(name, params)));
    }
    expect(await caller.call('windows.list')).toHaveLength(2);
  });

  test('"setup --remove" revokes, and ends every caller', async () => {
    const agent = await allowedAgent(undefined, true);
    expect(await new Pianola(desktop).start(['setup', '--remove']).succeeded()).toContain('is removed');
    await lossOf(agent).toContain('has been disabled');
    const folder = join(desktop.env.XDG_DATA_HOME!, 'gnome-shell/extensions', EXTENSION_UUID);
    expect([folder, stateFile('gnome-shell-token'), stateFile('gnome-shell-token-hashes')].filter(existsSync)).toEqual(
      [],
    );
    const { clipboard } = await (await newAgent())(({ capabilities }) => capabilities.current());
    expect(clipboard).toMatchObject({ state: 'unavailable', remedy: expect.stringContaining('pianola setup') });
  });
}

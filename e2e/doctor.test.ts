import { once } from 'node:events';
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { startDesktop, WINDOW_MANAGER } from './support/desktop';
import { Headless } from './support/headless';
import { Pianola } from './support/pianola';

let desktop;
beforeAll(async () => {
  desktop = await startDesktop({ width: 800, height: 600 });
});
afterAll(() => desktop.stop());

async function doctor(env = {}) {
  // With a cache of its own, the result does not depend on whether this machine has the fallback Electron.
  const options = { env: { ...env, PIANOLA_CACHE: join(desktop.folder, 'empty-cache') } };
  const { code, stdout } = await new Pianola(desktop).start(['doctor', '--json'], options).done;
  const { ok, checks, capabilities } = JSON.parse(stdout);
  const faults = checks.filter(({ status }) => status === 'failed' || status === 'warning');
  for (const fault of faults) expect(fault.remedy).toBeTruthy();
  expect(ok).toBe(code === 0);
  return {
    code,
    lacking: Object.keys(capabilities).filter((name) => capabilities[name].state !== 'ready'),
    faults: faults.map(({ id, status }) => `${id} ${status}`),
    ...Object.fromEntries(checks.map((check) => [check.id, check])),
  };
}

test('passes a fully working desktop, and writes nothing', async () => {
  expect(await doctor()).toMatchObject({
    code: 0,
    faults: [],
    lacking: [],
    display: { detail: desktop.display },
    'window-manager': { detail: expect.stringMatching(new RegExp(`^${WINDOW_MANAGER}$`, 'i')) },
    'screen-capture': { detail: '800 by 600 pixels' },
    hotkeys: { status: 'ok' },
    accessibility: { detail: '0 programs on the AT-SPI bus' },
  });
  expect(readdirSync(desktop.home)).toEqual([]);
});

test('with no display, prints the remedy and still checks the rest', async () => {
  const cli = new Headless();
  onTestFinished(() => cli.remove());
  const { code, stdout } = await cli.run(['doctor']);
  expect(code).toBe(3);
  expect(stdout).toMatch(/failed +display +.*DISPLAY is not set.*\n +Run this in an X11 session/);
  expect(stdout).toMatch(/skipped +xtest/);
  expect(stdout).toMatch(/ok +library/);
  expect(stdout).toMatch(/missing +input.keyboard +press keys.*\n +.*DISPLAY is not set/);
});

test('warns of a desktop with no accessibility bus', async () => {
  const bare = await startDesktop({ width: 800, height: 600, accessibility: false });
  onTestFinished(() => bare.stop());
  const { code, faults, lacking, accessibility } = await doctor(bare.env);
  expect([code, faults, lacking]).toEqual([0, ['accessibility warning'], ['elements']]);
  expect(accessibility.remedy).toContain('at-spi2-core');
});

test('fails a Wayland session whose compositor cannot be found', async () => {
  expect(await doctor({ XDG_SESSION_TYPE: 'wayland' })).toMatchObject({ code: 3, faults: ['display failed'] });
});

test('names what a bare X server lacks', async () => {
  const display = `:${Number(desktop.display.slice(1)) + 1}`;
  const server = desktop.start('Xvfb', [display, '-displayfd', '1', '-nolisten', 'tcp', '-noreset', '-tst']);
  onTestFinished(async () => {
    await server.stop();
  });
  await once(server.child.stdout, 'data');
  expect(await doctor({ DISPLAY: display })).toMatchObject({
    code: 3,
    faults: ['xtest failed', 'record failed', 'window-manager warning'],
    lacking: ['input.keyboard', 'input.pointer', 'input.observe', 'hotkeys'],
  });
});

test('warns of a hotkey that another program holds', async () => {
  const recording = await new Pianola(desktop).startRecording();
  onTestFinished(async () => {
    await recording.process.stop();
  });
  const { code, faults, hotkeys } = await doctor();
  expect([code, faults]).toEqual([0, ['hotkeys warning']]);
  expect(hotkeys.detail).toContain('Ctrl+Shift+F9 is already taken');
});

test('fails a library that cannot be written, and only warns of missing demo programs', async () => {
  const file = desktop.newPath('.txt');
  writeFileSync(file, '');
  const { code, library, demo } = await doctor({ PIANOLA_HOME: file, PATH: desktop.folder });
  expect(code).toBe(3);
  expect(library).toMatchObject({ status: 'failed', remedy: expect.stringContaining(file) });
  expect(demo).toMatchObject({ status: 'warning', remedy: expect.stringContaining('xvfb') });
});

test('fails a keymap with no spare key code', async () => {
  const unused = [...(await desktop.run('xmodmap', '-pke')).matchAll(/^keycode +(\d+) =$/gm)];
  onTestFinished(async () => {
    await desktop.run('setxkbmap', 'us');
  });
  await desktop.run('xmodmap', ...unused.flatMap(([, code]) => ['-e', `keycode ${code} = F35`]));
  expect(await doctor()).toMatchObject({ code: 3, faults: ['spare-keys failed'] });
});

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { build } from 'esbuild';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { startPrivateDesktop } from '../native/linux/private-desktop/private-desktop';
import { WINDOW_MANAGER } from './support/desktop';
import { Running } from './support/process';

afterEach(() => vi.unstubAllEnvs());

function proc(pid, file) {
  try {
    return readFileSync(`/proc/${pid}/${file}`, 'utf8');
  } catch {
    return '';
  }
}

const isAlive = (pid) => /\) [^Z]/.test(proc(pid, 'stat'));
const nameOf = (pid) => proc(pid, 'comm').trim();

/** The processes that mention `folder` in their environment or arguments. */
const processesOf = (folder) =>
  readdirSync('/proc').filter(
    (pid) => /^\d+$/.test(pid) && (proc(pid, 'environ') + proc(pid, 'cmdline')).includes(folder),
  );

function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'pianola-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

async function start(options?) {
  const desktop = await startPrivateDesktop(options);
  onTestFinished(() => desktop.stop());
  const run = (command, ...args) => new Running(spawn(command, args, { env: desktop.env })).succeeded();
  return { desktop, run };
}

test("is ready at once, and shares nothing with the user's session", async () => {
  vi.stubEnv('WAYLAND_DISPLAY', 'wayland-test');
  vi.stubEnv('PIANOLA_HOME', scratch());
  const { desktop, run } = await start({ width: 640, height: 480 });
  expect(await run('wmctrl', '-m')).toMatch(new RegExp(WINDOW_MANAGER, 'i'));
  expect(await run('xdotool', 'getdisplaygeometry')).toBe('640 480\n');
  expect(await run('xprop', '-root', 'AT_SPI_BUS')).toContain(desktop.folder);
  expect(await run('env')).not.toMatch(/^(WAYLAND_DISPLAY|PIANOLA_HOME)=/m);

  const withoutCookie = spawn('xprop', ['-root'], { env: { ...desktop.env, XAUTHORITY: '/dev/null' } });
  expect((await new Running(withoutCookie).done).stderr).toContain('unable to open display');
});

test('stop ends daemons, suspended programs and programs that detach or ignore signals, but no other desktop', async () => {
  const [{ desktop }, other] = await Promise.all([start(), start({ accessibility: false })]);
  const pidFrom = async (script) => Number(await once(desktop.spawn('sh', ['-c', script]).stdout, 'data'));
  const awkward = await Promise.all([
    pidFrom('setsid sleep 600 & echo $!'),
    pidFrom('echo $$; kill -STOP $$'),
    pidFrom(`exec env -i sh -c 'trap "" TERM; sleep 600 & echo $!; wait'`),
  ]);
  const everyone = [...processesOf(desktop.folder), ...awkward];
  expect(awkward.map(isAlive)).toEqual([true, true, true]);
  expect(everyone.map(nameOf)).toEqual(
    expect.arrayContaining(['Xvfb', WINDOW_MANAGER, 'dbus-daemon', 'at-spi-bus-laun']),
  );

  await desktop.stop();
  expect(everyone.filter(isAlive).map(nameOf)).toEqual([]);
  expect(existsSync(desktop.folder)).toBe(false);
  expect(existsSync(`/tmp/.X11-unix/X${desktop.display.slice(1)}`)).toBe(false);
  expect(() => desktop.spawn('true')).toThrow('has been stopped');
  expect(await other.run('wmctrl', '-m')).toMatch(new RegExp(WINDOW_MANAGER, 'i'));
});

test('leaves nothing when its owner is killed', async () => {
  const outfile = join(scratch(), 'owner.cjs');
  const contents = `require('./native/linux/private-desktop/private-desktop').startPrivateDesktop().then((desktop) => {
    desktop.spawn('sleep', ['600']);
    console.log(desktop.folder);
  });`;
  await build({ stdin: { contents, resolveDir: resolve('.') }, bundle: true, platform: 'node', outfile });
  const owner = spawn(process.execPath, [outfile], { detached: true });
  onTestFinished(() => {
    owner.kill('SIGKILL');
  });
  const folder = String(await once(owner.stdout, 'data')).trim();
  const everyone = processesOf(folder);
  expect(everyone.map(nameOf)).toEqual(expect.arrayContaining(['Xvfb', 'sleep']));

  process.kill(-owner.pid, 'SIGKILL');
  await expect.poll(() => everyone.filter(isAlive).map(nameOf)).toEqual([]);
  expect(existsSync(folder)).toBe(false);
});

test('names the packages of missing programs', async () => {
  const bin = scratch();
  for (const name of ['dbus-daemon', 'dbus-send']) symlinkSync(`/usr/bin/${name}`, join(bin, name));
  vi.stubEnv('PATH', bin);
  vi.stubEnv('PIANOLA_WINDOW_MANAGER', 'openbox');
  await expect(startPrivateDesktop()).rejects.toMatchObject({
    exitCode: 3,
    remedy: expect.stringMatching(/apt-get install xvfb openbox$/),
  });
});

test('reports the output of a program that fails to start, and cleans up', async () => {
  const bin = scratch();
  const temporary = scratch();
  writeFileSync(join(bin, 'openbox'), '#!/bin/sh\necho no theme >&2\nexit 1\n', { mode: 0o755 });
  vi.stubEnv('PATH', `${bin}:${process.env.PATH}`);
  vi.stubEnv('TMPDIR', temporary);
  vi.stubEnv('PIANOLA_WINDOW_MANAGER', 'openbox');
  await expect(startPrivateDesktop()).rejects.toThrow(/openbox ended with exit code 1.\nno theme/);
  expect(processesOf(temporary)).toEqual([]);
  expect(readdirSync(temporary)).toEqual([]);
});

import { spawn, type ChildProcess, type SpawnOptions } from 'node:child_process';
import { randomBytes, randomInt } from 'node:crypto';
import { existsSync, mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DesktopError, PianolaError } from '../../../core/base/errors';
import { prepareEnvironment, writeAuthority, writeBusConfig } from './files';
import { chosenWindowManager } from './managers';
import { ACCESSIBILITY_PROGRAMS, ACCESSIBILITY_SERVICE, DESKTOP_PROGRAMS, requirePrograms } from './programs';
import { MARKER_VARIABLE, startDesktopWatchdog } from './watchdog';

const DEFAULT_WIDTH = 1280;
const DEFAULT_HEIGHT = 800;
const FIRST_DISPLAY = 1000;
const LAST_DISPLAY = 59_000;
const START_TIMEOUT_MS = 30_000;
const KEPT_ERROR_CHARACTERS = 2000;

export interface PrivateDesktopOptions {
  width?: number;
  height?: number;
  /** Whether to run the AT-SPI bus. True by default. */
  accessibility?: boolean;
}

/** An X display with a window manager and a session bus, which shares nothing with the user's own. */
export interface PrivateDesktop {
  display: string;
  /** The whole environment for a program on this desktop. */
  env: NodeJS.ProcessEnv;
  /** A scratch folder, which is deleted when the desktop stops. */
  folder: string;
  /** Starts a program on this desktop. `options.env` overrides the desktop's environment. */
  spawn(command: string, args?: string[], options?: SpawnOptions): ChildProcess;
  /** Ends every program on the desktop. The same happens if this process dies, even by SIGKILL. */
  stop(): Promise<void>;
}

export async function startPrivateDesktop(options: PrivateDesktopOptions = {}): Promise<PrivateDesktop> {
  const { width = DEFAULT_WIDTH, height = DEFAULT_HEIGHT, accessibility = true } = options;
  const manager = chosenWindowManager();
  requirePrograms('A private desktop', {
    ...DESKTOP_PROGRAMS,
    ...manager.programs,
    ...(accessibility ? ACCESSIBILITY_PROGRAMS : {}),
  });
  const folder = mkdtempSync(join(tmpdir(), 'pianola-desktop-'));
  const watchdog = await startDesktopWatchdog(folder);
  let stopping: Promise<void> | undefined;
  const stop = (): Promise<void> => (stopping ??= watchdog.cleanUp());
  try {
    const env = prepareEnvironment(folder, accessibility);
    const start: PrivateDesktop['spawn'] = (command, args = [], spawnOptions = {}) => {
      if (stopping) throw new PianolaError(`Cannot start ${command}: the private desktop has been stopped`);
      const childEnv = { ...env, ...spawnOptions.env, [MARKER_VARIABLE]: folder };
      const child = spawn(command, args, { ...spawnOptions, env: childEnv, detached: true });
      watchdog.watch(child);
      return child;
    };
    const ready: Ready = (command, args) => firstLine(start(command, args, { stdio: ['ignore', 'pipe', 'pipe'] }));

    const display = (env.DISPLAY = await startServer(ready, folder, width, height));
    const services = [...manager.services, ...(accessibility ? [ACCESSIBILITY_SERVICE] : [])];
    const busArgs = [`--config-file=${writeBusConfig(folder, services)}`, '--nofork', '--print-address'];
    env.DBUS_SESSION_BUS_ADDRESS = await ready('dbus-daemon', busArgs);
    await Promise.all([ready(...manager.command), accessibility && enableAccessibility(ready)]);
    return { display, env, folder, spawn: start, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}

/** Starts a program, and resolves with its first line of output, which signals that it is ready. */
type Ready = (command: string, args: string[]) => Promise<string>;

async function startServer(ready: Ready, folder: string, width: number, height: number): Promise<string> {
  const number = unusedDisplayNumber();
  const displayArgs = [`:${number}`, '-displayfd', '1', '-screen', '0', `${width}x${height}x24`];
  const accessArgs = ['-auth', writeAuthority(folder, String(number), randomBytes(16)), '-nolisten', 'tcp'];
  await ready('Xvfb', [
    ...displayArgs,
    ...accessArgs,
    // A reset, when the last client leaves, would lose the keyboard layout.
    '-noreset',
  ]);
  return `:${number}`;
}

/** By default Xvfb counts from 0, where it can replace the socket file of the user's own display. */
function unusedDisplayNumber(): number {
  for (;;) {
    const number = randomInt(FIRST_DISPLAY, LAST_DISPLAY);
    if (!existsSync(`/tmp/.X11-unix/X${number}`) && !existsSync(`/tmp/.X${number}-lock`)) return number;
  }
}

/** The first call makes the session bus start AT-SPI's launcher, and is answered once its bus is up. */
async function enableAccessibility(ready: Ready): Promise<void> {
  const call = ['--session', '--print-reply', '--dest=org.a11y.Bus', '/org/a11y/bus'];
  await ready('dbus-send', [...call, 'org.a11y.Bus.GetAddress']);
  const property = ['string:org.a11y.Status', 'string:IsEnabled', 'variant:boolean:true'];
  await ready('dbus-send', [...call, 'org.freedesktop.DBus.Properties.Set', ...property]);
}

function firstLine(child: ChildProcess): Promise<string> {
  return new Promise((resolve, reject) => {
    let output = '';
    let errors = '';
    const fail = (why: string): void => {
      clearTimeout(timer);
      const lack = `The private desktop could not start: ${child.spawnfile} ${why}.\n${errors}`.trim();
      reject(new DesktopError(lack, `Check that ${child.spawnfile} runs, and that ${tmpdir()} is writable.`));
    };
    const timer = setTimeout(() => fail(`was not ready after ${START_TIMEOUT_MS / 1000} s`), START_TIMEOUT_MS);
    // Both pipes are read for as long as the program lives, or it would block when one filled up.
    child.stderr?.on('data', (chunk: Buffer) => (errors = (errors + chunk.toString()).slice(-KEPT_ERROR_CHARACTERS)));
    child.stdout?.on('data', (chunk: Buffer) => {
      if (output.includes('\n')) return;
      output += chunk.toString();
      if (!output.includes('\n')) return;
      clearTimeout(timer);
      resolve(output.slice(0, output.indexOf('\n')));
    });
    child.once('error', (error) => fail(`failed (${error.message})`));
    child.once('close', (code, signal) => fail(`ended with ${signal ?? `exit code ${code}`}`));
  });
}

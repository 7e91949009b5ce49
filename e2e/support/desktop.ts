import type { SpawnOptions } from 'node:child_process';
import { mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { startPrivateDesktop } from '../../native/linux/private-desktop/private-desktop';
import { DesktopClock } from './desktop-clock';
import { Running } from './process';
import { connectX, type XClient } from './x-client';

export const WINDOW_MANAGER = process.env.PIANOLA_WINDOW_MANAGER || 'openbox';

export type WindowRequests = XClient['windows'];

/** The folders of a test desktop, and the means to run programs on it. */
export interface Programs {
  /** The whole environment of a program on this desktop, with a PIANOLA_HOME of its own. */
  env: NodeJS.ProcessEnv;
  /** A scratch folder, removed with the desktop. Programs start in it. */
  folder: string;
  home: string;
  clock: DesktopClock;
  /** `options.env` is added to the desktop's environment. */
  start(command: string, args: string[], options?: SpawnOptions): Running;
  /** The standard output of a command, which has to succeed. */
  run(command: string, ...args: string[]): Promise<string>;
  /** A path in `folder` that no other call returns. */
  newPath(suffix: string): string;
  stop(): Promise<void>;
}

/** What X11 and Wayland desktops have in common. */
export interface AnyDesktop extends Programs {
  windows: WindowRequests;
  /** Sends the simulated user's input, given as xdotool's arguments. */
  xdotool(...args: string[]): Promise<unknown>;
}

export interface Desktop extends AnyDesktop {
  display: string;
  x: XClient;
}

/** Files that programs put outside their desktop's folder, each with the path in that folder to which it belongs. */
const outsideFiles = new Map<string, string>();

/** Removes `file` when the desktop stops whose folder holds `owner`. */
export function removeWithDesktop(file: string, owner: string): void {
  outsideFiles.set(file, owner);
}

export async function startDesktop(options: Parameters<typeof startPrivateDesktop>[0] = {}): Promise<Desktop> {
  const desktop = await startPrivateDesktop(options);
  const { display, folder } = desktop;
  const home = join(folder, 'pianola-home');
  mkdirSync(home);
  const env: NodeJS.ProcessEnv = { ...desktop.env, PIANOLA_HOME: home, LC_ALL: 'C.UTF-8' };
  // Node 20 reads these certificates at every start, which doubles its cost, and nothing here uses the network.
  env.NODE_EXTRA_CA_CERTS = undefined;
  const x = await connectX(display, env.XAUTHORITY);
  const clock = new DesktopClock(folder);
  let paths = 0;

  const start: Desktop['start'] = (command, args, { env: extra, ...rest } = {}) => {
    const child = desktop.spawn(command, args, { stdio: 'pipe', cwd: folder, ...rest, env: { ...env, ...extra } });
    clock.addGroup(child.pid);
    return new Running(child);
  };

  return {
    display,
    env,
    folder,
    home,
    x,
    windows: x.windows,
    xdotool: (...args) => start('xdotool', args).succeeded(),
    clock,
    start,
    run: (command, ...args) => start(command, args).succeeded(),
    newPath: (suffix) => join(folder, `file-${++paths}${suffix}`),
    async stop() {
      x.close();
      await desktop.stop();
      for (const [file, owner] of outsideFiles) if (owner.startsWith(`${folder}/`)) rmSync(file, { force: true });
    },
  };
}

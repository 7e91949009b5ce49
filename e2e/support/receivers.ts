import { existsSync, readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import type { Desktop } from './desktop';
import { fixture, SYSTEM_PYTHON } from './paths';
import type { Running } from './process';
import { AppWindow } from './windows';

/** A program of another toolkit, with the focus in a one-line field. */
export interface Receiver {
  process: Running;
  /** The line that was last ended with Enter, or '' while there is none. */
  line(): Promise<string>;
  close(): Promise<unknown>;
}

async function focused(desktop: Desktop, title: string, process: Running, line: Receiver['line']): Promise<Receiver> {
  await (await AppWindow.find(desktop, title)).activate();
  return { process, line, close: () => process.stop() };
}

/** Flags for an isolated Chromium: no network, no keyring and no first-run questions. */
export function chromiumFlags(profile: string): string[] {
  return [
    ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
    '--no-first-run',
    '--disable-gpu',
    '--disable-background-networking',
    '--disable-component-update',
    '--password-store=basic',
    '--no-proxy-server',
    '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
    // Fewer processes make it start sooner.
    '--in-process-gpu',
    '--disable-software-rasterizer',
    '--enable-features=NetworkServiceInProcess2',
    '--disable-features=SpareRendererForSitePerProcess,OptimizationHints,Translate,MediaRouter',
    '--disable-extensions',
    '--disable-component-extensions-with-background-pages',
    `--user-data-dir=${profile}`,
  ];
}

export const RECEIVERS = {
  xterm(desktop: Desktop): Promise<Receiver> {
    const path = desktop.newPath('.txt');
    const script = 'printf "\\033]2;Terminal ready\\007"; exec cat > "$0"';
    const process = desktop.start('xterm', ['-u8', '-e', 'sh', '-c', script, path], { stdio: 'ignore' });
    const line = async () => (existsSync(path) ? readFileSync(path, 'utf8').replace(/\n$/, '') : '');
    return focused(desktop, 'Terminal ready', process, line);
  },

  Qt(desktop: Desktop): Promise<Receiver> {
    const process = desktop.start(SYSTEM_PYTHON, [fixture('qt-field.py')]);
    return focused(desktop, 'Qt field', process, async () => process.stdout.replace(/\n$/, ''));
  },

  async Chromium(desktop: Desktop): Promise<Receiver> {
    const flags = [...chromiumFlags(desktop.newPath('-profile')), `--app=${pathToFileURL(fixture('field.html')).href}`];
    const browser = desktop.start('chromium', flags, { stdio: 'ignore' });
    const window = await AppWindow.find(desktop, 'Web field');
    const line = async () => /^Got (.*)/.exec(await window.title())?.[1] ?? '';
    return focused(desktop, 'Web field', browser, line);
  },
};

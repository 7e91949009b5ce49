import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { ShellClient } from '../../../native/linux/wayland/gnome/client/client';
import type { Permission } from '../../../native/linux/wayland/gnome/protocol/consent';
import { OBJECT_PATH, VERSION_INTERFACE } from '../../../native/linux/wayland/gnome/protocol/protocol';
import { until } from '../../support/until';
import type { WaylandDesktop } from '../support/desktop';

export const REVOKE = 'Stop and Revoke Pianola’s Access';
export const TOKEN = 'ab'.repeat(32);

/** A connection from the test's own process, which keeps the name of every event that it gets. */
export interface Caller {
  shell: ShellClient;
  heard: string[];
  call(name: string, params?: unknown): Promise<any>;
}

function namesIn(pattern: RegExp): string[] {
  const names = [...readFileSync('dist/gnome/45/extension.js', 'utf8').matchAll(pattern)].map((match) => match[1]!);
  return [...new Set(names)];
}

/** Every method of the built extension, apart from those that ask for consent. */
export const guardedMethods = (): string[] =>
  namesIn(/\bserve\(\s*"([\w.]+)"/g).filter((name) => !name.startsWith('consent.'));

export const askVersion = (desktop: WaylandDesktop): Promise<any[]> =>
  desktop.call('org.gnome.Shell', OBJECT_PATH, `${VERSION_INTERFACE}.GetVersion`);

export async function connect(desktop: WaylandDesktop): Promise<Caller> {
  const [, address] = await until('the extension', () => askVersion(desktop).catch(() => undefined));
  const shell = new ShellClient(address);
  const heard: string[] = [];
  for (const name of namesIn(/\bemit\(\s*"([\w.]+)"/g)) shell.on(name as any, () => heard.push(name));
  const caller = { shell, heard, call: (name: string, params?: unknown) => (shell as any).call(name, params) };
  await caller.call('consent.resume', {});
  return caller;
}

/** Asks, and presses Allow. */
export async function allow(desktop: WaylandDesktop, caller: Caller, permission: Permission): Promise<void> {
  const request = caller.call('consent.request', { permission, token: TOKEN, isForApp: false });
  await Promise.all([request, desktop.pressShellButton('Allow')]);
}

/** All the text that the Shell shows. */
export const shownText = ({ compositor }: WaylandDesktop): Promise<string> =>
  compositor.evaluate(`
    const texts = (actor) =>
      !actor.mapped ? [] : actor instanceof Clutter.Text ? [actor.text] : actor.get_children().flatMap(texts);
    return texts(global.stage).join('\\n');`);

/** The accessible name of the extension's item in the top bar. Undefined while that is hidden. */
export const indicatorName = ({ compositor }: WaylandDesktop): Promise<string | undefined> =>
  compositor.evaluate(
    'const item = Main.panel.statusArea.pianola; return item?.visible ? item.accessible_name : undefined',
  );

export async function chooseInIndicator(desktop: WaylandDesktop, label: string): Promise<void> {
  await desktop.pressShellButton(await until('the indicator', () => indicatorName(desktop)));
  await desktop.pressShellButton(label);
}

/** Without a display manager the Shell has no lock screen, so this enters the session mode that locking enters. */
export const setLocked = ({ compositor }: WaylandDesktop, isLocked: boolean): Promise<void> =>
  compositor.evaluate(`Main.sessionMode.${isLocked ? 'pushMode' : 'popMode'}('unlock-dialog')`);

export function expectNoShellErrors({ compositor }: WaylandDesktop): void {
  const lines = compositor.process.stderr.split('\n');
  expect(lines.filter((line) => /pianola@pianola\.app|Pianola's extension caught/.test(line))).toEqual([]);
}

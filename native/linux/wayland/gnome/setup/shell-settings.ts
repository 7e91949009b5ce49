// GNOME Shell's version and its lists of extensions, through the programs that come with it. None needs a display.

import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { promisify } from 'node:util';
import { ignoreError } from '../../../../../core/base/debug';
import { DesktopError, messageOf } from '../../../../../core/base/errors';

const SCHEMA = 'org.gnome.shell';
const TIMEOUT_MS = 30_000;

export type ListKey = 'enabled-extensions' | 'disabled-extensions';

async function outputOf(...[program, ...args]: string[]): Promise<string> {
  return (await promisify(execFile)(program!, args, { timeout: TIMEOUT_MS })).stdout.trim();
}

/** The major version of the installed GNOME Shell. Undefined if there is none. */
export async function installedShellVersion(): Promise<number | undefined> {
  const version = /\d+/.exec((await outputOf('gnome-shell', '--version').catch(ignoreError('desktop'))) ?? '');
  return version ? Number(version[0]) : undefined;
}

function failure(error: unknown): never {
  throw new DesktopError(
    `GNOME's settings cannot be used: ${messageOf(error).trim().split('\n').at(-1)}`,
    'Check that "gsettings" is installed, and run this in a terminal of your GNOME session.',
  );
}

const get = (key: string): Promise<string> => outputOf('gsettings', 'get', SCHEMA, key).catch(failure);

/** The strings of a list in GVariant's text form. Each keeps its quotes, so that it can be written back unchanged. */
export const literalsIn = (list: string): string[] => list.match(/'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"/gs) ?? [];

export const areExtensionsOff = async (): Promise<boolean> => (await get('disable-user-extensions')) === 'true';

export async function isListed(key: ListKey, uuid: string): Promise<boolean> {
  return literalsIn(await get(key)).includes(`'${uuid}'`);
}

export async function setListed(key: ListKey, uuid: string, isWanted: boolean): Promise<void> {
  const own = `'${uuid}'`;
  const literals = literalsIn(await get(key));
  if (literals.includes(own) === isWanted) return;
  const list = isWanted ? [...literals, own] : literals.filter((literal) => literal !== own);
  // Settings are written through a session bus, which a text console may lack.
  const { DBUS_SESSION_BUS_ADDRESS, XDG_RUNTIME_DIR } = process.env;
  const hasBus = DBUS_SESSION_BUS_ADDRESS || (XDG_RUNTIME_DIR && existsSync(`${XDG_RUNTIME_DIR}/bus`));
  const prefix = hasBus ? [] : ['dbus-run-session', '--'];
  await outputOf(...prefix, 'gsettings', 'set', SCHEMA, key, `[${list.join(', ')}]`).catch(failure);
  // gsettings exits with 0 even if nothing was stored.
  if ((await isListed(key, uuid)) !== isWanted) failure(`the change to ${key} was not stored`);
}

import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { fallBackTo } from '../../../core/base/debug';
import { XConnection } from './protocol/connection';
import { longs } from './protocol/wire';

const BUS_TIMEOUT_MS = 1000;
const GET_SELECTION_OWNER = 23;

async function hasStatusNotifier(): Promise<boolean> {
  const question = ['/', 'org.freedesktop.DBus.NameHasOwner', 'string:org.kde.StatusNotifierWatcher'];
  const args = ['--session', '--print-reply', '--dest=org.freedesktop.DBus', ...question];
  const { stdout } = await promisify(execFile)('dbus-send', args, { timeout: BUS_TIMEOUT_MS });
  return stdout.includes('boolean true');
}

async function hasEmbeddingTray(): Promise<boolean> {
  const x = await XConnection.open();
  try {
    const screen = /:\d+\.(\d+)$/.exec(x.name)?.[1] ?? '0';
    const { body } = await x.ask(GET_SELECTION_OWNER, 0, longs(await x.atom(`_NET_SYSTEM_TRAY_S${screen}`)));
    return body.readUInt32LE(0) !== 0;
  } finally {
    x.destroy();
  }
}

/**
 * Whether the desktop has a system tray; false if unknown. Electron creates an icon either way, and reports nothing.
 */
export async function hasTrayHost(): Promise<boolean> {
  const answers = await Promise.all(
    [hasStatusNotifier(), hasEmbeddingTray()].map((ask) => ask.catch(fallBackTo(false, 'desktop'))),
  );
  return answers.includes(true);
}

import path from 'node:path';
import { LATE, within } from '../../../../../core/base/async';
import { fallBackTo } from '../../../../../core/base/debug';
import { DesktopError } from '../../../../../core/base/errors';
import { DAEMON, DBusError, type DBusConnection } from '../../../dbus/connection';
import { withSessionBus } from '../../../dbus/session-bus';
import { OBJECT_PATH, VERSION_INTERFACE } from '../protocol/protocol';

export const SHELL_NAME = 'org.gnome.Shell';
const ANSWER_MS = 20_000;

export type Discovery =
  { kind: 'noShell' } | { kind: 'noExtension' } | { kind: 'extension'; version: number; address: string };

async function ask(bus: DBusConnection): Promise<Discovery> {
  const hasShell = bus.call({ ...DAEMON, member: 'NameHasOwner', signature: 's', body: [SHELL_NAME] });
  if (!(await hasShell.catch(fallBackTo([false], 'desktop')))[0]) return { kind: 'noShell' };
  try {
    const call = { destination: SHELL_NAME, path: OBJECT_PATH, interface: VERSION_INTERFACE, member: 'GetVersion' };
    const [version, address, display] = (await bus.call(call)) as [number, string, string];
    // A compositor that runs in a window on GNOME shares its session bus.
    const isOurs = path.basename(display) === path.basename(process.env.WAYLAND_DISPLAY || display);
    return isOurs ? { kind: 'extension', version, address } : { kind: 'noShell' };
  } catch (error) {
    if (error instanceof DBusError) return { kind: 'noExtension' };
    throw error;
  }
}

/** Asks the session bus whether GNOME Shell is running, and with which version of the extension. */
export async function discoverExtension(): Promise<Discovery> {
  if (!process.env.DBUS_SESSION_BUS_ADDRESS && !process.env.XDG_RUNTIME_DIR) return { kind: 'noShell' };
  const found = await withSessionBus((bus) => within(ANSWER_MS, ask(bus)));
  if (found === LATE) throw new DesktopError('GNOME Shell does not answer.', 'Try again when the desktop responds.');
  return found;
}

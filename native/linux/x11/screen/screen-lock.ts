import { LATE, within } from '../../../../core/base/async';
import { fallBackTo } from '../../../../core/base/debug';
import type { ScreenLockPort } from '../../../../core/ports/screen-lock';
import type { DBusConnection } from '../../dbus/connection';
import { unlessGone, type XConnection } from '../protocol/connection';
import { isKeyboardGrabbed } from '../protocol/grabs';
import { readMonitors } from '../wm/monitors';
import { readAttributes, readBounds, readTree } from '../wm/read-window';

/** Each of these services has a `GetActive` method, on the interface and path of its own name. */
const SCREEN_SAVERS = ['freedesktop', 'gnome', 'cinnamon', 'mate', 'xfce'].map((maker) => `org.${maker}.ScreenSaver`);
const ANSWER_MS = 1000;

async function isActive(bus: DBusConnection, name: string): Promise<boolean> {
  const service = { destination: name, path: `/${name.replaceAll('.', '/')}`, interface: name };
  const answer = await within(ANSWER_MS, bus.call({ ...service, member: 'GetActive' })).catch(
    fallBackTo([], 'desktop'),
  );
  return answer !== LATE && answer[0] === true;
}

/** GNOME and Cinnamon draw their lock screens inside the compositor, with no window of their own. */
async function isScreenSaverActive(): Promise<boolean> {
  const [{ withSessionBus }, { DAEMON }] = await Promise.all([
    import('../../dbus/session-bus'),
    import('../../dbus/connection'),
  ]);
  const ask = async (bus: DBusConnection): Promise<boolean> => {
    // A call to a service that is not running would start it.
    const answer = await within(ANSWER_MS, bus.call({ ...DAEMON, member: 'ListNames' }));
    const running = answer === LATE ? [] : SCREEN_SAVERS.filter((name) => (answer[0] as string[]).includes(name));
    return (await Promise.all(running.map((name) => isActive(bus, name)))).includes(true);
  };
  return withSessionBus(ask).catch(fallBackTo(false, 'desktop'));
}

/** Whether a window that bypasses the window manager is as large as a monitor, whatever type it declares. */
async function isMonitorCovered(x: XConnection): Promise<boolean> {
  const [{ children }, monitors] = await Promise.all([readTree(x, x.root), readMonitors(x)]);
  const covers = async (window: number): Promise<boolean> => {
    const { shown, unmanaged } = await readAttributes(x, window);
    if (!shown || !unmanaged) return false;
    const { width, height } = await readBounds(x, window);
    return monitors.some((monitor) => width >= monitor.width && height >= monitor.height);
  };
  return (await Promise.all(children.map((child) => unlessGone(covers(child))))).includes(true);
}

/**
 * Detects a locked screen. Every X11 locker grabs the keyboard. To rule out other grabs, this also requires an active
 * screen saver service, or a window that covers a whole monitor, as i3lock has. logind's `LockedHint` is not used,
 * because it describes the login session, and would also hold for a private desktop inside a locked session.
 */
export function createScreenLock(x: XConnection): ScreenLockPort {
  return {
    async isLocked() {
      if (!(await isKeyboardGrabbed(x))) return false;
      return (await isMonitorCovered(x)) || isScreenSaverActive();
    },
  };
}

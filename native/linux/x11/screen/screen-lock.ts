import type { ScreenLockPort } from '../../../../core/ports/screen-lock';
import { unlessGone, type XConnection } from '../protocol/connection';
import { isKeyboardGrabbed } from '../protocol/grabs';
import { readMonitors } from '../wm/monitors';
import { readAttributes, readBounds, readTree } from '../wm/read-window';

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
      return (await isMonitorCovered(x)) || (await import('../../session/screen-saver')).isScreenSaverActive();
    },
  };
}

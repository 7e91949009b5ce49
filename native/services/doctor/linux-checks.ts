import { DesktopError } from '../../../core/base/errors';
import { plural } from '../../../core/base/text/format';
import { connectBus, isEnabled } from '../../linux/atspi/bus/bus-address';
import { Session } from '../../linux/atspi/client/session';
import { demoPrograms } from '../../linux/demo/demo';
import { requirePrograms } from '../../linux/private-desktop/programs';
import { inWaylandSession, xwaylandError } from '../../linux/session/display';
import { Keymap } from '../../linux/x11/keymap/keymap';
import { unlessGone, type XConnection } from '../../linux/x11/protocol/connection';
import { readNumbers, readText } from '../../linux/x11/protocol/properties';
import { Xkb } from '../../linux/x11/protocol/xkb';
import { createWindowSystem } from '../../linux/x11/window-system';
import { AppSync } from '../../linux/x11/wm/app-sync';
import { WindowList } from '../../linux/x11/wm/window-list';
import { createWindows } from '../../linux/x11/wm/windows';
import { Composer } from '../../linux/xkb/xkbcommon';

// Each check returns what it found, or throws a DesktopError with the remedy.

export async function checkSession(x: XConnection | undefined): Promise<string> {
  if (inWaylandSession() || (await x?.findExtension('XWAYLAND'))) throw xwaylandError();
  return 'not Wayland';
}

export async function checkExtension(x: XConnection, name: string): Promise<string> {
  await x.extension(name);
  return 'present';
}

export async function checkWindowManager(x: XConnection): Promise<string> {
  const [window] = await readNumbers(x, x.root, '_NET_SUPPORTING_WM_CHECK');
  // A manager that crashed leaves the property behind, but not its window.
  const name = window ? await unlessGone(readText(x, window, '_NET_WM_NAME')) : undefined;
  if (name !== undefined) return name || 'running';
  throw new DesktopError(
    'No EWMH window manager is running. Without one, a program may not get the keyboard when it should.',
    'Start one, for example: openbox &',
  );
}

export function checkXkbcommon(): string {
  new Composer().dispose();
  return 'loaded, with its tables of dead keys';
}

export async function checkSpareKeys(x: XConnection): Promise<string> {
  const count = (await Keymap.read(await Xkb.open(x))).spareCodes().length;
  if (count > 0) return `${plural(count, 'key code')} for text outside the layout`;
  throw new DesktopError(
    'The keymap has no unused key code, so characters outside the layout cannot be typed.',
    'Free one, for example with: xmodmap -e "keycode 248 ="',
  );
}

export async function checkAccessibility(x: XConnection): Promise<string> {
  // This bypasses the accessibility port, which would turn accessibility on.
  const list = new WindowList(x);
  const system = createWindowSystem(x, createWindows(x, list, new AppSync(x, list)));
  const session = new Session(await connectBus(system.busAddress), system);
  try {
    const [programs, enabled] = await Promise.all([session.programs({}), isEnabled()]);
    const found = `${plural(programs.length, 'program')} on the AT-SPI bus`;
    return enabled === false ? `${found}; it is off, and Pianola turns it on when it needs it` : found;
  } finally {
    session.close();
  }
}

export function checkDemoPrograms(): string {
  requirePrograms('The demo', demoPrograms());
  return 'its programs are installed';
}

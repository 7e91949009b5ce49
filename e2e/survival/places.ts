import { mkdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { startDesktopWatchdog } from '../../native/linux/private-desktop/watchdog';
import { startDesktop, type AnyDesktop } from '../support/desktop';
import { screenshot } from '../support/pictures';
import { allowWhenAsked } from '../wayland/support/consent';
import { startWaylandDesktop } from '../wayland/support/desktop';
import { setUpPianola } from '../wayland/support/pianola';
import type { ChoreEnvironment, System } from './chore';
import { SCREEN } from './person';
import { endPrograms } from './processes';
import { Shop } from './shop';

/** Programs draw without a graphics card here, and GTK 4's OpenGL renderer would take seconds to start. */
const ENVIRONMENT = { GSK_RENDERER: 'cairo', SAL_USE_VCLPLUGIN: 'gtk3' };
/** Each look for a dialog takes the Shell's time from the chore. */
const CONSENT_POLL_MS = 1500;

/** What a macro may name, and what must therefore be the same wherever it is replayed. */
export interface Addresses {
  home: string;
  port: number;
}

export interface Place extends ChoreEnvironment {
  /** A PNG picture of the screen. */
  screenshot(): Promise<Buffer>;
  close(): Promise<void>;
}

const DESKTOPS: Record<System, () => Promise<Pick<Place, 'desktop' | 'screenshot' | 'close'>>> = {
  async x11() {
    const desktop = await startDesktop({ width: SCREEN.width, height: SCREEN.height });
    return { desktop, screenshot: () => screenshot(desktop, SCREEN), close: desktop.stop };
  },
  async gnome48() {
    // Tk, Java and Qt 5 programs need Xwayland.
    const desktop = await startWaylandDesktop({
      kind: 'gnome48',
      monitors: [SCREEN],
      xwayland: true,
      beforeLogin: setUpPianola,
    });
    const stopAllowing = allowWhenAsked(desktop, CONSENT_POLL_MS);
    return { desktop, screenshot: desktop.screenshot, close: () => stopAllowing().finally(desktop.stop) };
  },
};

function moveIn({ env, folder }: AnyDesktop, home: string): void {
  const temporary = join(folder, 'tmp');
  mkdirSync(home);
  mkdirSync(temporary);
  // The player inherits this, and hands it on to a program that it starts.
  Object.assign(env, ENVIRONMENT, { HOME: home, TMPDIR: temporary });
}

/** Makes again the folder of a desktop that has stopped. It fails if the folder exists, since it is removed later. */
function borrowFolder(folder: string) {
  mkdirSync(folder, { mode: 0o700 });
  return startDesktopWatchdog(folder);
}

/** Starts the desktop and the shop of a chore. `addresses` are those of a place that has been closed. */
export async function openPlace(system: System, addresses?: Addresses): Promise<Place> {
  const borrowed = addresses && (await borrowFolder(dirname(addresses.home)));
  const started = await DESKTOPS[system]();
  // Whatever runs with this home is ended between runs, so it cannot be the home of the compositor.
  const home = addresses?.home ?? join(started.desktop.folder, system === 'x11' ? 'home' : 'user');
  moveIn(started.desktop, home);
  const shop = await Shop.open(addresses?.port);
  return {
    ...started,
    system,
    home,
    documents: join(home, 'Documents'),
    shop,
    async close() {
      await endPrograms(home);
      shop.close();
      await started.close().finally(() => borrowed?.cleanUp());
    },
  };
}

// The X11 back end. It connects to the display in DISPLAY, and reads elements through AT-SPI.

import { availabilityOf, capabilitiesWith, fixedCapabilities } from '../../../core/capabilities/availability';
import { keyOfHotkey } from '../../../core/model/keys/chord';
import { isMouseKey } from '../../../core/model/keys/mouse';
import type { Backend } from '../../../core/ports/backend';
import type { Capabilities } from '../../../core/ports/capabilities';
import { CTRL_SHORTCUTS, type Desktop } from '../../../core/ports/desktop';
import { Notifications } from '../../shared/desktop/notifications';
import { createRunLock } from '../../shared/desktop/run-lock';
import { lazyAccessibility } from '../atspi/lazy';
import { checkDisplay, xwaylandError } from '../session/display';
import { createPosixHost } from '../session/host';
import { createClipboard } from './clipboard/clipboard';
import { createHook } from './hook/hook';
import { Hotkeys } from './hotkeys';
import { EscapeKey } from './input/escape-key';
import { createInput } from './input/session';
import { createStop } from './input/stop';
import { createKeyHold } from './key-hold/key-hold';
import { MouseHotkeys } from './mouse-hotkeys';
import { createOverlays } from './overlay/overlays';
import { createProcessList } from '../session/process-list';
import { XConnection } from './protocol/connection';
import { Xkb } from './protocol/xkb';
import { createScreen } from './screen/screen';
import { createScreenLock } from './screen/screen-lock';
import { createSharedRecords } from './shared-records';
import { busAddressOnRoot, createWindowSystem } from './window-system';
import { AppSync } from './wm/app-sync';
import { WindowControl } from './wm/control';
import { readMonitors } from './wm/monitors';
import { readClientPids } from './wm/read-window';
import { WindowList } from './wm/window-list';
import { createWindows } from './wm/windows';

const ESSENTIAL_EXTENSIONS = ['XTEST', 'RECORD'];

/** X11 allows everything without consent, as long as the server has the extensions. */
async function readCapabilities(x: XConnection): Promise<Capabilities> {
  const [xtest, record] = await Promise.all(
    ESSENTIAL_EXTENSIONS.map((name) => availabilityOf(() => x.extension(name))),
  );
  return capabilitiesWith({
    'input.keyboard': xtest,
    'input.pointer': xtest,
    'input.observe': record,
    hotkeys: record,
  });
}

async function connect(): Promise<XConnection> {
  checkDisplay();
  return XConnection.open();
}

async function probe(): Promise<Capabilities> {
  const x = await connect();
  try {
    if (await x.findExtension('XWAYLAND')) throw xwaylandError();
    const elements = await availabilityOf(async () => {
      const { connectBus } = await import('../atspi/bus/bus-address');
      (await connectBus(busAddressOnRoot(x))).close();
    });
    return { ...(await readCapabilities(x)), elements };
  } finally {
    x.destroy();
  }
}

async function open(): Promise<Desktop> {
  const x = await connect();
  try {
    const [xkb, xwayland, capabilities] = await Promise.all([
      Xkb.open(x),
      x.findExtension('XWAYLAND'),
      readCapabilities(x),
    ]);
    if (xwayland) throw xwaylandError();
    const list = new WindowList(x);
    const apps = new AppSync(x, list);
    const windows = createWindows(x, list, apps);
    const overlays = createOverlays(x);
    const notifications = new Notifications(overlays, async (notice, signal) => {
      const { sendToService } = await import('../session/notification-service');
      signal.throwIfAborted();
      return sendToService(notice, signal);
    });
    const escape = new EscapeKey(x);
    const hotkeys = new Hotkeys(x, xkb);
    const mouseHotkeys = new MouseHotkeys(x, xkb);
    const runLock = createRunLock(createSharedRecords(x));
    const keyHold = createKeyHold(x.name);
    const accessibility = lazyAccessibility(createWindowSystem(x, windows));
    return {
      ...createPosixHost(createProcessList('DISPLAY', () => readClientPids(x))),
      capabilities: fixedCapabilities(capabilities),
      shortcuts: CTRL_SHORTCUTS,
      accessibility: accessibility.port,
      windows,
      windowControl: new WindowControl(x, list),
      displays: { monitors: () => readMonitors(x), depth: x.depth, count: x.screenCount },
      hotkeys: {
        register: async (hotkey, ...rest) =>
          (isMouseKey(keyOfHotkey(hotkey)) ? mouseHotkeys : hotkeys).register(hotkey, ...rest),
      },
      keyHold,
      input: createInput(x, xkb, list, apps, escape, {
        grabBareKey: (hotkey) => hotkeys.grabBareKey(hotkey),
        passKey: (code, press) => hotkeys.passKey(code, press),
        passButton: (number, press) => mouseHotkeys.passButton(number, press),
      }),
      stop: createStop(x, xkb, escape),
      runLock,
      hook: createHook(x, xkb, list),
      inputMethod: { listen: async (listener) => (await import('../ibus/listen')).listenToIBus(listener) },
      overlays,
      notifications,
      screen: createScreen(x, windows),
      screenLock: createScreenLock(x),
      clipboard: createClipboard(x, apps),
      lost: x.lost,
      async close() {
        await keyHold.close();
        runLock.close();
        await accessibility.close();
        await hotkeys.close();
        await mouseHotkeys.close();
        if (!x.lost.aborted) await notifications.close();
        await x.close();
      },
    };
  } catch (error) {
    x.destroy();
    throw error;
  }
}

export const x11Backend: Backend = { probe, open };

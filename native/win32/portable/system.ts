// What Windows adds to the portable back end.

import { capabilitiesWith, fixedCapabilities } from '../../../core/capabilities/availability';
import { CTRL_SHORTCUTS } from '../../../core/ports/desktop';
import type { PortableSystem, SystemDesktop, SystemPointer } from '../../portable/system';
import * as W from '../api/constants';
import { user32 } from '../api/user32';
import { clipboard } from '../clipboard/clipboard';
import { checkDisplay, takesInput } from '../display';
import { createWindowsHost } from '../host';
import { Hotkeys } from '../hotkeys';
import { Pointer, isButtonDown } from '../input/pointer';
import { createAccessibility } from '../msaa/accessibility';
import { Readers } from '../msaa/readers';
import { createNotifications } from '../notifications';
import { createOverlays } from '../overlay/overlays';
import { screen } from '../screen';
import { createSharedRecords } from '../shared-records';
import { MessageThread } from '../thread/message-thread';
import { passwordsFromMsaa } from '../uia/passwords';
import { uiaPlatform } from '../uia/platform';
import { togglesFromMsaa } from '../uia/toggles';
import { AppSync } from '../window-control/app-sync';
import { createWindowControl } from '../window-control/control';
import { activate } from '../window-control/foreground';
import { pointerPosition } from '../window-control/windows';
import { checkReachable } from '../wm/elevation';
import { colourDepth, readMonitors } from '../wm/monitors';
import { focusedWindow, listWindows, windowAt } from '../wm/window-list';
import { createKeyboard } from './keyboard';

/** libnut knows only the primary monitor, three buttons and a right-handed mouse, and clicks wherever the pointer is. */
function createPointer(): SystemPointer {
  const own = new Pointer(() => undefined);
  return {
    notch: W.WHEEL_DELTA,
    // libnut would send a turn of 0 for the other axis too, which a program may take for a notch.
    wheel: (axis, by) => own.wheel(axis, by),
    clicksCarryPosition: true,
    move(to) {
      own.move(to);
      return true;
    },
    button(button, down) {
      own.button(button, down);
      return true;
    },
    isDown: async (button) => isButtonDown(button),
  };
}

async function open(): Promise<SystemDesktop> {
  checkDisplay();
  const thread = new MessageThread();
  const readers = new Readers();
  const apps = new AppSync();
  const hotkeys = new Hotkeys(thread);
  const overlays = createOverlays(thread);
  const notifications = createNotifications(thread, overlays);
  const msaa = createAccessibility(readers, thread);
  return {
    host: createWindowsHost(),
    capabilities: fixedCapabilities(capabilitiesWith({})),
    shortcuts: CTRL_SHORTCUTS,
    keyboard: createKeyboard(hotkeys),
    pointer: createPointer(),
    windows: {
      list: async () => listWindows(),
      focused: async () => focusedWindow(),
      // Windows refuses libnut's plain request from a program that is not in front.
      activate: async (id) => activate(id),
      control: createWindowControl(),
      waitForInputIdle: (id, progress) => apps.caughtUp(id, progress),
      checkReachable: (device) =>
        checkReachable(device === 'keyboard' ? user32.GetForegroundWindow() : (windowAt(pointerPosition()) ?? 0)),
    },
    screen: {
      monitors: async () => readMonitors(),
      depth: colourDepth(),
      count: 1,
      ...(readMonitors().length > 1 && { capture: (region) => screen.capture(region) }),
    },
    screenLock: { isLocked: async () => !takesInput() },
    clipboard,
    elements: uiaPlatform(passwordsFromMsaa(msaa), togglesFromMsaa(msaa)),
    sharedRecords: createSharedRecords(thread),
    overlays,
    notifications,
    lost: thread.lost,
    async close() {
      readers.close();
      await hotkeys.close();
      if (!thread.lost.aborted) await notifications.close();
      await thread.close();
    },
  };
}

export const win32System: PortableSystem = { open };

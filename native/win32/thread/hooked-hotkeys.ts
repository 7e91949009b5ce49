// RegisterHotKey takes no mouse button, and would also take the presses that a macro plays. So hotkeys on the mouse and
// on typing keys are low-level hooks, which tell the user's input from Pianola's by its mark.

import * as W from '../api/constants';
import { OWN_MARK } from '../keyboard/input-records';
import { isDown } from '../keyboard/key-state';
import { VK } from '../keyboard/virtual-keys';
import { holdingKeyboardHook, holdingMouseHook, type RawMouse, type Source } from './low-level';

/** The virtual keys of the buttons. The wheel has none, so its directions have codes that Windows leaves unused. */
export const MOUSE_CODES: Record<string, number> = {
  MouseLeft: 0x01,
  MouseRight: 0x02,
  MouseMiddle: 0x04,
  MouseBack: 0x05,
  MouseForward: 0x06,
  WheelUp: 0x0a,
  WheelDown: 0x0b,
  WheelLeft: 0x0e,
  WheelRight: 0x0f,
};
/** The id of such a hotkey has this bit, besides its modifier flags and its code. */
export const HOOKED = 0x2000;

const isMouseCode = (code: number): boolean => Object.values(MOUSE_CODES).includes(code);

function mouseKeyOf({ message, data }: RawMouse): [key: string, action: 'down' | 'up' | 'turn'] | undefined {
  const side = data === W.XBUTTON1 ? 'MouseBack' : 'MouseForward';
  switch (message) {
    case W.WM_LBUTTONDOWN:
    case W.WM_LBUTTONUP:
      return ['MouseLeft', message === W.WM_LBUTTONDOWN ? 'down' : 'up'];
    case W.WM_RBUTTONDOWN:
    case W.WM_RBUTTONUP:
      return ['MouseRight', message === W.WM_RBUTTONDOWN ? 'down' : 'up'];
    case W.WM_MBUTTONDOWN:
    case W.WM_MBUTTONUP:
      return ['MouseMiddle', message === W.WM_MBUTTONDOWN ? 'down' : 'up'];
    case W.WM_XBUTTONDOWN:
    case W.WM_XBUTTONUP:
      return [side, message === W.WM_XBUTTONDOWN ? 'down' : 'up'];
    case W.WM_MOUSEWHEEL:
      return [data > 0 ? 'WheelUp' : 'WheelDown', 'turn'];
    case W.WM_MOUSEHWHEEL:
      return [data > 0 ? 'WheelRight' : 'WheelLeft', 'turn'];
    default:
      return undefined;
  }
}

const heldFlags = (): number =>
  (isDown(VK.CONTROL) ? W.MOD_CONTROL : 0) |
  (isDown(VK.MENU) ? W.MOD_ALT : 0) |
  (isDown(VK.SHIFT) ? W.MOD_SHIFT : 0) |
  (isDown(VK.LWIN) || isDown(VK.RWIN) ? W.MOD_WIN : 0);

/** The message thread's side of these hotkeys. */
export function hookedHotkeys(report: (press: { id: number; time: number }) => void) {
  const ids = new Set<number>();
  /** The codes whose press was kept from programs. So are their repeats and their release, even once the hotkey is gone. */
  const held = new Set<number>();
  const running = new Map<Source, () => void>();

  function takePress(code: number, time: number): boolean {
    const id = HOOKED | (heldFlags() << 8) | code;
    if (ids.has(id)) report({ id, time });
    return ids.has(id);
  }

  function takeRelease(code: number): boolean {
    if (!held.delete(code)) return false;
    updateHooks();
    return true;
  }

  const keyboard = holdingKeyboardHook(({ code, down, mark, time }) => {
    if (mark === OWN_MARK) return false;
    // A key that was down before it became a hotkey must still come up.
    if (!down) return takeRelease(code) && !isDown(code);
    if (!held.has(code) && takePress(code, time)) held.add(code);
    return held.has(code);
  });

  const mouse = holdingMouseHook((event) => {
    const [key, action] = mouseKeyOf(event) ?? [];
    if (key === undefined || event.mark === OWN_MARK) return false;
    const code = MOUSE_CODES[key]!;
    if (action === 'up') return takeRelease(code);
    const isTaken = takePress(code, event.time);
    if (isTaken && action === 'down') held.add(code);
    else takeRelease(code);
    return isTaken;
  });

  function updateHooks(): void {
    const codes = [...ids, ...held].map((id) => id & 0xff);
    for (const hook of [keyboard, mouse]) {
      const stop = running.get(hook);
      if (codes.some((code) => isMouseCode(code) === (hook === mouse))) running.set(hook, stop ?? hook());
      else if (running.delete(hook)) stop!();
    }
  }

  return {
    setHookedHotkey(id: number, isOn: boolean): void {
      if (isOn) ids.add(id);
      else ids.delete(id);
      updateHooks();
    },
    /** Windows itself does not count a key or button as down if a hook has taken its press. */
    isHookedHotkeyDown: (code: number): boolean => held.has(code),
  };
}

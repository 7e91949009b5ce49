import { DesktopError } from '../../../core/base/errors';
import * as W from '../api/constants';
import { kernel32 } from '../api/libraries';
import { callback, type Handle } from '../api/library';
import { copyOf } from '../api/structures';
import { user32 } from '../api/user32';
import { KeptHook } from './hook-keeper';
import type { RawKey } from './key-reader';

/** Starts reporting events, and returns a function that stops the reports. */
export type Source = () => () => void;

/** Any non-zero hook result blocks the event. This value signals to Pianola's other hooks that it will be replayed. */
const HELD_BACK = 0x4845_4c44;

/** Returns the hook's result. `passOn` calls the rest of the hook chain, and returns its result. */
type Handler = (event: Buffer, message: number, passOn: () => number | bigint) => number | bigint;

/** `handle` must never wait for another program: it blocks all input, and Windows removes a hook that is slow. */
function lowLevelHook(kind: number, size: number, handle: Handler): Source {
  let entry: bigint | undefined;
  let kept: KeptHook | undefined;
  /** The events whose handlers are running. A doubled hook gets each of them again, further down the chain. */
  const handling: Buffer[] = [];
  return () => {
    entry ??= callback(['word', 'int', 'handle', 'memory'], (code, message, address) => {
      const passOn = (): number | bigint => user32.CallNextHookEx(0, code, message, address ?? 0);
      if (code !== W.HC_ACTION) return passOn();
      const event = copyOf(address!, size);
      if (kept?.isDoubled && handling.some((each) => each.equals(event))) return passOn();
      handling.push(event);
      try {
        return handle(event, message, passOn);
      } finally {
        handling.pop();
      }
    });
    const set = (): Handle => user32.SetWindowsHookExW(kind, entry!, kernel32.GetModuleHandleW(null), 0);
    const hook = set();
    if (hook) {
      const own = (kept = new KeptHook(hook, set));
      return () => own.remove();
    }
    throw new DesktopError(
      `Windows will not let Pianola watch the keyboard and pointer (error ${kernel32.GetLastError()}).`,
      'Allow it in your security software.',
    );
  };
}

type HookedKey = RawKey & { time: number; mark: number };

/** KBDLLHOOKSTRUCT: vkCode, scanCode at 4, flags at 8, time at 12, dwExtraInfo at 16. */
const keyOf = (event: Buffer): HookedKey => ({
  code: event.readUInt32LE(0),
  scan: event.readUInt32LE(4),
  extended: (event.readUInt32LE(8) & W.LLKHF_EXTENDED) !== 0,
  down: (event.readUInt32LE(8) & W.LLKHF_UP) === 0,
  time: event.readUInt32LE(12),
  mark: event.readUInt32LE(16),
});

/** Observes key events. An intercepted key is reported only when it is replayed. */
export const keyboardHook = (onEvent: (key: HookedKey) => void): Source =>
  lowLevelHook(W.WH_KEYBOARD_LL, 24, (event, _message, passOn) => {
    const result = passOn();
    if (Number(result) !== HELD_BACK) onEvent(keyOf(event));
    return result;
  });

/** Blocks the keys for which `takes` returns true, so that no program receives them. */
export const holdingKeyboardHook = (takes: (key: HookedKey) => boolean): Source =>
  lowLevelHook(W.WH_KEYBOARD_LL, 24, (event, _message, passOn) => (takes(keyOf(event)) ? HELD_BACK : passOn()));

export interface RawMouse {
  message: number;
  x: number;
  y: number;
  /** The wheel delta, or the number of a side button. */
  data: number;
  time: number;
  mark: number;
}

/** MSLLHOOKSTRUCT: pt, the high half of mouseData at 10, time at 16, dwExtraInfo at 24. */
const mouseOf = (event: Buffer, message: number): RawMouse => ({
  message,
  x: event.readInt32LE(0),
  y: event.readInt32LE(4),
  data: event.readInt16LE(10),
  time: event.readUInt32LE(16),
  mark: event.readUInt32LE(24),
});

export const mouseHook = (onEvent: (mouse: RawMouse) => void): Source =>
  lowLevelHook(W.WH_MOUSE_LL, 32, (event, message, passOn) => {
    onEvent(mouseOf(event, message));
    return passOn();
  });

/** Blocks the mouse events for which `takes` returns true, so that no program receives them. */
export const holdingMouseHook = (takes: (mouse: RawMouse) => boolean): Source =>
  lowLevelHook(W.WH_MOUSE_LL, 32, (event, message, passOn) => (takes(mouseOf(event, message)) ? HELD_BACK : passOn()));

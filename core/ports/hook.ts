import type { Point } from '../base/geometry';
import type { Button } from '../macro/fields';
import type { Key, Modifier } from '../model/keys/names';
import type { WindowInfo } from '../model/window';

interface EventBase {
  /** Milliseconds on the system's input clock. */
  time: number;
  /** The window that the event went to, as it was at that moment. */
  window?: WindowInfo;
}

interface PointerBase extends EventBase, Point {
  /** Set when `window` is a menu: 1 for a menu, 2 for its submenu, and so on. */
  popup?: number;
}

export interface KeyDownEvent extends EventBase {
  kind: 'keyDown';
  /** Pairs a press with its release. */
  code: number;
  /** What the key is called with no modifier held. */
  key: Key;
  /** The key's name on a Latin layout, if the active layout is not Latin. */
  latin?: Key;
  /** What Shift or AltGr turned the key into, if that is another symbol: "!" for Shift+1. */
  shifted?: Key;
  /** The modifiers that were already held. */
  modifiers: Modifier[];
  /**
   * The text that this press produced. Empty for a dead key that waits for the next; absent for a key that types none.
   */
  text?: string;
  repeat?: true;
  /** The program has told the desktop that its focused field is for a password. Fast typing can outrun that report. */
  concealed?: true;
}

export interface KeyUpEvent extends EventBase {
  kind: 'keyUp';
  code: number;
  /** The key was still down when recording paused or ended. */
  cutShort?: true;
}

export interface MoveEvent extends PointerBase {
  kind: 'move';
}

export interface ButtonEvent extends PointerBase {
  kind: 'buttonDown' | 'buttonUp';
  button: Button;
  modifiers: Modifier[];
}

export interface WheelEvent extends PointerBase {
  kind: 'wheel';
  dx: number;
  dy: number;
  modifiers: Modifier[];
}

/** A menu has opened. */
export interface PopupEvent extends EventBase {
  kind: 'popup';
}

export type PointerEvent = MoveEvent | ButtonEvent | WheelEvent;
export type HookEvent = KeyDownEvent | KeyUpEvent | PointerEvent | PopupEvent;

export interface HookSubscription {
  /** Resolves once the listener has had every event up to now. */
  flush(): Promise<void>;
  /** Flushes pending events, then stops reporting. */
  stop(): Promise<void>;
}

/** Receives the windows from the bottom of the stack to the top, and the focused window. */
export type WindowsListener = (windows: WindowInfo[], focused?: WindowInfo) => void;

export interface HookOptions {
  /** The hook uses no CPU while there is no input, but may miss part of a flood of events. */
  lowPower?: boolean;
  /** Called, in order with the events, with a message for the user whenever input cannot be reported. */
  onLeftOut?: (text: string) => void;
}

export interface HookPort {
  /**
   * Reports all of the user's input, in order, without delaying it. Resolves once the hook is active. `onWindows` is
   * called at the start, and then in order with the events whenever the windows change. Input that
   * Pianola plays may or may not be reported.
   */
  listen(
    listener: (event: HookEvent) => void,
    onWindows?: WindowsListener,
    options?: HookOptions,
  ): Promise<HookSubscription>;
}

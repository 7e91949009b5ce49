// What an operating system adds to the portable back end. uiohook-napi reports the user's input, and libnut moves the
// pointer, presses keys and captures the screen. Everything here is something that neither of them can do.
//
// A `code` is always uiohook's number for a key (`UiohookKey`). Points and rectangles are in the units of the system's
// pointer, which on macOS are points and not pixels.

import type { Point, Rect } from '../../core/base/geometry';
import type { Progress } from '../../core/base/progress';
import type { Button } from '../../core/macro/fields';
import type { Key, Modifier } from '../../core/model/keys/names';
import type { WindowInfo } from '../../core/model/window';
import type { Capabilities, CapabilitiesPort } from '../../core/ports/capabilities';
import type { ClipboardPort } from '../../core/ports/clipboard';
import type { Desktop } from '../../core/ports/desktop';
import type { DisplaysPort } from '../../core/ports/displays';
import type { KeyDownEvent } from '../../core/ports/hook';
import type { Host } from '../../core/ports/host';
import type { HotkeyRegistration } from '../../core/ports/hotkeys';
import type { KeyGate } from '../../core/ports/input';
import type { Device, InputMonitor, InputState } from '../../core/ports/input-monitor';
import type { NotificationsPort } from '../../core/ports/notifications';
import type { OverlaysPort } from '../../core/ports/overlays';
import type { SharedRecords } from '../../core/ports/run-lock';
import type { ScreenPort } from '../../core/ports/screen';
import type { ScreenLockPort } from '../../core/ports/screen-lock';
import type { WindowControlPort } from '../../core/ports/window-control';
import type { Platform } from './accessibility/platforms/platform';

/** What a key press means on the active layout. */
export type KeyMeaning = Pick<KeyDownEvent, 'key' | 'latin' | 'shifted' | 'text'>;

/**
 * Is given every key press in order, so that it can keep track of dead keys. `modifiers` were held before the press.
 * It returns undefined if it cannot tell, and never guesses. Keys such as Enter and F5 are then named by their code,
 * and for any other key the user is warned. Name the right Alt key AltGr where the layout types with it.
 */
export type KeyReader = (
  code: number,
  modifiers: readonly Modifier[],
  time: number,
) => KeyMeaning | undefined | Promise<KeyMeaning | undefined>;

/** The key that gives a character. */
export interface LayoutKey {
  code: number;
  /** What must be held for that character while CapsLock is off. */
  modifiers: Modifier[];
  /**
   * What libnut's `keyToggle` calls the key, which is one ASCII character such as "z". For a key that libnut cannot name,
   * it is a function that presses or releases the key while the modifiers `held` are down.
   */
  press: string | ((down: boolean, held: readonly Modifier[]) => void);
}

/** The active keyboard layout at one moment. */
export interface Layout {
  /** Undefined if no single key gives the character. A dead key does not count. */
  find(character: string): LayoutKey | undefined;
  /** The key that programs take for this small Latin letter in a shortcut, on a layout that lacks the letter. */
  findForShortcut?(letter: string): LayoutKey | undefined;
  /** A key such as Menu, if libnut lacks it or would press another. For the rest it returns undefined. */
  findNamed?(key: Key): LayoutKey | undefined;
  capsLock: boolean;
}

/** The system's way to type a character whatever the layout and CapsLock. No modifier is down when it is called. */
export interface UnicodeInput {
  /** Types one code point, and returns the codes of the key presses that uiohook will report for it. */
  send(character: string): number[];
  /** The least time between two characters that the focused program needs, in milliseconds. */
  interval?(): number;
}

export interface SystemKeyboard {
  /** It is called each time that the hook is started. */
  openReader(): Promise<KeyReader>;
  layout(): Promise<Layout>;
  /** Without it, text is typed with the layout's keys, and the characters that the layout lacks are pasted. */
  unicode?: UnicodeInput;
  /** Whether the key is down, whoever pressed it. A modifier's plain name stands for both of its keys. */
  isDown(key: Key): Promise<boolean>;
  /**
   * Keeps a hotkey, which uiohook only hears, from other programs. Throws HotkeyTakenError if another program has it.
   * Without it, the focused program gets the hotkey too.
   */
  reserve?(hotkey: string): Promise<HotkeyRegistration>;
  /** Why uiohook hears no keys now, as a sentence, as during macOS's secure input. Escape would then stop no run. */
  whyUnheard?(): string | undefined;
  /**
   * Is called every few milliseconds while the hook runs. On macOS the hook's thread waits for the main thread's run
   * loop at each key press, and Node never turns that loop.
   */
  serveHook?(): void;
  /** The name of the input method that would compose played text now, if there is one. */
  inputMethod?(): Promise<string | undefined>;
  /** Slows keys down for a program that would lose some. `characters` is given for text. */
  pace?(gate: KeyGate, progress: Progress, characters?: string[]): KeyGate;
  /** Keeps held keys from repeating until the result is called, on a system that repeats played keys. */
  stopRepeats?(): Promise<() => Promise<void>>;
}

export interface SystemPointer {
  /** What libnut's `scrollMouse` must be given for one notch of the wheel. */
  notch: number;
  /** The axes whose two directions the user has exchanged, if both libraries ignore that setting. */
  reversedAxes?: readonly ('x' | 'y')[];
  /** Presses or releases a button in libnut's place, or returns false. libnut lacks Back and Forward. */
  button?(button: Button, down: boolean): boolean;
  /** Whether `button` repeats the position of the last `move`. */
  clicksCarryPosition?: boolean;
  /** Turns the wheel by one notch in libnut's place. `by` is 1 for down or right. */
  wheel?(axis: 'x' | 'y', by: 1 | -1): void;
  /** Moves the pointer in libnut's place, or returns false. */
  move?(to: Point): boolean;
  isDown(button: Button): Promise<boolean>;
  /** The point from which uiohook counts positions, if that may not be the screen's origin. */
  hookOrigin?(): Promise<Point>;
}

/** libnut's own list has no owners, classes or menus, and garbles titles that are not ASCII. */
export interface SystemWindows {
  /** Windows and open menus, from the bottom of the stack to the top. It is called several times a second. */
  list(): Promise<WindowInfo[]>;
  focused(): Promise<number | undefined>;
  /** Without it, libnut's `focusWindow` is used. */
  activate?(id: number): Promise<void>;
  /** Without it, the capability `windows.control` is unavailable. */
  control?: WindowControlPort;
  /** Waits until a window's program has read its input. Without it, the capability `input.idle` is unavailable. */
  waitForInputIdle?(id: number, progress: Progress): Promise<void>;
  /** Throws if the system would drop a device's next input, of which libnut says nothing. */
  checkReachable?(device: Device): void;
  /** Only for a system on which a program can take all of a device's input. */
  grabs?: { read(): Promise<InputState['grabbed']> } & Pick<InputMonitor, 'holdsGrab'>;
}

export interface SystemScreen extends DisplaysPort {
  /**
   * Captures a rectangle of the screen in libnut's place, which sees only the primary monitor on Windows and macOS. A
   * bitmap from either may have more pixels than the rectangle, as on a Retina display. It is then scaled down.
   */
  capture?(region: Rect): ReturnType<ScreenPort['capture']>;
}

/** One connection to the system's desktop. */
export interface SystemDesktop {
  host: Host;
  /** The system's permissions. The back end itself marks the capabilities whose optional parts are absent. */
  capabilities: CapabilitiesPort;
  shortcuts: Desktop['shortcuts'];
  keyboard: SystemKeyboard;
  pointer: SystemPointer;
  /** Tells the recorder what an input method composes. Its reports have uiohook's codes. */
  inputMethod?: Desktop['inputMethod'];
  windows: SystemWindows;
  screen: SystemScreen;
  screenLock: ScreenLockPort;
  clipboard: ClipboardPort;
  /** How to read the system's elements through xa11y. Without it, the capability `elements` is unavailable. */
  elements?: Platform;
  /** For the run lock. */
  sharedRecords: SharedRecords;
  /** Without it, the capability `overlay` is unavailable. */
  overlays?: OverlaysPort;
  /** Without it, the capability `notifications` is unavailable. */
  notifications?: NotificationsPort;
  /** Aborts, with a DesktopError as its reason, if the desktop goes away. */
  lost: AbortSignal;
  close(): Promise<void>;
}

export interface PortableSystem {
  /**
   * Asks the user for nothing, and throws a DesktopError if the desktop cannot be reached. `doctor` opens the desktop
   * too, and closes it again. Neither library is loaded until a capability that needs it is `ready` and used.
   */
  open(): Promise<SystemDesktop>;
  /** What `doctor` should show in place of the open desktop's capabilities, if it can find out more. */
  probe?(): Promise<Partial<Capabilities>>;
}

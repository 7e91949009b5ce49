// Wayland has no one interface for driving a desktop. Each compositor, and the portal, offers some of the parts. A
// provider wraps one such source, and backend.ts takes each part and each capability from the first that has it.

import type { Point, Rect } from '../../../../core/base/geometry';
import type { Progress } from '../../../../core/base/progress';
import type { Button } from '../../../../core/macro/fields';
import type { Capability } from '../../../../core/model/capabilities';
import type { Key } from '../../../../core/model/keys/names';
import type { WindowInfo } from '../../../../core/model/window';
import type { AccessibilityPort } from '../../../../core/ports/accessibility';
import type { Capabilities, ConsentOptions } from '../../../../core/ports/capabilities';
import type { Desktop } from '../../../../core/ports/desktop';
import type { InputPort, InputSession, KeyGate } from '../../../../core/ports/input';
import type { InputState } from '../../../../core/ports/input-monitor';
import type { SizeLimits, WindowRequest, WindowState } from '../../../../core/ports/window-control';
import type { WindowsPort } from '../../../../core/ports/windows';

export interface CompositorWindow {
  info: WindowInfo;
  /** A newer window has a higher number. Without it, that must be true of the ids. */
  openingOrder?: number;
  state: WindowState;
  /** The rectangle that the program draws into, which includes its shadow. */
  buffer: Rect;
  isXwayland: boolean;
  limits?: SizeLimits;
  /** Set if it cannot be raised above ordinary windows, as a tiled window cannot be above floating ones. */
  keptBelow?: boolean;
}

/** The compositor's windows and monitors. All rectangles are in the compositor's logical pixels. */
export interface Compositor {
  /** Windows and open menus, from the bottom of the stack to the top. */
  list(): Promise<CompositorWindow[]>;
  /** Set if `list` leaves out the menus. */
  omitsMenus?: true;
  /** `focus` also shows and raises the window. Throws a DesktopError for an action that the compositor lacks. */
  request(id: number, request: WindowRequest): Promise<void>;
  /** Returns the function that stops the calls. */
  onChange(listener: () => void): Promise<() => void>;
  /** The primary monitor comes first. */
  monitors(): Promise<Rect[]>;
  /** Without it, the pointer is known only once a run has moved it. */
  pointer?(): Promise<Point>;
  /** The window that a click would reach. By default that is the topmost whose frame holds the point. */
  at?(point: Point): Promise<number | undefined>;
  /**
   * Resolves once the window's program has answered a ping, and so has read the input sent before it. Returns false if
   * the program cannot be pinged, in which case its state in /proc is used.
   */
  ping?(id: number, progress: Progress): Promise<boolean>;
}

/**
 * The virtual keyboard and pointer of one run. Events reach the compositor in the order of the calls. The compositor
 * must release whatever they hold if this process dies.
 */
export interface VirtualDevices extends Pick<
  InputSession,
  'move' | 'button' | 'wheel' | 'supportsKey' | 'inputMethod'
> {
  /** Does whatever is slow about pressing this key, such as changing the keymap. It comes before each `key`. */
  prepareKey(key: Key, progress: Progress): Promise<void>;
  key(key: Key, down: boolean): void;
  /** Types each of `characters` exactly, between the gate's calls for its index. `\n` is Enter, and `\t` is Tab. */
  type(characters: string[], gate: KeyGate, progress: Progress): Promise<void>;
  /** Keeps keys that the user holds from affecting the input, where the desktop tells of them. */
  releaseUserKeys?(progress: Progress): Promise<void>;
  /** Reads the state in one round trip, where the desktop tells of grabs and of the user's input. */
  readState?(): Promise<InputState>;
  /** Resolves once the compositor has handled every event sent so far. Rejects if one of them failed. */
  flush(): Promise<void>;
  close(): Promise<void>;
}

export interface InputDevices extends Partial<Pick<InputPort, 'warmUp' | 'isKeyDown' | 'isButtonDown'>> {
  open(): Promise<VirtualDevices>;
}

type WholePort =
  'stop' | 'hook' | 'hotkeys' | 'hotstrings' | 'inputMethod' | 'screen' | 'screenLock' | 'clipboard' | 'overlays';

export interface Parts extends Pick<Desktop, WholePort> {
  compositor: Compositor;
  devices: InputDevices;
}

export interface Provider {
  parts: Partial<Parts>;
  /**
   * The capabilities that it supplies, and those whose absence it can explain better than the default does. One that
   * it calls unavailable is still taken from a later provider that has it.
   */
  capabilities(): Partial<Capabilities>;
  /** See `CapabilitiesPort`. `wanted` has only capabilities of this provider. */
  requestConsent?(wanted: readonly Capability[], options: ConsentOptions): Promise<void>;
  /** Aborts, with a DesktopError as its reason, if its source goes away. */
  lost?: AbortSignal;
  close(): Promise<void>;
}

/** The assembled desktop's ports, for a provider that builds on them. They work once all providers have been found. */
export interface ProviderContext {
  windows: WindowsPort;
  accessibility: AccessibilityPort;
  clipboard: () => Desktop['clipboard'];
}

/** Finds out whether its source is on this desktop, quickly and without asking the user. Undefined if it is not. */
export type ProviderFinder = (context: ProviderContext) => Promise<Provider | undefined>;

const BUTTON_CODES: Partial<Record<Button, number>> = {
  left: 0x110,
  right: 0x111,
  middle: 0x112,
  back: 0x113,
  forward: 0x114,
  1: 0x110,
  2: 0x112,
  3: 0x111,
};

/** A button's code in linux/input-event-codes.h. X11's numbers from 8 on follow the order of those codes. */
export const evdevCodeOf = (button: Button): number => BUTTON_CODES[button] ?? 0x113 + (Number(button) - 8);

import type { Point } from '../../../../../core/base/geometry';
import type { UserInput } from '../../../../../core/model/keys/press-counter';

/** Key codes are XKB's, which are those of linux/input-event-codes.h plus 8. */
export type KeyCode = number;

/**
 * The keys of the extra layout: a group that is added to the user's keymap, for symbols that it lacks. They are keys
 * that every program knows, because Chromium drops the others. The least used come first, because GTK may take a
 * shortcut for the one that its key has in another group.
 */
export const EXTRA_KEYS: readonly { name: string; code: KeyCode; letter?: string }[] = [
  { name: 'LSGT', code: 94 },
  { name: 'AB11', code: 97 },
  { name: 'AE13', code: 132 },
  { name: 'BKSL', code: 51 },
  ...keyRow('AE', 10, '............'),
  ...keyRow('AD', 24, 'qwertyuiop..'),
  ...keyRow('AC', 38, 'asdfghjkl..'),
  ...keyRow('AB', 52, 'zxcvbnm...'),
];

function keyRow(row: string, firstCode: KeyCode, letters: string): (typeof EXTRA_KEYS)[number][] {
  return [...letters].map((letter, index) => ({
    name: row + String(index + 1).padStart(2, '0'),
    code: firstCode + index,
    letter: letter === '.' ? undefined : letter,
  }));
}

export interface ExtraKeys {
  /** One for each of EXTRA_KEYS, which is 0 for an unused key. */
  keysyms: number[];
  /** With it, the keys work only while CapsLock is on, and no program makes capitals of their letters. */
  isForCapsLock: boolean;
}

export interface KeymapNames {
  layouts: string;
  variants: string;
  options: string;
  model?: string;
}

export interface KeyboardState {
  /** It changes whenever a key would give another symbol than before, in the same group. */
  version: number;
  names: KeymapNames;
  /** The group that the user has chosen. */
  group: number;
  capsLock: boolean;
  numLock: boolean;
  /** Present while the extra layout that this session asked for is loaded. It hides any group of the same index. */
  extraGroup?: number;
}

/** Where keys go: to a window, or to the Shell's own overview, menus and dialogs. */
export interface KeyTarget {
  focus?: number;
  isGrabbed: boolean;
}

export type InputAction =
  | ({ do: 'move' } & Point)
  /** `button` is numbered as in X11. */
  | { do: 'button'; button: number; down: boolean }
  | { do: 'wheel'; axis: 'x' | 'y'; by: 1 | -1 }
  /** `keysym` is the key's symbol. With `isChecked`, the session fails if the press gives another one. */
  | { do: 'key'; code: KeyCode; down: boolean; keysym?: number; isChecked?: boolean }
  /**
   * Waits for the actions before it and for the user to release any modifier and the key `code`, and switches to
   * `group`. The session fails if the keyboard's version or the target is no longer as given.
   */
  | { do: 'prepareKey'; version: number; group: number; code: KeyCode; target?: KeyTarget }
  /** Gives text to a field that has enabled text input. Some programs handle it before the keys that came earlier. */
  | { do: 'commit'; text: string; target?: KeyTarget }
  /** Switches key repeat off until no played key is held. */
  | { do: 'stopRepeat' };

export interface SessionState {
  /** Why some actions were not played. Until this has been returned, the session plays nothing but releases. */
  failure?: string;
  target: KeyTarget;
  /** Whether the focused field takes committed text. A window of Xwayland never does. */
  textInput: 'enabled' | 'disabled' | 'xwayland';
  /** A program has a menu that cannot be seen, and that would take the next click. */
  hasUndrawnMenu: boolean;
  /** Application windows, oldest first. */
  windows: number[];
  pointer: Point;
  user: UserInput;
  /** Whether the user still holds a key that went down within the last second. */
  holdsRecentKey: boolean;
  keyboard: KeyboardState;
}

export interface InputMethods {
  /** Returns the session's id. Fails if the extension cannot observe input. */
  'input.open'(): number;
  'input.play'(params: { session: number; actions: InputAction[] }): void;
  /** Returns once Mutter has handled every action sent so far. */
  'input.read'(params: { session: number }): SessionState;
  'input.loadExtraLayout'(params: { session: number } & ExtraKeys): void;
  /** The IBus engine that would compose the session's keys. */
  'input.activeEngine'(params: { session: number }): string | undefined;
  /** Keeps the session's keys from the IBus engine, or stops that. Returns whether another engine stands in for it. */
  'input.bypassEngine'(params: { session: number; bypass: boolean }): boolean;
  'input.close'(params: { session: number }): void;
  /** The modifiers and buttons that are down, as a Clutter.ModifierType, and the keys that Pianola itself holds. */
  'input.held'(): { mask: number; playedKeysyms: number[] };
  /** Starts the event `stop.escape`. Fails if the extension cannot observe input. */
  'stop.watch'(): void;
  'stop.unwatch'(): void;
  /** `accelerator` is in GTK's notation. Returns the hotkey's id, or undefined if it is taken or has no key. */
  'hotkeys.grab'(params: { accelerator: string }): number | undefined;
  'hotkeys.ungrab'(params: { id: number }): void;
}

export interface InputEvents {
  'stop.escape': Record<string, never>;
  /** `time` is that of the key's Clutter event. */
  'hotkeys.press': { id: number; time: number };
}

import { PianolaError } from '../base/errors';
import type { Point } from '../base/geometry';
import type { Progress } from '../base/progress';
import type { Button } from '../macro/fields';
import type { Chord } from '../model/keys/chord';
import type { Key } from '../model/keys/names';
import type { InputMethodSwitch } from './input-method';
import type { InputMonitor } from './input-monitor';

/** Paces a sequence of characters or key presses, indexed from 0. Either method may throw to stop the sequence. */
export interface KeyGate {
  /** Whether the keys spell a secret, which a back end must not put on the clipboard. */
  isSecret?: boolean;
  /** Awaited immediately before a key is sent. It may be called again for the same key. */
  before(index: number): Promise<void>;
  /** Called immediately after a key is sent. */
  after(index: number): Promise<void>;
}

/**
 * Sends keyboard and pointer input for one run. Events arrive in the order of the calls. `close` releases whatever the
 * session holds down and undoes its changes. If this process is killed, a watchdog does so.
 */
export interface InputSession {
  move(to: Point): void;
  button(button: Button, down: boolean): void;
  /** Whether a button event just after a move repeats its position, so that nothing can move the pointer in between. */
  clicksCarryPosition?: boolean;
  /** One notch: `by` is 1 for down or right, and -1 for up or left. */
  wheel(axis: 'x' | 'y', by: 1 | -1): void;
  /** Whether this system has a key of that name. */
  supportsKey(key: Key): boolean;
  /** A held key never repeats by itself. Pressing it again is one repeat. */
  keyDown(key: Key, progress: Progress): Promise<void>;
  keyUp(key: Key): void;
  /** Presses the chord's key `count` times, with its modifiers held throughout. */
  press(chord: Chord, count: number, gate: KeyGate, progress: Progress): Promise<void>;
  /** Types exactly `text`, whatever the layout, locks and held modifiers. */
  type(text: string, gate: KeyGate, progress: Progress): Promise<void>;
  monitor: InputMonitor;
  /** Absent on a platform whose input methods cannot be switched. */
  inputMethod?: InputMethodSwitch;
  /** Waits until earlier clicks have been delivered. It costs nothing if no button has been released since. */
  delivered(signal: AbortSignal): Promise<void>;
  /** Waits until earlier clicks have been delivered, and keeps keys that the user holds from affecting the input. */
  prepare(progress: Progress): Promise<void>;
  /** Resolves once the system has taken every event sent so far. */
  flush(): Promise<void>;
  /** Lets a script's process press keys beside this session. */
  attachChild(): Promise<ChildSession>;
  close(): Promise<void>;
}

/** A child process whose input counts as the session's own, so an Escape that it sends does not stop the run. */
export interface ChildSession {
  /**
   * Handles a message from the child's input session (keys held, Escape presses sent), so that the parent can release
   * those keys and ignore those presses.
   */
  onMessage(note: unknown): void;
  /** Releases what the child left pressed and undoes its changes. Call it once the process has ended. */
  end(): Promise<void>;
}

/** A key or button that the user holds in order to keep a macro playing. */
export interface SetAsideKey {
  isDown(): Promise<boolean>;
  close(): Promise<void>;
}

export class HeldKeyError extends PianolaError {
  constructor(hotkey: string) {
    super(`it needs the key or button that you hold for the hotkey ${hotkey}, so give the macro another hotkey`);
  }
}

export interface InputPort {
  /** Does the slow part of the next `open` now, for a process that waits for a hotkey. */
  warmUp?(): Promise<void>;
  /** A run opens its session with `openRunInput`, which first makes sure that the user can stop it. */
  open(): Promise<InputSession>;
  /** Whether the key is down, whoever pressed it. A modifier's plain name stands for both its left and right keys. */
  isKeyDown(key: Key): Promise<boolean>;
  isButtonDown(button: Button): Promise<boolean>;
  /**
   * Sets the key of a hotkey aside while the user holds it. Sessions neither wait for it, release it nor count it as the
   * user's input, and its repeats reach no program. Playing it may throw a HeldKeyError, unless it is a typing key. Absent on a desktop that does not
   * tell when a key is released.
   */
  setAside?(hotkey: string): Promise<SetAsideKey>;
}

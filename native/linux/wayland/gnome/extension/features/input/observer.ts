// Mutter offers extensions no way to see input that goes to other programs. But it resets its idle monitor while it
// handles each event, so a watch for "the user is active" can read that event. This is no promised interface, which is
// why `Devices.selfTest` tries it before anything relies on it.

import Clutter from 'gi://Clutter';
import { guarded, type Scope } from '../../frame/scope';
import { shell } from '../../frame/shell';
import { hookKeyFilter } from './key-filter';
import { PlayedEvents, isKeyEvent } from './played-events';

const { KEY_PRESS, KEY_RELEASE, MOTION, BUTTON_PRESS, BUTTON_RELEASE, SCROLL } = Clutter.EventType;
const OBSERVED_TYPES = [KEY_PRESS, KEY_RELEASE, MOTION, BUTTON_PRESS, BUTTON_RELEASE, SCROLL];
/** A wait counts steps of this length, so a Shell that stalls does not use up its time. */
const WAIT_STEP_MS = 100;
const SETTLE_TIMEOUT_MS = 3000;

/** The event is valid only during the call. `isPlayed` is true if any Pianola process played it. */
export type InputListener = (event: Clutter.Event, isPlayed: boolean) => void;

export const isRepeat = (event: Clutter.Event): boolean => (event.get_flags() & Clutter.EventFlags.FLAG_REPEATED) !== 0;

/** The extension's one observer of keys, buttons, motion and scrolling. It runs only while it has a listener. */
export class InputObserver {
  readonly played = new PlayedEvents();
  /** The keys that the user has pressed while the observer ran, and still holds. */
  readonly userKeys = new Map<number, { keysym: number; time: number }>();
  /** Whether played keys are kept from IBus. */
  skipsInputMethod = true;
  private readonly listeners = new Set<InputListener>();
  private readonly waiters = new Set<() => void>();
  private watch?: number;
  private isHooked = false;
  private lastKey?: string;
  private keysAtIBus = 0;

  constructor(private readonly scope: Scope) {}

  /**
   * Calls `listener` until `scope` is released: once for each event, in order, and before IBus or a program gets it.
   * That includes the keys that IBus then consumes, and key repeats.
   */
  listen(scope: Scope, listener: InputListener): void {
    const call = guarded(listener);
    this.hookOnce();
    this.listeners.add(call);
    if (this.watch === undefined) this.arm();
    scope.add(() => {
      this.listeners.delete(call);
      if (this.listeners.size === 0) this.stop();
    });
  }

  /** Waits until every played event has been handled, and IBus has no key left. Throws if one was lost or changed. */
  async settle(): Promise<void> {
    await this.waitFor(() => this.played.isSettled && this.keysAtIBus === 0, SETTLE_TIMEOUT_MS);
    // IBus does not answer if it fails or restarts.
    this.keysAtIBus = 0;
    this.played.check();
  }

  /** Tries `isDone` after each event. Returns false if it is still false after `timeout`. */
  async waitFor(isDone: () => boolean, timeout: number): Promise<boolean> {
    let left = timeout;
    while (!isDone()) {
      if (left <= 0 || this.scope.isReleased) return false;
      const step = this.scope.child();
      await new Promise<void>((resolve) => {
        this.waiters.add(resolve);
        step.add(() => this.waiters.delete(resolve));
        step.add(resolve);
        step.timeout(WAIT_STEP_MS, () => {
          left -= WAIT_STEP_MS;
          resolve();
        });
      });
      step.release();
    }
    return true;
  }

  /** Mutter removes a watch once it has fired. */
  private arm(): void {
    this.watch = shell.backend.get_core_idle_monitor().add_user_active_watch(
      guarded(() => {
        this.arm();
        const event = Clutter.get_current_event();
        if (event) this.report(event);
      }),
    );
  }

  private stop(): void {
    if (this.watch !== undefined) shell.backend.get_core_idle_monitor().remove_watch(this.watch);
    this.watch = this.lastKey = undefined;
    this.userKeys.clear();
  }

  /**
   * Newer versions of Mutter offer a program's key to IBus before they reset the idle monitor, so the watch would see
   * only IBus's copy, which has lost its device. Keys for the Shell's own fields always reach the watch first.
   */
  private hookOnce(): void {
    if (this.isHooked) return;
    hookKeyFilter(this.scope, {
      skips: (event) => {
        const isForShell = shell.stage.get_key_focus() instanceof Clutter.Text;
        if (this.watch !== undefined && !isForShell) this.report(event);
        return this.skipsInputMethod && this.played.isPlayedKey(event);
      },
      onOffered: () => void this.keysAtIBus++,
      onAnswered: () => {
        this.keysAtIBus = Math.max(0, this.keysAtIBus - 1);
        this.wake();
      },
    });
    this.isHooked = true;
  }

  private report(event: Clutter.Event): void {
    if (!OBSERVED_TYPES.includes(event.type()) || event.get_flags() & Clutter.EventFlags.FLAG_INPUT_METHOD) return;
    const isKey = isKeyEvent(event);
    if (isKey && !this.isNewKey(event)) return;
    const isPlayed = this.played.take(event);
    if (isKey && !isPlayed) this.trackUserKey(event);
    for (const listener of [...this.listeners]) listener(event, isPlayed);
    this.wake();
  }

  /** A key can reach both the watch and the filter, one directly after the other. */
  private isNewKey(event: Clutter.Event): boolean {
    const before = this.lastKey;
    this.lastKey = `${event.type()} ${event.get_key_code()} ${event.get_time()}`;
    return this.lastKey !== before;
  }

  private trackUserKey(event: Clutter.Event): void {
    const code = event.get_key_code();
    if (event.type() === KEY_RELEASE) this.userKeys.delete(code);
    else if (!isRepeat(event) || !this.userKeys.has(code))
      this.userKeys.set(code, { keysym: event.get_key_symbol(), time: event.get_time() });
  }

  private wake(): void {
    for (const waiter of [...this.waiters]) waiter();
  }
}

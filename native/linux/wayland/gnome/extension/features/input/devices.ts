import Clutter from 'gi://Clutter';
import GLib from 'gi://GLib';
import * as Main from 'resource:///org/gnome/shell/ui/main.js';
import { DesktopError } from '../../../../../../../core/base/errors';
import type { KeyCode } from '../../../protocol/input';
import type { Host } from '../../frame/feature';
import { logFailure } from '../../frame/scope';
import type { InputObserver } from './observer';
import { PlayFailure } from './played-events';

const { KEY_PRESS, KEY_RELEASE, MOTION, BUTTON_PRESS, BUTTON_RELEASE, SCROLL } = Clutter.EventType;
const EVDEV_OFFSET = 8;
/** Mutter handles events at priority 0, and ends a commit at priority 1. */
const AFTER_EVENTS_PRIORITY = 2;

/** KEY_UNKNOWN. No layout gives it a symbol, so programs ignore it. */
export const PROBE_KEY = { name: 'I248', code: 248 };

/** Who holds a key or button down. */
export interface Holder {
  /** Called if its keys and buttons are released because the user is asked for consent. */
  onInterrupted?(): void;
}

interface HeldKey {
  holder: Holder;
  keysym?: number;
}

/**
 * The virtual keyboard and pointer, which all callers share. Mutter handles their events on another thread, in the order
 * of the calls. They stay until the extension is disabled, because a seat without a keyboard loses the first keys.
 */
export class Devices {
  readonly heldKeys = new Map<KeyCode, HeldKey>();
  private lifted: [KeyCode, HeldKey][] = [];
  private readonly heldButtons = new Map<number, Holder>();
  private readonly created = new Map<number, Clutter.VirtualInputDevice>();
  private lastJob: Promise<unknown> = Promise.resolve();
  private hasPassedSelfTest = false;

  constructor(
    private readonly host: Host,
    private readonly observer: InputObserver,
  ) {
    host.beforeConsentDialog(() => {
      const keyHolders = [...this.heldKeys.values()].map(({ holder }) => holder);
      for (const holder of new Set([...keyHolders, ...this.heldButtons.values()])) holder.onInterrupted?.();
      this.release();
    });
  }

  /** Runs jobs one at a time, with the observer on. A job that sends events must wait for them, with `settle`. */
  run<Value>(job: () => Value | Promise<Value>): Promise<Value> {
    const result = this.lastJob.then(async () => {
      const scope = this.host.scope.child();
      this.observer.listen(scope, () => undefined);
      try {
        // A consent dialog releases keys outside any job.
        if (!this.observer.played.isSettled) await this.observer.settle().catch(logFailure);
        return await job();
      } finally {
        scope.release();
      }
    });
    this.lastJob = Promise.allSettled([result]);
    return result;
  }

  /** Throws a DesktopError unless the observer sees a key. It presses one only until that has succeeded once. */
  selfTest(): Promise<void> {
    return this.run(async () => {
      if (this.hasPassedSelfTest) return;
      try {
        await this.probe();
      } catch (error) {
        if (!(error instanceof PlayFailure)) throw error;
        throw new DesktopError(
          "Pianola's GNOME Shell extension did not see its own test key, so Escape could not stop a macro.",
          'Switch off Slow Keys and Bounce Keys in Settings, under Accessibility. If they are off, update Pianola.',
        );
      }
      this.hasPassedSelfTest = true;
    });
  }

  /** Presses the probe key. Throws a PlayFailure unless it is observed, with `keysym` if that is given. */
  async probe(keysym?: number): Promise<void> {
    const holder = {};
    this.key(holder, PROBE_KEY.code, true, keysym, keysym !== undefined);
    this.key(holder, PROBE_KEY.code, false);
    await this.observer.settle();
  }

  /** Mutter ignores a press of a key that is down, so such a key is released first. */
  key(holder: Holder, code: KeyCode, down: boolean, keysym?: number, isChecked = false): void {
    if (down) this.host.assertMayPlayInput();
    else if (this.heldKeys.get(code)?.holder !== holder) return;
    const keyboard = this.device(Clutter.InputDeviceType.KEYBOARD_DEVICE);
    if (this.heldKeys.delete(code)) keyboard.notify_key(this.expect(KEY_RELEASE, code), code - EVDEV_OFFSET, 0);
    if (!down) return;
    this.heldKeys.set(code, { holder, keysym });
    keyboard.notify_key(this.expect(KEY_PRESS, code, isChecked ? keysym : undefined), code - EVDEV_OFFSET, 1);
  }

  button(holder: Holder, button: number, down: boolean): void {
    if (down) this.host.assertMayPlayInput();
    else if (this.heldButtons.get(button) !== holder) return;
    if (this.heldButtons.delete(button)) this.pointer.notify_button(this.expect(BUTTON_RELEASE, button), button, 0);
    if (!down) return;
    this.heldButtons.set(button, holder);
    this.pointer.notify_button(this.expect(BUTTON_PRESS, button), button, 1);
  }

  move(x: number, y: number): void {
    this.host.assertMayPlayInput();
    this.pointer.notify_absolute_motion(this.expect(MOTION, 0), x, y);
  }

  wheel(axis: 'x' | 'y', by: number): void {
    this.host.assertMayPlayInput();
    const { UP, DOWN, LEFT, RIGHT } = Clutter.ScrollDirection;
    const [back, forward] = axis === 'x' ? [LEFT, RIGHT] : [UP, DOWN];
    const direction = by > 0 ? forward : back;
    this.pointer.notify_discrete_scroll(this.expect(SCROLL, direction), direction, Clutter.ScrollSource.WHEEL);
  }

  /** Resolves once Mutter has sent the text, which it does when it has no more events to handle. */
  commit(text: string): Promise<void> {
    this.host.assertMayPlayInput();
    Main.inputMethod.commit(text);
    return new Promise((resolve) => {
      GLib.idle_add(AFTER_EVENTS_PRIORITY, () => {
        resolve();
        return GLib.SOURCE_REMOVE;
      });
    });
  }

  /** Releases the held keys, runs `job`, and presses those again whose holder is still there. */
  async withKeysLifted(job: () => Promise<void>): Promise<void> {
    this.lifted = [...this.heldKeys];
    for (const [code, { holder }] of [...this.lifted].reverse()) this.key(holder, code, false);
    await this.observer.settle();
    await job();
    for (const [code, { holder, keysym }] of this.lifted.splice(0)) this.key(holder, code, true, keysym);
    await this.observer.settle();
  }

  /** Releases what `holder` holds, or everything. */
  release(holder?: Holder): void {
    this.lifted = this.lifted.filter(([, held]) => holder && held.holder !== holder);
    for (const [button, owner] of [...this.heldButtons]) this.button(holder ?? owner, button, false);
    for (const [code, held] of [...this.heldKeys].reverse()) this.key(holder ?? held.holder, code, false);
  }

  private get pointer(): Clutter.VirtualInputDevice {
    return this.device(Clutter.InputDeviceType.POINTER_DEVICE);
  }

  private device(type: number): Clutter.VirtualInputDevice {
    if (this.host.scope.isReleased) throw new PlayFailure("Pianola's GNOME Shell extension was disabled");
    const known = this.created.get(type);
    if (known) return known;
    const device = Clutter.get_default_backend().get_default_seat().create_virtual_device(type);
    this.created.set(type, device);
    // Mutter releases whatever a device holds when it is disposed of.
    this.host.scope.add(() => {
      this.heldKeys.clear();
      this.heldButtons.clear();
      device.run_dispose();
    });
    return device;
  }

  /** Returns the time to send the event with. */
  private expect(type: number, code: number, keysym?: number): number {
    const microseconds = GLib.get_monotonic_time();
    this.observer.played.expect({ type, code, keysym, time: Math.floor(microseconds / 1000) >>> 0 });
    return microseconds;
  }
}

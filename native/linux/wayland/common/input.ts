import { now } from '../../../../core/base/async';
import { ignoreError } from '../../../../core/base/debug';
import { DesktopError } from '../../../../core/base/errors';
import type { Point } from '../../../../core/base/geometry';
import type { Progress } from '../../../../core/base/progress';
import type { Button } from '../../../../core/macro/fields';
import type { Chord } from '../../../../core/model/keys/chord';
import { modifierOf, type Key } from '../../../../core/model/keys/names';
import type { ChildSession, InputPort, InputSession, KeyGate } from '../../../../core/ports/input';
import type { InputMethodSwitch } from '../../../../core/ports/input-method';
import type { InputMonitor, InputState } from '../../../../core/ports/input-monitor';
import type { ScreenLockPort } from '../../../../core/ports/screen-lock';
import type { InputDevices, VirtualDevices } from './provider';
import type { WaylandWindows } from './windows';

/** What a desktop reports that does not show the user's own input. */
export const NO_USER_INPUT = { userKeys: 0, userClicks: 0, alteredKeys: 0, holdsModifier: false };
/** Whether the screen is locked is asked again after this long, or when the focus has changed. */
const LOCK_CHECK_MS = 250;

/** Plays chords, held keys and text on a provider's virtual devices, and releases what is held when it closes. */
class WaylandInputSession implements InputSession {
  readonly inputMethod?: InputMethodSwitch;
  readonly monitor: InputMonitor = {
    read: () => this.devices.readState?.() ?? this.readStateFromWindows(),
    confirm: (window, progress) =>
      window === undefined ? this.devices.flush() : this.windows.waitForInputRead(window, progress),
    waitForProcessIdle: (window, progress) => this.windows.waitForProcessIdle(window, progress),
    // A Wayland program can grab input only through its menus, which are listed as windows.
    holdsGrab: async () => false,
  };
  private readonly heldKeys = new Set<Key>();
  private readonly heldButtons = new Set<Button>();
  private lockCheck?: { focus?: number; time: number; isLocked: boolean };

  constructor(
    private readonly devices: VirtualDevices,
    private readonly windows: WaylandWindows,
    private readonly screenLock: ScreenLockPort,
  ) {
    this.inputMethod = devices.inputMethod;
    windows.inputFlushes.add(this.flush);
  }

  readonly flush = (): Promise<void> => this.devices.flush();

  move(to: Point): void {
    this.devices.move(to);
    this.windows.lastPointer = { x: to.x, y: to.y };
  }

  button(button: Button, down: boolean): void {
    // A compositor counts presses, so an unmatched event would leave its count wrong.
    if (this.heldButtons.has(button) === down) return;
    if (down) this.heldButtons.add(button);
    else this.heldButtons.delete(button);
    this.devices.button(button, down);
  }

  wheel(axis: 'x' | 'y', by: 1 | -1): void {
    this.devices.wheel(axis, by);
  }

  supportsKey(key: Key): boolean {
    return this.devices.supportsKey(key);
  }

  async keyDown(key: Key, progress: Progress): Promise<void> {
    await this.devices.prepareKey(key, progress);
    progress.signal.throwIfAborted();
    this.keyUp(key);
    this.heldKeys.add(key);
    this.devices.key(key, true);
  }

  keyUp(key: Key): void {
    if (this.heldKeys.delete(key)) this.devices.key(key, false);
  }

  async press({ modifiers, key }: Chord, count: number, gate: KeyGate, progress: Progress): Promise<void> {
    const pressed = modifiers.filter((modifier) => !this.heldKeys.has(modifier));
    await this.devices.prepareKey(key, progress);
    // Wait for the gate before pressing any modifier.
    if (pressed.length > 0) await gate.before(0);
    try {
      for (const modifier of pressed) await this.keyDown(modifier, progress);
      for (let done = 0; done < count; done++) {
        await gate.before(done);
        await this.keyDown(key, progress);
        this.keyUp(key);
        await gate.after(done);
      }
    } finally {
      for (const modifier of pressed.reverse()) this.keyUp(modifier);
    }
  }

  async type(text: string, gate: KeyGate, progress: Progress): Promise<void> {
    const modifiers = [...this.heldKeys].filter((key) => modifierOf(key));
    for (const modifier of modifiers) this.keyUp(modifier);
    await this.devices.type([...text.replace(/\r\n?/g, '\n')], gate, progress);
    for (const modifier of modifiers) await this.keyDown(modifier, progress);
  }

  /** The compositor delivers a click as it handles it, so nothing can overtake one. */
  async delivered(): Promise<void> {}

  async prepare(progress: Progress): Promise<void> {
    await this.devices.releaseUserKeys?.(progress);
  }

  /** A child process has devices of its own, which the compositor releases when that process ends. */
  async attachChild(): Promise<ChildSession> {
    return { onMessage: () => undefined, end: async () => undefined };
  }

  async close(): Promise<void> {
    this.windows.inputFlushes.delete(this.flush);
    for (const button of this.heldButtons) this.button(button, false);
    for (const key of [...this.heldKeys].reverse()) this.keyUp(key);
    await this.devices.flush().catch(ignoreError('desktop'));
    await this.devices.close();
  }

  private async readStateFromWindows(): Promise<InputState> {
    await this.devices.flush();
    const windows = await this.windows.list();
    const oldestFirst = windows
      .filter(({ info }) => info.type !== 'popup')
      .sort((a, b) => (a.openingOrder ?? a.info.id) - (b.openingOrder ?? b.info.id));
    const focus = windows.find(({ state }) => state.focused)?.info.id;
    const isLocked = await this.isLocked(focus);
    return {
      focus,
      windows: oldestFirst.map(({ info }) => info.id),
      pointer: this.windows.lastPointer,
      grabbed: { keyboard: isLocked, pointer: isLocked },
      user: NO_USER_INPUT,
    };
  }

  private async isLocked(focus: number | undefined): Promise<boolean> {
    if (!this.lockCheck || this.lockCheck.focus !== focus || now() - this.lockCheck.time > LOCK_CHECK_MS)
      this.lockCheck = { focus, time: now(), isLocked: await this.screenLock.isLocked() };
    return this.lockCheck.isLocked;
  }
}

function cannotTellWhatIsDown(): Promise<never> {
  const lack = 'This desktop does not tell which keys and buttons are down.';
  return Promise.reject(new DesktopError(lack, 'Wait for a hotkey instead.'));
}

export function createInput(devices: InputDevices, windows: WaylandWindows, screenLock: ScreenLockPort): InputPort {
  return {
    warmUp: async () => devices.warmUp?.(),
    open: async () => new WaylandInputSession(await devices.open(), windows, screenLock),
    isKeyDown: (key) => devices.isKeyDown?.(key) ?? cannotTellWhatIsDown(),
    isButtonDown: (button) => devices.isButtonDown?.(button) ?? cannotTellWhatIsDown(),
  };
}

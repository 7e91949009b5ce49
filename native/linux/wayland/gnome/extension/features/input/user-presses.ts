import Clutter from 'gi://Clutter';
import GLib from 'gi://GLib';
import type { Key } from '../../../../../../../core/model/keys/names';
import { PressCounter, type UserInput } from '../../../../../../../core/model/keys/press-counter';
import type { Scope } from '../../frame/scope';
import { shell } from '../../frame/shell';
import { isRepeat } from './observer';
import type { Seat } from './seat';

export const ESCAPE_KEYSYM = 0xff1b;
/** Shift, Control, Mod1 (Alt), Mod4 (Super) and Mod5 (AltGr). */
const MODIFIER_MASK = 0b1100_1101;
const LAST_CLICK_BUTTON = 3;
const RECENT_MS = 1000;

type KeysymRange = [first: number, last: number, key: Key];

const MODIFIERS: KeysymRange[] = [
  [0xffe1, 0xffe2, 'Shift'],
  [0xffe3, 0xffe4, 'Ctrl'],
  [0xffe7, 0xffea, 'Alt'],
  [0xffeb, 0xffee, 'Meta'],
  [0xfe03, 0xfe03, 'AltGr'],
];
/** The keys that a PressCounter does not count. One name stands for each range. */
const HARMLESS_KEYS: KeysymRange[] = [
  [ESCAPE_KEYSYM, ESCAPE_KEYSYM, 'Escape'],
  [0xffbe, 0xffe0, 'F1'],
  [0xff13, 0xff14, 'Pause'],
  [0xff61, 0xff61, 'PrintScreen'],
  [0xff7f, 0xff7f, 'NumLock'],
  [0xfe08, 0xfe0b, 'x11:ISO_Next_Group'],
  [0x1008fe00, 0x1008ffff, 'x11:XF86'],
];

const lookUp = (ranges: KeysymRange[], keysym = 0): Key | undefined =>
  ranges.find(([first, last]) => keysym >= first && keysym <= last)?.[2];

export const isModifier = (keysym: number | undefined): boolean => lookUp(MODIFIERS, keysym) !== undefined;

/** Counts the user's presses from now on. Which keys they were never leaves this class. */
export class UserPresses {
  private readonly counter = new PressCounter();

  constructor(
    private readonly seat: Seat,
    scope: Scope,
  ) {
    seat.observer.listen(scope, (event, isPlayed) => this.count(event, isPlayed));
  }

  get state(): UserInput {
    return { ...this.counter.state, holdsModifier: this.holdsModifier };
  }

  /** Mutter's mask also shows a modifier that went down before the observer started. */
  get holdsModifier(): boolean {
    const { observer, devices } = this.seat;
    const hasModifier = (keys: Map<number, { keysym?: number }>): boolean =>
      [...keys.values()].some(({ keysym }) => keysym === undefined || isModifier(keysym));
    if ((shell.get_pointer()[2] & MODIFIER_MASK) === 0) return false;
    return !hasModifier(devices.heldKeys) || hasModifier(observer.userKeys);
  }

  get holdsRecentKey(): boolean {
    const now = Math.floor(GLib.get_monotonic_time() / 1000);
    return [...this.seat.observer.userKeys.values()].some(({ time }) => (now - time) >>> 0 < RECENT_MS);
  }

  private count(event: Clutter.Event, isPlayed: boolean): void {
    const { counter } = this;
    const { KEY_PRESS, KEY_RELEASE, BUTTON_PRESS } = Clutter.EventType;
    const type = event.type();
    if (isPlayed) {
      if (type === KEY_PRESS) counter.playedKeyDown();
    } else if (type === KEY_RELEASE) counter.keyUp(event.get_key_code());
    else if (type === BUTTON_PRESS && event.get_button() <= LAST_CLICK_BUTTON) counter.userClicked();
    else if (type === KEY_PRESS && !(isRepeat(event) && isModifier(event.get_key_symbol()))) {
      const key = lookUp([...MODIFIERS, ...HARMLESS_KEYS], event.get_key_symbol());
      counter.userKeyDown(event.get_key_code(), key ?? 'A');
    }
  }
}

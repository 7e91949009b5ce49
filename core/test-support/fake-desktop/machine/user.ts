import { centre, type Point } from '../../../base/geometry';
import type { Button } from '../../../macro/fields';
import { parseChord } from '../../../model/keys/chord';
import type { Key } from '../../../model/keys/names';
import type { Devices } from './devices';
import { FakeElement } from './element';
import { keystrokeFor } from './keymap';
import { visiblePartOf } from './layout';

/** The person at the fake desktop. Hooks, hotkeys and a running macro tell this input from played input. */
export class FakeUser {
  constructor(private readonly devices: Devices) {}

  /** Presses chords such as `Escape` or `Ctrl+S`. */
  presses(...chords: string[]): void {
    for (const { key, modifiers } of chords.map(parseChord)) this.devices.tap(key, modifiers, 'user');
  }

  holds(key: Key): void {
    this.devices.keyDown(key, 'user');
  }

  releases(key: Key): void {
    this.devices.keyUp(key, 'user');
  }

  types(text: string): void {
    for (const { key, modifiers } of [...text].map(keystrokeFor)) this.devices.tap(key, modifiers, 'user');
  }

  /** Moves the pointer to a screen point, or to the middle of an element. */
  movesTo(target: Point | FakeElement): void {
    if (!(target instanceof FakeElement)) return this.devices.move(target, 'user');
    const part = visiblePartOf(target);
    if (!part) throw new Error(`The user cannot see the element "${target.name}"`);
    this.devices.move(centre(part), 'user');
  }

  clicks(target: Point | FakeElement, button: Button = 'left'): void {
    this.movesTo(target);
    for (const down of [true, false]) this.devices.button(button, down, 'user');
  }

  /** Turns the wheel by one notch: 1 is down, and -1 is up. */
  scrolls(by: 1 | -1): void {
    this.devices.wheel(0, by, 'user');
  }
}

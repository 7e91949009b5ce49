import { logIgnoredError } from '../../../../../core/base/debug';
import { DesktopError, InputError } from '../../../../../core/base/errors';
import type { Progress } from '../../../../../core/base/progress';
import type { Key } from '../../../../../core/model/keys/names';
import type { KeyGate } from '../../../../../core/ports/input';
import type { KeyboardDevice } from './keyboard-device';
import { GrowingKeymap, LEVEL3_KEY, MODIFIER_KEYS, Mask, SHIFT_KEY, keysymOfTyped, type Stroke } from './keymap';

const ESCAPE_KEY = 1;
const MAX_CODE = 247;
/** sway ends a program's connection once about 450 events are waiting for it, and the program then quits. */
const MAX_UNREAD_EVENTS = 150;
const LOCKS = Mask.lock | Mask.numLock;
/** Xwayland takes the modifiers from the keys alone, so a level is selected with its key. */
const LEVEL_KEYS = [
  [Mask.shift, SHIFT_KEY],
  [Mask.level3, LEVEL3_KEY],
] as const;

const maskOfKey = (code: number): number => MODIFIER_KEYS.find(([, , codes]) => codes.includes(code))?.[1] ?? 0;

export type KeyboardRequests = Pick<KeyboardDevice, 'setKeymap' | 'key' | 'setModifiers' | 'destroy'>;

/** Presses keys and types text on a virtual keyboard, and keeps its keymap and modifiers in step. */
export class Keyboard {
  private readonly keymap = new GrowingKeymap();
  private readonly device: KeyboardRequests;
  private sentVersion = this.keymap.version;
  private sentModifiers = '0 0';
  private readonly down = new Set<number>();
  private readonly heldKeys = new Map<Key, number>();
  private locks = 0;
  /** How many events have been sent since the focused program was last waited for. */
  private unread = 0;

  /** `waitForReader` waits until the focused program has handled the keys sent so far. */
  constructor(
    createDevice: (keymap: string) => KeyboardRequests,
    private readonly waitForReader: (progress: Progress) => Promise<void>,
  ) {
    this.device = createDevice(this.keymap.toString());
  }

  supportsKey(key: Key): boolean {
    try {
      this.strokeOf(key);
      return true;
    } catch (error) {
      logIgnoredError('desktop', error);
      return false;
    }
  }

  async prepareKey(key: Key, progress: Progress): Promise<void> {
    await this.keepPace(progress);
    if (this.strokeOf(key)) return;
    // An X11 program looks a key up in the latest keymap, not in the one with which it was sent.
    if (this.keymap.isOutOfSpareKeys) await this.waitForReader(progress);
    this.keymap.addKey(key, (code) => this.down.has(code));
  }

  key(key: Key, down: boolean): void {
    if (down) {
      const stroke = this.strokeOf(key)!;
      this.heldKeys.set(key, stroke.code);
      this.locks ^= maskOfKey(stroke.code) & LOCKS;
      return this.press(stroke, this.locks & Mask.lock);
    }
    const code = this.heldKeys.get(key);
    this.heldKeys.delete(key);
    if (code !== undefined) this.send(code, false, this.locks);
  }

  async type(characters: string[], gate: KeyGate, progress: Progress): Promise<void> {
    const keysyms = characters.map(keysymOfTyped);
    for (const [index, keysym] of keysyms.entries()) {
      await this.keepPace(progress);
      if (!this.keymap.findTyped(keysym)) await this.makeRoom(keysyms.slice(index), progress);
      const stroke = this.keymap.findTyped(keysym)!;
      await gate.before(index);
      this.press(stroke, 0);
      this.send(stroke.code, false, this.locks);
      await gate.after(index);
    }
  }

  /** Call it when the compositor has given the keyboard another keymap. */
  resendKeymap(): void {
    this.sentVersion = -1;
  }

  destroy(): void {
    this.setModifiers(0, 0);
    this.device.destroy();
  }

  /** Undefined for a key that must be added to the keymap first. Throws for one that cannot be. */
  private strokeOf(key: Key): Stroke | undefined {
    if (key === 'AltGr') {
      const lack = "Keys are played here with a layout of Pianola's own, on which AltGr would type other characters.";
      throw new DesktopError(lack, 'Type the character as text instead.');
    }
    const stroke = this.keymap.findKey(key);
    if (stroke && (stroke.code < 1 || stroke.code > MAX_CODE))
      throw new InputError(`the keyboard has no key called ${JSON.stringify(key)}`);
    return stroke;
  }

  private async keepPace(progress: Progress): Promise<void> {
    if (this.unread < MAX_UNREAD_EVENTS) return;
    await this.waitForReader(progress);
    this.unread = 0;
  }

  private async makeRoom(keysyms: number[], progress: Progress): Promise<void> {
    this.keymap.addTyped(keysyms);
    if (this.keymap.findTyped(keysyms[0]!)) return;
    await this.waitForReader(progress);
    this.keymap.clearTyped();
    this.keymap.addTyped(keysyms);
  }

  /** Presses a stroke's key. The modifiers that select its symbol are released again at once. */
  private press({ code, mask }: Stroke, capsLock: number): void {
    if (this.sentVersion !== this.keymap.version) this.device.setKeymap(this.keymap.toString());
    this.sentVersion = this.keymap.version;
    const locks = capsLock | (mask & Mask.numLock);
    const levelKeys = LEVEL_KEYS.filter(([bit]) => mask & bit & ~this.depressed).map(([, levelKey]) => levelKey);
    for (const levelKey of levelKeys) this.send(levelKey, true, locks);
    // sway's binding for stopping matches only an Escape with no modifiers. Programs ignore this modifier.
    const isPlainEscape = code === ESCAPE_KEY && this.depressed === 0;
    this.setModifiers(isPlainEscape ? Mask.unused : this.depressed, locks);
    this.send(code, true, locks);
    for (const levelKey of levelKeys.reverse()) this.send(levelKey, false, locks);
  }

  private get depressed(): number {
    return [...this.down].reduce((mask, code) => mask | maskOfKey(code), 0) & ~LOCKS;
  }

  private send(code: number, down: boolean, locks: number): void {
    if (down) this.down.add(code);
    else this.down.delete(code);
    this.device.key(code, down);
    this.unread++;
    this.setModifiers(this.depressed, locks);
  }

  private setModifiers(depressed: number, locked: number): void {
    const modifiers = `${depressed} ${locked}`;
    if (modifiers === this.sentModifiers) return;
    this.device.setModifiers(depressed, locked);
    this.sentModifiers = modifiers;
    this.unread++;
  }
}

import { ignoreError } from '../../../../core/base/debug';
import { Progress } from '../../../../core/base/progress';
import type { Chord } from '../../../../core/model/keys/chord';
import { modifierOf, type Key } from '../../../../core/model/keys/names';
import type { KeyGate } from '../../../../core/ports/input';
import { symbolOfCharacter, symbolOfKey, type KeySymbol } from '../../xkb/keysyms';
import { CAPS_LOCK_MASK, type Keymap, type Stroke } from '../keymap/keymap';
import type { AppSync } from '../wm/app-sync';
import type { IBusSwitch } from './input-method-switch';
import { KeyDriver, type KeyboardParts } from './key-driver';
import { SpareKeys } from './spare-keys';

const CLOSE_TIMEOUT_MS = 300;
const LOCK_KEYS: Key[] = ['CapsLock', 'NumLock', 'x11:ISO_Next_Group', 'x11:ISO_Prev_Group'];

/** Turns text, chords and keys into key codes, on whatever layout is active. */
export class Keyboard {
  private readonly driver: KeyDriver;
  private readonly spare: SpareKeys;
  /** The keys that the macro holds, with the code that each is held on. */
  private readonly held = new Map<Key, number>();
  private spareInFlight = false;
  private autoRepeatOff = false;

  constructor(
    private readonly parts: KeyboardParts,
    private readonly apps: AppSync,
    private readonly inputMethod: IBusSwitch,
  ) {
    this.spare = new SpareKeys(parts.xkb, parts.watchdog);
    this.driver = new KeyDriver(parts, this.spare.borrowed);
  }

  get keymap(): Keymap {
    return this.driver.keymap;
  }

  refresh(): Promise<void> {
    return this.driver.refresh();
  }

  async prepare(progress: Progress): Promise<void> {
    if (await this.driver.releaseUserKeys(progress)) progress.waited = true;
    await this.refresh();
  }

  async type(text: string, gate: KeyGate, progress: Progress): Promise<void> {
    const symbols = [...text.replace(/\r\n?/g, '\n')].map(symbolOfCharacter);
    await this.refresh();
    const modifiers = [...this.held].filter(([key]) => modifierOf(key)).map(([, code]) => code);
    for (const code of modifiers) this.driver.key(code, false);
    try {
      await this.tapAll(symbols, gate, progress);
    } finally {
      if (!progress.signal.aborted) for (const code of modifiers) this.driver.key(code, true);
    }
  }

  async press({ modifiers, key }: Chord, count: number, gate: KeyGate, progress: Progress): Promise<void> {
    const pressed = modifiers.filter((modifier) => !this.held.has(modifier));
    // Wait for the gate before pressing any modifier.
    if (pressed.length > 0) await gate.before(0);
    try {
      for (const modifier of pressed) await this.keyDown(modifier, progress);
      if (key.startsWith('code:') || LOCK_KEYS.includes(key) || modifierOf(key)) {
        for (let done = 0; done < count; done++) {
          await gate.before(done);
          await this.keyDown(key, progress);
          this.keyUp(key);
          await gate.after(done);
        }
      } else {
        await this.refresh();
        await this.tapAll(Array<KeySymbol>(count).fill(symbolOfKey(key)), gate, progress);
      }
    } finally {
      for (const modifier of pressed.reverse()) this.keyUp(modifier);
    }
  }

  async keyDown(key: Key, progress: Progress): Promise<void> {
    await this.refresh();
    const { userLocks } = this.driver;
    const stroke = key.startsWith('code:')
      ? { code: Number(key.slice('code:'.length)), holds: [], locks: userLocks }
      : await this.strokeFor([symbolOfKey(this.onThisKeyboard(key))], 0, progress);
    if (!modifierOf(key)) await this.stopAutoRepeat();
    progress.signal.throwIfAborted();
    // A single key press acts like a physical one, so CapsLock keeps its effect.
    const locks = { ...stroke.locks, mods: stroke.locks.mods | (userLocks.mods & CAPS_LOCK_MASK) };
    this.driver.pressStroke({ ...stroke, locks });
    this.driver.restoreLocks();
    this.held.set(key, stroke.code);
  }

  keyUp(key: Key): void {
    const code = this.held.get(key);
    if (code !== undefined) this.driver.key(code, false);
    this.held.delete(key);
    if ([...this.held.keys()].every(modifierOf)) this.resumeAutoRepeat();
  }

  /** Releases every key synchronously, then restores the keymap and the input method. */
  async close(): Promise<void> {
    this.driver.releaseAll();
    this.resumeAutoRepeat();
    await this.awaitSpareKeys(new Progress(CLOSE_TIMEOUT_MS, this.parts.x.lost)).catch(ignoreError('desktop'));
    await this.spare.unbindAll().catch(ignoreError('desktop'));
    await this.inputMethod.close(new Progress(CLOSE_TIMEOUT_MS, this.parts.x.lost));
  }

  private async tapAll(symbols: KeySymbol[], gate: KeyGate, progress: Progress): Promise<void> {
    const { driver } = this;
    try {
      for (let i = 0; i < symbols.length; i++) {
        await this.inputMethod.lastKeyPassed(progress);
        let stroke: Stroke | undefined;
        let keymap: Keymap | undefined;
        // The user or the desktop may change the layout while the gate waits.
        while (!stroke || keymap !== driver.keymap || stroke.locks.group !== driver.userLocks.group) {
          keymap = driver.keymap;
          stroke = await this.strokeFor(symbols, i, progress);
          await gate.before(i);
        }
        progress.signal.throwIfAborted();
        driver.tap(stroke);
        this.inputMethod.sent(stroke.code);
        await gate.after(i);
      }
    } finally {
      driver.restoreLocks();
    }
    await this.awaitSpareKeys(progress);
  }

  /**
   * Finds a symbol on the layout's own keys. The desktop matches its shortcuts by key, so if the active layout lacks
   * the letter, this uses the key that has it in another layout, as a person would. Any other symbol outside the active
   * layout gives undefined, and needs a spare key.
   */
  private ownStroke(symbol: KeySymbol): Stroke | undefined {
    const { keymap, userLocks } = this.driver;
    const held = [...this.driver.down].map((code) => keymap.modifierAt(code));
    const isDesktopShortcut = held.includes('Meta') || (held.includes('Ctrl') && held.includes('Alt'));
    const elsewhere = isDesktopShortcut ? keymap.find(symbol, userLocks) : undefined;
    return (
      keymap.findInGroup(symbol, userLocks) ??
      (elsewhere && { ...elsewhere, locks: { ...elsewhere.locks, group: userLocks.group } })
    );
  }

  private async strokeFor(symbols: KeySymbol[], index: number, progress: Progress): Promise<Stroke> {
    const { keymap, userLocks } = this.driver;
    const symbol = symbols[index]!;
    const own = this.ownStroke(symbol);
    const isUsable = (stroke?: Stroke): stroke is Stroke => !!stroke && !this.parts.setAside.hasTypingKey(stroke.code);
    if (isUsable(own)) return own;

    if (!this.spare.slotOf(symbol)) {
      await this.awaitSpareKeys(progress);
      const lacking = function* (): Generator<KeySymbol> {
        for (let i = index; i < symbols.length; i++)
          if (!isUsable(keymap.findInGroup(symbols[i]!, userLocks))) yield symbols[i]!;
      };
      await this.spare.bind(
        keymap.spareCodes().filter((code) => !this.driver.down.has(code)),
        lacking(),
        keymap.typeWithMostLevels(userLocks.group),
      );
      // Chromium receives keymap changes on a second connection, so the first key could arrive before the change.
      await this.apps.waitForFocusedProgram(progress);
    }
    this.spareInFlight = true;
    return { ...this.spare.slotOf(symbol)!, locks: { ...userLocks, mods: userLocks.mods & keymap.numLockMask } };
  }

  private async awaitSpareKeys(progress: Progress): Promise<void> {
    if (!this.spareInFlight) return;
    await this.apps.waitForFocusedProgram(progress);
    await this.inputMethod.keysPassed(progress);
    this.spareInFlight = false;
  }

  /** A spare key code cannot be a modifier, so a modifier that this layout lacks becomes its left-hand equivalent. */
  private onThisKeyboard(key: Key): Key {
    const { keymap, userLocks } = this.driver;
    return keymap.findInGroup(symbolOfKey(key), userLocks) ? key : (modifierOf(key) ?? key);
  }

  /** Turns off auto-repeat for all keys, because the per-key setting would leave a lasting change in the keymap. */
  private async stopAutoRepeat(): Promise<void> {
    if (this.autoRepeatOff || !(await this.parts.xtest.autoRepeat())) return;
    this.autoRepeatOff = true;
    this.parts.watchdog.set({ autoRepeatOff: true });
    this.parts.xtest.setAutoRepeat(false);
  }

  private resumeAutoRepeat(): void {
    if (this.autoRepeatOff) this.parts.xtest.setAutoRepeat(true);
    this.autoRepeatOff = false;
  }
}

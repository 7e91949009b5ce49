import { now } from '../../../base/async';
import type { Point } from '../../../base/geometry';
import { BUTTON_NAMES, type Button } from '../../../macro/fields';
import { formatChord } from '../../../model/keys/chord';
import { keyOfCharacter, modifierOf, sortModifiers, type Key, type Modifier } from '../../../model/keys/names';
import type { ButtonEvent, HookEvent, WheelEvent } from '../../../ports/hook';
import { Emitter } from './emitter';
import { codeOf, keystrokeOf, shiftedSymbolOf, spell, type Keystroke } from './keymap';
import { receiveKey, receivePointer } from './reactions';
import type { ProgramClipboard } from './text-editing';
import type { FakeWindow } from './window';
import { SCREEN, type WindowManager } from './window-manager';

const BUTTON_NUMBERS = [1, 2, 3, 8, 9];

/** Who made an input event: the user, or an input session. */
export type Sender = 'user' | 'session';

const nameOfButton = (button: Button): Button => BUTTON_NAMES[BUTTON_NUMBERS.indexOf(Number(button))] ?? button;

/** The keyboard and the pointer. They send each event to the hooks, and then to a hotkey or a window. */
export class Devices {
  pointer: Point = { x: 0, y: 0 };
  readonly keysDown = new Set<Key>();
  readonly events = new Emitter<{ event: HookEvent; sender: Sender }>();
  /** By chord. `owner` is the connection that has registered the hotkey. */
  readonly hotkeys = new Map<string, { owner: object; onPress: (time: number) => void }>();
  /** While it is set, it gets the user's keystrokes in place of everything else. */
  interceptUserKey?: (stroke: Keystroke) => void;
  isScreenLocked = false;
  /** The keys that the lock screen has received. */
  lockScreenKeys = '';
  private capsLock = false;
  /** The window in which each held button was pressed, which also gets its release. */
  private readonly buttonsDown = new Map<Button, FakeWindow | undefined>();

  constructor(
    private readonly windows: WindowManager,
    private readonly clipboard: ProgramClipboard,
  ) {}

  get modifiers(): Modifier[] {
    return sortModifiers([...this.keysDown].flatMap((key) => modifierOf(key) ?? []));
  }

  /** As in GTK, a modal dialog gets the keys of its parent even before it has the focus. */
  get keyReceiver(): FakeWindow | undefined {
    const { focused } = this.windows;
    return this.isScreenLocked ? undefined : (focused?.blocker ?? focused);
  }

  isButtonDown(button: Button): boolean {
    return this.buttonsDown.has(nameOfButton(button));
  }

  keyDown(key: Key, sender: Sender): void {
    const stroke = keystrokeOf(key, this.modifiers, this.capsLock);
    this.keysDown.add(key);
    if (key === 'CapsLock') this.capsLock = !this.capsLock;
    this.sendKeystroke(stroke, sender);
  }

  keyUp(key: Key, sender: Sender): void {
    if (!this.keysDown.delete(key) || (sender === 'user' && this.interceptUserKey)) return;
    const window = this.keyReceiver?.info;
    this.events.emit({ event: { kind: 'keyUp', time: now(), code: codeOf(key), window }, sender });
  }

  /** Presses and releases a key, with modifiers held around it. */
  tap(key: Key, modifiers: Modifier[], sender: Sender): void {
    const added = modifiers.filter((modifier) => !this.modifiers.includes(modifier));
    for (const each of [...added, key]) this.keyDown(each, sender);
    for (const each of [key, ...added]) this.keyUp(each, sender);
  }

  /** Sends a keystroke as it is, whichever keys are held or locked. */
  sendKeystroke(stroke: Keystroke, sender: Sender): void {
    if (sender === 'user' && this.interceptUserKey) return this.interceptUserKey(stroke);
    const { key, modifiers, text } = stroke;
    const window = this.keyReceiver;
    const symbol = modifiers.includes('Shift') ? shiftedSymbolOf(key) : undefined;
    const event: HookEvent = {
      kind: 'keyDown',
      time: now(),
      code: codeOf(key),
      key,
      modifiers,
      window: window?.info,
      ...(symbol && { shifted: keyOfCharacter(symbol) }),
      ...(text !== undefined && text >= ' ' && { text }),
    };
    this.events.emit({ event, sender });
    const hotkey = this.hotkeys.get(formatChord(stroke));
    if (this.isScreenLocked) this.lockScreenKeys += spell(stroke);
    else if (hotkey) hotkey.onPress(event.time);
    else window?.program.handle(() => receiveKey(window, stroke, this.clipboard));
  }

  move({ x, y }: Point, sender: Sender): void {
    const clamp = (value: number, size: number): number => Math.max(0, Math.min(size - 1, value));
    this.pointer = { x: clamp(x, SCREEN.width), y: clamp(y, SCREEN.height) };
    const window = this.windows.at(this.pointer)?.info;
    this.events.emit({ event: { kind: 'move', time: now(), ...this.pointer, window }, sender });
  }

  button(given: Button, down: boolean, sender: Sender): void {
    const { windows, buttonsDown } = this;
    const button = nameOfButton(given);
    if (!down && !buttonsDown.has(button)) return;
    let window = down ? windows.at(this.pointer) : buttonsDown.get(button);
    if (down && !this.isScreenLocked && window?.type !== 'popup') {
      // A click outside an open menu only closes the menu.
      if (windows.menus.length > 0) window = undefined;
      windows.closeMenus();
      window?.activate();
    }
    if (down) buttonsDown.set(button, window);
    else buttonsDown.delete(button);
    this.sendPointer({ kind: down ? 'buttonDown' : 'buttonUp', button, ...this.pointerState() }, window, sender);
  }

  wheel(dx: number, dy: number, sender: Sender): void {
    this.sendPointer({ kind: 'wheel', dx, dy, ...this.pointerState() }, this.windows.at(this.pointer), sender);
  }

  private pointerState(): Point & { time: number; modifiers: Modifier[] } {
    return { ...this.pointer, time: now(), modifiers: this.modifiers };
  }

  private sendPointer(bare: ButtonEvent | WheelEvent, window: FakeWindow | undefined, sender: Sender): void {
    const popup = window ? this.windows.menus.indexOf(window) + 1 : 0;
    const event = { ...bare, window: window?.info, ...(popup > 0 && { popup }) };
    this.events.emit({ event, sender });
    if (!this.isScreenLocked) window?.program.handle(() => receivePointer(window, event));
  }
}

import { isTypingHotkey, keyOfHotkey } from '../../../../core/model/keys/chord';
import { isMouseKey } from '../../../../core/model/keys/mouse';
import { HeldKeyError, type SetAsideKey } from '../../../../core/ports/input';
import { numberOfMouseKey } from '../protocol/buttons';
import type { XConnection } from '../protocol/connection';
import { Op, wire } from '../protocol/wire';
import { isButtonDown } from '../protocol/xinput';
import { keysDown } from '../protocol/xtest';

const CURRENT_TIME = 0;

/** What played input needs from the hotkeys that this connection has grabbed. */
export interface HotkeyGrabs {
  /** Grabs a hotkey's key without the hotkey's modifiers, until `end` is called. */
  grabBareKey(hotkey: string): Promise<{ code: number; end(): Promise<void> }>;
  /** These call `press` in such a way that no typing key or button among the hotkeys takes the press. */
  passKey(code: number, press: () => void): void;
  passButton(number: number, press: () => void): void;
}

/** The keys and buttons that the user holds in order to keep a macro playing. */
export class SetAsideKeys {
  /** The hotkey of each key code. */
  private readonly hotkeys = new Map<number, string>();
  /** The hotkey of each button. */
  private readonly buttons = new Map<number, string>();

  constructor(
    private readonly x: XConnection,
    private readonly grabs: HotkeyGrabs,
  ) {}

  async add(hotkey: string): Promise<SetAsideKey> {
    if (isMouseKey(keyOfHotkey(hotkey))) return this.addButton(hotkey);
    const grab = await this.grabs.grabBareKey(hotkey);
    this.hotkeys.set(grab.code, hotkey);
    return {
      isDown: async () => (await keysDown(this.x)).includes(grab.code),
      close: () => {
        this.hotkeys.delete(grab.code);
        return grab.end();
      },
    };
  }

  has(code: number): boolean {
    return this.hotkeys.has(code);
  }

  /** Whether the user holds this key as a typing key. The macro then types its characters on a spare key. */
  hasTypingKey(code: number): boolean {
    const hotkey = this.hotkeys.get(code);
    return hotkey !== undefined && isTypingHotkey(hotkey);
  }

  /**
   * Call it directly before a key event is sent. Each repeat of a grabbed key gives this connection the whole
   * keyboard, so the played key would come back to us.
   */
  beforePlaying(code: number): void {
    const hotkey = this.hotkeys.get(code);
    if (hotkey) throw new HeldKeyError(hotkey);
    if (this.hotkeys.size > 0) this.x.send(Op.UngrabKeyboard, 0, wire('l', CURRENT_TIME));
  }

  /**
   * Call it directly before a move, or an event of `button`, is sent. A held button gives this connection the whole
   * pointer. That lasts as long as the macro leaves the pointer alone, so that no program gets the button's release.
   */
  beforeUsingPointer(button = 0): void {
    const hotkey = this.buttons.get(button);
    if (hotkey) throw new HeldKeyError(hotkey);
    if (this.buttons.size > 0) this.x.send(Op.UngrabPointer, 0, wire('l', CURRENT_TIME));
  }

  private addButton(hotkey: string): SetAsideKey {
    const number = numberOfMouseKey(keyOfHotkey(hotkey));
    this.buttons.set(number, hotkey);
    return { isDown: () => isButtonDown(this.x, number), close: async () => void this.buttons.delete(number) };
  }
}

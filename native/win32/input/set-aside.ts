import { ignoreError } from '../../../core/base/debug';
import { PianolaError } from '../../../core/base/errors';
import { ANY_HOTKEY, isTypingChord, parseHotkey } from '../../../core/model/keys/chord';
import { isMouseKey } from '../../../core/model/keys/mouse';
import { HeldKeyError, type SetAsideKey } from '../../../core/ports/input';
import * as W from '../api/constants';
import { isDown } from '../keyboard/key-state';
import { Keymap } from '../keyboard/keymap';
import { MOUSE_CODES } from '../thread/hooked-hotkeys';
import type { MessageThread } from '../thread/message-thread';

/** The ids that are given to RegisterHotKey elsewhere are all below this one. */
const FIRST_ID = 0x1000;

/** The keys that the user holds in order to keep a macro playing. */
export class SetAsideKeys {
  /** The hotkey of each virtual key. */
  private readonly hotkeys = new Map<number, string>();

  constructor(private readonly thread: MessageThread) {}

  async add(hotkey: string): Promise<SetAsideKey> {
    const { thread } = this;
    const chord = parseHotkey(hotkey, ANY_HOTKEY);
    const code = isMouseKey(chord.key) ? MOUSE_CODES[chord.key] : Keymap.active().find(chord.key)?.code;
    if (code === undefined) throw new PianolaError(`${hotkey} is not on this keyboard layout`);
    // The hook that has taken the press hides it from Windows until its release, so the macro may press it too.
    if (isMouseKey(chord.key) || isTypingChord(chord))
      return { isDown: () => thread.call('isHookedHotkeyDown', code), close: async () => undefined };
    this.hotkeys.set(code, hotkey);
    // A run lifts the hotkey's modifiers, so the key repeats without them, or with those that the macro holds.
    const ids: number[] = [];
    for (const flags of [0, W.MOD_SHIFT, W.MOD_CONTROL]) {
      const id = FIRST_ID | (flags << 8) | code;
      if (!(await thread.call('registerHotkey', id, flags | W.MOD_NOREPEAT, code))) ids.push(id);
    }
    return {
      isDown: async () => isDown(code),
      close: async () => {
        this.hotkeys.delete(code);
        for (const id of ids) await thread.call('unregisterHotkey', id).catch(ignoreError('desktop'));
      },
    };
  }

  has(code: number): boolean {
    return this.hotkeys.has(code);
  }

  beforePlaying(code: number): void {
    const hotkey = this.hotkeys.get(code);
    if (hotkey) throw new HeldKeyError(hotkey);
  }
}

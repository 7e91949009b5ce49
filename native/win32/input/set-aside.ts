import { ignoreError } from '../../../core/base/debug';
import { PianolaError } from '../../../core/base/errors';
import { parseHotkey } from '../../../core/model/keys/chord';
import { HeldKeyError, type SetAsideKey } from '../../../core/ports/input';
import * as W from '../api/constants';
import { isDown } from '../keyboard/key-state';
import { Keymap } from '../keyboard/keymap';
import type { MessageThread } from '../thread/message-thread';

/** The ids of the registered hotkeys are all below this one. */
const FIRST_ID = 0x1000;

/** The keys that the user holds in order to keep a macro playing. */
export class SetAsideKeys {
  /** The hotkey of each virtual key. */
  private readonly hotkeys = new Map<number, string>();

  constructor(private readonly thread: MessageThread) {}

  async add(hotkey: string): Promise<SetAsideKey> {
    const { thread } = this;
    const code = Keymap.active().find(parseHotkey(hotkey).key)?.code;
    if (code === undefined) throw new PianolaError(`${hotkey} is not on this keyboard layout`);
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

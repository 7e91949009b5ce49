import { ignoreError } from '../../core/base/debug';
import { PianolaError } from '../../core/base/errors';
import { ANY_HOTKEY, isTypingChord, type Chord } from '../../core/model/keys/chord';
import { isMouseKey } from '../../core/model/keys/mouse';
import type { Modifier } from '../../core/model/keys/names';
import { HotkeyRegistry, type Binding } from '../shared/desktop/hotkey-registry';
import * as W from './api/constants';
import { maskModifiers } from './keyboard/key-state';
import { Keymap } from './keyboard/keymap';
import { sendInput } from './keyboard/send-input';
import { HOOKED, MOUSE_CODES } from './thread/hooked-hotkeys';
import type { MessageThread } from './thread/message-thread';

const FLAGS: Record<Modifier, number> = {
  Ctrl: W.MOD_CONTROL,
  Alt: W.MOD_ALT,
  AltGr: W.MOD_CONTROL | W.MOD_ALT,
  Shift: W.MOD_SHIFT,
  Meta: W.MOD_WIN,
};

/** A hotkey's id. Its low byte is the virtual key, and the byte above holds the modifier flags and HOOKED. */
type HotkeyId = number;

export class Hotkeys extends HotkeyRegistry<HotkeyId> {
  protected override readonly supports = ANY_HOTKEY;

  constructor(private readonly thread: MessageThread) {
    super();
  }

  protected async locate(chord: Chord): Promise<HotkeyId | undefined> {
    const { modifiers, key } = chord;
    const stroke = isMouseKey(key) ? { code: MOUSE_CODES[key]!, holds: [] } : Keymap.active().find(key);
    if (!stroke || stroke.code > 0xff) return undefined;
    const flags = [...modifiers, ...stroke.holds].reduce((all, modifier) => all | FLAGS[modifier], 0);
    return (isMouseKey(key) || isTypingChord(chord) ? HOOKED : 0) | (flags << 8) | stroke.code;
  }

  protected bindingAt(id: HotkeyId): Binding<HotkeyId> | undefined {
    return [...this.bindings].find(({ position }) => position === id);
  }

  protected async grab(id: HotkeyId, hotkey: string): Promise<boolean> {
    if (id & HOOKED) return this.thread.call('setHookedHotkey', id, true).then(() => true);
    const error = await this.thread.call('registerHotkey', id, (id >> 8) | W.MOD_NOREPEAT, id & 0xff);
    if (error === W.ERROR_HOTKEY_ALREADY_REGISTERED) return false;
    if (error) throw new PianolaError(`Windows refuses the hotkey ${hotkey} (error ${error})`);
    return true;
  }

  protected ungrab(id: HotkeyId): Promise<void> {
    const { thread } = this;
    const call = id & HOOKED ? thread.call('setHookedHotkey', id, false) : thread.call('unregisterHotkey', id);
    return call.catch(ignoreError('desktop'));
  }

  protected listen(): Promise<() => Promise<void>> {
    return this.thread.subscribe('hotkey', ({ id, time }) => {
      // The program has seen nothing but Alt or the Windows key, whose release would open a menu.
      if (id & HOOKED && (id >> 8) & (W.MOD_ALT | W.MOD_WIN)) this.keepMenuClosed().catch(ignoreError('desktop'));
      this.bindingAt(id)?.onPress(time);
    });
  }

  private async keepMenuClosed(): Promise<void> {
    sendInput(maskModifiers());
  }
}

import { ignoreError } from '../../core/base/debug';
import { PianolaError } from '../../core/base/errors';
import type { Chord } from '../../core/model/keys/chord';
import type { Modifier } from '../../core/model/keys/names';
import { HotkeyRegistry, type Binding } from '../shared/desktop/hotkey-registry';
import * as W from './api/constants';
import { Keymap } from './keyboard/keymap';
import type { MessageThread } from './thread/message-thread';

const FLAGS: Record<Modifier, number> = {
  Ctrl: W.MOD_CONTROL,
  Alt: W.MOD_ALT,
  AltGr: W.MOD_CONTROL | W.MOD_ALT,
  Shift: W.MOD_SHIFT,
  Meta: W.MOD_WIN,
};

/** A hotkey's id for RegisterHotKey. Its low byte is the virtual key, and the byte above holds the modifier flags. */
type HotkeyId = number;

export class Hotkeys extends HotkeyRegistry<HotkeyId> {
  constructor(private readonly thread: MessageThread) {
    super();
  }

  protected async locate({ modifiers, key }: Chord): Promise<HotkeyId | undefined> {
    const stroke = Keymap.active().find(key);
    if (!stroke || stroke.code > 0xff) return undefined;
    const flags = [...modifiers, ...stroke.holds].reduce((all, modifier) => all | FLAGS[modifier], 0);
    return (flags << 8) | stroke.code;
  }

  protected bindingAt(id: HotkeyId): Binding<HotkeyId> | undefined {
    return [...this.bindings].find(({ position }) => position === id);
  }

  protected async grab(id: HotkeyId, hotkey: string): Promise<boolean> {
    const error = await this.thread.call('registerHotkey', id, (id >> 8) | W.MOD_NOREPEAT, id & 0xff);
    if (error === W.ERROR_HOTKEY_ALREADY_REGISTERED) return false;
    if (error) throw new PianolaError(`Windows refuses the hotkey ${hotkey} (error ${error})`);
    return true;
  }

  protected ungrab(id: HotkeyId): Promise<void> {
    return this.thread.call('unregisterHotkey', id).catch(ignoreError('desktop'));
  }

  protected listen(): Promise<() => Promise<void>> {
    return this.thread.subscribe('hotkey', ({ id, time }) => this.bindingAt(id)?.onPress(time));
  }
}

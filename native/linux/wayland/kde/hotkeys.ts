import { now } from '../../../../core/base/async';
import { ignoreError } from '../../../../core/base/debug';
import { PianolaError } from '../../../../core/base/errors';
import { formatChord, type Chord } from '../../../../core/model/keys/chord';
import { characterOfKey } from '../../../../core/model/keys/names';
import { HotkeyRegistry, type Binding } from '../../../shared/desktop/hotkey-registry';
import { qtShortcutOf } from './qt-keys';
import type { GlobalShortcuts, Shortcut } from './shortcuts';

/** A hotkey's position is its number in Qt. */
export class KdeHotkeys extends HotkeyRegistry<number> {
  constructor(private readonly shortcuts: GlobalShortcuts) {
    super();
  }

  protected async locate(chord: Chord): Promise<number | undefined> {
    // KWin reports Shift+1 as "!" or another symbol, depending on the layout, so such a hotkey would never fire.
    if (chord.modifiers.includes('Shift') && /[^\p{L} ]/u.test(characterOfKey(chord.key) ?? '')) {
      const remedy = 'name the symbol that the key gives with Shift, as in Ctrl+!, or use a letter';
      throw new PianolaError(`${formatChord(chord)} cannot be a hotkey on KDE: ${remedy}`);
    }
    return qtShortcutOf(chord);
  }

  protected bindingAt(position: number): Binding<number> | undefined {
    return [...this.bindings].find((binding) => binding.position === position);
  }

  protected async grab(position: number, hotkey: string): Promise<boolean> {
    const shortcut = this.shortcutAt(position, `Hotkey ${hotkey}`);
    if ((await this.shortcuts.register(shortcut)).includes(position)) return true;
    await this.shortcuts.unregister(shortcut);
    return false;
  }

  protected async ungrab(position: number): Promise<void> {
    await this.shortcuts.unregister(this.shortcutAt(position)).catch(ignoreError('desktop'));
  }

  protected async listen(): Promise<() => Promise<void>> {
    let held: string | undefined;
    const listener = (action: string, down: boolean): void => {
      const isRepeat = action === held;
      held = down ? action : undefined;
      if (!down || isRepeat) return;
      [...this.bindings].find(({ position }) => this.shortcutAt(position!).action === action)?.onPress(now());
    };
    this.shortcuts.listeners.add(listener);
    return async () => void this.shortcuts.listeners.delete(listener);
  }

  private shortcutAt(position: number, label = ''): Shortcut {
    return this.shortcuts.own(`hotkey-${position}`, label, [position]);
  }
}

import { ignoreError } from '../../../../../../core/base/debug';
import type { Chord } from '../../../../../../core/model/keys/chord';
import type { Modifier } from '../../../../../../core/model/keys/names';
import { HotkeyRegistry, type Binding } from '../../../../../shared/desktop/hotkey-registry';
import { symbolOfKey } from '../../../../xkb/keysyms';
import { nameOfKeysym, usualKeysymOf } from '../../../../xkb/xkbcommon';
import type { ShellClient } from '../../client/client';

/** In the order in which the extension expects them. */
const PREFIXES: [Modifier, string][] = [
  ['Ctrl', '<Control>'],
  ['Alt', '<Alt>'],
  ['Meta', '<Super>'],
  ['Shift', '<Shift>'],
];

/** A hotkey's position is its accelerator, such as `<Control><Alt>r`. Mutter itself follows changes of the layout. */
export class GnomeHotkeys extends HotkeyRegistry<string> {
  private readonly ids = new Map<string, number>();

  constructor(private readonly shell: ShellClient) {
    super();
  }

  protected async locate({ modifiers, key }: Chord): Promise<string | undefined> {
    if (key.startsWith('code:')) return undefined;
    const symbol = symbolOfKey(key);
    // Mutter matches keysyms exactly, and layouts use the older ones for most letters.
    const keysym = typeof symbol === 'string' ? usualKeysymOf(symbol) : symbol;
    const prefixes = PREFIXES.flatMap(([modifier, prefix]) => (modifiers.includes(modifier) ? prefix : []));
    return prefixes.join('') + nameOfKeysym(keysym);
  }

  protected bindingAt(accelerator: string): Binding<string> | undefined {
    return [...this.bindings].find(({ position }) => position === accelerator);
  }

  protected async grab(accelerator: string): Promise<boolean> {
    const id = await this.shell.call('hotkeys.grab', { accelerator });
    if (id !== undefined) this.ids.set(accelerator, id);
    return id !== undefined;
  }

  protected async ungrab(accelerator: string): Promise<void> {
    const id = this.ids.get(accelerator)!;
    this.ids.delete(accelerator);
    await this.shell.call('hotkeys.ungrab', { id }).catch(ignoreError('desktop'));
  }

  protected async listen(): Promise<() => Promise<void>> {
    const stop = this.shell.on('hotkeys.press', ({ id, time }) => {
      for (const { position, onPress } of this.bindings) if (this.ids.get(position!) === id) onPress(time);
    });
    return async () => stop();
  }
}

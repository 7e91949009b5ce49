import { now } from '../../../../../core/base/async';
import type { Chord } from '../../../../../core/model/keys/chord';
import type { Modifier } from '../../../../../core/model/keys/names';
import { HotkeyRegistry, type Binding } from '../../../../shared/desktop/hotkey-registry';
import { keysymOfSymbol, symbolOfKey } from '../../../xkb/keysyms';
import { characterOfKeysym } from '../../../xkb/xkbcommon';
import type { KeyBinding } from '../watchdog';
import type { Bindings } from './bindings';
import { readUserCombinations, type Combination } from './config';
import type { SwayIpc } from './ipc';

const MODIFIER_NAMES: Record<Modifier, string> = {
  Ctrl: 'control',
  Alt: 'mod1',
  AltGr: 'mod5',
  Shift: 'shift',
  Meta: 'mod4',
};
const OLDER_KEYSYMS = { first: 0x100, last: 0x20ff };

/** Layouts use the older keysym of a character where it has one. */
function keysymOnLayouts(symbol: string | number): number {
  if (typeof symbol === 'string' && symbol > '\xff') {
    for (let keysym = OLDER_KEYSYMS.first; keysym <= OLDER_KEYSYMS.last; keysym++)
      if (characterOfKeysym(keysym) === symbol) return keysym;
  }
  return keysymOfSymbol(symbol);
}

/**
 * With these flags the binding replaces none of the user's for the same keys, and sway prefers theirs. `--to-code`
 * keeps it on its key when the user switches to another layout.
 */
function bindingOf(combination: Combination): KeyBinding {
  const kind = combination.includes('0x') ? 'sym' : 'code';
  return { mode: 'default', kind, keys: `--locked --inhibited --to-code ${combination}`, name: combination };
}

/** Hotkeys as key bindings in sway's default mode. */
export class Hotkeys extends HotkeyRegistry<Combination> {
  private readonly removers = new Map<Combination, () => Promise<void>>();

  constructor(
    private readonly sway: SwayIpc,
    private readonly keyBindings: Bindings,
  ) {
    super();
  }

  protected async locate({ modifiers, key }: Chord): Promise<Combination> {
    const last = key.startsWith('code:')
      ? key.slice('code:'.length)
      : `0x${keysymOnLayouts(symbolOfKey(key)).toString(16)}`;
    return [...modifiers.map((modifier) => MODIFIER_NAMES[modifier]).sort(), last].join('+');
  }

  protected bindingAt(combination: Combination): Binding<Combination> | undefined {
    return [...this.bindings].find(({ position }) => position === combination);
  }

  protected async grab(combination: Combination): Promise<boolean> {
    if ((await readUserCombinations(this.sway)).has(combination)) return false;
    const onPress = (): void => this.bindingAt(combination)?.onPress(now());
    const remove = await this.keyBindings.add([bindingOf(combination)], onPress, true);
    if (remove) this.removers.set(combination, remove);
    return remove !== undefined;
  }

  protected async ungrab(combination: Combination): Promise<void> {
    await this.removers.get(combination)?.();
    this.removers.delete(combination);
  }

  /** Each binding has its own listener. */
  protected async listen(): Promise<() => Promise<void>> {
    return async () => undefined;
  }
}

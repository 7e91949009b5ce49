import { keysymOfSymbol, type KeySymbol } from '../../../../xkb/keysyms';
import { EXTRA_KEYS } from '../../protocol/input';

/** The symbol on each of EXTRA_KEYS. */
export type ExtraLayout = (KeySymbol | undefined)[];

/**
 * Puts as many of `symbols` as fit on the keys of the extra layout, the earlier ones first. A Latin letter gets its key
 * of the US layout, by which GNOME matches its own shortcuts.
 */
export function assignExtraKeys(symbols: Iterable<KeySymbol>): ExtraLayout {
  const chosen = new Set<KeySymbol>();
  for (const symbol of symbols) if (chosen.add(symbol).size === EXTRA_KEYS.length) break;
  const letters = EXTRA_KEYS.map(({ letter }) => (letter !== undefined && chosen.delete(letter) ? letter : undefined));
  // Every program gets the keymap, and must not learn the order of a text's characters from it.
  const others = [...chosen].sort((a, b) => keysymOfSymbol(a) - keysymOfSymbol(b));
  return letters.map((letter) => letter ?? others.shift());
}

import type { Hotkeys } from './settings';

export const DEFAULT_PALETTE_HOTKEY = 'Ctrl+Shift+F7';

/**
 * The hotkeys that are in force. A user who has chosen none for the palette gets the default, unless another action or
 * a macro has those keys. The palette then has no hotkey.
 */
export function withPaletteHotkey(stored: Hotkeys, ofMacros: readonly (string | undefined)[]): Hotkeys {
  if (stored.palette !== undefined) return stored;
  const isTaken = [...Object.values(stored), ...ofMacros].includes(DEFAULT_PALETTE_HOTKEY);
  return isTaken ? stored : { ...stored, palette: DEFAULT_PALETTE_HOTKEY };
}

import { expect, test } from 'vitest';
import { DEFAULT_PALETTE_HOTKEY, withPaletteHotkey } from './palette-hotkey';
import { DEFAULT_HOTKEYS, settingsSchema } from './settings';

const paletteOf = (hotkeys: object, ofMacros: string[] = []) =>
  withPaletteHotkey(settingsSchema.parse({ hotkeys }).hotkeys, ofMacros).palette;

test("the palette's default gives way to a stored setting and to a macro, but the user's own choice does not", () => {
  expect(paletteOf(DEFAULT_HOTKEYS)).toBe(DEFAULT_PALETTE_HOTKEY);
  expect(paletteOf({ record: 'shift+ctrl+f7' })).toBeUndefined();
  expect(paletteOf({}, [DEFAULT_PALETTE_HOTKEY])).toBeUndefined();
  expect(paletteOf({ palette: 'Ctrl+Alt+P' }, ['Ctrl+Alt+P'])).toBe('Ctrl+Alt+P');
  expect(() => paletteOf({ palette: DEFAULT_HOTKEYS.play })).toThrow('different hotkey');
});

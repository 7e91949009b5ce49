import { expect, test } from 'vitest';
import { parseChord } from '../../../../core/model/keys/chord';
import { qtShortcutOf, withAnyModifiers } from './qt-keys';

test.for([
  ['Ctrl+Alt+J', 0x0c00_004a],
  ['Meta+Space', 0x1000_0020],
  ['Ctrl+Plus', 0x0400_002b],
  ['Ctrl+ä', 0x0400_00c4],
  ['Shift+F12', 0x0300_003b],
  ['Ctrl+PageDown', 0x0500_0017],
  ['Alt+Numpad7', 0x2800_0037],
  ['Ctrl+code:200', undefined],
] as const)('%s has the number that Qt gives it', ([hotkey, number]) => {
  expect(qtShortcutOf(parseChord(hotkey))).toBe(number);
});

test('a key has sixteen combinations with modifiers, and the plain one comes first', () => {
  const keys = withAnyModifiers('Escape');
  expect([keys[0], new Set(keys).size]).toEqual([0x0100_0000, 16]);
});

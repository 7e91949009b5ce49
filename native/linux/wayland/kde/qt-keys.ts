// KDE names a shortcut by one number: a value of Qt::Key, combined with values of Qt::KeyboardModifier.

import type { Chord } from '../../../../core/model/keys/chord';
import { characterOfKey, type Key, type Modifier } from '../../../../core/model/keys/names';

const MODIFIER_BITS: Partial<Record<Modifier, number>> = {
  Shift: 0x0200_0000,
  Ctrl: 0x0400_0000,
  Alt: 0x0800_0000,
  Meta: 0x1000_0000,
};
const KEYPAD_BIT = 0x2000_0000;
const FIRST_NAMED_KEY = 0x0100_0000;

/** Runs of consecutive keys: the offset of the first, then the names in order. */
const RUNS: [number, string][] = [
  [0x00, 'Escape Tab'],
  [0x03, 'Backspace Enter'],
  [0x06, 'Insert Delete Pause PrintScreen'],
  [0x10, 'Home End Left Up Right Down PageUp PageDown'],
  [0x24, 'CapsLock NumLock ScrollLock'],
  [0x30, Array.from({ length: 24 }, (_, index) => `F${index + 1}`).join(' ')],
  [0x55, 'Menu'],
  [0x61, 'BrowserBack BrowserForward'],
  [0x70, 'VolumeDown VolumeMute VolumeUp'],
  [0x80, 'MediaPlayPause MediaStop MediaPrevious MediaNext'],
  [0xbe, 'x11:XF86Shop'],
];
const NAMED_KEYS = new Map<Key, number>(
  RUNS.flatMap(([first, names]) => names.split(' ').map((name, index) => [name, FIRST_NAMED_KEY + first + index])),
);

function qtKeyOf(key: Key): number | undefined {
  const digit = /^Numpad(\d)$/.exec(key)?.[1];
  if (digit) return KEYPAD_BIT | digit.charCodeAt(0);
  const character = characterOfKey(key);
  // A letter's name is already its capital, as in Qt.
  return character ? (key.length > 2 ? character : key).codePointAt(0) : NAMED_KEYS.get(key);
}

/** Undefined for a key that Qt has no number for. */
export function qtShortcutOf({ modifiers, key }: Chord): number | undefined {
  const number = qtKeyOf(key);
  return number && modifiers.reduce((all, modifier) => all | (MODIFIER_BITS[modifier] ?? 0), number);
}

/** The key by itself, and then with each combination of modifiers. */
export function withAnyModifiers(key: Key): number[] {
  return Object.values(MODIFIER_BITS).reduce((all, bit) => [...all, ...all.map((each) => each | bit)], [qtKeyOf(key)!]);
}

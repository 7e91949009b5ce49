import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../base/errors';
import { formatChord, parseChord, parseHotkey } from './chord';
import { MODIFIERS, NAMED_KEYS, characterOfKey, keyOfCharacter } from './names';

const character = fc.string({ unit: 'grapheme', minLength: 1, maxLength: 1 }).map((text) => [...text][0]);

test.each([
  ['shift + control + s', 'Ctrl+Shift+S'],
  ['Ctrl++', 'Ctrl+Plus'],
  ['+', 'Plus'],
  [' ', 'Space'],
  ['super+Page_Up', 'Meta+PageUp'],
  ['Return', 'Enter'],
  ['Ctrl+ß', 'Ctrl+ß'],
  ['ctrl+\u00a0', 'Ctrl+\u00a0'],
  ['ctrl\u00a0+\u00a0s', 'Ctrl+S'],
])('%j is spelled %s', (text, canonical) => {
  expect(formatChord(parseChord(text))).toBe(canonical);
});

test.each(['', 'Ctrl+', 'A+B', 'Ctrl+Nope', 'constructor'])('%j is refused', (text) => {
  expect(() => parseChord(text)).toThrow(/key|only Ctrl/);
});

test('every chord reads back as itself', () => {
  const key = fc.oneof(fc.constantFrom(...NAMED_KEYS), character.filter((c) => /\S/.test(c)).map(keyOfCharacter));
  fc.assert(
    fc.property(fc.subarray([...MODIFIERS]), key, (modifiers, key) => {
      expect(parseChord(formatChord({ modifiers, key }))).toEqual({ modifiers, key });
    }),
  );
});

test('any text is refused, or is a chord that reads back as itself', () => {
  const piece = fc.constantFrom(...'++ \u00a0\u3000\0\ud800ßİa_1', 'ctrl', 'Plus', 'x11:', 'code:', 'constructor');
  fc.assert(
    fc.property(fc.string({ unit: piece, maxLength: 4 }), (text) => {
      let chord;
      try {
        chord = parseChord(text);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        return;
      }
      expect(parseChord(formatChord(chord))).toEqual(chord);
    }),
    { numRuns: 1000 },
  );
});

test('the character of a key maps back to that key', () => {
  fc.assert(
    fc.property(character.map(keyOfCharacter), (key) => {
      expect(keyOfCharacter(characterOfKey(key))).toBe(key);
    }),
  );
});

test.each(['A', 'Shift+1', 'Escape', 'Ctrl+Shift', 'AltGr+Q', 'MouseBack', 'Ctrl+WheelUp'])(
  '%s cannot be a hotkey',
  (text) => {
    expect(() => parseHotkey(text)).toThrow('cannot be a hotkey');
  },
);

import { MODIFIERS, keyOfCharacter } from '../../../../core/model/keys/names';
import { meaningOf, type KeyMeaning, type PressedKey } from '../../xkb/key-meaning';
import { characterOfKeysym, type Composer } from '../../xkb/xkbcommon';
import { CAPS_LOCK_MASK, SHIFT_MASK, type Keymap } from '../keymap/keymap';
import { readLongs } from '../protocol/wire';

const FIRST_UNICODE_KEYSYM = 0x0100_0000;

/** Works out the key, modifiers and text of a key press from the state in its event. */
export function readKey(keymap: Keymap, composer: Composer, code: number, state: number): KeyMeaning {
  const group = (state >> 13) & 3;
  const numLock = state & keymap.numLockMask;
  const press: PressedKey = {
    code,
    modifiers: MODIFIERS.filter((modifier) => state & keymap.masks[modifier]),
    key: keymap.keyAt(code, group, numLock),
    shiftedSym: keymap.symAt(code, group, numLock | (state & (SHIFT_MASK | keymap.masks.AltGr))),
    sym: keymap.symAt(code, group, state & 0xff),
    needsCapital: (state & CAPS_LOCK_MASK) !== 0 && !keymap.handlesCapsLock(code, group),
    namesInGroups: () => Array.from({ length: keymap.groupCount }, (_, other) => keymap.keyAt(code, other)),
  };
  return meaningOf(press, composer);
}

/**
 * Applies another program's ChangeKeyboardMapping request. Typing tools bind a key, press it and unbind it within a
 * millisecond, so reading the keymap back from the server would be too late.
 */
export function applyMappingRequest(keymap: Keymap, request: Buffer): Keymap | undefined {
  const keyCount = request[1]!;
  const code = request[4]!;
  const width = request[5]!;
  if (keyCount !== 1 || request.length < 8 + 4 * width) return undefined;
  let [plain = 0, shifted = 0] = readLongs(request, 8, width);
  const type = { index: 1, levelCount: 2, mask: SHIFT_MASK, levels: new Map([[SHIFT_MASK, 1]]) };
  const character = plain < FIRST_UNICODE_KEYSYM ? characterOfKeysym(plain) : undefined;
  if (!shifted && character && character.toLowerCase() !== character.toUpperCase()) {
    // The server expands a single letter to its lower-case and upper-case forms.
    const sym = (letter: string): number => FIRST_UNICODE_KEYSYM + letter.codePointAt(0)!;
    plain = sym(character.toLowerCase());
    shifted = sym(keyOfCharacter(character.toLowerCase()));
  }
  return keymap.with(code, { groups: plain ? [{ type, syms: [plain, shifted || plain] }] : [], mods: 0 });
}

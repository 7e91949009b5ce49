import { characterOfKey, keyOfCharacter, modifierOf, type Key, type Modifier } from '../../../core/model/keys/names';
import type { KeyDownEvent } from '../../../core/ports/hook';
import { isFunctionKeysym, keyOfKeysym, symbolOfKeysym } from './keysyms';
import { characterOfKeysym, nameOfKeysym, type Composer } from './xkbcommon';

/** The letters of a US keyboard by key code, which is where shortcuts stay on a layout with no Latin letters. */
const QWERTY = new Map(
  Object.entries({ QWERTYUIOP: 24, ASDFGHJKL: 38, ZXCVBNM: 52 }).flatMap(([row, first]) =>
    [...row].map((letter, i): [number, Key] => [first + i, letter]),
  ),
);

/** A key press, with what the keyboard layout says about it. */
export interface PressedKey {
  code: number;
  modifiers: Modifier[];
  /** The key's name with no modifier held. */
  key: Key;
  /** The keysym under Shift and AltGr, as far as they are held. */
  shiftedSym: number;
  /** The keysym under all modifiers and locks. */
  sym: number;
  /** Set if CapsLock is on and `sym` ignores it. Programs then convert a letter to upper case. */
  needsCapital?: boolean;
  /** The key's name in each group of the layout. */
  namesInGroups(): Key[];
}

export type KeyMeaning = Pick<KeyDownEvent, 'key' | 'latin' | 'shifted' | 'modifiers' | 'text'>;

const isLatin = (key: Key): boolean => /^[!-~]$/.test(key);

/** Works out the names and the text of a key press. Call it for each press, in order, as `composer` follows them. */
export function meaningOf(press: PressedKey, composer: Composer): KeyMeaning {
  const { code, modifiers, key, shiftedSym, sym, needsCapital } = press;
  const meaning: KeyMeaning = { key, modifiers };
  if (modifierOf(key)) return meaning;

  const shifted = symbolOfKeysym(shiftedSym);
  const symbol = typeof shifted === 'string' || nameOfKeysym(shiftedSym).startsWith('dead_');
  if (symbol && keyOfKeysym(shiftedSym) !== key) meaning.shifted = keyOfKeysym(shiftedSym);
  if (/^\P{Script=Latin}$/u.test(key) && /\p{L}/u.test(characterOfKey(key) ?? ''))
    meaning.latin = press.namesInGroups().find(isLatin) ?? QWERTY.get(code);
  if (modifiers.some((modifier) => modifier !== 'Shift' && modifier !== 'AltGr')) {
    composer.reset();
    return meaning;
  }

  if (key.endsWith('Lock') && isFunctionKeysym(sym)) return meaning;
  const { status, text } = composer.feed(sym);
  if (status === 'composing' || status === 'composed') return { ...meaning, text };
  const character = characterOfKeysym(sym);
  // When a dead key does not combine, GTK, Qt and Windows type the accent and then the character.
  if (status === 'cancelled' && !(text && character)) return meaning;
  if (character === undefined) return meaning;
  return {
    ...meaning,
    text: text + (needsCapital && /\p{L}/u.test(character) ? keyOfCharacter(character) : character),
  };
}

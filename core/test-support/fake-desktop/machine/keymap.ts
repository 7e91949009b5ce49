import { formatChord } from '../../../model/keys/chord';
import { characterOfKey, keyOfCharacter, modifierOf, type Key, type Modifier } from '../../../model/keys/names';

// The fake keyboard has a US layout, and besides that a key for every other character.

const PLAIN = "`1234567890-=[]\\;',./";
const SHIFTED = '~!@#$%^&*()_+{}|:"<>?';
const KEYPAD: Record<Key, string> = { NumpadAdd: '+', NumpadSubtract: '-', NumpadMultiply: '*', NumpadDivide: '/' };
const CONTROL_KEYS: Record<string, Key> = { '\n': 'Enter', '\t': 'Tab', '\b': 'Backspace' };

/** One press of a key, with the modifiers that were held. */
export interface Keystroke {
  key: Key;
  modifiers: Modifier[];
  /** The character that it stands for, if any. */
  text?: string;
}

const codes: Key[] = [];

/** A number that identifies a key. */
export function codeOf(key: Key): number {
  if (!codes.includes(key)) codes.push(key);
  return codes.indexOf(key);
}

export function keyOfCode(code: number): Key {
  return codes[code]!;
}

/** The symbol that Shift makes of a key that is not a letter. */
export function shiftedSymbolOf(key: Key): string | undefined {
  return key.length === 1 ? SHIFTED[PLAIN.indexOf(key)] : undefined;
}

export function keystrokeOf(key: Key, modifiers: Modifier[], capsLock: boolean): Keystroke {
  const character = KEYPAD[key] ?? /^Numpad(\d)$/.exec(key)?.[1] ?? characterOfKey(key);
  if (character === undefined || modifiers.some((modifier) => modifier !== 'Shift')) return { key, modifiers };
  const shift = modifiers.includes('Shift');
  const symbol = shift ? shiftedSymbolOf(key) : undefined;
  return { key, modifiers, text: symbol ?? (shift === capsLock ? character : character.toUpperCase()) };
}

/** The keystroke that types a character. */
export function keystrokeFor(character: string): Keystroke {
  const control = CONTROL_KEYS[character];
  if (control) return { key: control, modifiers: [], text: character };
  const unshifted = PLAIN[SHIFTED.indexOf(character)] ?? character.toLowerCase();
  return { key: keyOfCharacter(unshifted), modifiers: unshifted === character ? [] : ['Shift'], text: character };
}

/** A keystroke as a window logs it: its character, or else its chord in angle brackets. A modifier alone is left out. */
export function spell(stroke: Keystroke): string {
  return stroke.text ?? (modifierOf(stroke.key) ? '' : `<${formatChord(stroke)}>`);
}

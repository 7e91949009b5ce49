import { InputError } from '../../base/errors';
import {
  characterOfKey,
  choosesCharacter,
  isPortableModifier,
  modifierOf,
  normaliseKey,
  resolveKey,
  sortModifiers,
  WRITTEN_MODIFIERS,
  type Key,
  type Modifier,
  type WrittenModifier,
} from './names';
import { isMouseKey, needsModifier, normaliseMouseKey } from './mouse';
import { keySystem, type KeySystem } from './system';

/** A key pressed while modifiers are held, such as Ctrl+Shift+S. */
export interface Chord {
  modifiers: Modifier[];
  key: Key;
}

/** A chord as a macro names it, which may be with CmdOrCtrl or MacCtrl. */
export interface WrittenChord {
  modifiers: WrittenModifier[];
  key: Key;
}

const normaliseKeyOrMouse = (name: string): Key => normaliseMouseKey(name) ?? normaliseKey(name);

export function readChord(text: string, normalise = normaliseKey): WrittenChord {
  // A plus sign is the key itself where it stands alone or follows a separator: "Ctrl++".
  const spelled = text.trim().replace(/(^|\+)\s*\+$/, '$1Plus');
  // A space is also the key itself if it stands alone, or if it has no key name, such as the no-break space.
  const endsInSpace = /^ $|(^|[^+]\+)[^\S\p{ASCII}]$/u.test(text);
  const parts = (endsInSpace ? text : spelled)
    .split('+')
    .map((part, i, all) => (endsInSpace && i === all.length - 1 ? part : part.trim()));
  if (parts.includes('')) throw new InputError(`${JSON.stringify(text)} lacks a key; write it like "Ctrl+S"`);
  const keys = parts.map((part) => normalise(part));
  const key = keys.pop()!;
  const held = keys.map((each) => {
    const modifier = isPortableModifier(each) ? each : modifierOf(each);
    if (modifier) return modifier;
    throw new InputError(
      `${JSON.stringify(text)}: only Ctrl, Alt, AltGr, Shift and Meta can come before a "+", or CmdOrCtrl and MacCtrl`,
    );
  });
  return { modifiers: WRITTEN_MODIFIERS.filter((modifier) => held.includes(modifier)), key };
}

/** The keys that a chord stands for on a system. */
export function resolveChord({ modifiers, key }: WrittenChord, system = keySystem()): Chord {
  return { modifiers: sortModifiers(modifiers.map((each) => resolveKey(each, system))), key: resolveKey(key, system) };
}

export function parseChord(text: string): Chord {
  return resolveChord(readChord(text));
}

export function formatChord({ modifiers, key }: WrittenChord): string {
  return [...modifiers, key].join('+');
}

/** Spells a canonical chord by the keys of a system, so that two names for the same keys are equal. */
export function resolveKeys(keys: string, system?: KeySystem): string {
  return namesPortableModifier(keys) ? formatChord(resolveChord(readChord(keys, normaliseKeyOrMouse), system)) : keys;
}

export const namesPortableModifier = (keys: string): boolean => /^(?!x11:)(.*\+)?(CmdOrCtrl|MacCtrl)(\+|$)/.test(keys);

/** What a hotkey may be, besides the keys that nobody needs for typing. */
export interface HotkeyAllowances {
  mouse?: boolean;
  typingKey?: boolean;
}

/** All that a macro's hotkey can be. */
export const ANY_HOTKEY: HotkeyAllowances = { mouse: true, typingKey: true };

/** Whether a chord types or erases text on every system. */
export function isTypingChord({ modifiers, key }: WrittenChord): boolean {
  const types = characterOfKey(key) !== undefined || ['Enter', 'Tab', 'Backspace'].includes(key);
  return types && modifiers.every((modifier) => modifier === 'Shift');
}

/** Reads a chord, and refuses it if it would interfere with ordinary typing on every system, or with the mouse. */
export function readHotkey(text: string, allow: HotkeyAllowances = {}): WrittenChord {
  const chord = readChord(text, normaliseKeyOrMouse);
  const { modifiers, key } = chord;
  const refusal = (reason: string): Error => new InputError(`${formatChord(chord)} cannot be a hotkey: ${reason}`);
  if (modifierOf(resolveKey(key))) throw refusal('it needs a key besides the modifiers');
  if (modifiers.includes('AltGr')) throw refusal('AltGr is for typing');
  if (isMouseKey(key) && !allow.mouse) throw refusal('only the hotkey that starts a macro can use the mouse');
  if (needsModifier(key) && modifiers.length === 0)
    throw refusal('you could no longer use the mouse, so add Ctrl, Alt, Shift or Meta');
  if (key === 'Escape' && modifiers.every((modifier) => modifier === 'Shift'))
    throw refusal('Escape stops a macro, so add Ctrl, Alt or Meta');
  if (isTypingChord(chord) && !allow.typingKey) throw refusal('it is needed for typing, so add Ctrl, Alt or Meta');
  return chord;
}

/** Parses a chord, and refuses it if using it as a hotkey would interfere with ordinary typing on this system. */
export function parseHotkey(text: string, allow?: HotkeyAllowances): Chord {
  const chord = resolveChord(readHotkey(text, allow));
  const { modifiers, key } = chord;
  if (key !== 'Space' && characterOfKey(key) && !isTypingChord(chord) && modifiers.every(choosesCharacter)) {
    throw new InputError(
      `${formatChord(chord)} cannot be a hotkey on a Mac: Option types characters there, so add Control or Cmd`,
    );
  }
  return chord;
}

/** Whether a valid hotkey is needed for typing, and so must have `allowTypingKey` beside it. */
export const isTypingHotkey = (hotkey: string): boolean => isTypingChord(readHotkey(hotkey, ANY_HOTKEY));

/** The key, the mouse button or the direction of the wheel of a valid hotkey. */
export const keyOfHotkey = (hotkey: string): Key => readHotkey(hotkey, ANY_HOTKEY).key;

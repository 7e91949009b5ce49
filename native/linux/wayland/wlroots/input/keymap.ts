// The keymap of the virtual keyboard. Programs read each keyboard with its own keymap, so the user's layout and locks
// play no part. It is a US layout, since some programs go by a key's position, with other characters added on demand.
import { InputError, PianolaError } from '../../../../../core/base/errors';
import { characterOfKey, type Key } from '../../../../../core/model/keys/names';
import { keysymOfSymbol, symbolOfCharacter, symbolOfKey } from '../../../xkb/keysyms';
import { keysymOfCharacter, keysymOfName } from '../../../xkb/xkbcommon';

/** XKB numbers keys this much higher than linux/input-event-codes.h, whose codes are used here. */
export const XKB_OFFSET = 8;
export const Mask = { shift: 1, lock: 2, control: 4, alt: 8, numLock: 16, unused: 32, meta: 64, level3: 128 } as const;
export const SHIFT_KEY = 42;
export const LEVEL3_KEY = 84;

/** A key, and the modifiers that select one of its symbols. */
export interface Stroke {
  code: number;
  mask: number;
}

/** Rows of keys with consecutive codes: the first code, the characters, and those with Shift. */
const CHARACTER_ROWS: [number, string, string][] = [
  [2, '1234567890-=', '!@#$%^&*()_+'],
  [16, 'qwertyuiop[]', 'QWERTYUIOP{}'],
  [30, "asdfghjkl;'`", 'ASDFGHJKL:"~'],
  [43, '\\zxcvbnm,./', '|ZXCVBNM<>?'],
];

/** Runs of keys with consecutive codes. A slash separates the keysyms of one key. */
const NAMED_ROWS: [number, string][] = [
  [1, 'Escape'],
  [14, 'BackSpace Tab/ISO_Left_Tab'],
  [28, 'Return Control_L'],
  [SHIFT_KEY, 'Shift_L'],
  [54, 'Shift_R KP_Multiply Alt_L space Caps_Lock F1 F2 F3 F4 F5 F6 F7 F8 F9 F10 Num_Lock Scroll_Lock'],
  [71, 'KP_Home/KP_7 KP_Up/KP_8 KP_Prior/KP_9 KP_Subtract KP_Left/KP_4 KP_Begin/KP_5 KP_Right/KP_6 KP_Add'],
  [79, 'KP_End/KP_1 KP_Down/KP_2 KP_Next/KP_3 KP_Insert/KP_0 KP_Delete/KP_Decimal ISO_Level3_Shift'],
  [87, 'F11 F12'],
  [96, 'KP_Enter Control_R KP_Divide Print Alt_R'],
  [102, 'Home Up Prior Left Right End Down Next Insert Delete'],
  [113, 'XF86AudioMute XF86AudioLowerVolume XF86AudioRaiseVolume'],
  [119, 'Pause'],
  [125, 'Super_L Super_R Menu'],
  [158, 'XF86Back XF86Forward'],
  [163, 'XF86AudioNext XF86AudioPlay XF86AudioPrev XF86AudioStop'],
  [183, 'F13 F14 F15 F16 F17 F18 F19 F20 F21 F22 F23 F24'],
];

/** The keys of each real modifier, by its XKB name. */
export const MODIFIER_KEYS: [name: string, mask: number, codes: number[]][] = [
  ['Shift', Mask.shift, [SHIFT_KEY, 54]],
  ['Lock', Mask.lock, [58]],
  ['Control', Mask.control, [29, 97]],
  ['Mod1', Mask.alt, [56, 100]],
  ['Mod2', Mask.numLock, [69]],
  ['Mod4', Mask.meta, [125, 126]],
  ['Mod5', Mask.level3, [LEVEL3_KEY]],
];

/**
 * Keys that a US keyboard lacks, for a pressed key that the layout lacks. On a letter's key it could trigger that
 * letter's shortcut, as browsers go by the position of a key that is not Latin.
 */
const SPARE_KEYS = [86, 89, 124];

interface KeyDefinition {
  type: string;
  keysyms: number[];
}

function usKeys(): Map<number, KeyDefinition> {
  const keys = new Map<number, KeyDefinition>();
  for (const [first, plain, shifted] of CHARACTER_ROWS) {
    [...plain].forEach((character, index) => {
      const type = /[a-z]/.test(character) ? 'FOUR_LEVEL_SEMIALPHABETIC' : 'FOUR_LEVEL';
      keys.set(first + index, {
        type,
        keysyms: [keysymOfCharacter(character), keysymOfCharacter(shifted[index]!), 0, 0],
      });
    });
  }
  for (const [first, names] of NAMED_ROWS) {
    names.split(' ').forEach((name, index) => {
      const keysyms = name.split('/').map(keysymOfName);
      const type = keysyms.length === 1 ? 'ONE_LEVEL' : name.startsWith('KP_') ? 'KEYPAD' : 'TWO_LEVEL';
      keys.set(first + index, { type, keysyms });
    });
  }
  return keys;
}

function maskOfLevel(type: string, level: number): number {
  if (type === 'KEYPAD') return level * Mask.numLock;
  return (level & 1 ? Mask.shift : 0) | (level & 2 ? Mask.level3 : 0);
}

export function keysymOfTyped(character: string): number {
  if (/[^\P{Cc}\n\t]|\p{Cs}/u.test(character))
    throw new InputError('the text has a control character or half of a character, which no key types');
  return keysymOfSymbol(symbolOfCharacter(character));
}

export class GrowingKeymap {
  /** Grows with every change. */
  version = 0;
  private readonly keys = usKeys();
  private spareKeys = SPARE_KEYS;

  /** The stroke for a character of a text, if the keymap has it. */
  findTyped(keysym: number): Stroke | undefined {
    return this.find(keysym, (code) => !SPARE_KEYS.includes(code));
  }

  /** Puts keysyms on the third and fourth levels of the character keys, in order, while there is room. */
  addTyped(keysyms: Iterable<number>): void {
    for (const keysym of keysyms) {
      if (this.findTyped(keysym)) continue;
      const levels = [...this.keys.values()].find((key) => key.keysyms.includes(0))?.keysyms;
      if (!levels) return;
      levels[levels.indexOf(0)] = keysym;
      this.version++;
    }
  }

  /** Removes all that `addTyped` has added. */
  clearTyped(): void {
    for (const { keysyms } of this.keys.values()) keysyms.fill(0, 2);
    this.version++;
  }

  /** The stroke for a key that is pressed by name, if the keymap has it. */
  findKey(key: Key): Stroke | undefined {
    if (key.startsWith('code:')) return { code: Number(key.slice('code:'.length)) - XKB_OFFSET, mask: 0 };
    return this.find(keysymOfSymbol(symbolOfKey(key)), (_code, level) => level < 2);
  }

  /** Whether `addKey` would replace an earlier key. */
  get isOutOfSpareKeys(): boolean {
    return SPARE_KEYS.every((code) => this.keys.has(code));
  }

  /** Puts a key on the spare key that was changed longest ago and is not held. */
  addKey(key: Key, isHeld: (code: number) => boolean): void {
    const code = this.spareKeys.find((each) => !isHeld(each));
    if (code === undefined)
      throw new PianolaError(`at most ${SPARE_KEYS.length} keys that a US keyboard lacks can be held at once`);
    this.spareKeys = [...this.spareKeys.filter((each) => each !== code), code];
    const keysym = keysymOfSymbol(symbolOfKey(key));
    const hasCapital = key.length === 1 && characterOfKey(key) !== key;
    const keysyms = hasCapital ? [keysym, keysymOfCharacter(key)] : [keysym];
    this.keys.set(code, { type: hasCapital ? 'ALPHABETIC' : 'ONE_LEVEL', keysyms });
    this.version++;
  }

  /** The keymap in XKB's text format. Programs repeat held keys themselves, unless the keymap forbids it. */
  toString(): string {
    const name = (code: number): string => `<K${code}>`;
    const symbol = (keysym: number): string => (keysym ? `0x${keysym.toString(16)}` : 'NoSymbol');
    const keys = [...this.keys];
    return [
      'xkb_keymap {',
      'xkb_keycodes "evdev" { minimum = 8; maximum = 255;',
      ...keys.map(([code]) => `${name(code)} = ${code + XKB_OFFSET};`),
      '};',
      'xkb_types { include "complete" };',
      'xkb_compat { include "complete" };',
      'xkb_symbols "pianola" { name[Group1] = "Pianola";',
      ...keys.map(
        ([code, { type, keysyms }]) =>
          `key ${name(code)} { type = "${type}", repeat = No, [ ${keysyms.map(symbol).join(', ')} ] };`,
      ),
      ...MODIFIER_KEYS.map(([modifier, , codes]) => `modifier_map ${modifier} { ${codes.map(name).join(', ')} };`),
      '}; };',
    ].join('\n');
  }

  private find(keysym: number, isAllowed: (code: number, level: number) => boolean): Stroke | undefined {
    for (const [code, { type, keysyms }] of this.keys) {
      const level = keysyms.indexOf(keysym);
      if (level >= 0 && isAllowed(code, level)) return { code, mask: maskOfLevel(type, level) };
    }
    return undefined;
  }
}

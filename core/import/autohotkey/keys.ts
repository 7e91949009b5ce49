// AutoHotkey's names for keys and mouse buttons.

import type { Button } from '../../macro/fields';
import { keyOfCharacter, type Key, type Modifier } from '../../model/keys/names';

const pairs = (text: string): [string, string][] =>
  text
    .trim()
    .split(/\s+/)
    .map((pair) => [pair.split('=')[0]!.toLowerCase(), pair.split('=').at(-1)!]);
const numbered = (prefix: string, first: number, count: number): Key[] =>
  Array.from({ length: count }, (_, i) => `${prefix}${first + i}`);

const NAMES = new Map<string, Key>(
  pairs(`Enter Return=Enter Tab Space Backspace BS=Backspace Escape Esc=Escape Delete Del=Delete Insert Ins=Insert Home End
  PgUp=PageUp PgDn=PageDown Up Down Left Right CapsLock NumLock ScrollLock PrintScreen Pause AppsKey=Menu
  Ctrl Control=Ctrl LCtrl=Ctrl LControl=Ctrl RCtrl=RightCtrl RControl=RightCtrl Alt LAlt=Alt RAlt=RightAlt
  Shift LShift=Shift RShift=RightShift LWin=Meta RWin=RightMeta
  NumpadDot=NumpadDecimal NumpadDiv=NumpadDivide NumpadMult=NumpadMultiply NumpadAdd NumpadSub=NumpadSubtract NumpadEnter
  NumpadDel=NumpadDelete NumpadIns=NumpadInsert NumpadHome NumpadEnd NumpadPgUp=NumpadPageUp NumpadPgDn=NumpadPageDown
  NumpadUp NumpadDown NumpadLeft NumpadRight Volume_Up=VolumeUp Volume_Down=VolumeDown Volume_Mute=VolumeMute
  Media_Play_Pause=MediaPlayPause Media_Stop=MediaStop Media_Next=MediaNext Media_Prev=MediaPrevious
  Browser_Back=BrowserBack Browser_Forward=BrowserForward ${[...numbered('F', 1, 24), ...numbered('Numpad', 0, 10)].join(' ')}`),
);

const run = (first: number, keys: Iterable<Key>): [number, Key][] => [...keys].map((key, i) => [first + i, key]);

/** The virtual-key codes of Windows that mean the same key on every layout. */
const VIRTUAL_KEYS = new Map([
  ...run(0x08, ['Backspace', 'Tab']),
  ...run(0x0d, ['Enter']),
  ...run(0x10, ['Shift', 'Ctrl', 'Alt', 'Pause', 'CapsLock']),
  ...run(0x1b, ['Escape']),
  ...run(0x20, ['Space', 'PageUp', 'PageDown', 'End', 'Home', 'Left', 'Up', 'Right', 'Down']),
  ...run(0x2c, ['PrintScreen', 'Insert', 'Delete']),
  ...run(0x30, '0123456789'),
  ...run(0x41, [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ', 'Meta', 'RightMeta', 'Menu']),
  ...run(0x60, numbered('Numpad', 0, 10)),
  ...run(0x6a, ['NumpadMultiply', 'NumpadAdd']),
  ...run(0x6d, ['NumpadSubtract', 'NumpadDecimal', 'NumpadDivide']),
  ...run(0x90, ['NumLock', 'ScrollLock']),
  ...run(0xad, ['VolumeMute', 'VolumeDown', 'VolumeUp', 'MediaNext', 'MediaPrevious', 'MediaStop', 'MediaPlayPause']),
  ...run(0xa6, ['BrowserBack', 'BrowserForward']),
  ...run(0xbc, ',-.'),
  ...run(0x70, numbered('F', 1, 24)),
  ...run(0xa0, ['Shift', 'RightShift', 'Ctrl', 'RightCtrl', 'Alt', 'RightAlt']),
]);

/** A scan code is a place on the keyboard. These are the keys at those places on a US keyboard. */
const SCAN_CODES = new Map([
  ...run(0x01, ['Escape', ...'1234567890-=', 'Backspace', 'Tab', ...'QWERTYUIOP[]', 'Enter', 'Ctrl']),
  ...run(0x1e, [..."ASDFGHJKL;'`", 'Shift', ...'\\ZXCVBNM,./', 'RightShift', 'NumpadMultiply', 'Alt', 'Space']),
  ...run(0x3a, ['CapsLock', ...numbered('F', 1, 10)]),
  ...run(0x57, ['F11', 'F12']),
  ...run(0x64, numbered('F', 13, 11)),
  ...run(0x11c, ['NumpadEnter', 'RightCtrl']),
  ...run(0x147, ['Home', 'Up', 'PageUp']),
  ...run(0x14b, ['Left']),
  ...run(0x14d, ['Right']),
  ...run(0x14f, ['End', 'Down', 'PageDown', 'Insert', 'Delete']),
  ...run(0x15b, ['Meta', 'RightMeta', 'Menu']),
]);

export const MODIFIER_SIGNS = new Map<string, Modifier>([
  ['^', 'Ctrl'],
  ['!', 'Alt'],
  ['+', 'Shift'],
  ['#', 'Meta'],
]);

export const isScanCode = (name: string): boolean => /^sc[\da-f]+$/i.test(name);
export const SCAN_CODE_NOTE = 'Scan codes were read as the keys of a US keyboard.';

export function keyOfName(name: string): Key | undefined {
  if (/^[^\p{Cc}\p{Cs}]$/u.test(name)) return keyOfCharacter(name);
  if (isScanCode(name)) return SCAN_CODES.get(parseInt(name.slice(2), 16));
  const code = /^vk([\da-f]{1,2})(sc[\da-f]+)?$/i.exec(name)?.[1];
  return code ? VIRTUAL_KEYS.get(parseInt(code, 16)) : NAMES.get(name.toLowerCase());
}

/** A button, or the direction of the wheel. */
export type Mouse = { button: Button } | { dx: number; dy: number };

const MICE: [keyName: string, shortNames: string[], mouse: Mouse][] = [
  ['lbutton', ['left', 'l'], { button: 'left' }],
  ['rbutton', ['right', 'r'], { button: 'right' }],
  ['mbutton', ['middle', 'm'], { button: 'middle' }],
  ['xbutton1', ['x1'], { button: 'back' }],
  ['xbutton2', ['x2'], { button: 'forward' }],
  ['wheelup', ['wheelup', 'wu'], { dx: 0, dy: -1 }],
  ['wheeldown', ['wheeldown', 'wd'], { dx: 0, dy: 1 }],
  ['wheelleft', ['wheelleft', 'wl'], { dx: -1, dy: 0 }],
  ['wheelright', ['wheelright', 'wr'], { dx: 1, dy: 0 }],
];

/** By the name that hotkeys and Send use. */
export const mouseOfName = (name: string): Mouse | undefined => MICE.find(([own]) => own === name.toLowerCase())?.[2];
const BUTTON_KEYS = new Map(
  pairs(
    'LButton=MouseLeft RButton=MouseRight MButton=MouseMiddle XButton1=MouseBack XButton2=MouseForward WheelUp WheelDown WheelLeft WheelRight',
  ),
);
/** The name of a button, or of a direction of the wheel, in a macro's hotkey. */
export const mouseKeyOfName = (name: string): Key | undefined => BUTTON_KEYS.get(name.toLowerCase());

/** By the word that Click and MouseClick use. */
export const mouseOfWord = (word: string): Mouse | undefined =>
  MICE.find(([, words]) => words.includes(word.toLowerCase()))?.[2];

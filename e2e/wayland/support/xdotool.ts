import { setTimeout as sleep } from 'node:timers/promises';
import type { DesktopClock } from '../../support/desktop-clock';
import type { Devices } from './compositor';

const X_CODE_OFFSET = 8;
const DEFAULT_DELAY_MS = 12;
const SHIFT = 42;
/** On GNOME, a key goes through IBus, and gets the modifiers that are down when it comes back. */
const MODIFIER_MARGIN_MS = 40;

/** The rows of a US keyboard: the Linux code of the first key, and what the keys type without and with Shift. */
const ROWS: [number, string, string][] = [
  [2, '1234567890-=\b\t', '!@#$%^&*()_+'],
  [16, 'qwertyuiop[]\n', 'QWERTYUIOP{}'],
  [30, "asdfghjkl;'`", 'ASDFGHJKL:"~'],
  [43, '\\zxcvbnm,./', '|ZXCVBNM<>?'],
  [57, ' ', ''],
];
// prettier-ignore
const NAMED_KEYS: Record<string, number> = {
  escape: 1, minus: 12, equal: 13, backspace: 14, tab: 15, return: 28, enter: 28, ctrl: 29, control_l: 29, shift: SHIFT,
  shift_l: SHIFT, comma: 51, period: 52, slash: 53, shift_r: 54, alt: 56, alt_l: 56, space: 57, caps_lock: 58, num_lock: 69,
  f1: 59, f2: 60, f3: 61, f4: 62, f5: 63, f6: 64, f7: 65, f8: 66, f9: 67, f10: 68, f11: 87, f12: 88, control_r: 97, alt_r: 100,
  home: 102, up: 103, page_up: 104, prior: 104, left: 105, right: 106, end: 107, down: 108, page_down: 109, next: 109,
  insert: 110, delete: 111, pause: 119, super: 125, super_l: 125, meta: 125, menu: 127,
};
/** By X button number. */
const BUTTONS: Record<string, number> = { 1: 0x110, 2: 0x112, 3: 0x111, 8: 0x113, 9: 0x114 };
const WHEEL: Record<string, Parameters<Devices['wheel']>> = {
  4: ['vertical', -1],
  5: ['vertical', 1],
  6: ['horizontal', -1],
  7: ['horizontal', 1],
};
const COMMANDS = ['key', 'keydown', 'keyup', 'type', 'mousemove', 'mousedown', 'mouseup', 'click', 'sleep'];

function codesOfCharacter(character: string): number[] {
  for (const [first, plain, shifted] of ROWS) {
    if (plain.includes(character)) return [first + plain.indexOf(character)];
    if (shifted.includes(character)) return [SHIFT, first + shifted.indexOf(character)];
  }
  throw new Error(`The simulated user's US keyboard has no key for "${character}"`);
}

function codesOfChord(chord: string): number[] {
  const codes = chord.split('+').flatMap((name) => {
    if (/^\d\d+$/.test(name)) return Number(name) - X_CODE_OFFSET;
    if (name.length === 1) return codesOfCharacter(name);
    const code = NAMED_KEYS[name.toLowerCase()];
    if (!code) throw new Error(`The simulated user knows no key "${name}"`);
    return code;
  });
  return [...new Set(codes)];
}

/**
 * Carries out the part of xdotool's language that the tests use, so that one simulated user serves X11 and Wayland.
 * Names and characters stand for the keys that bear them on a US keyboard, whatever the layout is.
 */
export async function runXdotool(devices: Devices, clock: DesktopClock, args: string[]): Promise<void> {
  const words = [...args];
  const setKeys = async (codes: number[], down: boolean): Promise<void> => {
    // They are sent together, so that a busy test process cannot hold a key until it repeats.
    await Promise.all((down ? codes : codes.toReversed()).map((code) => devices.key(code, down)));
  };
  const tap = async (codes: number[]): Promise<unknown> => {
    if (codes.length === 1) return Promise.all([setKeys(codes, true), setKeys(codes, false)]);
    const modifiers = codes.slice(0, -1);
    await clock.pass(MODIFIER_MARGIN_MS);
    await Promise.all([setKeys(modifiers, true), tap(codes.slice(-1))]);
    await clock.pass(MODIFIER_MARGIN_MS);
    return setKeys(modifiers, false);
  };
  const setButton = async (number: string, down: boolean): Promise<void> => {
    if (!WHEEL[number]) await devices.button(BUTTONS[number]!, down);
    else if (down) await devices.wheel(...WHEEL[number]);
  };

  while (words.length > 0) {
    const command = words.shift()!;
    const options: Record<string, number> = { '--delay': DEFAULT_DELAY_MS, '--repeat': 1 };
    while (words[0]! in options) options[words.shift()!] = Number(words.shift());
    const delay = options['--delay']!;
    if (words[0] === '--') words.shift();
    const next = command === 'type' ? -1 : words.findIndex((word) => COMMANDS.includes(word));
    const values = words.splice(0, next < 0 ? words.length : next);
    const [first = ''] = values;
    switch (command) {
      case 'type':
        for (const character of first) await tap(codesOfCharacter(character)).then(() => sleep(delay / 2));
        break;
      case 'key':
        for (const chord of values) await tap(codesOfChord(chord)).then(() => sleep(delay));
        break;
      case 'keydown':
      case 'keyup':
        for (const chord of values) await setKeys(codesOfChord(chord), command === 'keydown');
        break;
      case 'mousemove':
        await devices.move({ x: Number(first), y: Number(values[1]) });
        break;
      case 'mousedown':
      case 'mouseup':
        await setButton(first, command === 'mousedown');
        break;
      case 'click':
        for (let left = options['--repeat']!; left > 0; left--) {
          await Promise.all([setButton(first, true), setButton(first, false)]);
          await sleep(delay);
        }
        break;
      case 'sleep':
        await sleep(1000 * Number(first));
        break;
      default:
        throw new Error(`The simulated user on Wayland has no command "${command}"`);
    }
  }
}

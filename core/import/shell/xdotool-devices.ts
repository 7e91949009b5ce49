// The keys and buttons of xdotool and xte.

import { quote } from '../../base/text/format';
import { modifierOf, type Key } from '../../model/keys/names';
import { keyOfCode } from '../key-codes';
import type { Keystroke } from '../keystroke';
import { keyOfKeysym } from '../keysyms';
import { lowerLoop, repeat } from '../script/loops';
import { applyFunction, arithmetic, isEqualText, not } from '../script/operators';
import { knownNumber, type Computed } from '../script/values';
import { choicesOf, wholeNumbers } from './choices';
import { heldOf, remember } from './held';
import type { Shell } from './shell';
import { flatten, isFreeText, known, type Piece, type Truth } from './text';
import { SkippedLineError } from '../unread';
import { wholeNumber } from './xdotool-arguments';
import { X11_BUTTONS, X11_WHEEL } from '../x11-buttons';

const MAX_CHORD_KEYS = 16;
const MAX_BUTTON = 255;
/** More clicks, or slower ones, are separate clicks, and not one double or triple click. */
const MAX_CLICK_COUNT = 3;
const MAX_CLICK_INTERVAL_MS = 250;
/** From this delay on, xdotool holds a key for a whole frame, so that a game or an emulator cannot miss it. */
export const MIN_HOLDING_DELAY_MS = 40;
const BRIEF_NOTE =
  'xdotool holds each key of a text for a part of its --delay. The macro presses them briefly, which a game or an emulator may miss.';
const HELD_NOTE = 'A key that the macro holds down does not repeat by itself, as it does under X11.';

/** xdotool's own names, in which capitals do not matter. */
const ALIAS = /^(alt|ctrl|control|meta|super|shift|enter|return)$/i;
/** On a usual keyboard, X11's Meta is Shift with Alt, and its Hyper is Shift with Super. xdotool presses both keys. */
const SHIFTED_MODIFIER = /^(meta(_[LR])?|hyper_L)$/i;
/** X11's names for the keys that type nothing, in the only spelling that it accepts. */
const KEYSYM = new RegExp(
  `^(${`BackSpace Tab Return Escape Delete Insert Home End Left Right Up Down Prior Next Page_Up Page_Down Print Pause Menu
  (Caps|Num|Scroll)_Lock (Shift|Control|Alt|Meta|Super|Hyper)_[LR] F\\d+ Mode_switch Multi_key Break Sys_Req Help Cancel Undo
  Redo Find Clear Select Execute Linefeed Begin Henkan Muhenkan Kanji (KP|ISO)_[A-Z\\d]\\w* (XF86|Sun|Hangul)\\w*
  (dead|Cyrillic|Ukrainian|Serbian|Greek|Arabic|hebrew|Thai|kana)_\\w+ 0x\\w+ U[\\dA-Fa-f]+`
    .split(/\s+/)
    .join('|')})$`,
);

/** Returns undefined, with a note, for a name that looks like a key but that xdotool ignores, such as "tab". */
export function strokeOf(shell: Shell, name: string, tool: 'xdotool' | 'xte'): Keystroke | undefined {
  const stroke = keyOfKeysym(name);
  const isCharacterName =
    stroke.text !== undefined &&
    /^[a-z\d]+$/i.test(name) &&
    (name.length === 1 || name === name.toLowerCase() || stroke.text > '~');
  if (tool === 'xdotool' && name !== 'Return' && /^(enter|return)$/i.test(name))
    shell.lowering.note(
      `The macro presses Enter for ${quote(name)}, as newer versions of xdotool do. Older ones press nothing.`,
    );
  if (isCharacterName || KEYSYM.test(name) || (tool === 'xdotool' && ALIAS.test(name))) return stroke;
  if (tool === 'xte') throw new SkippedLineError(`xte knows no key ${quote(name)}, and presses Space in its place`);
  shell.lowering.note(
    `xdotool knows no key ${quote(name)} and presses nothing for it, so the macro leaves it out too.`,
  );
  return undefined;
}

/** The keys of one of xdotool's shortcuts, such as "ctrl+T". */
export function chordOf(shell: Shell, sequence: string): Key[] {
  if (/[\s.[\]{}\\|-]/.test(sequence)) throw new SkippedLineError(`xdotool refuses the keys ${quote(sequence)}`);
  const names = sequence.split('+', MAX_CHORD_KEYS + 1).filter((name) => name !== '');
  if (names.length > MAX_CHORD_KEYS) throw new SkippedLineError('the shortcut has too many keys');
  const layout = {
    keepsKeyCodes: shell.file.keepsKeyCodes,
    notes: { add: (note: string) => shell.lowering.note(note) },
  };
  return names.flatMap((name) => {
    const stroke = /^\d{2,}$/.test(name) ? keyOfCode(Number(name), layout) : strokeOf(shell, name, 'xdotool');
    if (!stroke) return [];
    // xdotool holds Shift for a capital, so "ctrl+T" is Ctrl+Shift+T.
    const isCapital = stroke.text !== undefined && stroke.text !== stroke.text.toLowerCase();
    return isCapital || SHIFTED_MODIFIER.test(name) ? ['Shift', stroke.key] : [stroke.key];
  });
}

/** Lowers `work` for a word that must be known. If it is one of a few known words, `work` is lowered for each. */
export function forKnown(
  shell: Shell,
  word: Piece,
  needed: string,
  work: (text: string) => void,
  options = choicesOf(word),
): void {
  if (!options) return work(known(word, needed));
  const { lowering } = shell;
  const is = (option: string): Truth => isEqualText(flatten(word), option);
  lowering.choose(not(applyFunction('boolean', 'OR', ...options.map(is))), () =>
    lowering.stop(`${needed} is missing on line ${lowering.source.line}, or is none of those that were imported`),
  );
  for (const option of options) lowering.choose(is(option), () => work(option));
}

/** A button from an argument, an answer or a program is one of the nine that have a usual meaning. */
export function forButton(shell: Shell, word: Piece, work: (button: number | Computed) => void): void {
  const options = choicesOf(word, (piece) => (isFreeText(piece) && piece === word ? wholeNumbers(1, 9) : undefined));
  forKnown(shell, word, 'a button', (text) => work(wholeNumber(text)), options);
}

/** Types a text, with a pause after each character. */
export function typeText(shell: Shell, text: string | Computed, delay: number | Computed): void {
  const { lowering } = shell;
  if (typeof delay !== 'number' || delay >= 2 * MIN_HOLDING_DELAY_MS) lowering.note(BRIEF_NOTE);
  if (typeof delay === 'number') {
    lowering.input.type(text, delay);
    return pace(shell, delay);
  }
  lowerLoop(lowering, {
    times: applyFunction('number', 'LEN', text),
    isCounted: true,
    round(position) {
      lowering.input.type(applyFunction('text', 'MID', text, position, 1));
      // The pause is the same after each character, even if it was chosen at random.
      pace(shell, { ...delay, range: undefined });
    },
  });
}

export function holdKey(shell: Shell, key: Key, isDown: boolean): void {
  if (isDown && !modifierOf(key)) shell.lowering.note(HELD_NOTE);
  shell.lowering.input.key(key, isDown);
  remember(shell, key, isDown);
}

export function pressKeys(shell: Shell, keys: readonly Key[]): void {
  shell.lowering.input.press(keys);
  for (const key of keys) remember(shell, key, false);
}

/** xdotool waits half of its delay after each press and each release, so a long delay holds the keys down. */
export function pressWithDelay(shell: Shell, keys: readonly Key[], delay: number | Computed): void {
  if (typeof delay === 'number' && delay < MIN_HOLDING_DELAY_MS) {
    pressKeys(shell, keys);
    return pace(shell, delay);
  }
  const half = typeof delay === 'number' ? delay / 2 : { ...(arithmetic('/', delay, 2) as Computed), range: undefined };
  const distinct = [...new Set(keys)];
  for (const isDown of [true, false]) {
    for (const key of isDown ? distinct : distinct.toReversed()) {
      holdKey(shell, key, isDown);
      pace(shell, half);
    }
  }
}

/** Does what --clearmodifiers does to the modifiers that the script itself holds. */
export function withoutModifiers(shell: Shell, work: () => void): void {
  const held = heldOf(shell).filter(([name]) => modifierOf(name));
  if (held.some(([, isDown]) => isDown !== true))
    throw new SkippedLineError('the keys that are held here must be known before the macro plays');
  const modifiers = held.map(([name]) => name);
  for (const key of modifiers) holdKey(shell, key, false);
  work();
  for (const key of modifiers) holdKey(shell, key, true);
}

function buttonNumber(value: number | Computed): number {
  const number = knownNumber(value);
  if (number < 1 || number > MAX_BUTTON) throw new SkippedLineError(`there is no button ${number}`);
  return number;
}

export function holdButton(shell: Shell, value: number | Computed, isDown: boolean): void {
  const number = buttonNumber(value);
  const notch = X11_WHEEL[number];
  if (notch) return isDown ? shell.lowering.input.scroll(notch.dx, notch.dy) : undefined;
  shell.lowering.input.button(X11_BUTTONS[number] ?? number, isDown);
  remember(shell, `button-${number}`, isDown);
}

/** A pause of the tool's own, which may be computed. */
export function pace({ lowering }: Shell, ms: number | Computed): void {
  if (typeof ms === 'number') lowering.input.pace(ms);
  else lowering.input.sleep(ms);
}

/** Clicks, with a pause after each click. */
export function click(
  shell: Shell,
  value: number | Computed,
  count: number | Computed = 1,
  pause: number | Computed = 0,
): void {
  const { input } = shell.lowering;
  const number = buttonNumber(value);
  const notch = X11_WHEEL[number];
  const times = (n: number, interval: number): void =>
    notch
      ? input.scroll(notch.dx * n, notch.dy * n, interval)
      : input.click(X11_BUTTONS[number] ?? number, { count: n, interval });
  const isOneStep =
    typeof count === 'number' &&
    typeof pause === 'number' &&
    (notch ?? (count <= MAX_CLICK_COUNT && pause < MAX_CLICK_INTERVAL_MS));
  repeat(shell.lowering, isOneStep ? 1 : count, () => {
    times(isOneStep ? count : 1, isOneStep ? pause : 0);
    pace(shell, pause);
  });
  remember(shell, `button-${number}`, false);
}

// PyAutoGUI's keyboard calls.

import { quote } from '../../../base/text/format';
import type { Key } from '../../../model/keys/names';
import { keysOfCharacter } from '../../script/input';
import type { Builtin } from '../../script/language';
import { lowerLoop, repeat } from '../../script/loops';
import type { Lowering } from '../../script/lowering';
import { CHOICES } from '../../script/meeting';
import { applyFunction, compare, isEqualText } from '../../script/operators';
import { isKind, isObject, list, object, type Computed, type ScriptObject, type Value } from '../../script/values';
import { action, pauseAfterCall, pauseFor } from './pause';
import { CHARACTERS, itemsOf, lengthOf } from './sequences';
import {
  field,
  fixedText,
  inModule,
  isText,
  notImported,
  numberOf,
  taking,
  textOf,
  wholeOf,
  type Builtins,
} from './types';

/** Pianola's name for each key, and PyAutoGUI's if that is not just the same in small letters. */
const NAMES = `Alt:alt,altleft,option,optionleft RightAlt:altright,optionright Ctrl:ctrl,ctrlleft RightCtrl:ctrlright
  Shift:shift,shiftleft RightShift:shiftright Meta:win,winleft,command RightMeta:winright Menu:apps Enter:enter,return
  Escape:esc,escape Delete:del,delete PageUp:pageup,pgup PageDown:pagedown,pgdn PrintScreen:printscreen,prntscrn,prtsc,prtscr
  NumpadAdd:add NumpadSubtract:subtract NumpadMultiply:multiply NumpadDivide:divide NumpadDecimal:decimal
  MediaNext:nexttrack MediaPrevious:prevtrack MediaPlayPause:playpause MediaStop:stop Backspace Tab Space Insert Home End
  Left Right Up Down CapsLock NumLock ScrollLock Pause VolumeUp VolumeDown VolumeMute BrowserBack BrowserForward`;
export const KEYS = new Map<string, Key>([
  ...NAMES.split(/\s+/).flatMap((entry) => {
    const [key, names = key!.toLowerCase()] = entry.split(':');
    return names.split(',').map((name): [string, Key] => [name, key!]);
  }),
  ...Array.from({ length: 24 }, (_, i): [string, Key] => [`f${i + 1}`, `F${i + 1}`]),
  ...Array.from({ length: 10 }, (_, i): [string, Key] => [`num${i}`, `Numpad${i}`]),
  ['\b', 'Backspace'],
]);
/** PyAutoGUI knows these on some systems, and Pianola has no name for them. */
const OTHER_KEYS =
  /^(accept|browser(favorites|home|refresh|search|stop)|clear|(non)?convert|execute|final|fn|han(guel|gul|ja)|help|junja|kan(a|ji)|launch(app[12]|mail|mediaselect)|modechange|print|select|separator|sleep|yen)$/;
const BEYOND_ASCII = 'PyAutoGUI skips characters such as é and 你 on most systems. The macro types them.';
const COMPUTED_TEXT =
  'A text that is known only at play time is typed as it reads. PyAutoGUI would skip characters such as é, and press Enter twice for a line end of Windows.';

/** The keys for one name: none if PyAutoGUI ignores it, and Shift too for a capital. */
function keysFor(lowering: Lowering, name: string): Key[] {
  const isCharacter = [...name].length === 1;
  const named = KEYS.get(isCharacter ? name : name.toLowerCase());
  if (named) return [named];
  if (isCharacter && /[^\p{Cc}\p{Cs}]|[\t\n\r]/u.test(name)) {
    if (name > '~') lowering.note(BEYOND_ASCII);
    return keysOfCharacter(name);
  }
  if (OTHER_KEYS.test(name.toLowerCase())) notImported(`the key ${quote(name)}`);
  lowering.note(`PyAutoGUI has no key called ${quote(name)}, and ignores it. So does the macro.`);
  return [];
}

/** Calls `work` with the name of a key. If it is one of a few at play time, the macro tests which. */
export function withName(lowering: Lowering, name: Value | undefined, work: (name: string) => void): void {
  const choices = isKind(name, 'computed') ? CHOICES.get(name) : undefined;
  if (!choices) return work(fixedText(name));
  for (const choice of new Set(choices.map(fixedText))) lowering.choose(isEqualText(name!, choice), () => work(choice));
}

const withKeys = (lowering: Lowering, name: Value | undefined, work: (keys: Key[]) => void): void =>
  withName(lowering, name, (each) => work(keysFor(lowering, each)));

/** For a capital, PyAutoGUI holds Shift only while the key goes down. */
export function send(lowering: Lowering, keys: readonly Key[], down: boolean): void {
  const [key, shift] = keys.toReversed();
  if (shift && down) lowering.input.key(shift, true);
  if (key) lowering.input.key(key, down);
  if (shift && down) lowering.input.key(shift, false);
}

export const namesIn = (keys: Value | undefined): readonly Value[] => (isText(keys) ? [keys] : itemsOf(keys));

export function holdKeys(lowering: Lowering, held: ScriptObject, down: boolean): void {
  for (const name of itemsOf(field(held, 'keys'))) withKeys(lowering, name, (keys) => send(lowering, keys, down));
}

/** Presses a key whose name may be any text at play time. A step needs a fixed key, so each has a condition. */
function pressAny(lowering: Lowering, name: Computed): void {
  const pressNamed = (): void => {
    const small = lowering.compute('key name', 'text', `LOWER(${name.formula})`);
    const isIn = (pattern: string): Value => applyFunction('boolean', 'REGEXMATCH', small, pattern);
    // Caps Lock would change every text that is typed after this line.
    lowering.choose(isIn(`${OTHER_KEYS.source}|^capslock$`), () =>
      lowering.stop(`Line ${lowering.source.line} needs a key that the macro cannot press by its name`),
    );
    for (const key of new Set(KEYS.values())) {
      if (key === 'CapsLock') continue;
      const names = [...KEYS.keys()].filter((each) => each.length > 1 && KEYS.get(each) === key);
      lowering.choose(isIn(`^(${names.join('|')})$`), () => lowering.input.press([key]));
    }
  };
  lowering.choose(compare('=', lengthOf(name), 1), () => lowering.input.type(name), pressNamed);
}

const press = action('keys presses interval', ({ keys, presses = 1, interval = 0 }, lowering) => {
  const names = namesIn(keys);
  const count = wholeOf(presses);
  const seconds = numberOf(interval);
  const isOpen = (name: Value | undefined): name is Computed =>
    isKind(name, 'computed') && isText(name) && !CHOICES.has(name);
  const isOneStep =
    names.length === 1 && !isOpen(names[0]) && typeof count === 'number' && typeof seconds === 'number' && count > 0;
  const repeats = isOneStep ? { count, interval: seconds * 1000 } : {};
  repeat(lowering, isOneStep ? 1 : count, () => {
    for (const name of names) {
      if (isOpen(name) && CHARACTERS.has(name)) lowering.input.type(name);
      else if (isOpen(name)) pressAny(lowering, name);
      else withKeys(lowering, name, (pressed) => lowering.input.press(pressed, repeats));
    }
    pauseFor(lowering, seconds);
  });
});

/** A `type` step needs a fixed interval, so with a computed one each character is a step. */
function typeSlowly(lowering: Lowering, text: string | Computed, seconds: Computed): void {
  lowerLoop(lowering, {
    times: lengthOf(text),
    isCounted: true,
    round(place) {
      lowering.input.type(applyFunction('text', 'MID', text, place, 1));
      pauseFor(lowering, seconds);
    },
  });
}

/** Types a text, in which `\b` stands for Backspace, with a pause after each character. */
export function typeText(lowering: Lowering, text: string | Computed, interval: Value | undefined): void {
  const { input } = lowering;
  const seconds = numberOf(interval ?? 0);
  // PyAutoGUI presses Enter for a carriage return and again for a line feed.
  const parts = typeof text === 'string' ? text.replaceAll('\r', '\n').split('\b') : [text];
  for (const [i, part] of parts.entries()) {
    if (i > 0) input.press(['Backspace']);
    if (typeof seconds === 'number') input.type(part, seconds * 1000);
    else typeSlowly(lowering, part, seconds);
  }
  if (typeof seconds === 'number') input.pace(seconds * 1000);
}

const write = action('message interval', ({ message, interval }, lowering) => {
  const { input } = lowering;
  if (!isText(message) && !isObject(message, 'cell')) {
    for (const name of itemsOf(message)) {
      withKeys(lowering, name, (keys) => input.press(keys));
      pauseFor(lowering, interval);
    }
    return;
  }
  const text = textOf(message);
  if (typeof text === 'string' && /[^\0-~]/.test(text)) lowering.note(BEYOND_ASCII);
  if (typeof text !== 'string') lowering.note(COMPUTED_TEXT);
  typeText(lowering, text, interval);
});

const hotkey: Builtin = (args, lowering, named) => {
  const given = args.length > 0 && !isText(args[0]) ? itemsOf(args[0]) : args;
  const open = given.findIndex((each) => isKind(each, 'computed') && CHOICES.has(each));
  if (open >= 0) return withName(lowering, given[open], (name) => void hotkey(given.with(open, name), lowering, named));
  const names = given.map(fixedText);
  const all = names.map((name) => keysFor(lowering, name)).filter((keys) => keys.length > 0);
  const seconds = numberOf(named.get('interval') ?? 0);
  if (all.length > 1 && all.some((keys) => keys.length > 1))
    lowering.note('PyAutoGUI adds Shift to a capital letter in a shortcut, and so does the macro.');
  const isPlain = all.slice(0, -1).every((keys) => keys.length === 1) && new Set(all.flat()).size === all.flat().length;
  if (seconds === 0 && isPlain) lowering.input.press(all.flat());
  else {
    for (const [i, keys] of [...all, ...all.toReversed()].entries()) {
      send(lowering, keys, i < all.length);
      pauseFor(lowering, seconds);
    }
  }
  if (named.get('_pause') !== false) pauseAfterCall(lowering);
};

const oneKey = (down: boolean): Builtin =>
  action('key', ({ key }, lowering) => withKeys(lowering, key, (keys) => send(lowering, keys, down)));

export const KEY_CALLS: Builtins = inModule('pyautogui', {
  press,
  write,
  typewrite: write,
  hotkey,
  shortcut: hotkey,
  keyDown: oneKey(true),
  keyUp: oneKey(false),
  // The pause comes when `hold` is called, which is before the keys go down.
  hold: taking('keys logScreenshot _pause', ({ keys, _pause }, lowering) => {
    if (_pause !== false) pauseAfterCall(lowering);
    return object('held keys', { keys: list(namesIn(keys)) });
  }),
});

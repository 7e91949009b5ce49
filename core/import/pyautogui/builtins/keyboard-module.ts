// The module keyboard, which many PyAutoGUI scripts use for their hotkeys.

import { quote } from '../../../base/text/format';
import { checkStep } from '../../../macro/schema';
import { formatChord, isTypingHotkey, readChord } from '../../../model/keys/chord';
import { keyOfCharacter, type Key } from '../../../model/keys/names';
import type { Lowering } from '../../script/lowering';
import { isEqualText } from '../../script/operators';
import { list, type Value } from '../../script/values';
import { KEYS, typeText } from './keys';
import { fixedText, imported, inModule, notImported, taking, textOf, type Builtins } from './types';

/** The keys of a shortcut such as "ctrl+page up", or undefined if one is not known. */
export function shortcutKeys(text: string): Key[] | undefined {
  const keys = text.split('+').map((part) => {
    const name = part.replaceAll(' ', '');
    return /^[a-z\d`\-=[\];'./]$/.test(name)
      ? keyOfCharacter(name)
      : KEYS.get(
          name
            .toLowerCase()
            .replace('windows', 'win')
            .replace('control', 'ctrl')
            .replace(/^(left|right)(ctrl|alt|shift|win)$/, '$2$1'),
        );
  });
  return keys.every((key) => key !== undefined) ? keys : undefined;
}

const keysOf = (given: Value | undefined): Key[] =>
  shortcutKeys(fixedText(given)) ?? notImported(`the key ${quote(fixedText(given))}`);
const send = taking('hotkey', ({ hotkey }, { input }) => input.press(keysOf(hotkey)));

const canAwait = (hotkey: string): boolean =>
  !checkStep({ do: 'waitForHotkey', hotkeys: [hotkey], allowTypingKey: true }).error;
const LISTENER = 'pynput.keyboard.Listener()';
const STAND_IN = 'F8';
const KEPT_BACK = 'A key that starts the macro, or that it waits for, does not reach the program in front.';
const TYPING_KEY = 'A letter or another key that types can be a hotkey only on X11 and Windows.';

/** Waits for one of the keys, and gives a list that tells for each whether it was pressed. */
function awaitKeys(lowering: Lowering, given: readonly (Value | undefined)[]): Value {
  const wanted = given
    .map((each) => keysOf(each).join('+'))
    .map((each) => (canAwait(each) ? formatChord(readChord(each)) : each));
  if (wanted.some((each) => each.includes('Escape'))) notImported('waiting for Escape, which stops a macro,');
  const hotkeys = [...new Set(wanted)];
  const typing = hotkeys.some((each) => canAwait(each) && isTypingHotkey(each)) ? { allowTypingKey: true } : {};
  lowering.call('(hotkey)', ['allowTypingKey' in typing]);
  if (hotkeys.length > 1) {
    const pressed = lowering.store('pressed', 'text', (variable) => ({
      do: 'waitForHotkey',
      hotkeys,
      ...typing,
      variable,
    }));
    return list(wanted.map((each) => isEqualText(pressed, each)));
  }
  const [only] = hotkeys as [string];
  if (!canAwait(only))
    lowering.gap(`${only} cannot be a hotkey, so the macro waits for ${STAND_IN} in its place`, { harmless: true });
  lowering.step({ do: 'waitForHotkey', hotkeys: canAwait(only) ? hotkeys : [STAND_IN], ...typing });
  return list(wanted.map(() => true));
}

export const KEYBOARD_MODULE: Builtins = {
  '(stop key)'([line], lowering) {
    lowering.note(`Press Escape to stop the macro, in place of the key that line ${line as number} tests.`);
    return false;
  },
  '(stop listener)'([line], lowering) {
    lowering.note(`Press Escape to stop the macro, in place of the key that line ${line as number} listens for.`);
    return imported(LISTENER);
  },
  ...inModule(LISTENER, { start: () => null, stop: () => null }),
  '(hotkey)'([types], lowering) {
    lowering.note(KEPT_BACK);
    if (types) lowering.note(TYPING_KEY);
  },
  '(wait for hotkeys)': (_, lowering) => lowering.note('Each hotkey is a macro of its own, so nothing waits for it.'),
  'keyboard.wait': taking('hotkey', ({ hotkey }, lowering) => void awaitKeys(lowering, [hotkey])),
  '(await keys)': (keys, lowering) => awaitKeys(lowering, keys),
  '(poll again)': (_, lowering) =>
    lowering.gap('repeating while a key is held is not imported, so the macro acts once for each press'),
  'keyboard.send': send,
  'keyboard.press_and_release': send,
  'keyboard.press': taking('hotkey', ({ hotkey }, { input }) => keysOf(hotkey).forEach((key) => input.key(key, true))),
  'keyboard.release': taking('hotkey', ({ hotkey }, { input }) =>
    keysOf(hotkey)
      .reverse()
      .forEach((key) => input.key(key, false)),
  ),
  'keyboard.write': taking('text delay', ({ text, delay }, lowering) => typeText(lowering, textOf(text), delay)),
};

// PyDirectInput and win32api, which scripts for games use beside PyAutoGUI.

import { quote } from '../../../base/text/format';
import { keyOfCharacter } from '../../../model/keys/names';
import type { Builtin } from '../../script/language';
import { repeat } from '../../script/loops';
import type { Lowering } from '../../script/lowering';
import { list, type Value } from '../../script/values';
import { KEYS, namesIn, withName } from './keys';
import { milliseconds, pauseAfterCall, pauseFor } from './pause';
import { buttonOf } from './pointer';
import { itemsOf } from './sequences';
import { inModule, known, notImported, taking, wholeOf, type Arguments, type Builtins } from './types';

/** The names that every version of PyDirectInput knows. */
const NAMED_KEYS =
  /^(esc(ape)?|f([1-9]|1[0-2])|backspace|tab|enter|return|space|capslock|(shift|ctrl|alt|win)(left|right)?|up|down|left|right|insert|del(ete)?|home|end|page(up|down))$/;
const CHARACTER_KEYS = /^[a-z\d`\-=[\]\\;',./ ]$/;

const pause = (lowering: Lowering): void => pauseAfterCall(lowering, 'pydirectinput');

/** `signature` has the parameters up to `logScreenshot`. */
const action = (signature: string, work: (given: Arguments, lowering: Lowering) => void): Builtin =>
  taking(`${signature} logScreenshot _pause`, (given, lowering) => {
    work(given, lowering);
    if (given._pause !== false) pause(lowering);
  });

function send(lowering: Lowering, name: string, down: boolean): void {
  lowering.note('PyDirectInput names keys by their place on a US keyboard, and the macro by their letter.');
  if (NAMED_KEYS.test(name)) lowering.input.key(KEYS.get(name)!, down);
  else if (CHARACTER_KEYS.test(name)) lowering.input.key(keyOfCharacter(name), down);
  else notImported(`the key ${quote(name)}, which some versions of PyDirectInput ignore,`);
}

/** PyDirectInput pauses while the key is down, and again after it. */
function tap(lowering: Lowering, key: Value): void {
  withName(lowering, key, (name) => {
    for (const down of [true, false]) {
      send(lowering, name.length > 1 ? name.toLowerCase() : name, down);
      pause(lowering);
    }
  });
}

/** PyDirectInput takes a coordinate of 0 for one that is missing. */
function moveTo(lowering: Lowering, { x, y }: Arguments): void {
  const [left, top] = [x, y].map((each) => wholeOf(each ?? 0));
  const now = left === 0 || top === 0 ? lowering.input.pointer() : [];
  lowering.input.moveTo(left || now[0], top || now[1]);
}

function moveFirst(lowering: Lowering, given: Arguments): void {
  if (given.x === undefined && given.y === undefined) return;
  moveTo(lowering, given);
  pause(lowering);
}

const click = (signature: string, fixed: Arguments = {}): Builtin =>
  action(`x y ${signature} duration tween`, (given, lowering) => {
    const { button, clicks = 1, interval } = { ...given, ...fixed };
    const repeats = { count: Math.max(0, known(wholeOf(clicks))), interval: milliseconds(interval) };
    const which = buttonOf(button);
    moveFirst(lowering, given);
    lowering.input.click(which, repeats);
    lowering.input.pace(repeats.interval);
  });

const button = (down: boolean): Builtin =>
  action('x y button duration tween', (given, lowering) => {
    const which = buttonOf(given.button);
    moveFirst(lowering, given);
    lowering.input.button(which, down);
  });

const oneKey = (down: boolean): Builtin =>
  action('key', ({ key }, lowering) => withName(lowering, key, (name) => send(lowering, name, down)));

const write = action('message interval', ({ message, interval }, lowering) => {
  for (const key of itemsOf(message)) {
    tap(lowering, key);
    pauseFor(lowering, interval);
  }
});

const moveRel = action('xOffset yOffset duration tween', ({ xOffset = 0, yOffset = 0 }, lowering) => {
  lowering.input.moveBy(wholeOf(xOffset), wholeOf(yOffset));
  pause(lowering);
});

const MOUSE_EVENTS = (['left', 'right', 'middle'] as const).flatMap((which, i) =>
  [true, false].map((down) => ({ which, down, flag: (down ? 2 : 4) * 4 ** i })),
);

export const WIN32_CONSTANTS: Record<string, Value> = Object.fromEntries(
  MOUSE_EVENTS.map(({ which, down, flag }) => [
    `win32con.MOUSEEVENTF_${which.toUpperCase()}${down ? 'DOWN' : 'UP'}`,
    flag,
  ]),
);

const position = taking('', (_, { input }) => list(input.pointer()));

export const DIRECT_INPUT: Builtins = {
  ...inModule('pydirectinput', {
    keyDown: oneKey(true),
    keyUp: oneKey(false),
    press: action('keys presses interval', ({ keys, presses = 1, interval }, lowering) =>
      repeat(lowering, wholeOf(presses), () => {
        for (const key of namesIn(keys)) tap(lowering, key);
        pauseFor(lowering, interval);
      }),
    ),
    write,
    typewrite: write,
    click: click('clicks interval button'),
    leftClick: click('interval'),
    rightClick: click('interval', { button: 'right' }),
    middleClick: click('interval', { button: 'middle' }),
    doubleClick: click('interval button', { clicks: 2 }),
    tripleClick: click('interval button', { clicks: 3 }),
    mouseDown: button(true),
    mouseUp: button(false),
    moveTo: action('x y duration tween', (given, lowering) => moveTo(lowering, given)),
    moveRel,
    move: moveRel,
    position,
  }),
  ...inModule('win32api', {
    GetCursorPos: position,
    SetCursorPos: taking('point', ({ point }, { input }) => {
      const [x, y] = itemsOf(point);
      input.moveTo(wholeOf(x), wholeOf(y));
    }),
    // Without the flag for a movement, Windows ignores the coordinates.
    mouse_event: taking('flags dx dy data extra', ({ flags }, { input }) => {
      const wanted = known(wholeOf(flags));
      const { which, down } = MOUSE_EVENTS.find(({ flag }) => flag === wanted) ?? notImported('this mouse event');
      input.button(which, down);
    }),
  }),
};

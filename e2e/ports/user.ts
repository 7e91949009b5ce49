import type { ContractUser } from '../../core/test-support/port-contract/rig';
import type { AnyDesktop } from '../support/desktop';
import { QUICKLY, humanRhythm, typeInRhythm } from '../support/typist';
import { CODE, User } from '../support/user';

/** Keys that type are given to xdotool by their codes, since it would otherwise choose its own way to type them. */
const XDOTOOL_KEYS: Record<string, string | number> = {
  A: CODE.a,
  E: CODE.e,
  H: CODE.h,
  I: CODE.i,
  Q: CODE.q,
  '=': CODE.equal,
  Shift: CODE.shift,
  Ctrl: CODE.ctrl,
  Backspace: CODE.backspace,
};
const X_BUTTONS = { left: 1, middle: 2, right: 3, back: 8, forward: 9 };
const WHEEL_DOWN = 5;
const SLOWEST_KEY_MS = 120;

const spell = (chord: string): string =>
  chord
    .split('+')
    .map((key) => XDOTOOL_KEYS[key] ?? key)
    .join('+');

/** The user of the port contract. */
export function contractUser(desktop: AnyDesktop): ContractUser {
  const user = new User(desktop);
  return {
    presses: (...chords) => user.presses(...chords.map(spell)),
    holds: (key) => user.does(`keydown ${spell(key)}`),
    releases: (key) => user.does(`keyup ${spell(key)}`),
    types: (text, pace) =>
      typeInRhythm(desktop, text, pace === 'quickly' ? QUICKLY : humanRhythm(text.length, SLOWEST_KEY_MS)),
    clicks: (point, button = 'left') => user.clicks(point, typeof button === 'number' ? button : X_BUTTONS[button]),
    stopsRun: () => user.presses('Escape'),
    scrollsDown: () => user.does(`click ${WHEEL_DOWN}`),
  };
}

// Pauses, timers, the state of keys, and the commands that end or pause a script. threads.ts acts on what they record.

import { isTypingHotkey, readHotkey } from '../../model/keys/chord';
import { modifierOf } from '../../model/keys/names';
import type { Builtin } from '../script/language';
import { lowerLoop } from '../script/loops';
import type { Lowering } from '../script/lowering';
import {
  computed,
  isKind,
  isObject,
  knownNumber,
  knownText,
  list,
  object,
  unknown,
  type Value,
} from '../script/values';
import { InputError } from '../../base/errors';
import { SkippedLineError } from '../unread';
import { keyOfName, mouseOfName } from './keys';
import type { Version } from './lines';
import { marked } from './settings';
import { checkOverlap } from './timers';
import { functionName, labelName } from './tree';
import { isBlank, numberIn, numeric, outcome, versionOf, whole, wordOf, type Builtins } from './values';

export const PAUSE_CAUSE = 'a macro cannot pause or suspend the script';
export const KEY_WAIT_NOTE = 'A macro does not wait for you to release its hotkey, so KeyWait was left out.';
const DEFAULT_PERIOD_MS = 250;
const IDLE_MS = 1000;

/** Keeps the macro running, with its keys down, until its hotkey stops it. */
export function waitUntilStopped(lowering: Lowering): void {
  lowerLoop(lowering, { round: () => lowering.input.sleep(IDLE_MS) });
}

const identityOf = (name: string): string => keyOfName(name) ?? name.toLowerCase();

function isOwnKey(name: string, lowering: Lowering): boolean {
  const own = lowering.get(':ownKey');
  return typeof own === 'string' && identityOf(own) === identityOf(name);
}

/** The name by which settings.ts knows a key or button that the script holds. */
export function heldName(name: string): string | undefined {
  const mouse = mouseOfName(name);
  return mouse && 'button' in mouse ? `${mouse.button} button` : keyOfName(name);
}

/** Whether a key is down. Only the hotkey itself, and a key that the script presses, can be known. */
export function keyState(written: Value | undefined, mode: Value | undefined, lowering: Lowering): Value {
  const name = knownText(written);
  if (wordOf(mode) !== 't' && isOwnKey(name, lowering)) return lowering.get(':isPressed');
  if (keyOfName(name) === 'Escape') {
    lowering.note('Tests for Escape were left out, because Escape stops a macro.');
    return false;
  }
  const sent = isBlank(mode) ? lowering.state.get(`:held:${heldName(name)}`) : undefined;
  return sent ?? unknown('a macro cannot test whether a key is down');
}

const keyWait: Builtin = ([written, options], lowering) => {
  const name = knownText(written);
  const key = keyOfName(name);
  checkOverlap(lowering);
  if (wordOf(options) === 'd' && key && !isOwnKey(name, lowering)) {
    try {
      readHotkey(key, { typingKey: true });
    } catch (error) {
      throw error instanceof InputError ? new SkippedLineError(error.message) : error;
    }
    lowering.step({ do: 'waitForHotkey', hotkeys: [key], ...(isTypingHotkey(key) && { allowTypingKey: true }) });
    lowering.note('The key that KeyWait waits for does not reach the program by itself, so the macro presses it.');
    lowering.input.press([key]);
  } else if (!isBlank(options) || !(isOwnKey(name, lowering) || modifierOf(key ?? ''))) {
    throw new SkippedLineError('a macro cannot wait for this key');
  } else if (marked(lowering.state, ':held:').length === 0) {
    lowering.note(isOwnKey(name, lowering) ? KEY_WAIT_NOTE : 'KeyWait for a modifier key was left out.');
  } else if (!isOwnKey(name, lowering) || isKind(lowering.get(':isPressed'), 'unknown')) {
    throw new SkippedLineError('a macro cannot wait for this key');
  } else if (lowering.get(':isPressed') === true) waitUntilStopped(lowering);
  return outcome(true, lowering);
};

/** The functions of v2 that scripts give to SetTimer, to end or to hide a message after a while. */
export const isTimerBuiltin = (name: string, version: Version): boolean =>
  version === 2 && ['exitapp', 'tooltip', 'traytip'].map(functionName).includes(name);

/** A timer is kept as its period. It is played after the hotkey's own lines. */
const setTimer: Builtin = ([target, written], lowering) => {
  const own = isBlank(target) ? lowering.get(':ownTimer') : undefined;
  const given = isObject(target, 'function') ? target.fields.get('name') : target;
  const label = labelName(knownText(own ?? given));
  const name = own ? knownText(own) : isKind(lowering.get(label), 'function') ? label : functionName(knownText(given));
  if (!isKind(lowering.get(name), 'function') && !isTimerBuiltin(name, versionOf(lowering)))
    throw new SkippedLineError('the label or function of the timer is not in this file');
  const word = isKind(written, 'computed') || isKind(written, 'object') ? 'period' : wordOf(written);
  const isOff = word === 'off' || word === 'delete' || (versionOf(lowering) === 2 && numberIn(written) === 0);
  const earlier = lowering.state.get(`:period:${name}`) ?? DEFAULT_PERIOD_MS;
  const period = word === '' || word === 'on' ? earlier : whole(written);
  lowering.set(':hasTimers', true);
  if (!isOff) lowering.set(`:period:${name}`, period);
  lowering.set(`:timer:${name}`, isOff ? false : list([period]));
  if (isOff && name === lowering.get(':ownTimer')) lowering.set(':timerGoesOn', false);
};

export const functionValue = (name: string): Value => object('function', { name });

const pause: Builtin = ([mode], lowering) => {
  if (wordOf(mode) === 'permit') return;
  lowering.gap(PAUSE_CAUSE);
  // The lines for both states are kept, so that any input among them is reported.
  lowering.state.set(':isPaused', computed('boolean', 'FALSE'));
};

const ownWindow: Builtin = (_, lowering) =>
  lowering.note('Commands that show the script itself, such as Edit and ListVars, were left out.');

export const CONTROL: Builtins = {
  sleep: ([written], lowering) => {
    if (written === '' && versionOf(lowering) === 1) return;
    const ms = isObject(written, 'float') ? numeric(written) : whole(written);
    checkOverlap(lowering, typeof ms === 'number' ? ms : undefined);
    if (typeof ms !== 'number' || ms > 0) lowering.input.sleep(typeof ms === 'number' ? Math.trunc(ms) : ms);
  },
  keywait: keyWait,
  settimer: setTimer,
  exit: (_, lowering) => lowering.leave('thread'),
  exitapp: ([code], lowering) =>
    isBlank(code) || numberIn(code) === 0
      ? lowering.stop()
      : lowering.stop(`The script ended with code ${knownNumber(numeric(code))}`),
  reload: (_, lowering) => {
    if (lowering.get(':isStart') === true) throw new SkippedLineError('a macro cannot start the script again');
    lowering.stop();
  },
  pause,
  suspend: pause,
  edit: ownWindow,
  listvars: ownWindow,
  listhotkeys: ownWindow,
};

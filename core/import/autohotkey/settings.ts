// The settings that change what later commands do, and the keys that a script holds down. Both are kept in variables
// whose names start with a colon.

import { quote } from '../../base/text/format';
import type { Builtin } from '../script/language';
import type { Lowering } from '../script/lowering';
import { isKind, isObject, knownNumber, knownText, type Value } from '../script/values';
import { SkippedLineError } from '../unread';
import type { Version } from './lines';
import { isBlank, numberIn, whole, wordOf, type Builtins } from './values';

export function defaultSettings(version: Version): Map<string, Value> {
  const origin = version === 1 ? 'window' : 'client';
  const settings = {
    version,
    sendMode: version === 1 ? 'event' : 'input',
    titleMatch: version === 1 ? '1' : '2',
    mouseOrigin: origin,
    pixelOrigin: origin,
    keyDelay: 10,
    keyDuration: -1,
    playDelay: -1,
    playDuration: -1,
    mouseDelay: 10,
    mouseSpeed: 2,
    winDelay: 100,
    autoTrim: 'on',
    lastWindow: '',
    answer: '',
    encoding: '',
  };
  return new Map(Object.entries(settings).map(([name, value]) => [`:${name}`, value]));
}

const THREAD_SETTINGS = [...defaultSettings(1).keys()].filter((name) => name !== ':version' && name !== ':answer');

/** Each thread starts with the settings that the start of the script has left, whatever another thread has changed. */
export function keepingSettings(lowering: Lowering, work: () => void): void {
  const before = THREAD_SETTINGS.map((name) => lowering.get(name));
  work();
  for (const [i, name] of THREAD_SETTINGS.entries())
    if (lowering.get(name) !== before[i]) lowering.state.set(name, before[i]!);
}

export const setting = (lowering: Lowering, name: string): string => knownText(lowering.get(`:${name}`));

/** A pause that the script has set, where -1 means none. A random one counts as its mean. */
export function delayOf(lowering: Lowering, name: string): number {
  const value = lowering.get(`:${name}`);
  if (!isKind(value, 'computed') || !value.range) return Math.max(0, knownNumber(value));
  lowering.note('A random pause between keys or clicks was replaced by its mean.');
  return Math.max(0, (value.range[0] + value.range[1]) / 2);
}

/** `name` is a key, or a button with " button" after it. */
export function setHeld(lowering: Lowering, name: string, isDown: boolean): void {
  lowering.set(`:held:${name}`, isDown);
}

/** The variables with a prefix that are set on every path, or on some, with their values. */
export function marked(
  state: ReadonlyMap<string, Value>,
  prefix: ':held:' | ':timer:' | ':idle timer:',
): [name: string, value: Value][] {
  return [...state].flatMap(([name, value]) =>
    name.startsWith(prefix) && value !== false ? [[name.slice(prefix.length), value]] : [],
  );
}

function choose(lowering: Lowering, name: string, word: string, choices: Record<string, string>): void {
  if (!Object.hasOwn(choices, word)) throw new SkippedLineError(`${quote(word)} is not a known setting`);
  lowering.set(`:${name}`, choices[word]!);
}

function setNumber(lowering: Lowering, name: string, value: Value | undefined): void {
  if (!isBlank(value)) lowering.set(`:${name}`, whole(value));
}

export const LEVEL_CAUSE = 'keys at this level start hotkeys and hotstrings, and those of a macro start none';

const idle: Builtin = () => null;
const IDLE =
  'setbatchlines setcontroldelay listlines keyhistory persistent installkeybdhook installmousehook critical thread ' +
  'detecthiddenwindows detecthiddentext setregview processsetpriority outputdebug trayseticon setstorecapslockmode';

export const SETTINGS: Builtins = {
  ...Object.fromEntries(IDLE.split(' ').map((name) => [name, idle])),
  setworkingdir: ([folder], lowering) => {
    if (!isObject(folder, 'path') || !/^\.\\?$/.test(knownText(folder.fields.get('value'))))
      lowering.gap("relative paths always start at the script's folder");
  },
  sendlevel: ([level], lowering) => (numberIn(level) === 0 ? null : lowering.gap(LEVEL_CAUSE)),
  fileencoding: ([name], lowering) => lowering.set(':encoding', wordOf(name)),
  sendmode: ([mode], lowering) =>
    choose(lowering, 'sendMode', wordOf(mode), {
      event: 'event',
      input: 'input',
      inputthenplay: 'input',
      play: 'play',
    }),
  settitlematchmode: ([mode], lowering) => {
    const word = wordOf(mode);
    if (word !== 'fast' && word !== 'slow')
      choose(lowering, 'titleMatch', word, { 1: '1', 2: '2', 3: '3', regex: 'regex' });
  },
  coordmode: ([what, origin], lowering) => {
    const kind = wordOf(what);
    if (['tooltip', 'caret', 'menu'].includes(kind)) return;
    if (kind !== 'mouse' && kind !== 'pixel') throw new SkippedLineError(`${quote(kind)} is not a known setting`);
    const origins = { '': 'screen', screen: 'screen', window: 'window', relative: 'window', client: 'client' };
    choose(lowering, `${kind}Origin`, wordOf(origin), origins);
  },
  setkeydelay: ([delay, duration, mode], lowering) => {
    const prefix = wordOf(mode) === 'play' ? 'play' : 'key';
    setNumber(lowering, `${prefix}Delay`, delay);
    setNumber(lowering, `${prefix}Duration`, duration);
  },
  setmousedelay: ([delay, mode], lowering) => (isBlank(mode) ? setNumber(lowering, 'mouseDelay', delay) : null),
  setdefaultmousespeed: ([speed], lowering) => setNumber(lowering, 'mouseSpeed', speed),
  setwindelay: ([delay], lowering) => setNumber(lowering, 'winDelay', delay),
  autotrim: ([mode], lowering) =>
    choose(lowering, 'autoTrim', wordOf(mode), { on: 'on', off: 'off', 1: 'on', 0: 'off' }),
  blockinput: (_, lowering) => lowering.note('BlockInput was left out. Pianola never blocks your keyboard and mouse.'),
};

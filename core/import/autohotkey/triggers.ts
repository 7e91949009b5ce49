// Turns the label of a hotkey or hotstring into a macro's trigger, or says why it cannot be one.

import { InputError } from '../../base/errors';
import * as field from '../../macro/fields';
import { ANY_HOTKEY, formatChord, isTypingHotkey, readHotkey } from '../../model/keys/chord';
import { isButtonKey, isMouseKey } from '../../model/keys/mouse';
import { sortModifiers } from '../../model/keys/names';
import type { Entry, Expression, Source } from '../script/syntax';
import { MODIFIER_SIGNS, SCAN_CODE_NOTE, isScanCode, keyOfName, mouseKeyOfName } from './keys';

const MAX_COMMENT_LENGTH = 60;
const SIGN_BY_INITIAL: Record<string, string> = { c: '^', a: '!', s: '+', w: '#' };

export interface HotstringOptions {
  needsEnding: boolean;
  isInsideWords: boolean;
  erases: boolean;
  followsCase: boolean;
  isCaseSensitive: boolean;
  omitsEnding: boolean;
  executes: boolean;
  mode?: 'keys' | 'raw' | 'text';
  /** The pause after each key of the replacement. */
  delay: number;
}

export interface Trigger {
  source: Source;
  /** The hotkey as it is written, or the text of the hotstring. */
  written: string;
  /** Only a hotstring has them. */
  options?: HotstringOptions;
  isReplacement: boolean;
  /** The condition of the #If or #HotIf above it. */
  context?: Expression;
  /** That directive as it is written. */
  contextText?: string;
  /** The characters that end a hotstring, if the script has chosen its own. */
  endings?: string;
  /** It follows #UseHook. */
  usesHook?: boolean;
  /** It has no keys, as a macro of Pulover's Macro Creator may. `written` is its name. */
  isUnbound?: boolean;
  /** Another hotkey of the script has the same keys, with a modifier on another side. */
  needsSide?: boolean;
  /** The line of an earlier hotstring, which AutoHotkey starts where Pianola would start this one. */
  yieldsTo?: number;
  /** An earlier hotstring under another condition is the end of this one. */
  hasRivalElsewhere?: boolean;
  /** An earlier line has the same hotstring and replacement. */
  isCopy?: boolean;
  comment?: string;
}

export interface TriggerReading {
  /** The trigger for a person to read. */
  label: string;
  fields: Entry['head'];
  notes: string[];
  /** Why a macro cannot have it. */
  fault?: string;
  /** The key or button that starts it, without any modifier. */
  keyName?: string;
  /** The program gets the hotkey or keeps the hotstring too. */
  passesThrough?: boolean;
}

export function hotstringOptions(written: string): HotstringOptions {
  const set = new Map<string, string>();
  for (const [, name = '', value = ''] of written.toLowerCase().matchAll(/(s[ipe]|[*?a-z])(-?\d*)/g)) {
    if (name === 'r' || name === 't') set.set('mode', value === '0' ? 'keys' : name === 'r' ? 'raw' : 'text');
    else if (/^s./.test(name)) set.set('send', name);
    else set.set(name, value);
  }
  const isOn = (name: string): boolean => set.has(name) && set.get(name) !== '0';
  return {
    needsEnding: !isOn('*'),
    isInsideWords: isOn('?'),
    erases: set.get('b') !== '0',
    followsCase: !isOn('c'),
    isCaseSensitive: set.get('c') === '',
    omitsEnding: isOn('o'),
    executes: isOn('x'),
    mode: set.get('mode') as HotstringOptions['mode'],
    delay: set.get('send') === 'se' ? Math.min(Number(set.get('k')) || 0, 60_000) : 0,
  };
}

function readHotstring(trigger: Trigger, options: HotstringOptions): TriggerReading {
  const { written, isReplacement, endings, yieldsTo, hasRivalElsewhere = false } = trigger;
  const { needsEnding, isInsideWords, erases, followsCase, omitsEnding } = options;
  const refused = (fault: string): TriggerReading => ({ label: written, fields: {}, notes: [], fault });
  if (!field.hotstring.safeParse(written).success || /\p{Cc}/u.test(written))
    return refused('the hotstring is too long, or holds a key such as Enter');
  if (needsEnding && !erases) return refused('Pianola always erases a hotstring');
  if (needsEnding && endings?.includes(' ') === false)
    return refused('a space ends a hotstring in Pianola, and not in this script');
  if (yieldsTo !== undefined)
    return refused(`it would start where AutoHotkey starts the hotstring of line ${yieldsTo}`);
  // The capitals of the replacement follow what is typed, however the script writes the hotstring.
  const small = written.toLowerCase();
  const carryCase = isReplacement && followsCase && erases && small.toUpperCase() !== small;
  const notes = [
    needsEnding &&
      "A space, a closing bracket or punctuation ends a hotstring, but Enter, Tab, an opening bracket and - / \\ ' do not.",
    hasRivalElsewhere && 'Where typed text fits two hotstrings, the longer one now starts, and not the earlier one.',
    needsEnding && isInsideWords && 'A hotstring with the option ? now works only as a whole word.',
  ].filter((note) => note !== false);
  const chosen = {
    ...(needsEnding && { wholeWord: true }),
    ...(needsEnding && (omitsEnding || !isReplacement) && { dropEnding: true }),
    ...(!needsEnding && !isInsideWords && { atWordStart: true }),
    ...(carryCase && { carryCase }),
    ...(!options.isCaseSensitive && small.toUpperCase() !== small && { anyCase: true }),
  };
  const fields = {
    hotstring: carryCase ? small : written,
    ...(Object.keys(chosen).length > 0 && { hotstringOptions: chosen }),
  };
  return { label: written, fields, notes, passesThrough: !erases };
}

/** Writes a combination such as "Alt & 1" with signs. Like every combination, it works under further modifiers too. */
function withSigns(written: string): string {
  const [, side = '', name = '', tilde = '', key = ''] =
    /^[~$*]*([lr]?)(ctrl|control|alt|shift|win)\s+&\s+(~?)(.+)$/isu.exec(written) ?? [];
  if (name === '') return written;
  return `*${tilde}${side && (/l/i.test(side) ? '<' : '>')}${SIGN_BY_INITIAL[name[0]!.toLowerCase()]}${key}`;
}

function readHotkeyLabel(written: string, needsSide = false): TriggerReading {
  const [, signs = '', rest = ''] = /^([#!^+<>*~$]*)(.+)$/su.exec(written)!;
  const keyName = rest
    .split(/\s&\s+~?/)
    .at(-1)!
    .replace(/\s+up$/i, '');
  const key = keyOfName(keyName) ?? mouseKeyOfName(keyName);
  const modifiers = sortModifiers([...signs].flatMap((sign) => MODIFIER_SIGNS.get(sign) ?? []));
  const label = key && rest === keyName ? formatChord({ modifiers, key }) : [...modifiers, rest].join('+');
  const refused = (fault: string): TriggerReading => ({ label, fields: {}, notes: [], fault, keyName });
  if (/\s&\s/.test(rest)) return refused('a hotkey cannot be made of two ordinary keys');
  if (rest !== keyName) return refused('releasing a key cannot start a macro');
  // A hotkey on the right modifier is there to leave the usual, left one to other programs.
  if (signs.includes('>') || (signs.includes('<') && needsSide))
    return refused('a hotkey cannot tell the left modifier key from the right one');
  if (!key) return refused('Pianola does not know this key');
  try {
    readHotkey(label, ANY_HOTKEY);
  } catch (error) {
    if (error instanceof InputError) return refused(error.message);
    throw error;
  }
  const [types, passesThrough] = [isTypingHotkey(label), signs.includes('~')];
  // A press by the macro cannot stand in for these, because people hold them down.
  if (passesThrough && (types || isMouseKey(key))) return refused('a hotkey on this key cannot reach the program too');
  const notes = [
    types &&
      'A hotkey on a key for typing works on X11 and Windows only. That key then types only while its macro plays.',
    isMouseKey(key) && 'A hotkey on a mouse button or the wheel works on X11 and Windows only.',
    isButtonKey(key) &&
      'A mouse button starts its macro when you release it, unless the macro repeats while you hold it.',
    signs.includes('*') && 'A hotkey with * or & no longer works while further modifier keys are held.',
    signs.includes('<') && 'A hotkey with the left modifier key now works with the right one too.',
    isScanCode(keyName) && SCAN_CODE_NOTE,
  ].filter((note) => note !== false);
  return { label, fields: { hotkey: label, ...(types && { allowTypingKey: true }) }, notes, keyName, passesThrough };
}

export const readTrigger = (trigger: Trigger): TriggerReading =>
  trigger.isUnbound
    ? { label: trigger.written, fields: {}, notes: [] }
    : trigger.options
      ? readHotstring(trigger, trigger.options)
      : readHotkeyLabel(withSigns(trigger.written), trigger.needsSide);

/** Marks the hotkeys that differ from another only in the side of a modifier. */
export function withSidesChecked(triggers: readonly Trigger[]): Trigger[] {
  const labels = triggers.map((trigger) => (trigger.options ? '' : readTrigger(trigger).label));
  const sides = new Map(labels.map((label) => [label, new Set<string>()]));
  for (const [i, { written }] of triggers.entries())
    sides.get(labels[i]!)!.add(
      String(
        withSigns(written)
          .match(/[<>][#!^+]/g)
          ?.sort(),
      ),
    );
  return triggers.map((trigger, i) => ({ ...trigger, needsSide: sides.get(labels[i]!)!.size > 1 }));
}

/** The hotkeys that the script's own Send would start. It cannot start those that use the keyboard hook. */
export const hotkeysOpenToSend = (triggers: readonly Trigger[]): string[] =>
  triggers
    .filter(
      ({ options, context, usesHook, isUnbound, written }) =>
        !isUnbound && !options && !context && !usesHook && /^[!^+]*(\w+|.)$/u.test(written),
    )
    .map((trigger) => readTrigger(trigger).label);

/** A short comment beside the hotkey says what it is for. */
export function macroName({ comment = '' }: Trigger, label: string): string {
  const words = comment.length > MAX_COMMENT_LENGTH * 2 ? '' : comment.replace(/^[-=*#\s]+|[-=*#.:\s]+$/g, '');
  const isTitle = words.length <= MAX_COMMENT_LENGTH && /^\p{L}/u.test(words) && !/[{}%]|::|:=|^\w+,/.test(words);
  return (isTitle ? `${words} (${label})` : label).replace(/\p{Cc}/gu, ' ');
}

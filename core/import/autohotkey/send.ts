// The Send commands, the replacements of hotstrings, and remapped keys.

import { MAX_COUNT } from '../../macro/fields';
import { quote } from '../../base/text/format';
import { formatChord } from '../../model/keys/chord';
import { modifierOf, sortModifiers, type Key } from '../../model/keys/names';
import { keysOfCharacter } from '../script/input';
import type { Builtin } from '../script/language';
import { repeat } from '../script/loops';
import type { Lowering } from '../script/lowering';
import { isEqualText, join } from '../script/operators';
import { knownNumber, knownText, type Computed, type Value } from '../script/values';
import { SkippedLineError } from '../unread';
import { MODIFIER_SIGNS, SCAN_CODE_NOTE, isScanCode, keyOfName, mouseOfName } from './keys';
import { Pointer } from './mouse';
import { parseSend, type SendMode, type SendPart } from './send-notation';
import { delayOf, marked, setHeld, setting } from './settings';
import {
  COMPUTED,
  choicesOf,
  holdsNoKeys,
  isOutsideText,
  outputOf,
  piecesIn,
  versionOf,
  type Builtins,
} from './values';

/** The characters of Windows-1252 from 128 on. A space stands for a code that has none. */
const WESTERN_SIGNS = '€ ‚ƒ„…†‡ˆ‰Š‹Œ Ž  ‘’“”•–—˜™š›œ žŸ';

interface Pace {
  mode: string;
  delay: number;
  duration: number;
}

function paceOf(lowering: Lowering, mode = setting(lowering, 'sendMode')): Pace {
  if (mode === 'input') return { mode, delay: 0, duration: 0 };
  const prefix = mode === 'play' ? 'play' : 'key';
  return { mode, delay: delayOf(lowering, `${prefix}Delay`), duration: delayOf(lowering, `${prefix}Duration`) };
}

/** The character for {U+20AC} and {ASC 0233}. Other codes of ASC depend on the code page of the console. */
function characterOf(name: string, option: string, lowering: Lowering): string | undefined {
  const code = /^u\+[\da-f]{1,6}$/i.test(name) ? parseInt(name.slice(2), 16) : undefined;
  if (code !== undefined) return code > 0 && code <= 0x10ffff ? String.fromCodePoint(code) : undefined;
  const number = /^asc$/i.test(name) && /^\d+$/.test(option) ? Number(option) : 0;
  if (number >= 32 && number < 127) return String.fromCharCode(number);
  if (!option.startsWith('0') || number < 128 || number > 255) return undefined;
  lowering.note('The codes of {ASC} were read as those of Windows in Western Europe and the Americas.');
  return (WESTERN_SIGNS[number - 128] ?? String.fromCharCode(number)).replace(' ', '') || undefined;
}

class Sender {
  private readonly pending: Computed[] = [];

  constructor(
    private readonly lowering: Lowering,
    private readonly pace: Pace,
  ) {}

  send(value: Value | undefined, mode: SendMode): void {
    const { lowering } = this;
    const pieces = piecesIn(outputOf(value, lowering));
    if (mode === 'keys' && this.sendEachChoice(pieces)) return;
    if (pieces.some((piece) => typeof piece === 'string' && piece.includes(COMPUTED)))
      throw new SkippedLineError('the text holds a character that cannot be typed');
    for (const piece of pieces) if (typeof piece !== 'string') this.pending.push(piece);
    const keys = pieces.map((piece) => (typeof piece === 'string' ? piece : COMPUTED)).join('');
    lowering.budget.spend(keys.length / 10, lowering.source.line);
    if (this.pending.length > 0 && mode === 'keys' && !/^(\{blind\})?\{(raw|text)\}/i.test(keys)) {
      if (!this.pending.every((piece) => holdsNoKeys(piece, lowering)))
        throw new SkippedLineError('the keys must be known before the macro plays');
      if ([...lowering.written.values(), ...this.pending].some(isOutsideText))
        lowering.note(
          'Text from the clipboard, a file or an answer is typed as it is. Send would take ^ + ! # { } in it as keys.',
        );
    }
    const { parts, isBlind } = parseSend(keys, mode);
    if (isBlind)
      lowering.note('{Blind} was left out: the modifier keys that you hold do not change what a macro presses.');
    // A line that fails halfway must leave no key down.
    const all = lowering.path(() => {
      for (const part of parts) this.part(part, mode !== 'text' && !/\{text\}/i.test(keys));
    });
    lowering.follow(all);
  }

  /** Where keys are chosen among known ones when the macro plays, sends each choice under its own condition. */
  private sendEachChoice(pieces: readonly (string | Computed)[]): boolean {
    const { lowering } = this;
    const at = pieces.findIndex((piece, i) => {
      const before = pieces[i - 1];
      const isKey = typeof before === 'string' && /(\{[^{}]*|[#!^+])$/.test(before);
      return (
        typeof piece !== 'string' &&
        (isKey || !holdsNoKeys(piece, lowering)) &&
        choicesOf(piece, lowering) !== undefined
      );
    });
    if (at < 0) return false;
    const from = ([choice, ...others]: string[]): void => {
      if (choice === undefined) return lowering.stop('The script has chosen no keys to send');
      const send = (): void => new Sender(lowering, this.pace).send(join(pieces.with(at, choice)), 'keys');
      // A variable may still be empty, but a formula always gives one of its choices.
      if (others.length === 0 && /^(IF|CHOOSE)\(/.test(chosen.formula)) send();
      else lowering.choose(isEqualText(chosen, choice), send, () => from(others));
    };
    const chosen = pieces[at] as Computed;
    lowering.budget.nested(lowering.source.line, () => from(choicesOf(chosen, lowering)!));
    return true;
  }

  private restore(text: string): Value {
    return join(text.split(COMPUTED).flatMap((piece, i) => (i === 0 ? [piece] : [this.pending.shift()!, piece])));
  }

  private part(part: SendPart, pressesKeys: boolean): void {
    if (part.kind === 'text') {
      const strokes = pressesKeys ? [...new Set(part.text)].map(keysOfCharacter) : [];
      const [chord] = strokes.flatMap((keys) => this.hotkeyOf(keys.slice(0, -1), keys.at(-1)!) ?? []);
      // The author most likely wants the whole text, so it stays beside the gap.
      if (chord !== undefined)
        this.lowering.gap(
          `in AutoHotkey, the ${chord} in this text starts another hotkey, unless that has a $; the macro only types the text`,
        );
      return this.type(part.text);
    }
    const { name, option, modifiers } = part;
    const { lowering, pace } = this;
    if (name.includes(COMPUTED)) throw new SkippedLineError('the key must be known before the macro plays');
    const character = characterOf(name, option, lowering);
    if (character !== undefined && modifiers.length === 0 && (option === '' || /^asc$/i.test(name)))
      return this.type(character);
    if (/^click$/i.test(name))
      return this.holding(modifiers, () => new Pointer(lowering, pace.mode).click([this.restore(option)]));
    const isDown = /^(down(temp|r)?|up)$/i.test(option) ? /^d/i.test(option) : undefined;
    if (isDown === undefined && !/^\d*$/.test(option) && option !== COMPUTED)
      throw new SkippedLineError(`${quote(option)} is neither a count, nor "down" or "up"`);
    const times =
      option === COMPUTED ? this.restore(option) : isDown === undefined && option !== '' ? Number(option) : 1;
    const mouse = mouseOfName(name);
    if (mouse) return this.holding(modifiers, () => new Pointer(lowering, pace.mode).use(mouse, times, isDown));
    const named = [...name].length > 1 ? keyOfName(name) : undefined;
    const isCharacter = [...name].length === 1 && (/[\r\n\t]/.test(name) || keyOfName(name) !== undefined);
    if (!named && !isCharacter) throw new SkippedLineError(`Pianola does not know the key ${quote(name)}`);
    if (isScanCode(name)) lowering.note(SCAN_CODE_NOTE);
    const keys = named ? [named] : keysOfCharacter(name);
    const key = keys.pop()!;
    if (/^down./i.test(option) && modifierOf(key))
      throw new SkippedLineError('a modifier that a later Send may release is not imported');
    if (isDown === false) return this.key(key, false);
    if (isDown && !modifierOf(key)) this.checkForHotkey([...modifiers, ...keys], key);
    if (isDown) return this.holding([...modifiers, ...keys], () => this.key(key, true));
    if (isCharacter && modifiers.length === 0 && times === 1)
      return this.part({ kind: 'text', text: name === '\r' ? '\n' : name }, true);
    this.press([...modifiers, ...keys], key, times);
  }

  private isHeld(key: Key): boolean {
    return this.lowering.get(`:held:${key}`) === true;
  }

  private holding(modifiers: readonly Key[], work: () => void): void {
    const added = [...new Set(modifiers)].filter((key) => !this.isHeld(key));
    for (const key of added) this.lowering.input.key(key, true);
    work();
    for (const key of added.reverse()) if (!this.isHeld(key)) this.lowering.input.key(key, false);
  }

  private key(key: Key, isDown: boolean): void {
    this.lowering.input.key(key, isDown);
    setHeld(this.lowering, key, isDown);
    this.lowering.input.pace(this.pace.delay);
  }

  /** The other hotkey of the script that these keys would start. */
  private hotkeyOf(modifiers: readonly Key[], key: Key): string | undefined {
    const { lowering } = this;
    const held = marked(lowering.state, ':held:').flatMap(([each]) => modifierOf(each) ?? []);
    const chord = formatChord({
      modifiers: sortModifiers([...new Set([...held, ...modifiers.flatMap((each) => modifierOf(each) ?? [])])]),
      key,
    });
    return lowering.get(`:hotkey:${chord}`) === true && chord !== lowering.get(':ownChord') ? chord : undefined;
  }

  private checkForHotkey(modifiers: readonly Key[], key: Key): void {
    const chord = this.hotkeyOf(modifiers, key);
    if (chord !== undefined)
      throw new SkippedLineError(`pressing ${chord} would start another hotkey of the script, and a macro starts none`);
  }

  private press(modifiers: Key[], key: Key, times: Value): void {
    const { lowering } = this;
    const { input } = lowering;
    const { delay, duration } = this.pace;
    if (typeof times === 'number' && times > MAX_COUNT) throw new SkippedLineError('the count is too large');
    if (times === 0) return;
    this.checkForHotkey(modifiers, key);
    if (typeof times === 'number' && duration === 0 && !this.isHeld(key)) {
      input.press([...modifiers.filter((each) => !this.isHeld(each)), key], {
        count: times,
        interval: delay + duration,
      });
      return input.pace(delay + duration);
    }
    this.holding(modifiers, () =>
      repeat(lowering, times, () => {
        input.key(key, true);
        input.pace(duration);
        input.key(key, false);
        input.pace(delay);
      }),
    );
    if (this.isHeld(key)) setHeld(lowering, key, false);
  }

  private type(text: string): void {
    const { lowering } = this;
    const { delay, duration } = this.pace;
    const isKnown = !text.includes(COMPUTED);
    if (!isKnown && marked(lowering.state, ':held:').some(([key]) => modifierOf(key)))
      throw new SkippedLineError('under a held modifier, the keys must be known before the macro plays');
    if (isKnown && duration > 0 && /^[ -~\n\t]*$/.test(text)) {
      for (const keys of [...text].map(keysOfCharacter)) this.press(keys.slice(0, -1), keys.at(-1)!, 1);
      return;
    }
    if (duration > 0)
      lowering.gap('the keys of a computed text, or of one beyond ASCII, are not held as SetKeyDelay asks', {
        harmless: true,
      });
    lowering.input.type(this.restore(text), text.length > 1 || !isKnown ? delay + duration : 0);
    lowering.input.pace(delay + duration);
  }
}

const sending =
  (notation: SendMode, mode?: string): Builtin =>
  ([keys, ...more], lowering) => {
    if (more.length > 0) throw new SkippedLineError('Send takes only one argument');
    if (versionOf(lowering) === 1 && typeof keys === 'string' && /^"[^"]*"$/.test(keys))
      lowering.note('The script was read as AutoHotkey v1, whose Send types the quotes around a text too.');
    new Sender(lowering, paceOf(lowering, mode)).send(keys, notation);
  };

export const SEND: Builtins = {
  send: sending('keys'),
  sendinput: sending('keys', 'input'),
  sendevent: sending('keys', 'event'),
  sendplay: sending('keys', 'play'),
  sendraw: sending('raw'),
  sendtext: sending('text'),
};

export const replace: Builtin = ([text, mode, delay], lowering) =>
  new Sender(lowering, { mode: 'input', delay: Math.max(0, knownNumber(delay)), duration: 0 }).send(
    text,
    mode as SendMode,
  );

export const REMAP_CAUSE = 'a remap holds one key for as long as you hold another, and a macro cannot do that';

/** Presses the key once, which is all that a macro can do for a remap. */
export const remap: Builtin = ([target], lowering) => {
  const [, signs = '', name = ''] = /^([#!^+<>]*)(.+)$/su.exec(knownText(target))!;
  if ('button' in (mouseOfName(name) ?? {}) || modifierOf(keyOfName(name) ?? '') || lowering.get(':canRemap') !== true)
    throw new SkippedLineError(REMAP_CAUSE);
  lowering.note(
    'A remapped key became a macro that presses the other key once. It does not hold that key, or pass on your modifier keys.',
  );
  const modifiers = [...signs].filter((sign) => MODIFIER_SIGNS.has(sign)).join('');
  new Sender(lowering, paceOf(lowering, 'input')).send(`${modifiers}{${name}}`, 'keys');
};

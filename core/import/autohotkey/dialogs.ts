// Messages, questions, sounds and the clipboard.

import type { Builtin } from '../script/language';
import { KEPT_CAUSE } from '../script/lower';
import type { Lowering } from '../script/lowering';
import { applyFunction, isEqualText, not } from '../script/operators';
import { contentFields, isKind, knownNumber, numberOrComputed, object, textValueOf } from '../script/values';
import type { Computed, Value } from '../script/values';
import { SkippedLineError } from '../unread';
import {
  SAVED_CLIPBOARD,
  fill,
  isBlank,
  numberIn,
  numeric,
  outcome,
  outputOf,
  textOf,
  whole,
  wholeOr,
  wordOf,
  type Builtins,
} from './values';
import { checkOverlap } from './timers';
import { limitOf } from './windows';

const BEEP_MS = 150;
/** By the number in MsgBox's options. */
const BUTTONS = [
  'OK',
  'OK Cancel',
  'Abort Retry Ignore',
  'Yes No Cancel',
  'Yes No',
  'Retry Cancel',
  'Cancel TryAgain Continue',
].map((set) => set.split(' '));
/** The variable of an `ask` step that only shows a message. */
export const MESSAGE_VARIABLE = 'message read';

const plainClipboard = (lowering: Lowering, name = 'clipboard text'): Computed =>
  lowering.store(name, 'text', (variable) => ({ do: 'read', variable, from: 'clipboard' }));

/** A script finds CR LF at the end of each line, and a macro finds LF. The CR is added where the script may notice it. */
export function readClipboard(lowering: Lowering): Computed {
  const text = plainClipboard(lowering);
  if (lowering.get(':seesLineEnds') !== true) return text;
  const formula = `REGEXREPLACE(${text.formula}, "\\r?\\n", CHAR(13) & CHAR(10))`;
  return lowering.compute('clipboard text', 'text', formula);
}

export const writeClipboard: Builtin = ([value], lowering) => {
  const text = outputOf(value, lowering);
  const hasReturns = typeof text !== 'string' && lowering.get(':seesLineEnds') === true;
  const copied = hasReturns ? applyFunction('text', 'REGEXREPLACE', text, '\\r(?=\\n)', '') : text;
  lowering.step({ do: 'copy', ...contentFields(copied) });
  return value;
};

export const readWholeClipboard: Builtin = (_, lowering) => {
  lowering.note('Only the text on the clipboard is saved and put back, and no picture or formatting.');
  return plainClipboard(lowering, SAVED_CLIPBOARD);
};

/** A message is worth showing even if a value in it is not known. */
function message(value: Value | undefined, lowering: Lowering): string | Computed {
  const text = textOf(value, lowering);
  if (!isKind(text, 'unknown')) return text;
  lowering.gap(text.cause, { harmless: true });
  return '(The text of this message was not imported.)';
}

function notify(text: Value | undefined, title: Value | undefined, lowering: Lowering): void {
  if (isBlank(text)) return;
  if (isKind(text, 'unknown')) return lowering.gap(text.cause, { harmless: true });
  const heading = typeof title === 'string' && title !== '' ? { title } : {};
  lowering.step({ do: 'notify', ...heading, ...contentFields(message(text, lowering)) });
}

function messageBox(
  text: Value | undefined,
  title: Value | undefined,
  buttons: string[] | undefined,
  seconds: Value | undefined,
  lowering: Lowering,
): Value {
  if (!buttons || (buttons.length > 1 && !isBlank(seconds)))
    throw new SkippedLineError('a question with a timeout is not imported');
  checkOverlap(lowering);
  const shown = isBlank(text) ? 'Press OK to continue.' : text;
  if (!isBlank(seconds)) {
    notify(shown, title, lowering);
    lowering.input.sleepSeconds(numeric(seconds));
    return 'Timeout';
  }
  const prompt = textValueOf(message(shown, lowering));
  if (buttons.length > 1)
    return lowering.store('button', 'text', (variable) => ({
      do: 'form',
      prompt,
      fields: [{ variable, label: 'Answer', type: 'choice', options: buttons }],
    }));
  lowering.store(MESSAGE_VARIABLE, 'text', (variable) => ({ do: 'ask', variable, prompt, default: 'OK' }));
  return 'OK';
}

function ask(prompt: Value | undefined, standard: Value | undefined, secret: boolean, lowering: Lowering): Computed {
  const isKept = isKind(standard, 'unknown') && standard.cause.endsWith(KEPT_CAUSE);
  const suggested = isKept ? '' : outputOf(standard, lowering);
  if (typeof suggested !== 'string')
    throw new SkippedLineError('the suggested answer must be known before the macro plays');
  if (isKept) lowering.note('A question no longer suggests a value from an earlier run. Type the answer each time.');
  lowering.note('Cancelling a question stops the macro.');
  return lowering.store('typed answer', 'text', (variable) => ({
    do: 'ask',
    variable,
    ...(isBlank(prompt) ? {} : { prompt: textValueOf(message(prompt, lowering)) }),
    ...(suggested === '' ? {} : { default: suggested }),
    ...(secret ? { secret } : {}),
  }));
}

const harmless =
  (cause: string): Builtin =>
  (_, lowering) =>
    lowering.gap(cause, { harmless: true });

export const DIALOGS: Builtins = {
  tooltip: ([text], lowering) => notify(text, '', lowering),
  soundbeep: ([, ms], lowering) => {
    lowering.gap('sounds are not played', { harmless: true });
    lowering.input.sleep(isBlank(ms) ? BEEP_MS : numberOrComputed(whole(ms)));
  },
  soundplay: ([, waits], lowering) => lowering.gap('sounds are not played', { harmless: isBlank(waits) }),
  clipwait: ([seconds], lowering) => {
    lowering.step({ do: 'expect', clipboard: '/./s', ...limitOf(seconds, lowering) });
    return outcome(isBlank(seconds) || not(isEqualText(plainClipboard(lowering), '')), lowering);
  },
};

export const V1_DIALOGS: Builtins = {
  msgbox: (args, lowering) => {
    const [options, title, text, seconds] = args.length === 1 ? [0, '', ...args] : args;
    lowering.set(':answer', messageBox(text, title, BUTTONS[wholeOr(options, 0) & 7], seconds, lowering));
  },
  ifmsgbox: ([button], lowering) => isEqualText(lowering.get(':answer'), wordOf(button), { ignoreCase: true }),
  inputbox: ([target, title, prompt, hide, , , , , , seconds, standard], lowering) => {
    if (!isBlank(seconds)) throw new SkippedLineError('a question with a timeout is not imported');
    fill(target, ask(isBlank(prompt) ? title : prompt, standard, wordOf(hide) === 'hide', lowering), lowering);
    outcome(true, lowering);
  },
  traytip: ([title, text], lowering) => notify(text, title, lowering),
  splashtexton: ([, , title, text], lowering) => notify(isBlank(text) ? title : text, '', lowering),
  splashtextoff: () => null,
  progress: harmless('progress windows are not shown'),
  menu: ([name, action], lowering) => {
    const isLook = wordOf(name) === 'tray' && /^(icon|noicon|tip)$/.test(wordOf(action));
    if (!isLook) throw new SkippedLineError('menus are not imported');
    lowering.note('The look of the tray icon was left out.');
  },
};

function buttonsIn(options: string[]): string[] | undefined {
  const named = (set: string[]): string[] =>
    [set.join(''), set.map((name) => name[0]).join('')].map((name) => name.toLowerCase());
  for (const word of options) {
    const number = numberIn(word);
    const found =
      number === undefined ? BUTTONS.find((set) => named(set).includes(word.replaceAll('/', ''))) : BUTTONS[number & 7];
    if (found && found.length > 1) return found;
  }
  return BUTTONS[0];
}

export const V2_DIALOGS: Builtins = {
  msgbox: ([text, title, written], lowering) => {
    const options = wordOf(written).split(/\s+/);
    const seconds = options.find((word) => /^t[\d.]+$/.test(word))?.slice(1);
    return messageBox(text, title, buttonsIn(options), seconds && knownNumber(seconds), lowering);
  },
  inputbox: ([prompt, , options, standard], lowering) => {
    if (/\bt\d/.test(wordOf(options))) throw new SkippedLineError('a question with a timeout is not imported');
    return object('record', {
      result: 'OK',
      value: ask(prompt, standard, wordOf(options).includes('password'), lowering),
    });
  },
  traytip: ([text, title], lowering) => notify(text, title, lowering),
  clipboardall: (args, lowering, named) => (args.length > 0 ? args[0] : readWholeClipboard(args, lowering, named)),
};

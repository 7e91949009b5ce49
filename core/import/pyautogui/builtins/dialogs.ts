// Questions in the terminal and in dialogs, and notifications.

import type { Draft } from '../../script/drafts';
import type { Builtin } from '../../script/language';
import type { Lowering } from '../../script/lowering';
import { isEqualText, join } from '../../script/operators';
import { contentFields, isKind, textValueOf, type Value } from '../../script/values';
import { str } from './format';
import { itemsOf } from './sequences';
import { fixedText, imported, inModule, isText, orUnknown, taking, type Builtins } from './types';

const MAX_SHOWN_LINES = 20;
const MAX_SHOWN_LENGTH = 200;

/** The lines that the script has printed last, and the place in the macro at which it did. */
const PRINTED = new WeakMap<Lowering, { moment: Draft; lines: string[] }>();

function justPrinted(lowering: Lowering): string[] {
  const last = PRINTED.get(lowering);
  return last && lowering.isLatest(last.moment) ? last.lines : [];
}

/** A script often prints its question or its menu, and then calls `input`. So a fixed line is kept for that. */
export function notePrinted(lowering: Lowering, line: Value): void {
  const own = typeof line === 'string' && line.trim() !== '' ? [line.trim().slice(0, MAX_SHOWN_LENGTH)] : [];
  const lines = [...justPrinted(lowering), ...own].slice(-MAX_SHOWN_LINES);
  const moment: Draft = { kind: 'note', text: 'What the script prints or logs is left out.' };
  lowering.add(moment);
  PRINTED.set(lowering, { moment, lines });
}

/** A question that cannot be worked out is still asked, with the line of the script in its place. */
function promptOf(lowering: Lowering, text: Value | undefined): ReturnType<typeof textValueOf> {
  const prompt = orUnknown(() => str(text ?? ''));
  return prompt === '' || isKind(prompt, 'unknown') ? lowering.source.text : textValueOf(prompt);
}

function ask(lowering: Lowering, text: Value | undefined, options: { default?: string; secret?: true } = {}): Value {
  const name = /^(\w+)\s*=/.exec(lowering.source.text)?.[1] ?? 'answer';
  return lowering.store(name, 'text', (variable) => ({
    do: 'ask',
    variable,
    prompt: promptOf(lowering, text),
    ...options,
  }));
}

export function chooseButton(lowering: Lowering, text: Value | undefined, buttons: readonly Value[]): Value {
  const options = buttons.map((each) => fixedText(str(each)));
  const only = options.length === 1 ? { default: options[0] } : {};
  return lowering.store('button', 'text', (variable) => ({
    do: 'form',
    prompt: promptOf(lowering, text),
    fields: [{ variable, label: 'Answer', type: 'choice', options, ...only }],
  }));
}

const prompt = (secret: { secret?: true }): Builtin =>
  taking('text title default mask', ({ text, title, default: suggested }, lowering) => {
    lowering.note('Cancelling a question ends the macro.');
    return ask(lowering, text || title, { ...(suggested ? { default: fixedText(str(suggested)) } : {}), ...secret });
  });

const BOXES: Builtins = {
  alert: taking('text title button', ({ text, title, button = 'OK' }, lowering) =>
    chooseButton(lowering, text || title, [button]),
  ),
  confirm: taking('text title buttons', ({ text, title, buttons }, lowering) =>
    chooseButton(lowering, text || title, buttons === undefined ? ['OK', 'Cancel'] : itemsOf(buttons)),
  ),
  prompt: prompt({}),
  password: prompt({ secret: true }),
};

/** A question in the terminal has one line. */
const LINE_MARK = ' | ';

const askInTerminal: Builtin = ([text = ''], lowering) => {
  const printed = justPrinted(lowering).join(LINE_MARK);
  const own = orUnknown(() => str(text));
  return ask(lowering, printed === '' ? own : isText(own) && own !== '' ? join([printed, LINE_MARK, own]) : printed);
};

const show = taking('title message', ({ title, message }, lowering) => {
  chooseButton(lowering, message || title, ['OK']);
  return 'ok';
});
const agree = (yes: string, no: string): Builtin =>
  taking('title message', ({ title, message }, lowering) =>
    isEqualText(chooseButton(lowering, message || title, [yes, no]), yes),
  );
const nothing = taking('', () => null);

export const DIALOGS: Builtins = {
  input: askInTerminal,
  raw_input: askInTerminal,
  'getpass.getpass': taking('prompt', ({ prompt = 'Password' }, lowering) => ask(lowering, prompt, { secret: true })),
  ...inModule('pyautogui', BOXES),
  ...inModule('pymsgbox', BOXES),
  // A script makes and hides a main window only so that it can show a dialog.
  'tkinter.Tk': taking('', () => imported('tkinter.Tk()')),
  ...inModule('tkinter.Tk()', { withdraw: nothing, destroy: nothing }),
  ...inModule('tkinter.messagebox', {
    showinfo: show,
    showwarning: show,
    showerror: show,
    askyesno: agree('Yes', 'No'),
    askokcancel: agree('OK', 'Cancel'),
  }),
  'plyer.notification.notify': taking(
    'title message app_name app_icon timeout',
    ({ title = '', message = '' }, lowering) =>
      lowering.step({
        do: 'notify',
        ...(title ? { title: textValueOf(str(title)) } : {}),
        ...contentFields(str(message)),
      }),
  ),
};

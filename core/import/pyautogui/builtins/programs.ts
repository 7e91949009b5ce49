// Other programs: subprocess, os.system, os.startfile and webbrowser.

import { quote } from '../../../base/text/format';
import type { Builtin } from '../../script/language';
import type { Lowering } from '../../script/lowering';
import { isEqualText, join } from '../../script/operators';
import {
  isKind,
  isObject,
  list,
  object,
  textValueOf,
  unknown,
  type ScriptObject,
  type Value,
} from '../../script/values';
import { chooseButton } from './dialogs';
import { portablePath } from './files';
import { pathText } from './paths';
import { raiseUnless } from './raising';
import { bind, field, fixedText, inModule, notImported, reject, taking, textOf, type Builtins } from './types';

/** Windows finds a program by such a name, even if it is not in the working folder. */
const PROGRAM_NAME = /^[\w-]+(\.exe)?$/i;

/** The words of a command line of Windows. The path of its program may have spaces without quotes. */
function wordsOf(line: string): string[] {
  const [, program, rest = ''] = /^([a-z]:[^"]*?\.exe)(\s.*)?$/i.exec(line) ?? [];
  const others = program === undefined ? line : rest;
  if (/^[a-z]:.*\s/i.test(others) || !/^\s*(("[^"]*[^"\\]"|[^\s"]+)(\s+|$))*$/.test(others))
    notImported('this command line of Windows');
  const words = (others.match(/"[^"]*"|\S+/g) ?? []).map((word) => word.replaceAll('"', ''));
  return program === undefined ? words : [program, ...words];
}

function commandOf(
  args: Value | undefined,
  isShell: boolean,
): { shell: string } | { command: ReturnType<typeof textValueOf>[] } {
  if (isShell && isKind(args, 'list')) {
    // Windows joins the words, and other systems take only the first.
    const words = args.items.map(fixedText);
    return words.length === 1 || (/^start$/i.test(words[0] ?? '') && !/\s/.test(words.join('')))
      ? { shell: words.join(' ') }
      : notImported('a list of arguments for a shell');
  }
  if (isShell) return { shell: fixedText(args) };
  if (isKind(args, 'list')) return { command: args.items.map((each) => textValueOf(pathText(each))) };
  const program = fixedText(pathText(args));
  return { command: /[\s"]/.test(program) && !program.startsWith('/') ? wordsOf(program) : [program] };
}

/** The formula for `'cls' if … else 'clear'`. */
const CLEARING = /^IF\(.*, "(cls|clear)", "(cls|clear)"\)$/s;

function run(lowering: Lowering, args: Value | undefined, isShell: boolean, isChecked = false): void {
  if (
    (isKind(args, 'computed') && CLEARING.test(args.formula)) ||
    (typeof args === 'string' && /^(cls|clear|(title|color) [^&|;]*)$/i.test(args))
  )
    return void lowering.call('print', []);
  if (typeof args === 'string' && /^pause$/i.test(args)) return void chooseButton(lowering, 'Go on?', ['OK']);
  const command = commandOf(args, isShell);
  if (isChecked) return lowering.step({ do: 'run', ...command });
  lowering.store('exit code', 'number', (exitVariable) => ({ do: 'run', ...command, exitVariable }));
}

const subprocess =
  (how: 'launch' | 'run' | 'check'): Builtin =>
  (args, lowering, named) => {
    const {
      args: command,
      shell,
      check,
      stdout,
      stderr,
    } = bind('args shell check stdout stderr', args.length > 1 ? notImported('this call') : args, named);
    const isDropped = (stream: Value | undefined): boolean =>
      stream === undefined ||
      (isObject(stream, 'name') && /^subprocess\.(DEVNULL|PIPE|STDOUT)$/.test(fixedText(field(stream, 'name'))));
    if (!isDropped(stdout) || !isDropped(stderr)) notImported('sending the output of a program to a file');
    if (how === 'launch') lowering.step({ do: 'launch', ...commandOf(command, shell === true) });
    else run(lowering, command, shell === true, how === 'check' || check === true);
    return unknown('the result of a program is not imported');
  };

/** A browser completes an address that is given to it, and the `open` step would take it for a file. */
const withScheme = (url: Value): Value =>
  typeof url === 'string' && /^www\.|^[\w.-]+\.(com|org|net)(\.\w+)?(\/|$)/.test(url) ? `https://${url}` : url;

const browse = taking('url new autoraise', ({ url }, lowering) => {
  lowering.step({ do: 'open', path: textValueOf(withScheme(textOf(url))) });
  return true;
});

const browserName = (name: Value | undefined): string => `@:browser ${fixedText(name).toLowerCase()}`;

/** Python splits a command with `%s` as a shell does, and waits for it unless it ends with `&`. */
function browserFor(command: string): Value {
  if (/['"\\]/.test(command.replace(/(?<=^|\s)("[^"\\]*"|'[^']*')(?=\s|$)/g, '')))
    notImported('this command of a browser');
  const [, program, rest = command] = /^([a-z]:\/.*?\.exe)(\s.*)$/i.exec(command) ?? [];
  const others = (rest.match(/"[^"]*"|'[^']*'|\S+/g) ?? []).map((word) => word.replace(/^["']|["']$/g, ''));
  // Windows joins the words again, so a path with spaces works.
  const words = program === undefined ? others : [program, ...others];
  const waits = words.at(-1) !== '&';
  return object('browser', { words: list(waits ? words : words.slice(0, -1)), waits });
}

export function browserMethod(
  lowering: Lowering,
  browser: ScriptObject,
  name: string,
  args: Value[],
  named: ReadonlyMap<string, Value>,
): Value {
  if (!/^open(_new(_tab)?)?$/.test(name)) notImported(quote(name));
  const words = field(browser, 'words');
  if (!isKind(words, 'list')) return browse(args, lowering, named)!;
  const url = textOf(bind('url new autoraise', args, named).url);
  const command = list(
    words.items.map((word) =>
      join(
        fixedText(word)
          .split('%s')
          .flatMap((part, i) => (i === 0 ? [part] : [url, part])),
      ),
    ),
  );
  if (field(browser, 'waits') === true) run(lowering, command, false);
  else lowering.step({ do: 'launch', ...commandOf(command, false) });
  return unknown('the result of a program is not imported');
}

export const PROGRAMS: Builtins = {
  ...inModule('webbrowser', {
    open: browse,
    open_new: browse,
    open_new_tab: browse,
    BackgroundBrowser: taking('name', ({ name }) =>
      object('browser', { words: list([fixedText(name), '%s']), waits: false }),
    ),
    register: taking('name klass instance', ({ name, instance }, lowering) =>
      lowering.set(browserName(name), isObject(instance, 'browser') ? instance : reject(instance, 'a browser')),
    ),
    get: taking('using', ({ using }, lowering) => {
      if (using === undefined || using === 'windows-default') return object('browser', {});
      if (fixedText(using).includes('%s')) return browserFor(fixedText(using));
      return lowering.state.get(browserName(using)) ?? notImported(`the browser ${quote(fixedText(using))}`);
    }),
  }),
  'os.startfile': taking('path', ({ path }, lowering) => {
    if (typeof path !== 'string' || !PROGRAM_NAME.test(path))
      return lowering.step({ do: 'open', path: textValueOf(withScheme(portablePath(path))) });
    const isWindows = isEqualText(lowering.call('os.(get name)', []), 'nt');
    raiseUnless(lowering, isWindows, 'TypeError', `Only Windows can start ${quote(path)} by its name`);
    lowering.step({ do: 'launch', shell: `start "" ${path}` });
  }),
  'os.system'([command], lowering) {
    run(lowering, command, true);
    return unknown('the result of a program is not imported');
  },
  ...inModule('subprocess', {
    Popen: subprocess('launch'),
    run: subprocess('run'),
    call: subprocess('run'),
    check_call: subprocess('check'),
  }),
};

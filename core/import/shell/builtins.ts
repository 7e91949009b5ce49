// The commands that are part of the shell.

import { quote } from '../../base/text/format';
import { applyFunction, arithmetic, compare } from '../script/operators';
import { isKind, isObject, knownNumber, list, unknown, type Value } from '../script/values';
import { SkippedLineError } from '../unread';
import { theOnly } from './xdotool-windows';
import { dispatch, type Invocation } from './command';
import { test } from './conditions';
import { parsePart } from './parse';
import { echoed, printed } from './printing';
import { exportKey, pathOf, runProgram, splitSudo } from './programs';
import { read } from './read';
import { SUBSHELL, SUCCESS, functionKey, status, variableKey, type Shell } from './shell';
import { concat, flatten, isFreeText, joinWith, known, piecesOf, splitAt, textOf, type Piece } from './text';
import { MESSAGES_NOTE, UTILITIES, type Utility } from './utilities';
import { givenArguments, valueOf } from './variables';

const TRAP_NOTE =
  'What the script does when it is interrupted was left out. A macro that is stopped releases all keys and buttons.';

const OPTIONS_NOTE = 'The macro does what the script does without options. It stops if it is given one.';

function print(shell: Shell, text: () => Piece): Value {
  if (shell.get('output') === null) shell.lowering.note(MESSAGES_NOTE);
  else shell.write(text());
  return SUCCESS;
}

/** No formula pads a computed value, or writes it in another base, so `printf` itself does that. */
function needsProgram(shell: Shell, [format, ...values]: readonly Piece[]): boolean {
  if (shell.get('output') === null || shell.get('purpose') === 'message' || typeof format !== 'string') return false;
  const pieces = values.flatMap(piecesOf);
  const isComputed =
    pieces.some((piece) => typeof piece !== 'string') && !pieces.some((piece) => isKind(piece, 'unknown'));
  return isComputed && !format.startsWith('-') && /%(0?\d*[xXo]|-?[1-9]\d*[sd])/.test(format) && !/%[q(]/.test(format);
}

/** The status that `exit` or `return` gives. */
export function statusOf(shell: Shell, [word]: readonly Piece[]): Value {
  if (word === undefined) return shell.get('status');
  const text = flatten(word);
  const code = typeof text === 'string' ? knownNumber(text) & 255 : text;
  return status(compare('=', code, 0), code, compare('<>', code, 0));
}

/** The words of a function call or of `set --`, as the value of `$@`. */
export function argumentsFrom(words: readonly Piece[]): Value {
  const given = words.find((word) => isObject(word, 'arguments'));
  return given === undefined ? list(words) : words.length === 1 ? given : flatten(given);
}

const set: Utility = (shell, words) => {
  for (let i = 0; i < words.length; i++) {
    const word = words[i]!;
    if (word === '--' || typeof word !== 'string' || !/^[-+]/.test(word)) {
      const rest = words.slice(word === '--' ? i + 1 : i);
      if (rest.flatMap(piecesOf).some(isFreeText)) known(concat(rest));
      shell.set('arguments', argumentsFrom(rest));
      break;
    }
    const long = word.endsWith('o') ? known(words[++i]) : 'xtrace';
    if (!/^[-+][euxvmEh]*o?$/.test(word) || !/^(errexit|nounset|pipefail|xtrace|verbose|errtrace)$/.test(long))
      throw new SkippedLineError(`the option ${quote(word)} of the shell is not imported`);
    if (word.includes('e') || long === 'errexit') shell.set('errexit', word.startsWith('-') || null);
    if (long === 'pipefail') shell.set('pipefail', word.startsWith('-') || null);
  }
  return SUCCESS;
};

const shift: Utility = (shell, [word = '1']) => {
  const count = knownNumber(known(word));
  const all = shell.get('arguments');
  if (isObject(all, 'arguments')) {
    const shifted = all.fields.get('shifted')!;
    const next = arithmetic('+', shifted, count);
    // A shell drops none if there are too few.
    const isEnough = count < 2 || compare('>=', valueOf(shell, '#'), count);
    shell.set(
      'arguments',
      givenArguments(isEnough === true ? next : applyFunction('number', 'IF', isEnough, next, shifted)),
    );
  }
  if (!isKind(all, 'list')) return unknown('the number of arguments is not known before the macro plays');
  if (count <= all.items.length) shell.set('arguments', list(all.items.slice(count)));
  return status(count <= all.items.length);
};

const unset: Utility = (shell, words) => {
  const names = words.map((word) => known(word)).filter((word) => word !== '-v');
  for (const name of names.filter((each) => each !== '-f')) {
    if (!/^\w+$/.test(name)) throw new SkippedLineError(`${quote(name)} cannot be unset in a macro`);
    const keys = names[0] === '-f' ? [functionKey(name)] : [variableKey(name), exportKey(name)];
    for (const key of keys) shell.lowering.state.delete(key);
  }
  return SUCCESS;
};

const evaluate: Utility = (shell, words) => {
  const text = joinWith(words, ' ');
  if (typeof text === 'string') {
    if (/\b(return|local)\b/.test(text))
      throw new SkippedLineError('"return" and "local" are not imported inside "eval"');
    shell.lowering.budget.spend(text.length / 10, shell.lowering.source.line);
    return shell.run(shell.file.compile(parsePart(text), shell.lowering));
  }
  // This is the output of "xdotool … --shell", in which only the values are computed.
  for (const word of splitAt(text, /\s+/).filter((each) => each !== '')) {
    const [name, value, ...rest] = splitAt(word, '=');
    const isNumber =
      typeof value === 'string'
        ? /^\d+$/.test(value)
        : value !== undefined && !isFreeText(value) && !isObject(value, 'text');
    if (typeof name !== 'string' || !/^\w+$/.test(name) || !isNumber || rest.length > 0)
      known(text, 'the text of "eval"');
    shell.assign(name as string, value!);
  }
  return SUCCESS;
};

/** `which`, `type`, `hash` and `command -v`. A macro needs none of the programs whose work it does itself. */
const locate: Utility = (shell, words) => {
  const names = words.filter((word) => typeof word !== 'string' || !word.startsWith('-'));
  const isReplaced = (name: Piece): boolean => name === 'xdotool' || name === 'xte' || UTILITIES.has(name as string);
  if (!names.every(isReplaced)) return runProgram(shell, ['which', ...names.filter((name) => !isReplaced(name))]);
  for (const name of names) shell.write('/usr/bin/', name, '\n');
  return SUCCESS;
};

const trap: Utility = (shell, [action, ...signals]) => {
  const isSilent = typeof action === 'string' && /^(-|(echo|printf|tput|stty|clear)\b[^;&|$`>\n]*|)$/.test(action);
  const names = signals.map((signal) => known(signal));
  const isExit = (name: string): boolean => /^(EXIT|0)$/i.test(name);
  const isInterruption = (name: string): boolean => /^((SIG)?(INT|TERM|HUP|QUIT|TSTP|KILL)|[1239]|15)$/i.test(name);
  if (!isSilent && !names.every((name) => isExit(name) || isInterruption(name)))
    throw new SkippedLineError('a trap is imported only for an interruption or the end of the script');
  if (names.some(isExit)) {
    if (shell.lowering.isInside(SUBSHELL))
      throw new SkippedLineError('a trap for the end of a subshell is not imported');
    shell.set('trap', isSilent ? null : shell.file.compile(parsePart(known(action, 'a trap')), shell.lowering));
  }
  shell.lowering.note(TRAP_NOTE);
  return SUCCESS;
};

/** Runs the rest of the words as a program, and never as a function. */
function asProgram(shell: Shell, words: readonly Piece[], invocation: Invocation): Value {
  const [first] = words;
  if (typeof first === 'string' && first.startsWith('-'))
    throw new SkippedLineError(`the option ${quote(first)} is not imported`);
  return dispatch(shell, words, { ...invocation, skipsFunctions: true });
}

/** With one line of input that has no spaces or quotes, xargs runs its command once. */
const xargs: Utility = (shell, words, invocation) => {
  const [line = '', ...rest] = splitAt(shell.get('input'), '\n');
  const [first, second] = words;
  const isWord =
    typeof line === 'string'
      ? /^[^\s"'\\]+$/.test(line)
      : isObject(line, 'window') || (isKind(line, 'computed') && !isFreeText(line));
  if (!isWord || concat(rest) !== '') return undefined;
  const run = (command: readonly Piece[]): Value =>
    shell.with('input', null, () => asProgram(shell, command, invocation));
  if (typeof first !== 'string' || !first.startsWith('-I')) return run([...words, line]);
  const item = isObject(line, 'window') ? theOnly(shell, line) : line;
  const mark = first === '-I' ? known(second) : first.slice(2);
  return run(
    words
      .slice(first === '-I' ? 2 : 1)
      .map((word) => concat(splitAt(word, mark).flatMap((part, i) => (i > 0 ? [item, part] : [part])))),
  );
};

const isTool = (word: Piece | undefined): boolean => typeof word === 'string' && /(^|\/)(xdotool|xte)$/.test(word);
const isDisplaySetting = (word: Piece): boolean =>
  typeof word === 'string' && /^(DISPLAY|XAUTHORITY|LANG|LC_\w+)=/.test(word);

/** A macro takes no options, so `getopts` finds none. */
const getopts: Utility = (shell, [, name, ...given]) => {
  const [first = valueOf(shell, '1', '')] = given.filter((word) => !isObject(word, 'arguments'));
  const text = flatten(first);
  if (typeof text === 'string' && text.startsWith('-'))
    throw new SkippedLineError('"getopts" is imported only for a call without options');
  if (typeof text !== 'string')
    shell.stopIf(applyFunction('boolean', 'REGEXMATCH', text, '^-.'), 'the options of the script were not imported');
  shell.lowering.note(OPTIONS_NOTE);
  shell.file.readsOptions ??= shell.lowering.source;
  shell.assign(known(name, 'a name'), '?');
  shell.assign('OPTIND', 1);
  return status(false);
};

const cd: Utility = (shell, [folder = concat([valueOf(shell, 'HOME')]), ...rest], { use }) => {
  if (rest.length > 0 || folder === '-') throw new SkippedLineError('this form of "cd" is not imported');
  const isTested = use !== 'ignored' || shell.get('errexit') !== null;
  const exists = !isTested || test(shell, ['-d', flatten(folder)]);
  // If the folder is missing, the first step that needs it stops the macro, and does not work in another one.
  shell.set('folder', pathOf(shell, folder));
  return status(exists);
};

/** The jobs are not children of the shell that waits, so it can tell only whether they still run. */
const WAIT_CODE = 'for id in $1; do while kill -0 "$id" 2>/dev/null; do sleep 0.1; done; done';

const wait: Utility = (shell, words) => {
  if (words.some((word) => typeof word === 'string') || (words.length > 0 && shell.get('errexit') !== null))
    throw new SkippedLineError('this use of "wait" is not imported');
  const ids = textOf(words.length > 0 ? joinWith(words, ' ') : shell.get('jobs'));
  if (ids !== '') runProgram(shell, ['sh', '-c', WAIT_CODE, 'sh', ids], { mustSucceed: true });
  return words.length > 0 ? unknown('the status of a background job is not known') : SUCCESS;
};

export const BUILTINS = new Map<string, Utility>(
  Object.entries({
    ':': () => SUCCESS,
    true: () => SUCCESS,
    false: () => status(false),
    disown: () => SUCCESS,
    echo: (shell, words) => print(shell, () => echoed(shell, words)),
    printf: (shell, words) => {
      if (needsProgram(shell, words)) return undefined;
      if (words[0] !== '-v') return print(shell, () => printed(shell, words[0] === '--' ? words.slice(1) : words));
      shell.assign(known(words[1]), printed(shell, words.slice(2)));
      return SUCCESS;
    },
    test: (shell, words) => status(test(shell, words)),
    '[': (shell, words) => {
      if (words.at(-1) !== ']') throw new SkippedLineError('the "]" is missing, or has no space before it');
      return status(test(shell, words.slice(0, -1)));
    },
    exit: (shell, words) => shell.exit(statusOf(shell, words)),
    cd,
    getopts,
    command: (shell, words, invocation) => (words[0] === '-v' ? locate : asProgram)(shell, words, invocation),
    exec: (shell, words, invocation) => (words.length > 0 ? shell.exit(asProgram(shell, words, invocation)) : SUCCESS),
    sudo: (shell, words, invocation) => {
      const [, command] = splitSudo(words);
      const rest = command.slice(
        Math.max(
          0,
          command.findIndex((word) => !isDisplaySetting(word)),
        ),
      );
      return isTool(rest[0]) ? asProgram(shell, rest, invocation) : undefined;
    },
    env: (shell, words, invocation) => {
      const rest = words.filter((word, i) => i > 1 || !isDisplaySetting(word));
      return isTool(rest[0]) ? asProgram(shell, rest, invocation) : undefined;
    },
    nohup: asProgram,
    eval: evaluate,
    which: locate,
    type: locate,
    hash: locate,
    read,
    set,
    shift,
    unset,
    trap,
    xargs,
    wait,
  } satisfies Record<string, Utility>),
);

// One simple command: its assignments, words and redirections.

import type { Command, Word } from 'unbash';
import { quote } from '../../base/text/format';
import { compare } from '../script/operators';
import type { ScriptFunction } from '../script/syntax';
import { isKind, isObject, list, object, refuse, type Value } from '../script/values';
import { SkippedLineError } from '../unread';
import { runXdotool } from './xdotool-script';
import { runXte } from './xte';
import { calculateText } from './arithmetic';
import { IN_BACKGROUND } from './background';
import { BUILTINS, argumentsFrom } from './builtins';
import { choicesOf, forEachChoice, orForEachChoice } from './choices';
import { checkNotSplit, expandText, expandWords } from './expand';
import { exportKey, launchProgram, programName, readFile, runProgram } from './programs';
import { readsExactly, redirected, streamsOf, type Streams } from './redirections';
import { SUCCESS, functionKey, status, variableKey, type Shell, type StatusUse } from './shell';
import { ENDING, known, type Piece } from './text';
import { timeout } from './timeout';
import { UTILITIES, type Utility } from './utilities';
import { SESSION_VARIABLE, integerKey, prepareAssignment } from './variables';
import { otherShell, watch } from './watch';

export interface Invocation {
  use: StatusUse;
  isBackground?: boolean;
  /** The file that a background job writes to. */
  output?: NonNullable<Streams['output']>;
  skipsFunctions?: boolean;
  /** Whether it drops its error messages, which shows that it is expected to fail at times. */
  hidesErrors?: boolean;
  /** The function that the command stands in. */
  within?: ShellFunction;
  /** What the commands just before it print, which is the question for `read`. */
  printedBefore?: string;
}

/** `own` names the variables that the function declares as local. */
export type ShellFunction = ScriptFunction & { own: Set<string> };

export const DECLARATIONS = ['local', 'declare', 'typeset', 'export', 'readonly'];
/** These end at once, so it makes no difference whether they run in the background. */
const isInstant = (name: Piece | undefined): boolean =>
  ['echo', 'printf', 'notify-send', 'xdg-open'].includes(name as string);
/** These run the rest of their words. */
const PREFIXES = ['nohup', 'command', 'exec'];
/** These are imported only where they run xdotool or xte. */
const WRAPPERS = new Map<string, Utility>(Object.entries({ watch, timeout, sh: otherShell, bash: otherShell }));

/** Restores some variables after `work`. */
function keeping(shell: Shell, names: Iterable<string>, work: () => Value): Value {
  const keys = [...names].flatMap((name) => [variableKey(name), exportKey(name), integerKey(name)]);
  const before = keys.map((key) => shell.lowering.state.get(key));
  try {
    return work();
  } finally {
    for (const [i, key] of keys.entries()) {
      if (before[i] === undefined) shell.lowering.state.delete(key);
      else shell.lowering.state.set(key, before[i]);
    }
  }
}

function callFunction(shell: Shell, called: ShellFunction, words: readonly Piece[], use: StatusUse): Value {
  const run = (): Value =>
    use === 'ignored' ? shell.run(called) : shell.with('errexit', null, () => shell.run(called));
  checkNotSplit(shell, words);
  // A "return" may leave a loop whose input or output is redirected.
  const streams = (['input', 'output'] as const).filter((name) => shell.get(name) === null);
  const result = keeping(shell, called.own, () =>
    shell.with('arguments', argumentsFrom(words), () => shell.with('use', use, run)),
  );
  for (const name of streams) shell.set(name, null);
  return result;
}

/** Lowers a command whose words have been expanded, and returns its status. */
export function dispatch(shell: Shell, all: readonly Piece[], invocation: Invocation): Value {
  const { lowering } = shell;
  const [first, ...words] = all;
  const { use, isBackground, skipsFunctions } = invocation;
  if (first === undefined) return SUCCESS;
  const chosen =
    choicesOf(first) && forEachChoice(shell, [first], (start) => dispatch(shell, [...start, ...words], invocation));
  if (chosen !== undefined) return chosen;
  const name =
    typeof first === 'string'
      ? /^\/(usr\/(local\/)?)?bin\/[^/]+$|\/(xdotool|xte)$/.test(first)
        ? programName(first)
        : first
      : '';
  const called = skipsFunctions || name !== first ? undefined : lowering.state.get(functionKey(name));
  const own = name === 'xdotool' || name === 'xte' || name === 'sleep' || name === 'wmctrl' || BUILTINS.has(name);
  if (isBackground && called === undefined && PREFIXES.includes(name) && words.length > 0)
    return dispatch(shell, words, { ...invocation, skipsFunctions: true });
  if (isBackground && (!isInstant(name) || invocation.output)) {
    if (called !== undefined || (own && name !== 'env' && name !== 'sudo')) throw new SkippedLineError(IN_BACKGROUND);
    return launchProgram(shell, all, invocation.output);
  }
  if (isKind(called, 'function')) return callFunction(shell, called as ShellFunction, words, use);
  if (called !== undefined) return refuse(called, 'a function');
  if (name === 'xdotool') return orForEachChoice(shell, words, (each) => runXdotool(shell, each, use));
  if (name === 'xte') return orForEachChoice(shell, words, (each) => runXte(shell, each));
  if ([...DECLARATIONS, 'let', 'return', 'break', 'continue'].includes(name))
    throw new SkippedLineError(`this use of ${quote(name)} is not imported`);
  const utility = WRAPPERS.get(name) ?? BUILTINS.get(name) ?? UTILITIES.get(name);
  const result = utility && lowering.budget.nested(lowering.source.line, () => utility(shell, words, invocation));
  return result ?? runProgram(shell, all, { isUnchecked: use === 'ignored' });
}

function declare(shell: Shell, command: Command, keyword: string, within?: ShellFunction): Value {
  const { lowering } = shell;
  const flags = command.args
    .flatMap((arg) => (arg.type === 'Word' && /^[-+]/.test(arg.text) ? [arg.text] : []))
    .join('');
  if (/[^-raAixg]/.test(flags)) throw new SkippedLineError(`the option ${quote(flags)} is not imported`);
  const stores = command.args.flatMap((arg) => {
    const name = arg.type === 'Word' ? arg.value : arg.name;
    if (name.startsWith('-')) return [];
    if (!/^[A-Za-z_]\w*$/.test(name)) throw new SkippedLineError(`${quote(name)} is not the name of a variable`);
    const isLocal = within?.own.has(name) && keyword !== 'export' && keyword !== 'readonly';
    if (keyword === 'export' || flags.includes('x')) lowering.set(exportKey(name), true);
    if (flags.includes('i')) lowering.set(integerKey(name), true);
    if (flags.includes('A') && !isObject(shell.variable(name), 'map')) shell.assign(name, object('map', {}));
    const store = arg.type === 'Word' ? undefined : prepareAssignment(shell, arg, isLocal ? `${within!.name} ` : '');
    return () => {
      if (isLocal && !flags.includes('A')) lowering.state.delete(variableKey(name));
      if (store) store();
      else if (flags.includes('a') && shell.variable(name) === undefined) shell.assign(name, list([]));
      else if (isLocal && !flags.includes('A')) shell.assign(name, '');
    };
  });
  for (const store of stores) store();
  return SUCCESS;
}

/** A macro cannot read a device, but `head -c` takes a limited part of one, and can be given its name. */
function withDeviceAsArgument(command: Command): Command {
  const [only, ...others] = command.redirects;
  const device = only?.type === 'Redirect' && only.operator === '<' && !only.descriptor ? only.target : undefined;
  const isLimited = command.name?.value === 'head' && command.args[0]?.text === '-c' && command.args.length === 2;
  if (!isLimited || !device || !/^\/dev\/(?!tty|std)\w+$/.test(device.text)) return command;
  return { ...command, args: [...command.args, device], redirects: others };
}

export function lowerCommand(shell: Shell, given: Command, invocation: Invocation): Value {
  const command = withDeviceAsArgument(given);
  const { within } = invocation;
  const name = command.name?.value ?? '';
  if (DECLARATIONS.includes(name)) return declare(shell, command, name, within);
  if (name === 'let') {
    const results = command.args.map(({ text }) => calculateText(shell, text.replace(/["']/g, '')));
    return status(compare('<>', results.at(-1) ?? 0, 0));
  }
  const assignments = command.prefix.filter((each) => each.type === 'Assignment');
  const assign = (isExported: boolean): void => {
    for (const each of assignments) {
      prepareAssignment(shell, each, within?.own.has(each.name) ? `${within.name} ` : '')();
      if (isExported || SESSION_VARIABLE.test(each.name)) shell.lowering.set(exportKey(each.name), true);
    }
  };
  if (!command.name) {
    const [only] = command.redirects;
    if (assignments.length === 0 && only?.operator === '<' && only.target) {
      shell.write(readFile(shell, expandText(shell, only.target)), ENDING);
      return SUCCESS;
    }
    shell.with('use', invocation.use, () => assign(false));
    const substitutes = assignments.some(({ text }) => /\$\((?!\()|`/.test(text));
    return redirected(shell, streamsOf(shell, command.redirects), () => (substitutes ? shell.get('status') : SUCCESS));
  }
  if (
    name === 'exec' &&
    command.args.length === 0 &&
    command.redirects.some((each) => each.type !== 'Redirect' || each.target?.value !== '/dev/null')
  )
    throw new SkippedLineError('redirecting the whole script is not imported');
  const streams = streamsOf(shell, command.redirects, readsExactly(name));
  if (invocation.isBackground && streams.input)
    throw new SkippedLineError('the input of a background job is not imported');
  const isUnread = streams.output === null || (streams.output === undefined && shell.get('output') === null);
  const isMessage = (name === 'echo' || (name === 'printf' && command.args[0]?.text !== '-v')) && isUnread;
  const purpose = isMessage ? 'message' : name === '[' || name === 'test' ? 'test' : shell.get('purpose');
  const written = [command.name, ...command.args].map((word): Word =>
    word.type === 'Word' ? word : refuse(known(word.text), 'a word'),
  );
  const hidesErrors = command.redirects.some(
    (each) =>
      each.type === 'Redirect' &&
      each.descriptor?.type === 'FileDescriptor' &&
      each.descriptor.value === 2 &&
      each.target?.value === '/dev/null',
  );
  const words = shell.with('purpose', purpose, () => expandWords(shell, written));
  return keeping(
    shell,
    assignments.map((each) => each.name),
    () => {
      assign(true);
      if (invocation.isBackground && streams.output && !isInstant(words[0])) {
        const output = streams.output;
        return shell.with('output', null, () => dispatch(shell, words, { ...invocation, output }));
      }
      return redirected(shell, streams, () => dispatch(shell, words, { ...invocation, hidesErrors }));
    },
  );
}

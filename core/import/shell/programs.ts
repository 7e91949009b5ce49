// Other programs, which become `run` and `launch` steps, and the files that a script reads and writes.

import { quote } from '../../base/text/format';
import { variablesInFormula } from '../../formula/inspect';
import type { StepOf } from '../../macro/steps/registry';
import { applyFunction, compare, isEqualText } from '../script/operators';
import { contentFields, isKind, stored, textValueOf, unknown, type Value } from '../script/values';
import { SkippedLineError } from '../unread';
import { withWindowList, withWindowNumbers } from './xdotool-windows';
import { commandFor, type Extras } from './launcher';
import { SUCCESS, status, type Shell } from './shell';
import {
  ENDING,
  POINTED_WINDOW,
  SOME_WINDOW,
  concat,
  flatten,
  flattenLines,
  known,
  piecesOf,
  textOf,
  type Piece,
} from './text';

const names = (text: string): Set<string> => new Set(text.split(/\s+/));

/** These change the shell itself, need its terminal, or join programs that must run at the same time. */
const SHELL_ONLY = names(`. source alias unalias bg fg jobs bind builtin caller compgen complete dirs enable fc
  history logout mapfile readarray popd pushd shopt suspend times ulimit umask su dialog whiptail fzf less more nano
  vi vim top htop ssh script screen mkfifo`);
const OTHER_INPUT_TOOLS = names(
  'xmacroplay xmacroplay-keys cnee xvkbd ydotool dotool wtype xdo xsendkey xsendkeys kdotool',
);
/** These do not run a program that their arguments name. */
const ONLY_NAMING = names(
  'apt apt-get dpkg dpkg-query dnf yum rpm pacman zypper apk emerge xbps-install grep egrep whereis zenity kdialog logger say espeak',
);
/** These only give information, so they need not run for a message that is left out. */
const INFORMING = names(
  'date whoami hostname uname id pwd basename dirname realpath readlink bc expr awk cut tr wc grep head tail cat seq',
);
/** To these, it makes no difference whether the last line of their input ends. */
export const LINE_READERS = names(
  'grep egrep fgrep awk gawk sed cut head tail sort uniq tr bc jq rev shuf wc tac dmenu rofi zenity xargs',
);
/** If these end with another status than 0, they have found nothing, had nothing to do, or do not matter to the input. */
const MAY_FAIL = names(`grep egrep fgrep pgrep pidof diff cmp expr which ping timeout kill killall pkill mkdir rm rmdir
  xhost xset beep aplay paplay espeak`);
/** The arguments of these name no files. */
const WITHOUT_FILES = names(`printenv printf date seq expr which ping kill killall pkill pgrep pidof xhost xset xprop
  xwininfo xrandr wmctrl xdotool`);
/** The status that sh gives for a program that it cannot start is this or the next one. */
const NOT_STARTED = 126;
/** The output of these may never end, and a `run` step waits for its end. */
const ENDLESS =
  /^(yes|xev|xinput test|inotifywait .*-\w*m|tail .*-[fF]|dbus-monitor|journalctl .*-f|evtest|xprop .*-spy)|\/dev\/u?random|^cat .*\/dev\/(?!shm|null)|--follow|--monitor/;
/** Any other program that feeds a loop may report events for as long as it runs. */
const ENDING_SOON =
  names(`cat ls find seq echo printf cut head tail grep egrep awk sed sort uniq tr tac rev shuf jq fold paste
  ps pgrep pidof wmctrl xwininfo xprop xrandr xclip xsel date curl wget iconv`);
/** Arguments with which a program may take the last value from the output of getmouselocation. */
const PICKS_WINDOW = /window|\$([48]|NF)|^(-f)?[458]p?$/i;

/** The variables of a macro that hold the output of `which`, or a usual setting of the environment. */
const PROGRAM_VARIABLE = /^(which output|BROWSER|TERMINAL)\b/;

const SUDO_NOTE = 'A macro has no terminal, so it stops if sudo asks for a password.';
const FAILURE_NOTE =
  'The macro stops if a program fails and the script does not check that. To go on, write "|| true" after the command.';
const LAUNCH_NOTE =
  'The macro stops if a program for the background is missing, but does not notice if that program fails later.';
const FOLDER_NOTE =
  "A relative path starts at the script's own folder, and not at the one in which you used to start it.";
export const LINE_NOTE = 'The last line of a file or an output is read as if it ended with a line break.';
export const exportKey = (name: string): string => `export:${name}`;
/** A macro plays on the display that it is started on. */
export const DISPLAY_VARIABLE = /^(DISPLAY|XAUTHORITY)$/;

export const programName = (word: string): string => word.slice(word.lastIndexOf('/') + 1);

/** A path, counted from the folder that `cd` has chosen. */
export function pathOf(shell: Shell, path: Value): Piece {
  const [first] = piecesOf(path);
  const folder = shell.get('folder');
  if (typeof first === 'string' && first.startsWith('/')) return concat([path]);
  if (folder === null) {
    shell.lowering.note(FOLDER_NOTE);
    return concat([path]);
  }
  const inside = concat([folder, '/', path]);
  if (typeof first === 'string') return inside;
  const isWhole = isEqualText(applyFunction('text', 'LEFT', flatten(path)), '/');
  return applyFunction('text', 'IF', isWhole, flatten(path), flatten(inside));
}

function filePath(shell: Shell, path: Value): StepOf<'readFile'>['file'] {
  if (typeof path === 'string' && /^\/(dev(?!\/shm\/)|proc|sys)\//.test(path))
    throw new SkippedLineError(`${quote(path)} is not an ordinary file`);
  return textValueOf(textOf(pathOf(shell, path)));
}

/** The text of a file, without its last line break. */
export function readFile(shell: Shell, path: Value): Piece {
  const file = filePath(shell, path);
  return shell.lowering.store('file', 'text', (variable) => ({ do: 'readFile', file, variable }));
}

export function readLines(shell: Shell, path: Value): Piece {
  shell.lowering.note(LINE_NOTE);
  return flattenLines(concat([readFile(shell, path), ENDING]));
}

export function writeFile(shell: Shell, path: Value, text: Value, append: boolean): void {
  if (append && text === '') return;
  const content = contentFields(textOf(flattenLines(text)));
  shell.lowering.step({
    do: 'writeFile',
    file: filePath(shell, path),
    ...content,
    [append ? 'append' : 'overwrite']: true,
  });
}

/** The one line that `work` gets from a program. */
export function lineFrom(shell: Shell, work: () => void): Piece {
  const output = shell.with('exact', null, () => shell.with('input', null, () => shell.capture(work)));
  return concat(piecesOf(output).filter((piece) => piece !== ENDING));
}

/** The text of a file, with its last line break if it has one. A `readFile` step does not tell that. */
export function readExactly(shell: Shell, path: Value): Value {
  filePath(shell, path);
  const read = (): Value => runProgram(shell, ['cat', '--', textOf(path)], { mustSucceed: true });
  return shell.with('exact', true, () => shell.with('input', null, () => shell.capture(read)));
}

/** Splits the words of `sudo` into its options and the command. It knows only the options that choose the user. */
export function splitSudo(words: readonly Piece[]): [options: Piece[], command: Piece[]] {
  let at = 0;
  for (let word; typeof (word = words[at]) === 'string' && word.startsWith('-'); at += word === '-u' ? 2 : 1)
    if (!/^(-[EHn]+|-u.*|--user=.+)$/.test(word))
      throw new SkippedLineError(`the option ${quote(word)} of sudo is not imported`);
  if (at >= words.length) throw new SkippedLineError('the command for sudo is missing');
  return [words.slice(0, at), words.slice(at)];
}

/** The script would wait for a password, so the macro must not go on without the program. */
function withoutPassword(shell: Shell, words: readonly Piece[]): readonly Piece[] {
  const [options, command] = splitSudo(words.slice(1));
  if (typeof command[0] === 'string' && SHELL_ONLY.has(programName(command[0])))
    throw new SkippedLineError(`${quote(command[0])} is not imported`);
  shell.lowering.note(SUDO_NOTE);
  shell.lowering.step({
    do: 'run',
    command: ['sudo', '-n', ...options, 'true'].map((each) => textValueOf(textOf(each))),
  });
  return ['sudo', '-n', ...words.slice(1)];
}

/** Whether it may matter to a program in which folder it starts. */
function mayUseFolder(shell: Shell, name: string, words: readonly Piece[]): boolean {
  const [program, ...starts] = words.map((word) => piecesOf(word)[0] ?? '');
  if (name === 'pwd' || (typeof program === 'string' && /^[^/].*\//.test(program))) return true;
  if (WITHOUT_FILES.has(name) || (LINE_READERS.has(name) && shell.get('input') !== null)) return false;
  return starts.some((start) => typeof start !== 'string' || !/^([-/]|\w+:|\d*$)/.test(start));
}

function startFields(
  shell: Shell,
  words: readonly Piece[],
  extras: Extras,
  isLaunched = false,
): Pick<StepOf<'launch'>, 'command' | 'cwd' | 'env'> {
  const { lowering } = shell;
  const last = piecesOf(words[0]).at(-1) ?? '';
  // A name that a program such as `which` or `printenv` has given is that of another program, and not of a function.
  const isLookedUp =
    isKind(last, 'computed') &&
    variablesInFormula(last.formula).some(
      (each) => PROGRAM_VARIABLE.test(each) || (isLaunched && / output\b/.test(each)),
    );
  const program = isLookedUp ? 'program' : known(last, 'the name of a program');
  const name = programName(program);
  if (program.includes('\u00a0'))
    throw new SkippedLineError('a no-break space does not part words; replace it with a space');
  if (SHELL_ONLY.has(name) || OTHER_INPUT_TOOLS.has(name)) throw new SkippedLineError(`${quote(name)} is not imported`);
  if (shell.file.functions.has(program) && program !== 'test')
    throw new SkippedLineError(`the function ${quote(program)} is not defined yet`);
  // A line that starts with a capital is more often a slip than a program, unless it ends with "&".
  if (!program.includes('/') && !/^[a-z\d][\w.+-]*$/.test(isLaunched ? program.toLowerCase() : program))
    throw new SkippedLineError(`${quote(program)} is not the name of a program`);
  if (
    /^(pkill|pgrep|killall|pidof)$/.test(name) &&
    words.some((word) => typeof word === 'string' && (word.endsWith('.sh') || word === shell.file.name))
  )
    throw new SkippedLineError('a macro that plays is not a process with the name of its script');
  const sendsInput = (word: Value): boolean =>
    piecesOf(word).some((piece) => typeof piece === 'string' && /(^|[\s/;&|(])(xdotool|xte)(\s|$)/.test(piece));
  const installer = words[name === 'sudo' ? 1 : 0];
  if (words.slice(1).some(sendsInput) && !(typeof installer === 'string' && ONLY_NAMING.has(installer)))
    throw new SkippedLineError(`what ${quote(name)} does with xdotool or xte is not imported`);
  if (shell.get('folder') === null && mayUseFolder(shell, name, words)) lowering.note(FOLDER_NOTE);
  const exported = [...lowering.state.keys()].flatMap((key) =>
    key.startsWith(exportKey('')) ? [lowering.names.plain(key)] : [],
  );
  const env = exported.flatMap((each) => {
    const value = DISPLAY_VARIABLE.test(each) ? undefined : shell.variable(each);
    return value === undefined ? [] : [[each, textValueOf(textOf(value))] as const];
  });
  const folder = shell.get('folder') ?? (name === 'pwd' ? '.' : null);
  const given = (name === 'sudo' ? withoutPassword(shell, words) : words).map((word) => withWindowNumbers(shell, word));
  return {
    command: commandFor(shell, given, extras).map((word) => textValueOf(textOf(word))),
    ...(folder === null ? {} : { cwd: textValueOf(textOf(folder)) }),
    ...(env.length > 0 ? { env: Object.fromEntries(env) } : {}),
  };
}

const isBehindShell = ({ command }: Pick<StepOf<'launch'>, 'command'>, words: readonly Piece[]): boolean =>
  (command![0] === 'sh' || command![0] === 'bash') && command![0] !== words[0];

export function launchProgram(shell: Shell, words: readonly Piece[], output?: Extras['output']): Value {
  if (shell.get('output') !== null) throw new SkippedLineError('the output of a background job is not imported');
  const fields = startFields(shell, words, { output, givesId: shell.file.usesJobs }, true);
  // The step fails if its program is missing. That would go unnoticed behind sh.
  if (isBehindShell(fields, words) && words[0] !== 'sudo') {
    const command = ['sh', '-c', 'command -v "$1"', 'sh', textValueOf(textOf(words[0]))];
    shell.lowering.step({ do: 'run', ...fields, command });
  }
  if (words[0] === 'sudo') {
    const [options, command] = splitSudo(words.slice(1));
    const program = command.find((word) => typeof word !== 'string' || !/^\w+=/.test(word));
    const check = ['sudo', '-n', ...options, 'sh', '-c', 'command -v "$1"', 'sh', program];
    shell.lowering.step({ do: 'run', ...fields, command: check.map((word) => textValueOf(textOf(word))) });
  }
  shell.lowering.note(LAUNCH_NOTE);
  if (!shell.file.usesJobs) shell.lowering.step({ do: 'launch', ...fields });
  else {
    const id = shell.lowering.store('process id', 'number', (variable) => ({ do: 'run', ...fields, variable }));
    shell.set('job', id);
    shell.set('jobs', flatten(concat([shell.get('jobs'), id, ' '])));
  }
  return SUCCESS;
}

/** Whether a script that ignores the status of a program may still expect it to fail, or deals with that in another way. */
function mayFail(shell: Shell, words: readonly Piece[]): boolean {
  const [program] = words[0] === 'sudo' ? splitSudo(words.slice(1))[1] : words;
  const name = typeof program === 'string' ? programName(program) : '';
  const isOutputTested = shell.get('output') !== null && shell.file.hasTests && name !== 'cat';
  return MAY_FAIL.has(name) || isOutputTested || shell.get('purpose') !== null || shell.get('errexit') !== null;
}

/**
 * The macro stops if a program fails that `mustSucceed`. It also stops for one whose status `isUnchecked` by the script,
 * because the input after it would go to whatever has the focus.
 */
export function runProgram(
  shell: Shell,
  words: readonly Piece[],
  { mustSucceed = false, isUnchecked = false } = {},
): Value {
  const { lowering } = shell;
  const name = typeof words[0] === 'string' ? programName(words[0]) : '';
  const isRead = shell.get('output') !== null;
  const isUnknown = words.some((word) => isKind(flatten(word), 'unknown'));
  if (isRead && INFORMING.has(name) && (shell.get('purpose') === 'message' || isUnknown)) {
    const result = unknown(`the result of ${quote(name)} is not known`);
    shell.write(words.map(flatten).find((word) => isKind(word, 'unknown')) ?? result);
    return result;
  }
  const marksEnd = isRead && shell.get('exact') !== null;
  const fields = startFields(shell, words, { marksEnd });
  if (
    isRead &&
    ENDLESS.test(
      words
        .filter((word) => typeof word === 'string')
        .join(' ')
        .slice(0, 1000),
    )
  )
    throw new SkippedLineError(`the output of ${quote(name)} may never end`);
  if (isRead && shell.get('streamed') !== null && shell.get('input') === null && !ENDING_SOON.has(name))
    throw new SkippedLineError('a loop cannot read the output of this program while it runs, and that may never end');
  const given = name === 'test' ? null : withWindowList(shell, shell.get('input'));
  const picksWindow = name === 'tail' || words.some((word) => typeof word === 'string' && PICKS_WINDOW.test(word));
  if (picksWindow && piecesOf(given).includes(SOME_WINDOW)) throw new SkippedLineError(POINTED_WINDOW.cause);
  const input = given === null ? undefined : textValueOf(textOf(LINE_READERS.has(name) ? flattenLines(given) : given));
  const variable = isRead
    ? lowering.names.take(name === 'printenv' ? known(words[1] ?? name) : `${name} output`)
    : undefined;
  const stops = isUnchecked && !mayFail(shell, words);
  if (stops) lowering.note(FAILURE_NOTE);
  const exitVariable = mustSucceed || stops ? undefined : lowering.names.take(`${name} status`);
  lowering.step({ do: 'run', ...fields, input, variable, exitVariable });
  if (variable !== undefined) {
    const output = stored('text', variable);
    if (marksEnd) shell.write(applyFunction('text', 'REGEXREPLACE', output, '\\.$', ''));
    else shell.write(output, ENDING);
  }
  if (exitVariable === undefined) return SUCCESS;
  const code = stored('number', exitVariable);
  // A step fails if its program is missing. That would go unnoticed behind sh.
  if (isUnchecked && isBehindShell(fields, words)) {
    const isMissing = applyFunction(
      'boolean',
      'OR',
      compare('=', code, NOT_STARTED),
      compare('=', code, NOT_STARTED + 1),
    );
    shell.stopIf(isMissing, 'the program could not be started');
  }
  return status(compare('=', code, 0), code, compare('<>', code, 0));
}

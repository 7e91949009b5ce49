// `watch` and `sh -c` with a command that sends input.

import { quote } from '../../base/text/format';
import { lowerLoop } from '../script/loops';
import type { ScriptFunction } from '../script/syntax';
import { knownNumber, type Value } from '../script/values';
import { SkippedLineError } from '../unread';
import { parsePart } from './parse';
import { SUCCESS, type Shell } from './shell';
import { joinWith, known, type Piece } from './text';

const DEFAULT_SECONDS = 2;
const MIN_SECONDS = 0.1;
/** These options change only what the terminal shows. */
const DISPLAY_OPTION = /^(-[cdtw]+|--(color|differences|no-title|no-wrap))$/;

/** The command runs in a new shell, which has neither the variables nor the functions of the script. */
function compileAlone({ lowering, file }: Shell, text: string, program: string): ScriptFunction {
  if (/[$`]/.test(text) || text.split(/[\s;&|()]+/).some((word) => file.functions.has(word)))
    throw new SkippedLineError(`variables and functions are not imported in the command of ${quote(program)}`);
  lowering.budget.spend(text.length / 10, lowering.source.line);
  return file.compile(parsePart(text), lowering);
}

/** Gives undefined unless the shell is given a command with xdotool or xte. */
export function otherShell(shell: Shell, [option, text, ...rest]: readonly Piece[]): Value | undefined {
  if (option !== '-c' || typeof text !== 'string' || rest.length > 0 || !/\b(xdotool|xte)\b/.test(text))
    return undefined;
  const code = compileAlone(shell, text, 'sh -c');
  return shell.with('errexit', null, () => shell.subshell(code));
}

/** Lowers an endless loop. Gives undefined if the command uses neither xdotool nor xte. */
export function watch(shell: Shell, words: readonly Piece[]): Value | undefined {
  if (!words.some((word) => typeof word === 'string' && /\b(xdotool|xte)\b/.test(word))) return undefined;
  const rest = [...words];
  let seconds = DEFAULT_SECONDS;
  while (typeof rest[0] === 'string' && rest[0].startsWith('-')) {
    const option = known(rest.shift());
    if (option === '--') break;
    const interval = /^(?:-n|--interval=?)(.*)$/.exec(option);
    if (interval) seconds = Math.max(MIN_SECONDS, knownNumber(interval[1] || known(rest.shift(), 'an interval')));
    else if (!DISPLAY_OPTION.test(option))
      throw new SkippedLineError(`the option ${quote(option)} of "watch" is not imported`);
  }
  const text = known(joinWith(rest, ' '), 'the command of "watch"');
  const { lowering } = shell;
  const code = compileAlone(shell, text, 'watch');
  lowerLoop(lowering, {
    round() {
      shell.with('errexit', null, () => shell.with('use', 'ignored', () => shell.subshell(code)));
      lowering.input.sleepSeconds(seconds);
    },
  });
  return SUCCESS;
}

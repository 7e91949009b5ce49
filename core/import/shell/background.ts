// Background jobs. A macro does one thing at a time, so a job with input is imported only where its order is certain.

import { forEachChild, type Command, type Statement, type SyntaxNode } from 'unbash';
import type { Step } from '../../macro/steps/registry';
import type { Draft } from '../script/drafts';
import type { ScriptFunction } from '../script/syntax';
import { unknown, type Value } from '../script/values';
import { SkippedLineError } from '../unread';
import { SUCCESS, type Shell } from './shell';

export const IN_BACKGROUND = 'a macro does one thing at a time, so this background job is not imported';
export const LAST_PROGRAM_NOTE =
  'The macro starts the last program of the script before the background job, and does not wait for that program to end.';
const NO_JOB = unknown('a macro has no process for this background job');
/** xte drops the fraction of a second, so its `sleep 0.5` does not wait. */
const TOOL_SLEEP = /^(xte u?sleep |xdotool sleep [0.]*)[1-9]/;

/** These steps take no time that a script could rely on. */
const INSTANT: Step['do'][] = [
  ...(['key', 'keyDown', 'keyUp', 'type', 'click', 'mouseDown', 'mouseUp', 'scroll', 'move', 'moveBy'] as const),
  ...(['moveTo', 'window', 'saveWindow', 'read', 'set', 'stop'] as const),
];

const nameOf = (node: SyntaxNode): string | undefined =>
  node.type === 'Command' ? node.name?.value.replace(/^.*\//, '') : undefined;

export function callsInputTool(node: SyntaxNode): boolean {
  let isFound = nameOf(node) === 'xdotool' || nameOf(node) === 'xte';
  forEachChild(node, (child) => void (isFound ||= callsInputTool(child)));
  return isFound;
}

/** The commands of a job such as `(cd folder && program)`, unless it does more before its last command. */
export function inOtherFolder(node: SyntaxNode): Command[] | undefined {
  const commandsOf = (each: SyntaxNode): (Command | undefined)[] => {
    if (each.type === 'Command') return [each];
    if (each.type === 'Subshell' || each.type === 'BraceGroup') return commandsOf(each.body);
    if (each.type === 'CompoundList') return each.commands.flatMap(({ command }) => commandsOf(command));
    return each.type === 'AndOr' && !each.operators.includes('||') ? each.commands.flatMap(commandsOf) : [undefined];
  };
  const commands = commandsOf(node);
  const isPlain = commands.every((each, i) => each && (i === commands.length - 1 || nameOf(each) === 'cd'));
  return isPlain ? (commands as Command[]) : undefined;
}

export const isPlainSleep = ({ command, background }: Statement): boolean =>
  !background && nameOf(command) === 'sleep' && !callsInputTool(command);

export function startsWithSleep(node: SyntaxNode): boolean {
  if (node.type === 'Command') {
    const words = node.args.map((arg) => (arg.type === 'Word' ? arg.value : ''));
    return nameOf(node) === 'sleep' || TOOL_SLEEP.test([nameOf(node), ...words].join(' '));
  }
  if (!['Statement', 'Subshell', 'BraceGroup', 'CompoundList', 'AndOr'].includes(node.type)) return false;
  let first: SyntaxNode | undefined;
  forEachChild(node, (child) => void (first ??= child));
  return first !== undefined && startsWithSleep(first);
}

/** Whether the script sleeps after the statement at `index`, with only messages and calculations before that. */
export function isFollowedBySleep(statements: readonly Statement[], index: number): boolean {
  for (let i = index + 1; i < statements.length; i++) {
    const { command, background } = statements[i]!;
    if (background) return false;
    if (nameOf(command) === 'sleep') return true;
    if (command.type === 'ArithmeticCommand') continue;
    if (command.type !== 'Command' || !['echo', 'printf', undefined].includes(nameOf(command))) return false;
    const words = [...command.prefix, ...command.args];
    if (words.some((word) => 'text' in word && /\$\((?!\()|`/.test(word.text))) return false;
  }
  return false;
}

/** The milliseconds that drafts take at most. They are endless if that is not known. */
function durationOf(drafts: readonly Draft[]): number {
  const own = (draft: Draft): number => {
    if (draft.kind === 'pause') return draft.ms;
    if (draft.kind === 'note' || draft.kind === 'observe' || draft.kind === 'gap') return 0;
    // Conditions with pauses in them would leave it open how much of the next pause is left.
    if (draft.kind === 'if') return durationOf([...draft.then, ...draft.else]) === 0 ? 0 : Infinity;
    if (draft.kind === 'loop' && typeof draft.times === 'number') return draft.times * durationOf(draft.body);
    if (draft.kind !== 'step' || !INSTANT.includes(draft.step.do)) return Infinity;
    const { step } = draft;
    if (step.do === 'type') return step.interval ? (step.text?.length ?? Infinity) * step.interval : 0;
    if (step.do === 'scroll') return (Math.abs(step.dx ?? 0) + Math.abs(step.dy ?? 0) - 1) * (step.interval ?? 0);
    return step.do === 'click' || step.do === 'key' ? ((step.count ?? 1) - 1) * (step.interval ?? 0) : 0;
  };
  return drafts.reduce((sum, draft) => sum + own(draft), 0);
}

/** Lowers a job that runs while the script sleeps. The time that it takes is then taken from that pause. */
export function lowerDuringSleep(shell: Shell, code: ScriptFunction): Value {
  const { lowering } = shell;
  const path = lowering.path(() => void shell.subshell(code));
  // Nothing waits for the pause that xdotool makes after its last input.
  const last = path.drafts.findLastIndex(({ kind }) => kind !== 'pause' && kind !== 'note');
  const drafts = path.drafts.filter(({ kind }, i) => i <= last || kind !== 'pause');
  const ms = durationOf(drafts);
  if (!path.end || !Number.isFinite(ms)) throw new SkippedLineError(IN_BACKGROUND);
  lowering.follow({ drafts, end: path.end });
  shell.set('ahead', ms || null);
  if (shell.file.usesJobs) shell.set('job', NO_JOB);
  return SUCCESS;
}

/** What is left of a pause after a job has used its start. */
export function restOfSleep(shell: Shell, seconds: Value): Value {
  const ahead = shell.get('ahead');
  if (typeof ahead !== 'number') return seconds;
  shell.set('ahead', null);
  if (typeof seconds === 'number' && seconds * 1000 >= ahead) return (seconds * 1000 - ahead) / 1000;
  shell.lowering.gap(
    'the background job before this pause may last longer than it, and a macro does one thing at a time',
  );
  return seconds;
}

import type { PipelineNode } from 'unbash';
import { allDrafts, type Draft } from '../script/drafts';
import type { ScriptFunction } from '../script/syntax';
import type { Value } from '../script/values';
import { SkippedLineError } from '../unread';
import { BUILTINS } from './builtins';
import { both, either } from './conditions';
import { LINE_READERS, programName } from './programs';
import { readsExactly } from './redirections';
import { hasFailed, isSuccess, status, type Shell } from './shell';
import { UTILITIES } from './utilities';

function takesTime(draft: Draft): boolean {
  if (draft.kind === 'pause') return draft.isAsked;
  return draft.kind === 'step' && draft.step.do === 'wait';
}

/**
 * The parts of a pipeline run at the same time. They are lowered one after another, where that does the same.
 */
export function lowerPipeline(
  shell: Shell,
  stages: readonly ScriptFunction[],
  commands: readonly PipelineNode[],
): Value {
  const { lowering } = shell;
  const names = commands.map((command) => (command.type === 'Command' ? command.name?.value : undefined));
  const isOtherProgram = (name: string | undefined): boolean =>
    name !== undefined &&
    ![LINE_READERS, BUILTINS, UTILITIES, shell.file.functions].some((own) => own.has(programName(name)));
  // Some parts must know whether their input ends with a line break.
  const isExact = names.map(
    (_, i) => readsExactly(names.at(-1)) || (names[i + 1] !== 'xte' && isOtherProgram(names[i + 1])),
  );
  const isStreamed = names.slice(1).some((name) => name === undefined || shell.file.functions.has(name));
  const results: Value[] = [];
  let passed: Value | undefined;
  const run = (stage: ScriptFunction): void => {
    // In zsh and ksh, the last part changes the variables of the script.
    const isOwn = shell.file.dialect !== undefined && stage === stages.at(-1);
    const work = (): Value => shell.with('errexit', null, () => (isOwn ? shell.run(stage) : shell.subshell(stage)));
    results.push(passed === undefined ? work() : shell.with('input', passed, work));
  };
  for (const [i, stage] of stages.slice(0, -1).entries()) {
    const capture = (): Value =>
      shell.with('exact', isExact[i] || null, () =>
        shell.with('streamed', isStreamed || null, () => shell.capture(() => run(stage))),
      );
    const path = lowering.path(() => void (passed = capture()));
    if (!path.end || allDrafts(path.drafts).some(takesTime))
      throw new SkippedLineError('a pipeline whose parts must run at the same time is not imported');
    lowering.follow(path);
  }
  run(stages.at(-1)!);
  if (shell.get('pipefail') === null) return results.at(-1)!;
  return status(results.map(isSuccess).reduce(both), undefined, results.map(hasFailed).reduce(either));
}

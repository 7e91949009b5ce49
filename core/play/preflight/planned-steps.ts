import type { Macro } from '../../macro/schema';
import type { Step } from '../../macro/steps/registry';
import { branchesOf, countSteps } from '../../macro/walk';
import type { FilesPort } from '../../ports/files';
import { calledMacros } from '../calls';
import type { PlayOptions } from '../state/options';
import type { StepSelectionRequest } from '../state/step-selection';

interface PlannedStep {
  step: Step;
  /** In reading order, from 0. */
  index: number;
  next?: Step;
}

type IsSelected = (index: number) => boolean;
const EVERY_STEP: IsSelected = () => true;

function selectedBy({ steps, onward }: StepSelectionRequest): IsSelected {
  const starts = new Set(steps);
  const first = steps.reduce((a, b) => Math.min(a, b), Infinity);
  return (index) => starts.has(index) || (onward && index > first);
}

/** The steps that may be played: those that are not disabled, and are selected if only a selection is played. */
function* plannedSteps(steps: Step[], isSelected = EVERY_STEP, first = 0): Generator<PlannedStep> {
  let index = first;
  for (const [position, step] of steps.entries()) {
    if (!step.disabled) {
      const next = steps[position + 1];
      if (isSelected(index)) yield { step, index, next: next?.disabled ? undefined : next };
      let firstOfBranch = index + 1;
      for (const branch of branchesOf(step)) {
        yield* plannedSteps(branch.steps, isSelected(index) ? EVERY_STEP : isSelected, firstOfBranch);
        firstOfBranch += countSteps(branch.steps);
      }
    }
    index += countSteps([step]);
  }
}

/** The steps that a run may play: the macro's own, and then those of each macro that they call, with its path. */
export async function stepsToPlay(
  macro: Macro,
  files: FilesPort,
  { selection, source }: PlayOptions,
): Promise<{ planned: () => Iterable<PlannedStep>; called?: string }[]> {
  const own = (): Iterable<PlannedStep> => plannedSteps(macro.steps, selection && selectedBy(selection));
  const calls: Step[] = [];
  for (const { step } of own()) if (step.do === 'call') calls.push(step);
  const others = [...(await calledMacros({ ...macro, steps: calls }, files, source))];
  return [{ planned: own }, ...others.map(([called, { steps }]) => ({ called, planned: () => plannedSteps(steps) }))];
}

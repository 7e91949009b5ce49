import { ALL_CAPABILITIES } from '../../capabilities/availability';
import { checkAvailable } from '../../capabilities/require';
import { nameOfStep } from '../../macro/describe';
import type { Macro } from '../../macro/schema';
import { capabilitiesNeededBy } from '../../macro/steps/inspect';
import type { Step } from '../../macro/steps/registry';
import { branchesOf, countSteps } from '../../macro/walk';
import type { Capability } from '../../model/capabilities';
import type { Desktop } from '../../ports/desktop';
import { calledMacros } from '../calls';
import type { PlayOptions } from '../state/options';
import type { StepSelectionRequest } from '../state/step-selection';

interface PlannedStep {
  step: Step;
  /** In reading order, from 0. */
  index: number;
  next?: Step;
}

/**
 * Whether a step only repeats the way that the pointer took to the next step while recording. A desktop that cannot aim
 * the pointer leaves it out, because a next step that needs the pointer is refused there anyway.
 */
export function isRecordedTravel(step: Step, next: Step | undefined): boolean {
  return step.do === 'move' && step.path !== undefined && !step.hover && next !== undefined;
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

/**
 * Throws a DesktopError before the run starts if a step of the macro, or of a macro that it calls, needs something that
 * this desktop lacks. Stopping halfway would leave the chore half done.
 */
export async function checkDesktop(macro: Macro, desktop: Desktop, { selection, source }: PlayOptions): Promise<void> {
  const current = desktop.capabilities.current();
  const isLacking = (capability: Capability): boolean => current[capability].state === 'unavailable';
  if (!ALL_CAPABILITIES.some(isLacking)) return;

  const check = (planned: Iterable<PlannedStep>, where: string): void => {
    for (const { step, index, next } of planned) {
      const needs = isRecordedTravel(step, next) ? [] : capabilitiesNeededBy(step);
      if (needs.some(isLacking)) checkAvailable(desktop, needs, `${nameOfStep(step, index)}${where}`);
    }
  };
  const own = [...plannedSteps(macro.steps, selection && selectedBy(selection))];
  check(own, '');
  const calls = own.map(({ step }) => step).filter((step) => step.do === 'call');
  for (const [path, called] of await calledMacros({ ...macro, steps: calls }, desktop.files, source))
    check(plannedSteps(called.steps), ` of ${path}`);
}

// Compares a macro with the one that failed, since the user may have edited it before going on.

import type { Macro } from '../macro/schema';
import { outputsOf } from '../macro/steps/inspect';
import type { Step } from '../macro/steps/registry';
import { flattenSteps } from '../macro/walk';

/** The fields that say what a step puts into its variables. Mending a target changes none of them. */
const VALUE_FIELDS = ['do', 'disabled', 'text', 'template', 'formula', 'file', 'folder', 'default'];
const CHILD_FIELDS = ['steps', 'then', 'else'];

export interface EditsSinceFailure {
  before: Macro;
  /** The index of the failed step in `before`. */
  failedAt: number;
  after: Macro;
  /** The index in `after` of the step from which the run goes on. */
  startAt: number;
}

const stepsOf = ({ steps }: Macro): Step[] => flattenSteps(steps).map(({ step }) => step);

/** Whether a step that the failed run has played may be played again. After an edit above the failure, any may. */
export function mayRepeatSteps({ before, failedAt, after, startAt }: EditsSinceFailure): boolean {
  const played = (macro: Macro): string =>
    JSON.stringify(stepsOf(macro).slice(0, failedAt), (key, value: unknown) =>
      CHILD_FIELDS.includes(key) ? undefined : value,
    );
  return startAt < failedAt || played(before) !== played(after);
}

function assignmentsIn(steps: Step[]): { name: string; how: string }[] {
  return steps.flatMap((step) => {
    const how = JSON.stringify(VALUE_FIELDS.map((field) => step[field as keyof Step]));
    return outputsOf(step).map((name) => ({ name, how }));
  });
}

/** A variable that the edited macro would have given another value before the step from which the run goes on. */
export function changedValueOf({ before, failedAt, after, startAt }: EditsSinceFailure): string | undefined {
  const stored = Object.keys({ ...before.variables, ...after.variables }).find(
    (name) => before.variables?.[name] !== after.variables?.[name],
  );
  if (stored !== undefined) return stored;
  const old = assignmentsIn(stepsOf(before));
  const skipped = assignmentsIn(stepsOf(after).slice(0, startAt));
  const edited = skipped.find(({ name, how }, i) => old[i]?.name !== name || old[i].how !== how);
  if (edited) return edited.name;
  const setAgain = new Set(stepsOf(after).slice(startAt).flatMap(outputsOf));
  const played = assignmentsIn(stepsOf(before).slice(0, failedAt));
  return played.slice(skipped.length).find(({ name }) => !setAgain.has(name))?.name;
}

// Finds what an earlier match or an edit has set up, which the dialog shows but leaves as it is.

import { looseKey } from '../../model/table/columns';
import type { Outline } from '../edit/outline';
import { outputsOf, variablesUsedBy } from '../steps/inspect';
import type { Step } from '../steps/registry';
import type { RecordedInput } from './inputs';

export interface SetUpStep {
  index: number;
  step: Step;
}

function enabledIn({ steps, end }: Outline): SetUpStep[] {
  const found: SetUpStep[] = [];
  for (let index = 0; index < steps.length; index = steps[index]!.disabled ? end[index]! : index + 1)
    if (!steps[index]!.disabled) found.push({ index, step: steps[index]! });
  return found;
}

/** The steps besides `inputs` that enter a formula's value, or that type or click by a column. */
export function setUpValues(
  outline: Outline,
  inputs: readonly RecordedInput[],
  columns: readonly string[],
): SetUpStep[] {
  const listed = new Set(inputs.flatMap(({ steps }) => steps));
  const keys = new Set(columns.map(looseKey));
  const usesColumn = (step: Step): boolean => variablesUsedBy(step).some((name) => keys.has(looseKey(name)));
  return enabledIn(outline).filter(({ index, step }) => {
    if (listed.has(index)) return false;
    if (step.do === 'type' || step.do === 'paste') return step.formula !== undefined || usesColumn(step);
    if (step.do !== 'click') return false;
    // A tick box has one click that ticks it and one that unticks it, each under a condition.
    const holder = outline.steps[outline.parent[index]!];
    return usesColumn(step) || (step.becomes === 'checked' && holder?.do === 'if' && usesColumn(holder));
  });
}

/** The steps that read one of the results that the macro keeps. */
export const setUpResults = (outline: Outline, outputs: readonly string[] = []): SetUpStep[] =>
  enabledIn(outline).filter(({ step }) => outputsOf(step).some((name) => outputs.includes(name)));

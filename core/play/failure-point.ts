// Notes where a run has failed, and turns that into the selection with which a later run goes on from there.

import { InputError } from '../base/errors';
import type { Macro } from '../macro/schema';
import { hasTrait, type Step } from '../macro/steps/registry';
import { flattenSteps } from '../macro/walk';
import { sentencesSeenIn } from './handlers/read-sentence';
import { rowSitesOf } from './row-sites';
import type { Checkpoint, LoopPlaces, RowCells, SavedPlaces, SavedValue } from './state/checkpoint';
import type { StepSelectionRequest } from './state/step-selection';
import type { Variables } from './variables/variables';

export interface FailurePoint {
  index: number;
  /** The round of a repeated run, from 1. */
  round: number;
  /** The failed row. `table` counts the macro's row sites from 0. */
  row?: { table: number; number: number; cells?: RowCells };
  loopKinds: string[];
  checkpoint: Checkpoint;
}

/** The step at `index` and the steps that hold it, from the outermost. */
function pathTo({ steps }: Macro, index: number): { at: number; step: Step }[] {
  const all = flattenSteps(steps);
  const path = [];
  for (let row = all[index]; row; row = row.parent?.row) path.unshift({ at: all.indexOf(row), step: row.step });
  return path;
}

const loopsAround = (macro: Macro, index: number): ReturnType<typeof pathTo> =>
  pathTo(macro, index).filter(({ at, step }) => at !== index && hasTrait(step, 'loop') && step.do !== 'while');

/** Which of the macro's row sites plays the step at `index` for each row, or -1. */
export function tableAround(macro: Macro, index: number): number {
  const loops = loopsAround(macro, index).map(({ at }) => at);
  return rowSitesOf(macro).findIndex(({ at }) => at === 'data' || loops.includes(at));
}

export const savedValuesOf = (variables: Variables): SavedValue[] =>
  [...variables.values].map(([name, value]) => ({ name, value, isSecret: variables.isSecret(name) }));

/** Undefined if going on would repeat steps of a called macro, or if the step interrupted another one. */
export function failurePointOf(
  macro: Macro,
  { index, round }: { index: number; round: number },
  variables: Variables,
  places: LoopPlaces,
  saved: SavedPlaces,
): FailurePoint | undefined {
  if (pathTo(macro, index).some(({ step }) => step.do === 'call' || step.do === 'watch')) return undefined;
  const loops = loopsAround(macro, index);
  const table = tableAround(macro, index);
  const place = table < 0 ? undefined : places.get(rowSitesOf(macro)[table]!.at);
  const values = savedValuesOf(variables);
  return {
    index,
    round,
    row: place && { table, number: place.round, cells: place.cells },
    loopKinds: loops.map(({ step }) => step.do),
    checkpoint: {
      loops: loops.map(({ at }) => places.get(at) ?? { round: 1 }),
      values,
      valuesBetweenRows: values,
      sentences: sentencesSeenIn(variables),
      ...saved,
    },
  };
}

/** Whether the step at `index` of the macro, which may have been edited since, is in the loops of the failed step. */
export function isInSameLoops(macro: Macro, index: number, { loopKinds, row }: FailurePoint): boolean {
  const kinds = loopsAround(macro, index).map(({ step }) => step.do);
  return kinds.join() === loopKinds.join() && tableAround(macro, index) === (row?.table ?? -1);
}

export function selectionFrom(macro: Macro, point: FailurePoint, index = point.index): StepSelectionRequest {
  if (pathTo(macro, index).length === 0 || !isInSameLoops(macro, index, point))
    throw new InputError('The steps have changed too much since the run failed, so it cannot go on from there.');
  return { steps: [index], onward: true, checkpoint: point.checkpoint };
}

import type { Macro } from '../macro/schema';
import { hasTrait, type Step } from '../macro/steps/registry';
import { flattenSteps, type Row } from '../macro/walk';
import { tableOptionsIn, type TableOptions } from '../model/table/options';
import type { DataChoice } from './data';

/** A table whose rows a run can keep a record of. */
export interface RowSite {
  /** The index of its `forEachRow` step in reading order, or "data" for the table of the whole run. */
  at: number | 'data';
  /** The steps that are played for each row. */
  steps: Step[];
  options?: TableOptions;
  /** The file's path comes from variables, so each run may read another file. */
  isComputed?: boolean;
}

function isPlayedOnce(row?: Row): boolean {
  if (!row) return true;
  const { step, parent } = row;
  return !step.disabled && !hasTrait(step, 'loop') && step.do !== 'watch' && isPlayedOnce(parent?.row);
}

/** The run's data table, or else each `forEachRow` step over a file that is in no other loop. */
export function rowSitesOf(macro: Macro, choice: DataChoice = {}): RowSite[] {
  if ((choice.data ?? macro.data) !== undefined) {
    const options = { ...(choice.data === undefined && macro.dataOptions), ...tableOptionsIn(choice) };
    return [{ at: 'data', steps: macro.steps, options }];
  }
  return flattenSteps(macro.steps).flatMap(({ step, parent }, at) =>
    step.do === 'forEachRow' && step.data !== undefined && !step.disabled && isPlayedOnce(parent?.row)
      ? [{ at, steps: step.steps, options: tableOptionsIn(step), isComputed: typeof step.data !== 'string' }]
      : [],
  );
}

import type { Macro } from '../macro/schema';
import { flattenSteps, replaceStep, type Row } from '../macro/walk';
import { bindColumns } from '../model/table/columns';
import { tableOptionsIn, type TableOptions } from '../model/table/options';
import type { Table } from '../model/table/table';
import type { FilesPort } from '../ports/files';
import { variablesReadBy } from './preflight/flow-reader';

/** The user's data options for one run: a different table, or different options for the macro's own table. */
export interface DataChoice extends TableOptions {
  /** The table's path, relative to the working folder. */
  data?: string;
}

const isEnabled = (row?: Row): boolean => !row || (!row.step.disabled && isEnabled(row.parent?.row));

/** Reads the run's data table, if it has one. The macro plays once for each row. `source` is the macro's file. */
export async function readData(
  macro: Macro,
  files: FilesPort,
  source?: string,
  choice: DataChoice = {},
): Promise<Table | undefined> {
  const path = choice.data ?? macro.data;
  if (path === undefined) return undefined;
  // The macro's table options apply only to its own table. In another file their line numbers would be wrong.
  const isOwn = choice.data === undefined;
  const variables = await variablesReadBy(macro.steps, files, source);
  const options = { ...(isOwn && macro.dataOptions), ...tableOptionsIn(choice), variables };
  return bindColumns(await files.readTable(path, isOwn ? source : undefined, options), variables);
}

/** If the run has no data table, applies the user's table options to the macro's first `forEachRow` step. */
export function withTableOptions(macro: Macro, choice: DataChoice): Macro {
  const options = tableOptionsIn(choice);
  if (!options || (choice.data ?? macro.data) !== undefined) return macro;
  const index = flattenSteps(macro.steps).findIndex(
    (row) => row.step.do === 'forEachRow' && row.step.data !== undefined && isEnabled(row),
  );
  return index < 0 ? macro : { ...macro, steps: replaceStep(macro.steps, index, (step) => [{ ...step, ...options }]) };
}

// Puts a record's results into columns of the workbook that its rows came from.

import { readFile } from 'node:fs/promises';
import { fallBackTo } from '../../../core/base/debug';
import { InputError } from '../../../core/base/errors';
import { plural } from '../../../core/base/text/format';
import type { Table } from '../../../core/model/table/table';
import type { TableRequest } from '../../../core/ports/files';
import { resultCells, resultColumns } from '../../../core/results/layout';
import { pairRows, type Cells } from '../../../core/results/match';
import type { RunRecord } from '../../../core/results/record';
import { addColumnsToFile } from '../storage/workbook-file';
import { readTableBytes } from '../table/table';
import { addedColumns } from '../workbook/write/add-columns';
import { fitCell } from './results-file';

export interface WriteBackSource {
  table: Table;
  /** How the table was read. */
  request: TableRequest;
  readCells: (table: Table) => Cells;
}

export function checkCanWriteBack({ name, sheet, headerLine }: Table): void {
  if (sheet === undefined || !/\.xls[xm]$/i.test(name))
    throw new InputError(`${name}: results can be written back only to an xlsx file. Use --results FILE instead.`);
  if (headerLine === undefined)
    throw new InputError(`${name}: results can be written back only to a sheet whose columns have names`);
}

/** The names of the columns that Pianola has added to a table's sheet. */
export async function markedColumns({ name, sheet, headerLine }: Table): Promise<string[]> {
  if (headerLine === undefined) return [];
  const bytes = await readFile(name);
  // A workbook that cannot be written to, such as a protected one, may still be played.
  return Promise.resolve()
    .then(() => addedColumns(bytes, { sheet, headerLine }))
    .catch(fallBackTo([], 'files'));
}

/** The rows are found again, since the sheet may have been sorted meanwhile. */
export async function writeResultColumns(
  record: RunRecord,
  source: WriteBackSource,
  dryRun = false,
): ReturnType<typeof addColumnsToFile> {
  const { name, sheet, headerLine } = source.table;
  let missed = 0;
  const columnsFor = async (bytes: Buffer) => {
    const now = await readTableBytes(name, bytes, { ...source.request, sheet, header: headerLine });
    const { found, vanished } = pairRows(record, source.readCells(now), record.key);
    missed = vanished.filter(({ state, gone }) => !gone && state !== 'waiting').length;
    const rows = now.rows.flatMap(({ line }, i) =>
      found[i] ? [{ line, values: resultCells(record, found[i]).map(fitCell) }] : [],
    );
    return { sheet, headerLine: headerLine!, columns: resultColumns(record), rows };
  };
  const written = await addColumnsToFile(name, columnsFor, { dryRun });
  if (missed > 0)
    throw new InputError(
      `${name} was changed during the run, and lacks the results of ${plural(missed, 'changed row')}`,
    );
  return written;
}

/** Returns what the user should be told. */
export async function writeBack(record: RunRecord, source: WriteBackSource, dryRun = false): Promise<string[]> {
  const { name } = source.table;
  const { backup, notes } = await writeResultColumns(record, source, dryRun);
  const kept = backup === undefined ? [] : [`"pianola restore ${name}" brings back the workbook as it was.`];
  return [...notes.map((note) => `Note: ${note}`), ...kept];
}

// The work on the rows of the app's runs, of which a sheet may have hundreds of thousands.

import { rm } from 'node:fs/promises';
import path from 'node:path';
import { InputError } from '../../../core/base/errors';
import { Progress } from '../../../core/base/progress';
import type { Macro } from '../../../core/macro/schema';
import { variablesReadBy } from '../../../core/play/preflight/flow-reader';
import { rowSitesOf } from '../../../core/play/row-sites';
import { comparable } from '../../../core/results/compare';
import { pageOf } from '../../../core/runs/row-page';
import { loadHost } from '../../../native/platform/backend';
import { writeAtomically } from '../../../native/shared/fs/atomic-file';
import { withFileErrors } from '../../../native/shared/fs/file-errors';
import { checkNotOpen } from '../../../native/shared/fs/lock-files';
import { encodeResults } from '../../../native/shared/results/results-file';
import type { StoredRun } from '../../../native/shared/results/run-notes';
import { readRunRecord, skipRow, takeRows } from '../../../native/shared/results/run-rows';
import { tableIdOf } from '../../../native/shared/results/store';
import { checkCanWriteBack, markedColumns, writeResultColumns } from '../../../native/shared/results/write-back';
import { files } from '../../../native/shared/storage/files';
import { replaceFile } from '../../../native/shared/storage/replace-file';

const OPENING_MS = 20_000;
const READ_ONLY = 0o444;

async function saveResults(note: StoredRun, table: number, file: string): Promise<void> {
  const bytes = await encodeResults(/\.csv$/i.test(file) ? 'csv' : 'xlsx', await readRunRecord(note, table));
  await withFileErrors(file, async () => {
    await checkNotOpen(file);
    await replaceFile(file, bytes);
  });
}

/** The file is read-only, since it is deleted with its run, and the user's changes must not go with it. */
async function openResults(note: StoredRun, table: number, file: string): Promise<void> {
  const bytes = await encodeResults('xlsx', await readRunRecord(note, table));
  await withFileErrors(path.basename(file), async () => {
    await checkNotOpen(file);
    await rm(file, { force: true });
    await writeAtomically(file, bytes, { mode: READ_ONLY });
  });
  await (await loadHost()).processes.open(file, new Progress(OPENING_MS, new AbortController().signal));
}

async function addResultsToWorkbook(note: StoredRun, index: number, macro: Macro, file: string) {
  const site = rowSitesOf(macro)[index]!;
  const request = { ...site.options, variables: await variablesReadBy(site.steps, files, note.source) };
  const table = await files.readTable(file, note.source, request);
  const recorded = await readRunRecord(note, index);
  if (tableIdOf(table) !== recorded.tableId)
    throw new InputError(`The rows of this run did not come from ${table.name}. Save the results instead.`);
  checkCanWriteBack(table);
  const marked = (await markedColumns(table)).filter((name) => !recorded.columns.includes(name));
  const { record, cellsOf } = comparable({ ...recorded, ownColumns: [...recorded.ownColumns, ...marked] });
  return writeResultColumns(record, { table, request, readCells: cellsOf });
}

export const runRowCalls = {
  takeRows,
  skipRow,
  saveResults,
  openResults,
  addResultsToWorkbook,
  readRowPage: async (note: StoredRun, table: number, page: number, onlyProblems: boolean) =>
    pageOf(await readRunRecord(note, table), page, onlyProblems),
  readRow: async (note: StoredRun, table: number, number: number) =>
    (await readRunRecord(note, table)).rows[number - 1],
};

// Where the app keeps the records of its runs over rows: one folder for each macro, with its latest run.

import { createHash } from 'node:crypto';
import { rename, rm } from 'node:fs/promises';
import path from 'node:path';
import type { RunRecord } from '../../../core/results/record';
import { errorCode } from '../fs/file-errors';
import { dataFolder } from '../fs/paths';
import { journalOf, readJournal } from './journal';

export function recordsFolderOf(macroFile: string): string {
  const id = createHash('sha256').update(path.resolve(macroFile)).digest('hex').slice(0, 16);
  return path.join(dataFolder(), 'results', id);
}

/** `table` counts the macro's tables from 0. */
export const resultsFileOf = (macroFile: string, table: number): string =>
  path.join(recordsFolderOf(macroFile), table === 0 ? 'Results.xlsx' : `Results ${table + 1}.xlsx`);

/** Reads the rows and states of the run that writes to `results`, also while it plays. Undefined if there was none. */
export async function readRun(results: string): Promise<RunRecord | undefined> {
  return (await readJournal(journalOf(results)))?.record;
}

/** Lets the records follow a macro whose file has been renamed. */
export async function moveRecords(from: string, to: string): Promise<void> {
  if (recordsFolderOf(from) === recordsFolderOf(to)) return;
  await rm(recordsFolderOf(to), { recursive: true, force: true });
  await rename(recordsFolderOf(from), recordsFolderOf(to)).catch((error: unknown) => {
    if (errorCode(error) !== 'ENOENT') throw error;
  });
}

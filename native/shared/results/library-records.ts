// Where the app keeps the records of its runs over rows: one folder for each macro, with its latest run.

import { createHash } from 'node:crypto';
import { readdir, rename, rm } from 'node:fs/promises';
import path from 'node:path';
import { fallBackTo } from '../../../core/base/debug';
import type { RunRecord } from '../../../core/results/record';
import { errorCode } from '../fs/file-errors';
import { dataFolder } from '../fs/paths';
import { Journal, journalOf, readJournal } from './journal';
import { lockResults } from './lock';
import { moveNotes } from './run-notes';

const rootFolder = (): string => path.join(dataFolder(), 'results');

export function recordsFolderOf(macroFile: string): string {
  const id = createHash('sha256').update(path.resolve(macroFile)).digest('hex').slice(0, 16);
  return path.join(rootFolder(), id);
}

/** `table` counts the macro's tables from 0. */
export const resultsFileOf = (macroFile: string, table: number): string =>
  path.join(recordsFolderOf(macroFile), table === 0 ? 'results.csv' : `results-${table + 1}.csv`);

/** Reads the rows and states of the run that writes to `results`, also while it plays. Undefined if there was none. */
export async function readRun(results: string): Promise<RunRecord | undefined> {
  return (await readJournal(journalOf(results)))?.record;
}

/** Changes a record while no run uses it. Does nothing if there is none. */
export async function changeRun(results: string, change: (record: RunRecord) => void | Promise<void>): Promise<void> {
  const release = await lockResults(results);
  try {
    const content = await readJournal(journalOf(results));
    if (!content) return;
    await change(content.record);
    const journal = await Journal.create(journalOf(results), content);
    if (content.record.ended) await journal.append({ ended: true });
    await journal.close();
  } finally {
    await release();
  }
}

/** Lets the records and the kept runs follow a macro whose file has been renamed. */
export async function moveRecords(from: string, to: string): Promise<void> {
  if (recordsFolderOf(from) === recordsFolderOf(to)) return;
  await moveNotes(from, to);
  await rm(recordsFolderOf(to), { recursive: true, force: true });
  await rename(recordsFolderOf(from), recordsFolderOf(to)).catch((error: unknown) => {
    if (errorCode(error) !== 'ENOENT') throw error;
  });
}

/** An error may quote a typed text that has since been made a secret. The rows keep their states and outputs. */
export async function forgetErrors(): Promise<void> {
  const suffix = journalOf('');
  const list = (folder: string): Promise<string[]> =>
    readdir(folder).then((names) => names.map((name) => path.join(folder, name)), fallBackTo([], 'files'));
  for (const folder of await list(rootFolder())) {
    for (const journal of (await list(folder)).filter((file) => file.endsWith(suffix))) {
      const results = journal.slice(0, -suffix.length);
      await changeRun(results, async ({ rows }) => {
        for (const row of rows) if (row.state !== 'skipped') row.error = '';
        await rm(results, { force: true });
      });
    }
  }
}

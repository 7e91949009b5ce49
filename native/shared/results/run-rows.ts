// The rows of the app's past runs. A macro's own record, which the next run goes on from, is copied into the folder of
// each run that has changed it.

import { copyFile, readdir, stat } from 'node:fs/promises';
import path from 'node:path';
import { fallBackTo, ignoreError } from '../../../core/base/debug';
import { InputError } from '../../../core/base/errors';
import { SKIPPED_TEXT, type RunRecord } from '../../../core/results/record';
import { countRows, rowsLeft, type RunNote } from '../../../core/runs/run-note';
import { journalOf, readJournal } from './journal';
import { changeRun, recordsFolderOf, resultsFileOf } from './library-records';
import { folderOfRun, type StoredRun } from './run-notes';

const JOURNAL_NAME = /^results(?:-(\d+))?\.csv\.pianola-journal$/;

const copyOf = (run: string, table: number): string => journalOf(path.join(folderOfRun(run), `rows-${table + 1}`));

export interface MacroRecord {
  table: number;
  /** Changes whenever the record does. */
  stamp: string;
  modified: Date;
}

/** The records that a macro has, in the order of its tables. */
export async function recordsOf(source: string): Promise<MacroRecord[]> {
  const found: MacroRecord[] = [];
  for (const name of await readdir(recordsFolderOf(source)).catch(fallBackTo([], 'files'))) {
    const match = JOURNAL_NAME.exec(name);
    const info = match && (await stat(path.join(recordsFolderOf(source), name)).catch(ignoreError('files')));
    if (!info) continue;
    const table = Number(match[1] ?? 1) - 1;
    found.push({ table, stamp: `${table} ${info.size} ${info.mtimeMs}`, modified: info.mtime });
  }
  return found.sort((a, b) => a.table - b.table);
}

let lastRead: { key: string; record: RunRecord } | undefined;

/** The last one is remembered, since the window asks for a few rows at a time. Callers must not change the result. */
export async function readRunRecord({ run, source, outcome }: StoredRun, table: number): Promise<RunRecord> {
  const file = outcome === undefined && source ? journalOf(resultsFileOf(source, table)) : copyOf(run, table);
  const info = await stat(file).catch(ignoreError('files'));
  const key = `${file} ${info?.size} ${info?.mtimeMs}`;
  if (lastRead?.key === key) return lastRead.record;
  const record = (await readJournal(file))?.record;
  if (!record) throw new InputError('The rows of this run are no longer there');
  lastRead = { key, record };
  return record;
}

/** Counts the rows of some of a macro's records. For a run that has ended, it first copies them into its folder. */
export async function takeRows(note: StoredRun, tables: number[]): Promise<RunNote['tables']> {
  const taken: RunNote['tables'] = [];
  for (const table of tables) {
    if (note.outcome) await copyFile(journalOf(resultsFileOf(note.source!, table)), copyOf(note.run, table));
    taken.push({ table, counts: countRows(await readRunRecord(note, table)) });
  }
  return taken;
}

/** Marks a row of a macro's latest run, so that going on leaves it out. */
export function skipRow(source: string, table: number, number: number, isOnlyTable: boolean): Promise<void> {
  return changeRun(resultsFileOf(source, table), (record) => {
    const row = record.rows[number - 1];
    if (!row) throw new InputError(`The last run had no row ${number}`);
    if (row.state === 'done') throw new InputError(`Row ${number} is done, so it cannot be skipped`);
    Object.assign(row, { state: 'skipped', error: SKIPPED_TEXT });
    if (isOnlyTable && rowsLeft(countRows(record)) === 0) record.ended = true;
  });
}

// The record of a run over rows: what each row held, and what became of it. `match.ts` finds the rows of an earlier
// record in today's table, `plan.ts` chooses those to play, and `layout.ts` turns a record into a results table.

import { plural } from '../base/text/format';
import { formatLineList } from '../model/table/line-list';

export const ROW_STATES = ['waiting', 'done', 'failed', 'unsure', 'skipped'] as const;
export type RowState = (typeof ROW_STATES)[number];

export interface RowOutcome {
  /** A row is `unsure` from just before its first step, so that it stays so if the run is killed. */
  state: RowState;
  /** In the order of the record's `outputs`. The list may be shorter than that. */
  outputs: string[];
  error: string;
}

export interface RecordedRow extends RowOutcome {
  /** The row's cells, with secrets masked. */
  values: string[];
  /** The row is no longer in the table. It is kept for its outputs, and in case it comes back. */
  gone?: boolean;
}

/** Relates the records of a macro that goes through several tables. */
export interface RecordOrigin {
  /** Counts the macro's runs, so that a later run has a higher number. */
  run: number;
  /** The tables that this run was to play from their first row, counted from 0. */
  replaces: number[];
}

export interface RunRecord {
  /** The table's columns, without `ownColumns`. */
  columns: string[];
  outputs: string[];
  /** The columns of the user's table that hold results. They are no part of a row's identity. */
  ownColumns: string[];
  /** The column that identifies a row. Without one, all cells together do. */
  key?: string;
  /** Stands for the path of the table's file. */
  tableId?: string;
  /** Changes whenever the table's file does. */
  stamp?: string;
  /** The table's rows in its order, and then those that are gone. */
  rows: RecordedRow[];
  /** The run reached its end, and left no failed or unsure row. */
  ended?: boolean;
  /** The app's run that wrote this record. */
  origin?: RecordOrigin;
}

/** The numbers, from 1, of the table's rows in each state. */
export type RowSummary = Record<RowState, number[]>;

export const WAITING: RowOutcome = { state: 'waiting', outputs: [], error: '' };
export const SKIPPED_TEXT = 'Skipped, as asked.';
export const ROWS_LEFT_TEXT = 'Not every row is done';
export const CUT_OFF_TEXT = 'The row was started, and not finished. Check whether it was entered.';

/** Whether a row must not be played unless the user says so. */
export const isSettled = ({ state }: RowOutcome): boolean => state !== 'waiting' && state !== 'failed';

/** Whether starting again could enter a row for a second time, although the run never reached its end. */
export const isUnfinished = ({ ended, rows }: RunRecord): boolean => !ended && rows.some(isSettled);

/** Whether the run that wrote `other` was to start a table again, and has not got to it, so that `record` is older. */
export function supersedes(
  other: Pick<RunRecord, 'origin'>,
  record: Pick<RunRecord, 'origin'> | undefined,
  table: number,
): boolean {
  const { run = 0, replaces = [] } = other.origin ?? {};
  return replaces.includes(table) && run > (record?.origin?.run ?? 0);
}

export function summarise({ rows }: RunRecord): RowSummary {
  const summary: RowSummary = { waiting: [], done: [], failed: [], unsure: [], skipped: [] };
  for (const [i, { state, gone }] of rows.entries()) if (!gone) summary[state].push(i + 1);
  return summary;
}

const MAX_ROWS_LISTED = 20;

/** "row 3", or "rows 3,7-9". */
export function listRows(rows: readonly number[]): string {
  const more = rows.length > MAX_ROWS_LISTED ? ' and others' : '';
  return `${rows.length === 1 ? 'row' : 'rows'} ${formatLineList(rows.slice(0, MAX_ROWS_LISTED))}${more}`;
}

export function describeSummary({ done, failed, unsure, skipped, waiting }: RowSummary): string {
  const parts = [`${plural(done.length, 'row')} done`];
  if (failed.length > 0) parts.push(`${failed.length} failed (${listRows(failed)})`);
  if (unsure.length > 0) parts.push(`${unsure.length} unsure (${listRows(unsure)})`);
  if (skipped.length > 0) parts.push(`${skipped.length} skipped`);
  if (waiting.length > 0) parts.push(`${waiting.length} not played`);
  return parts.join(', ');
}

// Cuts a record into the pages that the window shows.

import type { RecordedRow, RunRecord } from '../results/record';

export const ROWS_PER_PAGE = 200;
/** The window shows no more of a sheet than this. The saved results have all of it. */
const MAX_COLUMNS = 50;
const MAX_CELL_LENGTH = 500;
const MAX_ERROR_LENGTH = 5000;

export type NumberedRow = RecordedRow & { number: number };

export interface RowPage {
  columns: string[];
  outputs: string[];
  /** The number of rows on all pages. */
  total: number;
  /** Where the first failed or unsure row is among them, or -1. */
  firstProblem: number;
  rows: NumberedRow[];
}

export const isProblem = ({ state, gone }: RecordedRow): boolean => !gone && (state === 'failed' || state === 'unsure');

const shortened = (cells: string[]): string[] =>
  cells.slice(0, MAX_COLUMNS).map((cell) => cell.slice(0, MAX_CELL_LENGTH));

/** `page` counts from 0. */
export function pageOf({ columns, outputs, rows }: RunRecord, page: number, onlyProblems: boolean): RowPage {
  const shown = [...rows.keys()].filter((i) => !onlyProblems || isProblem(rows[i]!));
  return {
    columns: shortened(columns),
    outputs: shortened(outputs),
    total: shown.length,
    firstProblem: shown.findIndex((i) => isProblem(rows[i]!)),
    rows: shown.slice(page * ROWS_PER_PAGE, (page + 1) * ROWS_PER_PAGE).map((i) => {
      const row = rows[i]!;
      const error = row.error.slice(0, MAX_ERROR_LENGTH);
      return { ...row, number: i + 1, values: shortened(row.values), outputs: shortened(row.outputs), error };
    }),
  };
}

// The row that the user entered by hand while recording. The sheet's first run takes it as done.

import * as z from 'zod';
import { InputError } from '../base/errors';
import type { Cells } from './match';
import { profileOf, resembles } from './resemblance';

/** Cells are compared up to this length. */
export const MAX_ENTERED_LENGTH = 2000;
const MAX_PAIRS = 1000;

const pairs = z.array(z.tuple([z.string().max(10_000), z.string().max(MAX_ENTERED_LENGTH)])).max(MAX_PAIRS);

export const enteredRowSchema = z.strictObject({
  /** Counted from 1, in the order that the sheet had then. */
  number: z.int().min(1),
  /** The heading and the cell of each column that the macro uses. */
  cells: pairs,
  /** The name and the value of each result that is known. */
  outputs: pairs,
});
export type EnteredRow = z.infer<typeof enteredRowSchema>;

/** Whether a row of a table with these columns has the entered row's cells. */
export function holdsEntered({ cells }: EnteredRow, columns: readonly string[]): (row: readonly string[]) => boolean {
  const places = cells.map(([heading]) => columns.indexOf(heading));
  return (row) => cells.every(([, cell], i) => row[places[i]!]?.slice(0, MAX_ENTERED_LENGTH) === cell);
}

/** The row's number in today's table, or undefined if it was removed. Throws if it may have been edited instead. */
export function findEnteredRow(entered: EnteredRow, table: Cells & { name: string }): number | undefined {
  const { columns, rows, name } = table;
  const isSame = holdsEntered(entered, columns);
  const inPlace = rows[entered.number - 1];
  if (inPlace && isSame(inPlace)) return entered.number;
  const moved = rows.findIndex(isSame);
  if (moved >= 0) return moved + 1;
  const old = profileOf(entered.cells.map(([, cell]) => cell));
  const suspect = rows.findIndex((row) => resembles(old, profileOf(row), new Set()));
  if (suspect < 0) return undefined;
  throw new InputError(
    `${name} has changed, so no row was played. The row that you entered while recording is no longer there, and ` +
      `row ${suspect + 1} may be the same one.\nPress "Match the steps to a sheet" in the Variables tab, and choose ` +
      'which row is entered already.',
  );
}

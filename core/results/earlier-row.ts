// Finds one row of the earlier record in today's table, which may have been sorted or edited since.

import { InputError } from '../base/errors';
import type { Cells, Pairing } from './match';
import type { RecordedRow } from './record';

/** A row of the earlier record, counted from 1 in the order that the table had then. */
export interface EarlierRow {
  number: number;
  /** With `first`, the run starts in the middle of this row, and then plays the rows that were not played yet. */
  play: 'alone' | 'first';
}

/** Returns the row's number in the table. Throws if it is not certain which row that is. */
export function findEarlierRow(
  { number, play }: EarlierRow,
  recorded: readonly RecordedRow[],
  table: Cells & { name: string },
  { found, places }: Pairing,
): number {
  const old = recorded[number - 1];
  if (!old) throw new InputError(`The last run had no row ${number}`);
  if (old.state === 'done' || (play === 'first' && old.state === 'skipped'))
    throw new InputError(`Row ${number} is ${old.state}, so it was not played again`);
  const index = found.indexOf(old);
  const isSame = index >= 0 && places.every((place, i) => place < 0 || old.values[place] === table.rows[index]![i]);
  if (play === 'first' && !isSame) {
    throw new InputError(
      `Row ${number} of ${table.name} has changed since it was begun, so it cannot be finished from the middle. ` +
        'Play it from its first step.',
    );
  }
  if (index >= 0) return index + 1;
  // The user has corrected the row's cells, so the record does not know the row that is now in its place.
  if (old.state === 'failed' && number <= table.rows.length && !found[number - 1]) return number;
  throw new InputError(`Row ${number} of the last run is no longer in ${table.name}, so no row was played`);
}

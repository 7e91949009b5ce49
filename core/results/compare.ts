// Compares a record with a table outside a run, where the secrets that the record has masked are not known.

import { SECRET_MASK } from '../base/text/secret-filter';
import type { Table } from '../model/table/table';
import { findSuspects, pairRows, type Cells } from './match';
import type { RunRecord } from './record';

/** So many rows of a table are enough to see that it is a changed copy of the recorded one. */
const MAX_ROWS_COMPARED_LOOSELY = 50;

/**
 * Returns the record with a mask for every cell of a column that holds secrets, and a function that reads a table's
 * cells in the same way, without the columns of results.
 */
export function comparable(record: RunRecord): { record: RunRecord; cellsOf: (table: Table) => Cells } {
  const secret = record.columns.filter((_, i) => record.rows.some(({ values }) => values[i]?.includes(SECRET_MASK)));
  const masked = (columns: string[], values: string[]): string[] =>
    values.map((value, i) => (secret.includes(columns[i]!) ? SECRET_MASK : value));
  return {
    record: { ...record, rows: record.rows.map((row) => ({ ...row, values: masked(record.columns, row.values) })) },
    cellsOf({ columns, headers = columns, rows }) {
      const isKept = (_: string, i: number): boolean => !record.ownColumns.includes(headers[i]!);
      return {
        columns: headers.filter(isKept),
        rows: rows.map(({ values }) => masked(headers, values).filter(isKept)),
      };
    },
  };
}

/** Whether playing every row of a table could play one that the record has as done. */
export function holdsDoneRows(original: RunRecord, table: Table): boolean {
  const { record, cellsOf } = comparable(original);
  const cells = cellsOf(table);
  const key = record.key !== undefined && cells.columns.includes(record.key) ? record.key : undefined;
  if (pairRows(record, cells, key).found.some((row) => row?.state === 'done')) return true;
  const some = { ...cells, rows: cells.rows.slice(0, MAX_ROWS_COMPARED_LOOSELY) };
  return findSuspects(record, some, pairRows(record, some, key), key).size > 0;
}

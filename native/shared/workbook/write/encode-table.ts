// Turns named columns and rows of text into the bytes of a CSV or xlsx file. A spreadsheet shows each value as it was
// given, and Pianola's reader recognises such a file and reads it back without guessing.
import { InputError } from '../../../../core/base/errors';
import { plural } from '../../../../core/base/text/format';
import { encodeCsv } from './csv';
import { MAX_COLUMNS, MAX_ROWS, checkRow } from './limits';
import { encodeXlsx } from './xlsx';

/** The reader has these limits, and a file that it would refuse is not written. */
const MAX_CELLS = 20_000_000;
const MAX_BYTES = 64 * 2 ** 20;

export interface TableContent {
  columns: readonly string[];
  /** A short row is filled up with empty cells. */
  rows: readonly (readonly string[])[];
}

export function encodeTable(format: 'csv' | 'xlsx', { columns, rows }: TableContent): Buffer {
  if (columns.length === 0) throw new InputError('the table has no columns');
  if (columns.length > MAX_COLUMNS) throw new InputError(`a table can have ${plural(MAX_COLUMNS, 'column')} at most`);
  if (rows.length >= MAX_ROWS)
    throw new InputError(`a table can have ${plural(MAX_ROWS - 1, 'row')} at most below its header`);
  if (columns.length * (rows.length + 1) > MAX_CELLS)
    throw new InputError(`a table can have ${plural(MAX_CELLS, 'cell')} at most`);
  const all = [columns, ...rows];
  for (const [i, values] of all.entries()) checkRow(columns, values, i + 1);
  const bytes = format === 'csv' ? encodeCsv(all) : encodeXlsx(all);
  if (bytes.length > MAX_BYTES)
    throw new InputError(`the file would be larger than the limit of ${MAX_BYTES / 2 ** 20} MiB`);
  return bytes;
}

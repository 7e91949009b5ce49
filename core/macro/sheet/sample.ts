import type { Table } from '../../model/table/table';
import { MAX_ENTERED_LENGTH } from '../../results/entered-row';
import { valueKey } from './same-value';

/** A sample has this many of the first rows, and as many again that hold a recorded value. */
const SAMPLE_ROWS = 300;
const MAX_COLUMNS = 300;

/** Enough of a sheet to show it and to match a recording to it, however long the sheet is. */
export interface SheetSample extends Pick<Table, 'name' | 'sheet' | 'columns' | 'notes'> {
  rows: string[][];
  /** The number of each of those rows, counted from 1 without the header. */
  numbers: number[];
  total: number;
}

export function sampleOf({ name, sheet, columns, notes, rows }: Table, values: readonly string[]): SheetSample {
  const wanted = new Set(values.map(valueKey).filter(Boolean));
  const indexes = rows.slice(0, SAMPLE_ROWS).map((_, i) => i);
  const further: { index: number; hits: number }[] = [];
  for (let index = SAMPLE_ROWS; index < rows.length && wanted.size > 0; index++) {
    const hits = rows[index]!.values.filter((cell) => wanted.has(valueKey(cell))).length;
    if (hits > 0) further.push({ index, hits });
  }
  const best = further.sort((a, b) => b.hits - a.hits).slice(0, SAMPLE_ROWS);
  indexes.push(...best.map(({ index }) => index).sort((a, b) => a - b));
  return {
    name,
    sheet,
    notes,
    columns: columns.slice(0, MAX_COLUMNS),
    rows: indexes.map((i) => rows[i]!.values.slice(0, MAX_COLUMNS).map((cell) => cell.slice(0, MAX_ENTERED_LENGTH))),
    numbers: indexes.map((i) => i + 1),
    total: rows.length,
  };
}

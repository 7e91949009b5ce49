// Tells the columns of results in a user's workbook from the columns of data.

import type { Table } from '../../../core/model/table/table';
import { isResultColumn, recordFromTable } from '../../../core/results/layout';
import type { RunRecord } from '../../../core/results/record';

/**
 * The table's columns that hold this macro's results. `recorded` are those that the journal names. For a run that
 * writes back, an empty column counts too if it has the name of a result, since it is going to be filled.
 */
export async function ownColumnsOf(
  table: Table,
  outputs: readonly string[],
  recorded: readonly string[],
  writesBack = false,
): Promise<string[]> {
  const { headers = table.columns, rows, sheet } = table;
  const candidates = headers.filter((name) => isResultColumn(name, outputs));
  if (sheet === undefined || candidates.length === 0) return [...recorded];
  const marked = await (await import('./write-back')).markedColumns(table);
  const isEmpty = (name: string): boolean => rows.every(({ values }) => values[headers.indexOf(name)] === '');
  const own = candidates.filter((name) => marked.includes(name) || (writesBack && isEmpty(name)));
  return [...new Set([...recorded, ...own])];
}

/** The record that was written back to a table, if there is one. */
export function recordInOwnColumns(
  table: Table,
  own: readonly string[],
  outputs: readonly string[],
): RunRecord | undefined {
  const { headers = table.columns } = table;
  const isOwn = (i: number): boolean => own.includes(headers[i]!);
  const all = [...headers.keys()];
  if (all.filter((i) => isOwn(i) && isResultColumn(headers[i]!, [])).length < 2) return undefined;
  const order = [...all.filter((i) => !isOwn(i)), ...all.filter(isOwn)];
  const rows = table.rows.map(({ line, values }) => ({ line, values: order.map((i) => values[i]!) }));
  const record = recordFromTable({ name: table.name, columns: order.map((i) => headers[i]!), rows }, outputs);
  return record.rows.some(({ state }) => state !== 'waiting') ? record : undefined;
}

import { InputError } from '../../core/base/errors';
import type { TableData } from '../../core/model/table/table-text';
import { refuseSecrets } from '../../core/play/variables/file-values';
import { files } from '../../native/shared/storage/files';
import { memory } from '../runtime/script-player';
import { asStep, type OverwriteOptions } from './files';

/** One object for each row, keyed by column name, as `readTable` returns them. */
export type TableRows = readonly Readonly<Record<string, string | number | boolean | null | undefined>>[];

const NOT_A_TABLE = 'a table is { columns, rows }, or a list with an object for each row';

function cellText(value: unknown): string {
  if (value === undefined || value === null) return '';
  if (typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean') return String(value);
  throw new InputError('a cell of a table is a string, a number or a boolean');
}

const isRecord = (row: unknown): row is object => typeof row === 'object' && row !== null && !Array.isArray(row);

function asTableData(table: unknown): TableData {
  if (Array.isArray(table)) {
    if (!table.every(isRecord)) throw new InputError(NOT_A_TABLE);
    const records = table.map((row) => new Map<string, unknown>(Object.entries(row)));
    const columns = [...new Set(records.flatMap((record) => [...record.keys()]))];
    return { columns, rows: records.map((record) => columns.map((column) => cellText(record.get(column)))) };
  }
  const { columns, rows } = (table ?? {}) as { columns?: unknown; rows?: unknown };
  if (!Array.isArray(columns) || !Array.isArray(rows) || !rows.every(Array.isArray)) throw new InputError(NOT_A_TABLE);
  return { columns: Array.from(columns, cellText), rows: rows.map((row) => Array.from(row, cellText)) };
}

/** Saves a table as an xlsx or CSV file, by the end of its name. Every value stays text. It rejects a secret. */
export function saveTable(file: string, table: TableData | TableRows, options: OverwriteOptions = {}): Promise<void> {
  const { overwrite } = options;
  return asStep({ do: 'saveTable', table: 'table', file, overwrite }, () => {
    const data = asTableData(table);
    for (const row of [[file], data.columns, ...data.rows]) refuseSecrets(memory.variables, ...row);
    return files.writeTable(file, data, { overwrite });
  });
}

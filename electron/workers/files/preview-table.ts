import { bindColumns } from '../../../core/model/table/columns';
import { AmbiguousTableError, type TableOptions } from '../../../core/model/table/options';
import { files } from '../../../native/shared/storage/files';

const PREVIEW_ROWS = 5;
const PREVIEW_COLUMNS = 50;

interface TableRequest {
  file: string;
  options: TableOptions;
  variables: string[];
  page?: { from: number; count: number };
}

/** Reads a sheet, or returns the question if it can be read in several ways. */
export function readOrAsk(file: string, source: string | undefined, options: TableOptions & { variables?: string[] }) {
  return files.readTable(file, source, options).catch((error: Error) => {
    if (!(error.cause instanceof AmbiguousTableError)) throw error;
    return { problem: error.cause.problem, choices: error.cause.choices };
  });
}

/** Reads a sheet as a run of the macro in `source` would, and returns its first rows. */
export async function previewTable({ file, options, variables, page }: TableRequest, source: string) {
  const table = await readOrAsk(file, source, { ...options, variables });
  if ('problem' in table) return table;
  const { name, sheet, columns, rows, notes } = bindColumns(table, new Set(variables));
  const { from, count } = page ?? { from: 0, count: PREVIEW_ROWS };
  const width = page ? columns.length : PREVIEW_COLUMNS;
  const head = rows.slice(from, from + count).map(({ line, values }) => ({ line, values: values.slice(0, width) }));
  return { name, sheet, columns: columns.slice(0, width), rows: head, notes, total: rows.length };
}

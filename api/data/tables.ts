import { InputError } from '../../core/base/errors';
import { bindColumns, doubledColumnError } from '../../core/model/table/columns';
import { tableOptionsIn, type TableOptions as ReadingOptions } from '../../core/model/table/options';
import { tableInVariable, tableToText, type TableData } from '../../core/model/table/table-text';
import { files } from '../../native/shared/storage/files';
import { noteTeller } from '../../native/shared/table/notes';

export interface TableOptions extends ReadingOptions {
  /** The columns that the script will use. A header that differs only in case or spacing is renamed to match. */
  columns?: readonly string[];
  /** Called for each assumption made while reading the file. By default, the notes are printed on standard error. */
  onNote?: (note: string) => void;
}

/** Validates table options by the same rules as in a macro file. */
export async function checkedTableOptions(given: ReadingOptions): Promise<ReadingOptions | undefined> {
  const options = tableOptionsIn(given);
  if (!options) return undefined;
  const { tableOptionFields } = await import('../../core/macro/table-options');
  for (const [name, value] of Object.entries(options)) {
    const isValid =
      name === 'separator' ? typeof value === 'string' : tableOptionFields[name as 'header'].safeParse(value).success;
    if (!isValid) throw new InputError(`${JSON.stringify(value)} is not a value for the table option "${name}"`);
  }
  return options;
}

/**
 * Reads an xlsx, ods, CSV or TSV file. Returns one object per row, keyed by column name. All values are strings. In place of a
 * file, it also takes a table that was read from a window.
 */
export async function readTable(
  file: string | TableData,
  options: TableOptions = {},
): Promise<Record<string, string>[]> {
  if (typeof file !== 'string' && !Array.isArray(file?.rows))
    throw new InputError('a table is the path of an xlsx, ods, CSV or TSV file');
  const { onNote = noteTeller() } = options;
  const variables = new Set(options.columns);
  const read =
    typeof file === 'string'
      ? await files.readTable(file, undefined, { ...(await checkedTableOptions(options)), variables })
      : tableInVariable(tableToText(file), 'table');
  const table = bindColumns(read, variables);
  for (const note of table.notes ?? []) onNote(note);
  return table.rows.map(({ values }) => {
    const row = Object.fromEntries(table.columns.map((column, i) => [column, values[i]!]));
    for (const { name } of table.doubled ?? []) {
      Object.defineProperty(row, name, {
        get() {
          throw doubledColumnError(table, name);
        },
      });
    }
    return row;
  });
}

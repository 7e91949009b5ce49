import { InputError } from '../../../../core/base/errors';
import { plural, quote } from '../../../../core/base/text/format';

/** These three are Excel's limits. The rows include the header. */
export const MAX_ROWS = 1_048_576;
export const MAX_COLUMNS = 16_384;
export const MAX_CELL_LENGTH = 32_767;

/** Throws if a spreadsheet could not hold a row. The message quotes no value, since that may be secret. */
export function checkRow(columns: readonly string[], values: readonly string[], line: number): void {
  if (values.length > columns.length)
    throw new InputError(`row ${line} has ${plural(values.length, 'value')} for ${plural(columns.length, 'column')}`);
  const column = values.findIndex((value) => value.length > MAX_CELL_LENGTH);
  if (column < 0) return;
  throw new InputError(
    `row ${line} has ${plural(values[column]!.length, 'character')} in the column ${quote(columns[column]!)}, ` +
      `and a cell can hold ${plural(MAX_CELL_LENGTH, 'character')} at most`,
  );
}

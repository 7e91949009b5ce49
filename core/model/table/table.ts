/** A spreadsheet. Every cell is text, as it was saved or as a workbook shows it. */
export interface Table {
  /** What to call it in messages. */
  name: string;
  /** The name of the sheet, if the file is a workbook. */
  sheet?: string;
  /** The line that holds the names of the columns, if one does. */
  headerLine?: number;
  /** No two are the same. */
  columns: string[];
  /** The names that the header gives to several columns, and what those are called in `columns`. */
  doubled?: { name: string; columns: string[] }[];
  /**
   * `line` is where the row starts in its file, or its number in the sheet, from 1. There is a value for every column.
   * `faults` says, by the column's index, why a cell has no usable value, as when its formula gave an error.
   */
  rows: { line: number; values: string[]; faults?: Record<number, string> }[];
  /** The guesses made while reading the table, for the user to check. */
  notes?: string[];
}

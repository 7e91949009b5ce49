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
  /** What the file calls the columns, if some were renamed to match variables. */
  headers?: string[];
  /** The names that the header gives to several columns, and what those are called in `columns`. */
  doubled?: { name: string; columns: string[] }[];
  /** `line` is where the row starts in its file, or its number in the sheet, from 1. Every column has a value. */
  rows: { line: number; values: string[] }[];
  /** The guesses made while reading the table, for the user to check. */
  notes?: string[];
}

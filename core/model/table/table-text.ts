// A table in a variable is one text, like every other value. The text is JSON, so that a script can read and write it.

import { PianolaError } from '../../base/errors';
import { quote } from '../../base/text/format';
import type { Table } from './table';

/** The names of a table's columns, and its rows, which have a value for each column. */
export interface TableData {
  columns: string[];
  rows: string[][];
}

export function tableToText({ columns, rows }: TableData): string {
  return JSON.stringify({ columns, rows });
}

const isTexts = (value: unknown): value is string[] =>
  Array.isArray(value) && value.every((each) => typeof each === 'string');

function parse(text: string): { columns?: unknown; rows?: unknown } | undefined {
  try {
    return (JSON.parse(text) as object | null) ?? undefined;
  } catch (error) {
    // The parser's message quotes the text, which may be a secret.
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
}

/** Reads what `tableToText` wrote. `variable` is the name of the variable that holds it, for error messages. */
export function tableFromText(text: string, variable: string): TableData {
  const refusal = (reason: string): PianolaError =>
    new PianolaError(`the variable ${quote(variable)} does not hold a table: ${reason}`);
  const { columns, rows } = parse(text) ?? {};
  if (!isTexts(columns) || !Array.isArray(rows)) throw refusal('fill it with a "readTable" step first');
  if (columns.includes('')) throw refusal('a column has no name');
  if (new Set(columns).size < columns.length) throw refusal('two columns have the same name');
  const uneven = rows.findIndex((row) => !isTexts(row) || row.length !== columns.length);
  if (uneven >= 0) throw refusal(`row ${uneven + 1} does not have one text for each column`);
  return { columns, rows: rows as string[][] };
}

/** The table in a variable, in the form in which a file is read. Its header counts as line 1. */
export function tableInVariable(text: string, variable: string): Table {
  const { columns, rows } = tableFromText(text, variable);
  return { name: `the table ${quote(variable)}`, columns, rows: rows.map((values, i) => ({ line: i + 2, values })) };
}

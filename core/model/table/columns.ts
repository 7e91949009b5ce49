import { InputError } from '../../base/errors';
import { quote } from '../../base/text/format';
import type { Table } from './table';

/** Two names with the same key differ only in case, or in spaces, hyphens and underscores. */
export const looseKey = (name: string): string =>
  name
    .normalize()
    .toLowerCase()
    .replace(/[\s_-]+/g, '');

export function doubledColumnError({ name, doubled = [] }: Table, column: string): InputError {
  const { columns } = doubled.find((each) => each.name === column)!;
  return new InputError(
    `${name}: ${columns.length} columns are called ${quote(column)}. ` +
      `Rename one in the file, or use ${columns.map((each) => quote(each)).join(' or ')} in its place.`,
  );
}

/**
 * Renames each column that loosely matches a variable to that variable's name, and adds a note. `variables` are those
 * that are read for each row. Throws if a match is ambiguous.
 */
export function bindColumns(table: Table, variables: ReadonlySet<string>): Table {
  const columns = [...table.columns];
  const notes = [...(table.notes ?? [])];
  for (const variable of variables) {
    if (table.columns.includes(variable)) continue;
    const isAlike = (name: string): boolean => looseKey(name) === looseKey(variable);
    const doubled = table.doubled?.find(({ name }) => isAlike(name));
    if (doubled) throw doubledColumnError(table, doubled.name);
    // Skip a column that the macro also reads under its exact name, since this variable must mean something else.
    const [column, other] = table.columns.filter((name) => isAlike(name) && !variables.has(name));
    if (column === undefined) continue;
    const place = table.columns.indexOf(column);
    if (other !== undefined || columns[place] !== column) {
      const clash =
        other === undefined
          ? `the column ${quote(column)} could be the variable ${quote(columns[place]!)} or ${quote(variable)}`
          : `the variable ${quote(variable)} could be the column ${quote(column)} or ${quote(other)}`;
      throw new InputError(`${table.name}: ${clash}. Give the column and its variable exactly the same name.`);
    }
    columns[place] = variable;
    notes.push(`the column ${quote(column)} of ${table.name} is taken for the variable ${quote(variable)}`);
  }
  const isRenamed = columns.some((name, i) => name !== table.columns[i]);
  return { ...(isRenamed && { headers: table.columns }), ...table, columns, notes };
}

/** A, B, ... Z, AA, as a spreadsheet calls its columns. */
export function columnLetters(index: number): string {
  return (index >= 26 ? columnLetters(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26));
}

// Turns the cells of a table on the screen into named columns, and rows that have one value for each.

import { checkGridSize, type GridCell } from '../../model/elements/content';
import { columnLetters } from '../../model/table/columns';
import type { TableData } from '../../model/table/table-text';

/** Where the names of the columns are. `detect` takes the rows that the program marks as headings. */
export type HeaderChoice = 'detect' | 'firstRow' | 'none';

/** A place in the table. `continues` is set in all but the first column of a cell that spans several. */
interface Slot {
  cell: GridCell;
  continues: boolean;
}

/** Gives each cell its places, as a browser does: the first that no cell from a row above reaches down into. */
function layOut(rows: GridCell[][]): (Slot | undefined)[][] {
  const slots = rows.map((): (Slot | undefined)[] => []);
  let count = 0;
  for (const [top, cells] of rows.entries()) {
    let left = 0;
    for (const cell of cells) {
      while (slots[top]![left]) left++;
      const width = Math.max(1, cell.columnSpan ?? 1);
      const covered = slots.slice(top, top + Math.max(1, cell.rowSpan ?? 1));
      checkGridSize((count += width * covered.length));
      for (const row of covered) for (let i = 0; i < width; i++) row[left + i] = { cell, continues: i > 0 };
      left += width;
    }
  }
  return slots;
}

/** A name must do for a variable, so it has no braces or line breaks, and is neither empty nor used twice. */
function namesOf(headings: string[]): string[] {
  const wanted = headings.map((heading) => heading.replace(/[\s{}]+/g, ' ').trim());
  const names: string[] = [];
  for (const [column, own] of wanted.entries()) {
    const base = own || columnLetters(column);
    const isTaken = (name: string): boolean => names.includes(name) || (name !== own && wanted.includes(name));
    let name = base;
    for (let number = 2; isTaken(name); number++) name = `${base} ${number}`;
    names.push(name);
  }
  return names;
}

function countHeaderRows(rows: GridCell[][], header: HeaderChoice): number {
  if (header !== 'detect') return header === 'firstRow' ? Math.min(1, rows.length) : 0;
  const isHeading = (cells: GridCell[]): boolean =>
    cells.some(({ isHeader }) => isHeader) && cells.every(({ isHeader, text }) => isHeader || text === '');
  const firstData = rows.findIndex((cells) => !isHeading(cells));
  let count = firstData < 0 ? rows.length : firstData;
  // A heading across the whole table, below the names of the columns, is that of the first group of rows.
  while (count > 1 && rows[count - 1]!.length === 1 && (rows[count - 1]![0]!.columnSpan ?? 1) > 1) count--;
  return count;
}

/**
 * A cell that spans rows is repeated in each, so that every row stands alone. One that spans columns is in the first.
 * Empty rows and repeated headings are left out, and so is a lone message such as "Loading" or "No orders".
 */
export function tableOf(rows: GridCell[][], header: HeaderChoice = 'detect'): TableData {
  const slots = layOut(rows);
  const width = slots.reduce((most, { length }) => Math.max(most, length), 0);
  checkGridSize(width * rows.length);
  const places = Array.from({ length: width }, (_, column) => column);
  const headerRows = countHeaderRows(rows, header);
  // A title across the whole table is no part of a column's name.
  const naming = slots
    .slice(0, headerRows)
    .filter((row, i) => i === headerRows - 1 || row[0]?.cell !== row[width - 1]?.cell);
  const headings = places.map((column) =>
    [...new Set(naming.map((row) => row[column]?.cell))].map((cell) => cell?.text ?? '').join(' '),
  );

  const values = slots.map((row) =>
    places.map((column) => (row[column]?.continues ? '' : (row[column]?.cell.text ?? ''))),
  );
  const above = new Set(values.slice(0, headerRows).map((row) => JSON.stringify(row)));
  const kept = [...rows.keys()].slice(headerRows).filter((i) => {
    const isRepeat = rows[i]!.some(({ isHeader }) => isHeader) && above.has(JSON.stringify(values[i]));
    return !isRepeat && values[i]!.some((value) => value !== '');
  });
  const isMessage = kept.length === 1 && width > 1 && rows[kept[0]!]!.length === 1;
  return { columns: namesOf(headings), rows: isMessage ? [] : kept.map((i) => values[i]!) };
}

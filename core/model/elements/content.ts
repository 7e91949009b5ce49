import { PianolaError } from '../../base/errors';
import { plural } from '../../base/text/format';

/** The most cells that are read from a window into one table. */
const MAX_CELLS = 200_000;

/** What a program says about an element beyond its name, so that it can be read as text or as part of a table. */
export interface ElementContent {
  /** Its own text, with the ref of each child at its place in that text. It replaces the element's name and children. */
  parts?: (string | { child: string })[];
  /**
   * `inline` continues the line of the text around it, and so does `box`, which is drawn apart from that text. `newLine`
   * begins a line that the text after it continues.
   */
  flow?: 'inline' | 'box' | 'newLine';
  /** It is the bullet or the number of a list item. */
  isMarker?: boolean;
  rowSpan?: number;
  columnSpan?: number;
  /** How many rows or items there are, counting those without an element. It is -1 if the program does not know. */
  rowCount?: number;
  columnCount?: number;
}

export interface GridCell {
  text: string;
  isHeader?: boolean;
  rowSpan?: number;
  columnSpan?: number;
}

/** The cells of a table, row by row. A cell that spans rows or columns is listed once. */
export interface Grid {
  rows: GridCell[][];
  /** What was left out or assumed, for the user to check. */
  notes: string[];
  /** How many rows the program says that the table has beyond these. It is Infinity if the program does not know. */
  missingRows?: number;
  /** The refs of the first and last rows, if they are out of view and the program may add rows when they are shown. */
  outOfView?: { first?: string; last?: string };
}

export function checkGridSize(cells: number): void {
  if (cells > MAX_CELLS) throw new PianolaError(`the table has more than ${plural(MAX_CELLS, 'cell')}`);
}

/** What a program says about an element beyond its name, so that it can be read as text or as part of a table. */
export interface ElementContent {
  /** Its own text, with the ref of each child at its place in that text. It replaces the element's name and children. */
  parts?: (string | { child: string })[];
  /** `inline` continues the line of the text around it, and so does `box`, which is drawn apart from that text. */
  flow?: 'inline' | 'box';
  /** It is the bullet or number of a list item, or the rows at the foot of a table. */
  purpose?: 'marker' | 'footer';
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
}

/** The most cells that are read from a window into one table. */
export const MAX_GRID_CELLS = 200_000;

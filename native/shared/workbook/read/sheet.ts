// What the readers of xlsx and ods produce, and the limits that both keep to.

import { InputError } from '../../../../core/base/errors';
import { plural } from '../../../../core/base/text/format';

export const MAX_LINES = 1_100_000;
export const MAX_COLUMNS = 16_384;
/** Short rows are padded, so a small file can produce a huge table. */
export const MAX_CELLS = 20_000_000;
export const MAX_SHEETS = 5000;
const MAX_CHARACTERS = 200_000_000;

export const tooManyCells = (): InputError => new InputError(`a table can have ${plural(MAX_CELLS, 'cell')} at most`);
export const tooManySheets = (): InputError =>
  new InputError(`a workbook can have ${plural(MAX_SHEETS, 'sheet')} at most`);

/** Why a cell's text cannot be trusted: it is an error value, a formula without a result, or in a format that we lack. */
export type Fault = 'error' | 'uncalculated' | 'format';

export interface Cell {
  /** What the spreadsheet shows. */
  text: string;
  fault?: Fault;
  /** Set if a spreadsheet would write this date or number differently in another region. */
  regional?: 'date' | 'number';
  /** The formula, if there is one. It is empty in a cell that shares the formula of another. */
  formula?: string;
}

export interface SheetRow {
  /** The row's number, from 1. */
  line: number;
  /** The text of each cell from column A on, up to the last that has any. */
  values: string[];
  /** Whether the row is hidden or filtered out. */
  isHidden: boolean;
  /** Whether any cell holds a value that is not the result of a formula. */
  hasEntries: boolean;
  /** Whether a cell's formula adds up the cells above it. */
  isSum: boolean;
  /** By the column's index. */
  faults?: Record<number, Fault>;
}

/** Merged cells. Rows are given by their number, and columns by their index. Both ends belong to the range. */
export interface Merge {
  top: number;
  bottom: number;
  left: number;
  right: number;
}

export interface Sheet {
  /** The rows that show anything, in order. */
  rows: SheetRow[];
  merges: Merge[];
  /** For the indexes of the columns that have regional dates or numbers, the last row that has one. */
  regional: Record<'date' | 'number', Map<number, number>>;
}

export interface SheetEntry {
  name: string;
  isHidden: boolean;
  /** With `enough`, the reading may end after that many visible rows. */
  read(enough?: number): Promise<Sheet>;
}

/** Two names with the same key mean the same sheet. */
export const sheetKey = (name: string): string => name.trim().normalize().toLowerCase();

/** The index of a column from its letters, which may be followed by a row's number. It is -1 if there are none. */
export function columnIndex(address: string): number {
  let column = 0;
  for (let i = 0; address.charCodeAt(i) >= 65; i++) column = column * 26 + (address.charCodeAt(i) & 31);
  return column - 1;
}

const SUM_OF_RANGE = /^(?:SUM\(|SUBTOTAL\((?:9|109)[,;])([A-Z]+)(\d+):\1(\d+)\)$/;
/** This is what Excel writes into the total row of a table. */
const TOTAL_OF_TABLE = /^SUBTOTAL\(1\d\d,[^[\]]*\[[^[\]@#]+\]\)$/;

function addsUpCellsAbove(formula: string, line: number, column: number): boolean {
  if (!formula.includes('SU')) return false;
  if (TOTAL_OF_TABLE.test(formula)) return true;
  // An ods writes =SUM(B2:B9) as of:=SUM([.B2:.B9]).
  const [, letters, first, last] = SUM_OF_RANGE.exec(formula.replace(/^(\w+:)?=|[$.[\] ]/g, '')) ?? [];
  return letters !== undefined && columnIndex(letters) === column && Math.max(Number(first), Number(last)) < line;
}

/** Counts what is kept of a workbook, and refuses the workbook before it fills the memory. */
export class Budget {
  private cells = 0;
  private characters = 0;

  /** With `isVerbatim`, carriage returns and empty rows are kept, as in a workbook that Pianola wrote. */
  constructor(readonly isVerbatim = false) {}

  addCells(count: number): void {
    this.cells += count;
    if (this.cells > MAX_CELLS) throw tooManyCells();
  }

  /** Returns the text with its line breaks as line feeds. */
  keepText(text: string): string {
    this.characters += text.length;
    if (this.characters > MAX_CHARACTERS)
      throw new InputError(`a workbook can have ${plural(MAX_CHARACTERS, 'character')} at most`);
    // V8 keeps a whole piece of XML in memory for as long as a slice of it lives. This makes a copy.
    return ` ${!this.isVerbatim && text.includes('\r') ? text.replace(/\r+\n?/g, '\n') : text}`.slice(1);
  }
}

/** Collects the cells of one sheet, row by row. */
export class SheetBuilder {
  readonly sheet: Sheet = { rows: [], merges: [], regional: { date: new Map(), number: new Map() } };
  visibleRows = 0;
  private row: SheetRow = { line: 0, values: [], isHidden: false, hasEntries: false, isSum: false };

  constructor(private readonly budget: Budget) {}

  startRow(line: number, isHidden: boolean): void {
    this.row = { line, values: [], isHidden, hasEntries: false, isSum: false };
  }

  addCell(column: number, { text, fault, regional, formula }: Cell): void {
    const { row } = this;
    if (text === '') return;
    if (column >= MAX_COLUMNS)
      throw new InputError(`line ${row.line}: a table can have ${plural(MAX_COLUMNS, 'column')} at most`);
    this.budget.addCells(Math.max(1, column + 1 - row.values.length));
    while (row.values.length < column) row.values.push('');
    row.values[column] = text;
    if (fault) (row.faults ??= {})[column] = fault;
    if (regional) this.sheet.regional[regional].set(column, row.line);
    if (formula === undefined) row.hasEntries ||= text.trim() !== '';
    else row.isSum ||= addsUpCellsAbove(formula, row.line, column);
  }

  addMerge(merge: Merge): void {
    this.budget.addCells(1);
    this.sheet.merges.push(merge);
  }

  /** `count` is how many rows in succession are the same. */
  endRow(count = 1): void {
    const { row } = this;
    if (!this.budget.isVerbatim && row.values.every((value) => value.trim() === '')) return;
    if (row.line + count - 1 > MAX_LINES) throw new InputError(`a table can have ${plural(MAX_LINES, 'line')} at most`);
    this.budget.addCells((count - 1) * row.values.length);
    for (let i = 0; i < count; i++) this.sheet.rows.push({ ...row, line: row.line + i, values: row.values.slice() });
    if (!row.isHidden) this.visibleRows += count;
  }
}

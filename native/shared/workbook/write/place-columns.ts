// Decides which column of a sheet each name goes into, so that nothing of the user's is replaced.
import { columnLetters } from '../../../../core/model/table/columns';
import { InputError } from '../../../../core/base/errors';
import { quote } from '../../../../core/base/text/format';
import { formatRange, parseRange } from './address';
import { MAX_COLUMNS } from './limits';
import { readMarks } from './marks';
import { itemsOf, type Sheet } from './open-sheet';
import { cellsOf, hasContent, hasFormula, type Cell, type Row } from './rows';
import { attributeOf } from './xml-source';

export interface Placement {
  name: string;
  column: number;
  /** Whether the column has no header yet. */
  isNew: boolean;
  isMarked: boolean;
}

/** The reader treats a header's spaces in the same way. */
export const keyOf = (name: string): string => name.replace(/\s+/g, ' ').trim().normalize().toLowerCase();

export function headerCells(sheet: Sheet, rows: Row[], headerLine: number): Cell[] {
  const header = rows.find(({ line }) => line === headerLine);
  const cells = header ? cellsOf(sheet, header).filter((cell) => hasContent(sheet, cell)) : [];
  if (cells.length > 0) return cells;
  throw new InputError(`row ${headerLine} of the sheet ${quote(sheet.name)} is empty, so it cannot be the header`);
}

/** Finds the column that Pianola has added under `name`, or else the user's only column of that name. */
function findNamed(
  sheet: Sheet,
  header: Cell[],
  name: string,
  isMarked: (column: number) => boolean,
): Placement | undefined {
  const named = header.filter(({ element }) => keyOf(sheet.textIn(element)) === keyOf(name));
  const marked = named.filter(({ column }) => isMarked(column));
  const [cell, other] = marked.length > 0 ? marked : named;
  if (other) throw new InputError(`the sheet ${quote(sheet.name)} has several columns ${quote(name)}. Rename one.`);
  return cell && { name, column: cell.column, isNew: false, isMarked: marked.length > 0 };
}

/** Throws if a cell below the header is the user's: any value in a column without the mark, and any formula. */
function checkCell(sheet: Sheet, cell: Cell, line: number, { name, isMarked }: Placement): void {
  if (isMarked ? !hasFormula(sheet, cell) : !hasContent(sheet, cell)) return;
  const address = `${columnLetters(cell.column)}${line}`;
  throw new InputError(
    isMarked
      ? `the cell ${address} in the column ${quote(name)} holds a formula, which would be lost. Move it to another column.`
      : `the sheet ${quote(sheet.name)} has a column ${quote(name)} of its own, with a value in ${address}. ` +
          'Rename that column, or empty it.',
  );
}

/** New columns go to the right of everything from the header down. `lines` are the rows that will get values. */
export function placeColumns(
  sheet: Sheet,
  rows: Row[],
  { headerLine, names, lines }: { headerLine: number; names: readonly string[]; lines: Set<number> },
): Placement[] {
  const header = headerCells(sheet, rows, headerLine);
  const isMarked = readMarks(sheet, headerLine);
  const found = names.map((name) => findNamed(sheet, header, name, isMarked));
  const byColumn = new Map(found.flatMap((each) => (each ? [[each.column, each] as const] : [])));
  const merges = itemsOf(sheet, 'mergeCells').flatMap((merge) => parseRange(attributeOf(merge, 'ref')) ?? []);

  let last = header.at(-1)!.column;
  for (const { right, bottom } of [...merges, ...sheet.tables]) if (bottom >= headerLine) last = Math.max(last, right);
  for (const row of rows) {
    if (row.line <= headerLine) continue;
    for (const cell of cellsOf(sheet, row)) {
      const placement = byColumn.get(cell.column);
      if (placement && (!placement.isMarked || lines.has(row.line))) checkCell(sheet, cell, row.line, placement);
      if (cell.column > last && hasContent(sheet, cell)) last = cell.column;
    }
  }

  for (const merge of merges) {
    const hit = [...byColumn.values()].find(({ column }) => merge.left <= column && column <= merge.right);
    if (hit && [...lines].some((line) => merge.top <= line && line <= merge.bottom))
      throw new InputError(
        `the cells ${formatRange(merge)} in the column ${quote(hit.name)} are merged. Unmerge them.`,
      );
  }

  return names.map((name, i) => {
    if (found[i]) return found[i];
    if (++last >= MAX_COLUMNS) throw new InputError(`the sheet ${quote(sheet.name)} has no free column on its right`);
    return { name, column: last, isNew: true, isMarked: isMarked(last) };
  });
}

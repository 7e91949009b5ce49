import { now } from '../../../../core/base/async';
import { logIgnoredError } from '../../../../core/base/debug';

// Calc creates a new object each time that it is asked for a cell, and drops it 15 s later. So a cell gets a synthetic
// path, made of its sheet's path and its address, which is replaced by a real path just before each call.

/** How long one of Calc's objects is used again. */
const REUSE_MS = 8000;
const LETTERS = 26;

/** Both count from 0. */
export interface CellPosition {
  row: number;
  column: number;
}

export interface SheetCell extends CellPosition {
  /** The path of the sheet's table. */
  sheet: string;
}

/** Such as "B3". */
export function addressOf({ row, column }: CellPosition): string {
  let letters = '';
  for (let rest = column + 1; rest > 0; rest = Math.floor((rest - 1) / LETTERS)) {
    letters = String.fromCharCode(65 + ((rest - 1) % LETTERS)) + letters;
  }
  return `${letters}${row + 1}`;
}

/** Reads the address in a cell's name. A cell's index would not do, since it overflows below row 131,072. */
export function positionOf(name: string): CellPosition | undefined {
  const [, letters, digits] = /\b([A-Z]{1,3})([1-9]\d*)\b/.exec(name) ?? [];
  if (!letters) return undefined;
  const column = [...letters].reduce((sum, letter) => sum * LETTERS + letter.charCodeAt(0) - 64, 0) - 1;
  return { row: Number(digits) - 1, column };
}

export const cellPath = (sheet: string, position: CellPosition): string => `${sheet}/cell_${addressOf(position)}`;

/** Undefined for any path that `cellPath` did not make. */
export function cellOf(path: string): SheetCell | undefined {
  const [sheet, address] = path.split('/cell_');
  const position = address === undefined ? undefined : positionOf(address);
  return position && { sheet: sheet!, ...position };
}

/** Caches the objects that Calc recently created for cells, so that it does not create thousands each second. */
export class CellObjects {
  private readonly paths = new Map<string, Promise<string | undefined>>();
  private since = 0;

  pathOf(cell: string, create: () => Promise<string | undefined>): Promise<string | undefined> {
    if (now() - this.since > REUSE_MS) {
      this.paths.clear();
      this.since = now();
    }
    let path = this.paths.get(cell);
    if (!path) {
      path = create();
      this.paths.set(cell, path);
      path.catch((error: unknown) => {
        logIgnoredError('accessibility', error);
        this.paths.delete(cell);
      });
    }
    return path;
  }
}

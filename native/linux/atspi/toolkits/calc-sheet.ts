// Calc does not say which part of a sheet is in use. So a sheet is read from its first cell, until the cells stay empty.

import { plural } from '../../../../core/base/text/format';
import { checkGridSize, type Grid } from '../../../../core/model/elements/content';
import { ElementGoneError } from '../../../../core/model/elements/node';
import { method } from '../bus/calls';
import { Bit, has } from '../bus/states';
import { addressOf, cellPath, type CellPosition } from '../client/calc-cells';
import type { RequestCache } from '../client/request-cache';

const ROWS_AT_ONCE = 25;
/** The sheet ends at this many empty rows. */
const EMPTY_ROWS = 100;
/** The sheet ends at this many empty columns. The rows at the top, which have the headings, are searched further. */
const EMPTY_COLUMNS = { atTop: 20, below: 2 };

const widthOf = (texts: string[]): number => texts.findLastIndex((text) => text !== '') + 1;
const countFilled = (texts: string[]): number => texts.filter((text) => text !== '').length;

async function textAt(cache: RequestCache, sheet: string, position: CellPosition): Promise<string> {
  const text = await cache.attempt<string>(method(cellPath(sheet, position), 'Text.GetText', 'ii', [0, -1]));
  if (text === undefined) throw new ElementGoneError();
  return text.trim();
}

/** Reads at least `width` cells of a row, and goes on until the last `margin` are empty. */
async function readRow(cache: RequestCache, sheet: string, row: number, width: number, margin: number) {
  const texts: string[] = [];
  for (let wanted = width + margin; texts.length < wanted; wanted = widthOf(texts) + margin) {
    const columns = Array.from({ length: wanted - texts.length }, (_, i) => texts.length + i);
    texts.push(...(await Promise.all(columns.map((column) => textAt(cache, sheet, { row, column })))));
  }
  return texts;
}

async function readUsedCells(cache: RequestCache, sheet: string): Promise<string[][]> {
  const rows: string[][] = [];
  let height = 0;
  let width = 0;
  while (rows.length < height + EMPTY_ROWS) {
    const margin = width === 0 ? EMPTY_COLUMNS.atTop : EMPTY_COLUMNS.below;
    const batch = Array.from({ length: ROWS_AT_ONCE }, (_, i) => readRow(cache, sheet, rows.length + i, width, margin));
    for (const texts of await Promise.all(batch)) {
      rows.push(texts);
      if (widthOf(texts) > 0) height = rows.length;
      width = Math.max(width, widthOf(texts));
    }
    checkGridSize(height * width);
  }
  return rows.slice(0, height).map((texts) => Array.from({ length: width }, (_, column) => texts[column] ?? ''));
}

/** A cell of a hidden or filtered row, or of a hidden column, is not visible. One that is scrolled away is. */
async function isVisible(cache: RequestCache, sheet: string, position: CellPosition): Promise<boolean> {
  return has((await cache.native(cellPath(sheet, position))).states, Bit.visible);
}

/** The first of some rows or columns that pass a test. */
async function findFirst(indexes: number[], test: (index: number) => Promise<boolean>): Promise<number | undefined> {
  for (const index of indexes) if (await test(index)) return index;
  return undefined;
}

async function filter(indexes: number[], test: (index: number) => Promise<boolean>): Promise<number[]> {
  const passed = await Promise.all(indexes.map(test));
  return indexes.filter((_, i) => passed[i]);
}

/** Reads what the sheet shows. Its first row with several values is taken for the headings. */
export async function readSheet(cache: RequestCache, sheet: string): Promise<Grid> {
  const cells = await readUsedCells(cache, sheet);
  if (cells.length === 0) return { rows: [], notes: [] };
  const corner = { row: cells.length - 1, column: cells[0]!.length - 1 };
  const usedRows = [...cells.keys()].filter((row) => widthOf(cells[row]!) > 0);
  const usedColumns = [...cells[0]!.keys()].filter((column) => cells.some((texts) => texts[column] !== ''));
  const shownIn = (row: number) => filter(usedColumns, (column) => isVisible(cache, sheet, { row, column }));
  const top = await findFirst(usedRows, async (row) => (await shownIn(row)).length > 0);
  const columns = top === undefined ? [] : await shownIn(top);
  const rows =
    top === undefined ? [] : await filter(usedRows, (row) => isVisible(cache, sheet, { row, column: columns[0]! }));

  // A title stands alone in its row, above a wide table or above an empty row.
  const isTitle = (row: number): boolean =>
    countFilled(cells[row]!) === 1 && columns.length > 1 && (columns.length > 2 || !usedRows.includes(row + 1));
  const titles = Math.max(
    0,
    rows.findIndex((row) => !isTitle(row)),
  );
  const leftOut = (count: number, what: string): string[] => (count > 0 ? [`left out ${plural(count, what)}`] : []);
  return {
    rows: rows
      .slice(titles)
      .map((row, i) => columns.map((column) => ({ text: cells[row]![column]!, isHeader: i === 0 }))),
    notes: [
      `the sheet was read as far as ${addressOf(corner)}, since the ${EMPTY_ROWS} rows below that are empty`,
      ...leftOut(titles, 'title row'),
      ...leftOut(usedRows.length - rows.length, 'hidden row'),
      ...leftOut(usedColumns.length - columns.length, 'hidden column'),
    ],
  };
}

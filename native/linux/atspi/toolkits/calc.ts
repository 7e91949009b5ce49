import type { Point, Rect } from '../../../../core/base/geometry';
import { property } from '../bus/calls';
import type { RequestCache, Native } from '../client/request-cache';
import type { ResolvedNode } from '../client/resolved-node';
import { Bit, has } from '../bus/states';
import { addressOf, cellOf, cellPath, positionOf, type CellPosition } from '../client/calc-cells';

/** No sheet is smaller than this, and no table in a dialog or a text is as large. */
const MIN_SHEET_CELLS = 1_000_000;
/** More rows or columns than fit at this size in pixels mean that some of them are hidden. */
const MIN_CELL_SIZE = 4;
/** A sheet that is zoomed far out is read only this far. */
const MAX_CELLS_ON_SCREEN = 10_000;

/** A row or column, with a coordinate at which it is drawn. */
interface Line {
  index: number;
  pixel: number;
}

/** Whether this is the table of a sheet in Calc. A sheet with frozen rows or columns has one for each pane. */
export const isSheet = (cache: RequestCache, { role, states, childCount }: Native): boolean =>
  cache.program.isLibreOffice &&
  role === 'table' &&
  has(states, Bit.managesDescendants) &&
  childCount > MIN_SHEET_CELLS;

async function positionOfObject(cache: RequestCache, path: string): Promise<CellPosition | undefined> {
  return positionOf((await cache.attempt<string>(property(path, 'Accessible.Name'))) ?? '');
}

async function positionAt(cache: RequestCache, sheet: string, point: Point): Promise<CellPosition | undefined> {
  const hit = await cache.hit(sheet, point);
  return hit ? positionOfObject(cache, hit) : undefined;
}

/** The stable path of a cell from a hit test or an event. Any other path is returned unchanged. */
export async function stableCellPath(cache: RequestCache, path: string): Promise<string> {
  if (cellOf(path)) return path;
  const [native, parent] = await Promise.all([cache.native(path), cache.parent(path)]);
  if (native.role !== 'table cell' || !parent || !isSheet(cache, await cache.native(parent))) return path;
  const position = positionOf(native.name);
  return position ? cellPath(parent, position) : path;
}

/**
 * The rows or columns that may be drawn between two others, both included. A filter can hide thousands of rows, so a
 * range with too many to fit is bisected until each part is small.
 */
export async function linesBetween(
  from: Line,
  to: Line,
  indexAt: (pixel: number) => Promise<number | undefined>,
): Promise<number[]> {
  const count = Math.abs(to.index - from.index) + 1;
  const pixels = to.pixel - from.pixel;
  const first = Math.min(from.index, to.index);
  if (count <= 2 || count * MIN_CELL_SIZE <= pixels) return Array.from({ length: count }, (_, i) => first + i);
  const pixel = from.pixel + Math.floor(pixels / 2);
  const index = pixels > 1 ? await indexAt(pixel) : undefined;
  if (index === undefined) return [first, first + count - 1];
  const middle = { index, pixel };
  const halves = await Promise.all([linesBetween(from, middle, indexAt), linesBetween(middle, to, indexAt)]);
  return [...new Set(halves.flat())].sort((a, b) => a - b);
}

async function linesOnScreen(
  cache: RequestCache,
  sheet: string,
  box: Rect,
  kind: keyof CellPosition,
): Promise<number[]> {
  const isRow = kind === 'row';
  const start = isRow ? box.y : box.x;
  const end = start + (isRow ? box.height : box.width) - 1;
  // The far edge is the least likely to cross merged cells, which report the address of their first cell.
  const pointAt = (pixel: number): Point =>
    isRow ? { x: box.x + box.width - 1, y: pixel } : { x: pixel, y: box.y + box.height - 1 };
  const [first, last] = await Promise.all([start, end].map((pixel) => positionAt(cache, sheet, pointAt(pixel))));
  if (!first || !last) return [];
  const indexes = await linesBetween(
    { index: first[kind], pixel: start },
    { index: last[kind], pixel: end },
    async (pixel) => (await positionAt(cache, sheet, pointAt(pixel)))?.[kind],
  );
  const boxes = await Promise.all(indexes.map((index) => cache.extents(cellPath(sheet, { ...last, [kind]: index }))));
  return indexes.filter((_, i) => boxes[i]?.width && boxes[i].height);
}

/** The cells on screen, row by row. */
export function cellsOnScreen(cache: RequestCache, sheet: string): Promise<string[]> {
  return cache.once(`cells${sheet}`, async () => {
    const box = await cache.extents(sheet);
    if (!box?.width || !box.height) return [];
    const [rows, columns] = await Promise.all([
      linesOnScreen(cache, sheet, box, 'row'),
      linesOnScreen(cache, sheet, box, 'column'),
    ]);
    const cells = rows.flatMap((row) => columns.map((column) => cellPath(sheet, { row, column })));
    return cells.slice(0, MAX_CELLS_ON_SCREEN);
  });
}

/** The tables of all the panes of a sheet. Each is the child of a document of its own. */
export async function panesOf(cache: RequestCache, sheet: ResolvedNode): Promise<string[]> {
  const view = sheet.parent?.parent;
  const documents = (view ? await cache.childNatives(view.native) : []).filter(
    ({ role }) => role === 'document spreadsheet',
  );
  const children = await Promise.all(documents.map((document) => cache.childNatives(document)));
  return children.flat().flatMap((child) => (isSheet(cache, child) ? [child.path] : []));
}

/** The named cells that are not on screen in any pane. They are returned only for the first pane. */
export async function cellsOffScreen(
  cache: RequestCache,
  sheet: ResolvedNode,
  names: readonly string[],
): Promise<string[]> {
  const wanted = names.flatMap((name) => {
    const position = positionOf(name);
    return position && addressOf(position) === name ? [position] : [];
  });
  const panes = wanted.length > 0 ? await panesOf(cache, sheet) : [];
  if (panes[0] !== sheet.native.path) return [];
  const onScreen = new Set((await Promise.all(panes.map((pane) => cellsOnScreen(cache, pane)))).flat());
  const missing = wanted.filter((position) => !panes.some((pane) => onScreen.has(cellPath(pane, position))));
  return missing.map((position) => cellPath(sheet.native.path, position));
}

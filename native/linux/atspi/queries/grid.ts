// Reads a table through AT-SPI's Table interface, which reaches the rows that are out of view, however many there are.

import { PianolaError } from '../../../../core/base/errors';
import { plural } from '../../../../core/base/text/format';
import { checkGridSize, type Grid, type GridCell } from '../../../../core/model/elements/content';
import { ElementGoneError } from '../../../../core/model/elements/node';
import { method, property } from '../bus/calls';
import { Bit, has } from '../bus/states';
import type { Native, RequestCache } from '../client/request-cache';
import { selfAndAncestors, type ResolvedNode } from '../client/resolved-node';
import { isSheet } from '../toolkits/calc';
import { readSheet } from '../toolkits/calc-sheet';
import { isInPage } from '../toolkits/web';
import { resolveNode } from '../tree/resolve';

const ROWS_AT_ONCE = 100;

/** GTK 3 draws a tick box as a cell without a name, whose first action toggles it. */
async function isTickBox(cache: RequestCache, { path, states }: Native): Promise<boolean> {
  if (has(states, Bit.checked)) return true;
  if (cache.toolkit !== 'gtk3' || !(await cache.hasInterface(path, 'Action'))) return false;
  return (await cache.attempt<string>(method(path, 'Action.GetName', 'i', [0]))) === 'toggle';
}

async function textOf(cache: RequestCache, cell: Native): Promise<string> {
  if (cell.childCount > 0) {
    const texts = await Promise.all((await cache.childNatives(cell)).map((child) => textOf(cache, child)));
    return texts.filter(Boolean).join(' ') || cell.name.trim();
  }
  if (cell.name !== '') return cell.name.trim();
  return (await isTickBox(cache, cell)) ? String(has(cell.states, Bit.checked)) : '';
}

async function readCell(cache: RequestCache, table: ResolvedNode, row: number, column: number) {
  const path = await cache.pathFrom(method(table.native.path, 'Table.GetAccessibleAt', 'ii', [row, column]));
  // The table has lost rows since they were counted.
  if (!path) throw new ElementGoneError();
  const native = await cache.native(path);
  // Only Qt counts the rows and columns that are hidden.
  const seen = cache.toolkit === 'qt' ? await resolveNode(cache, native, table) : { visible: true, showing: true };
  const isClosed = has(native.states, Bit.expandable) && !has(native.states, Bit.expanded);
  return { path, text: await textOf(cache, native), visible: seen.visible, showing: seen.showing, isClosed };
}

async function headingOf(cache: RequestCache, table: string, column: number): Promise<GridCell> {
  const text = await cache.attempt<string>(method(table, 'Table.GetColumnDescription', 'i', [column]));
  if (text || cache.toolkit === 'qt') return { text: text ?? '', isHeader: true };
  const header = await cache.pathFrom(method(table, 'Table.GetColumnHeader', 'i', [column]));
  return { text: header ? (await cache.native(header)).name : '', isHeader: true };
}

/** Undefined for a table whose rows are elements of their own, as in web pages and GTK 4. */
export async function gridOf(cache: RequestCache, table: ResolvedNode): Promise<Grid | undefined> {
  const { path } = table.native;
  if (isSheet(cache, table.native)) return readSheet(cache, path);
  if (cache.program.isLibreOffice && selfAndAncestors(table).some(({ node }) => node.role === 'document'))
    throw new PianolaError('LibreOffice describes only the part of a text that is in view, so its tables are not read');
  if (isInPage(table) || cache.toolkit === 'gtk4' || !(await cache.hasInterface(path, 'Table'))) return undefined;

  const [height = 0, width = 0] = await Promise.all(
    (['Table.NRows', 'Table.NColumns'] as const).map((name) => cache.attempt<number>(property(path, name))),
  );
  checkGridSize(height * width);
  const places = Array.from({ length: width }, (_, column) => column);
  const all: Awaited<ReturnType<typeof readCell>>[][] = [];
  for (let top = 0; top < height; top += ROWS_AT_ONCE) {
    const batch = cache.fresh();
    const readRow = (_: unknown, i: number) =>
      Promise.all(places.map((column) => readCell(batch, table, top + i, column)));
    all.push(...(await Promise.all(Array.from({ length: Math.min(ROWS_AT_ONCE, height - top) }, readRow))));
  }

  const shown = all.filter((cells) => cells.some(({ visible }) => visible));
  const columns = places.filter((column) => shown.length === 0 || shown.some((cells) => cells[column]!.visible));
  const headings = await Promise.all(columns.map((column) => headingOf(cache, path, column)));
  const hasHeadings = table.node.role !== 'list' && headings.some(({ text }) => text !== '');
  const rows = shown.map((cells) => columns.map((column) => ({ text: cells[column]!.text })));
  const closed = shown.filter((cells) => cells.some(({ isClosed }) => isClosed)).length;
  const notes = [
    ...(shown.length < height ? [`left out ${plural(height - shown.length, 'hidden row')}`] : []),
    ...(closed > 0 ? [`left out what is inside ${plural(closed, 'closed row')}`] : []),
  ];
  // A Qt table on a database fetches more rows when its last row comes into view.
  const lastRow = shown.at(-1);
  const last = lastRow && !lastRow.some(({ showing }) => showing) ? cache.refOf(lastRow[columns[0]!]!.path) : undefined;
  return { rows: hasHeadings ? [headings, ...rows] : rows, notes, outOfView: { last } };
}

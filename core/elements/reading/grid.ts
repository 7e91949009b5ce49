// Reads the cells of a table or list. A program that makes cells on request is asked for them by row and column, through
// the port. In all others, such as browsers, the cells are found in a snapshot.

import { PianolaError } from '../../base/errors';
import { plural } from '../../base/text/format';
import type { Grid, GridCell } from '../../model/elements/content';
import { nameElement } from '../../model/elements/describe';
import type { ElementNode } from '../../model/elements/node';
import type { Role } from '../../model/elements/roles';
import { flatten } from '../../model/elements/tree';
import type { AccessibilityPort, CallOptions } from '../../ports/accessibility';
import { isTerm, readContent } from './content';
import { textOf } from './lines';

/** The adapters list only so many children of one element. */
const MAX_ROWS = 10_000;
const TABLES: Role[] = ['table', 'tree'];
const ROWS: Role[] = ['row', 'listitem', 'treeitem'];
const CELLS: Role[] = ['cell', 'columnheader', 'rowheader'];

/** The table or list that an element is, or else the one that it is in. `path` leads down to the element. */
export function tableIn(path: readonly ElementNode[]): ElementNode | undefined {
  const own = path.at(-1);
  if (own?.role === 'list') return own;
  return path.findLast(({ role }) => TABLES.includes(role)) ?? path.findLast(({ role }) => role === 'list');
}

/** The nearest elements below `node` that have one of `roles`. Those of an inner table belong to that table. */
function nearest(node: ElementNode, roles: Role[]): ElementNode[] {
  return (node.children ?? []).flatMap((child) => {
    if (roles.includes(child.role)) return [child];
    return child.role === 'table' ? [] : nearest(child, roles);
  });
}

/** The rows in reading order, with the branches of a tree after their parent. */
function rowsBelow(node: ElementNode): ElementNode[] {
  return nearest(node, ROWS).flatMap((row) => (row.role === 'treeitem' ? [row, ...rowsBelow(row)] : [row]));
}

function cellOf(node: ElementNode): GridCell {
  const isHeader = node.role === 'columnheader';
  const ticks = !isHeader;
  const text = textOf(node, { ticks }) || textOf(node, { ticks, pictures: true });
  return { text, isHeader, rowSpan: node.content?.rowSpan, columnSpan: node.content?.columnSpan };
}

function cellsOf(row: ElementNode): GridCell[] {
  const cells = nearest(row, CELLS);
  if (cells.length > 0 || row.role === 'row') return cells.map(cellOf);
  return [row.role === 'treeitem' ? { text: row.name } : cellOf(row)];
}

/** Each term begins a row, which its values continue. */
function termRows({ children = [] }: ElementNode, rows: GridCell[][] = []): GridCell[][] {
  for (const child of children) {
    if (isTerm(child)) rows.push([cellOf(child)]);
    else if (child.children?.some(isTerm)) termRows(child, rows);
    else rows.at(-1)?.push(cellOf(child));
  }
  return rows;
}

/** Throws if the snapshot shows that it holds only a part of the table, or does not show where each cell belongs. */
function checkReadable(table: ElementNode, rows: ElementNode[]): void {
  const refuse = (reason: string): never => {
    throw new PianolaError(`${nameElement(table)} cannot be read in full: ${reason}`);
  };
  const problem = flatten(table).find((node) => node.problem)?.problem;
  if (problem) refuse(problem);
  if (rows.length >= MAX_ROWS) refuse(`it has ${plural(MAX_ROWS, 'row')} or more on one page`);
  const cells = rows.map((row) => nearest(row, CELLS));
  const loose = nearest(table, [...ROWS, ...CELLS]).filter(({ role }) => CELLS.includes(role));
  if (loose.some(({ role }) => role === 'cell') || (loose.length > 1 && cells.some(({ length }) => length === 0)))
    refuse('its program does not say which row and column each value is in');
  const isRagged = cells.some(({ length }) => length !== cells[0]!.length);
  if (isRagged && !cells.flat().some(({ content }) => content))
    refuse('its rows have different numbers of cells, and its program does not say which cells are merged');
  const widthOf = (row: ElementNode[]): number => row.reduce((sum, { content }) => sum + (content?.columnSpan ?? 1), 0);
  const width = Math.max(0, ...cells.map(widthOf));
  const columnCount = table.content?.columnCount ?? 0;
  if (rows.length > 0 && columnCount > width) refuse(`it shows only ${width} of its ${columnCount} columns at a time`);
}

/** Finds the cells in a snapshot of a table or list. */
export function gridOf(table: ElementNode): Grid {
  const all = rowsBelow(table);
  checkReadable(table, all);
  if (all.some(isTerm)) return { rows: termRows(table), notes: [] };
  const headers = nearest(table, [...ROWS, 'columnheader']).filter(({ role }) => role === 'columnheader');
  const rows = headers.length > 0 ? [headers.map(cellOf)] : [];
  rows.push(...all.map(cellsOf));

  const notes: string[] = [];
  const closed = all.filter(({ states }) => states.includes('collapsed')).length;
  if (closed > 0) notes.push(`left out what is inside ${plural(closed, 'closed row')}`);

  const counts = [table, ...nearest(table, ['list', ...ROWS])].map(({ content }) => content?.rowCount ?? 0);
  const missingRows = counts.includes(-1) ? Infinity : Math.max(0, Math.max(...counts) - all.length);
  const refIfOutOfView = (row?: ElementNode) => (row?.states.includes('showing') ? undefined : row?.ref);
  const first = all.find((row) => nearest(row, ['columnheader']).length === 0);
  return { rows, notes, missingRows, outOfView: { first: refIfOutOfView(first), last: refIfOutOfView(all.at(-1)) } };
}

export async function readGrid(port: AccessibilityPort, table: ElementNode, options: CallOptions): Promise<Grid> {
  return (await port.grid?.(table.ref, options)) ?? gridOf(await readContent(port, table.ref, options));
}

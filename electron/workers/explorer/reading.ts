import { PianolaError } from '../../../core/base/errors';
import type { Point } from '../../../core/base/geometry';
import { plural, quote } from '../../../core/base/text/format';
import { readGrid, tableIn } from '../../../core/elements/reading/grid';
import { tableOf } from '../../../core/elements/reading/grid-table';
import { sentenceAt } from '../../../core/elements/reading/sentences';
import type { ElementNode, ElementRef } from '../../../core/model/elements/node';
import type { WindowInfo } from '../../../core/model/window';
import type { Desktop } from '../../../core/ports/desktop';
import { matchFor } from '../../../core/record/build/window-match';
import { targetForElement } from '../../../core/record/inspect/element-target';
import { windowAt } from './inspect';
import type { PickedReading, Readable } from './protocol';

async function pickTable(desktop: Desktop, path: ElementNode[]): Promise<PickedReading> {
  const table = tableIn(path);
  if (!table) throw new PianolaError('There is no table or list there');
  const { columns, rows } = tableOf((await readGrid(desktop.accessibility, table, {})).rows);
  const names = columns.map((column) => quote(column)).join(', ');
  const text = `It shows ${plural(rows.length, 'row')} now, and has the columns ${names}.`;
  return { target: await targetForElement(desktop, table.ref), text };
}

/** `path` leads down to the element that the user means. */
async function readingIn(
  desktop: Desktop,
  window: WindowInfo,
  path: () => Promise<ElementNode[]>,
  what: Readable,
): Promise<PickedReading> {
  const { accessibility } = desktop;
  const root = await accessibility.rootOf(window);
  if (root === undefined) throw new PianolaError(await accessibility.explainAbsence(window));
  if (what === 'table') return pickTable(desktop, await path());
  const text = await sentenceAt(accessibility, root, await path(), {});
  if (text === '') throw new PianolaError('There is no text there');
  return { target: { window: matchFor(window) }, text };
}

/** Reads the sentence or the table at a point of the screen. */
export async function pickToRead(desktop: Desktop, point: Point, what: Readable): Promise<PickedReading> {
  const window = await windowAt(desktop, point);
  if (!window) throw new PianolaError('There is no window under the pointer');
  return readingIn(desktop, window, () => desktop.accessibility.at(point), what);
}

/** Reads the sentence or the table that an element is in. */
export async function readingOfElement(desktop: Desktop, ref: ElementRef, what: Readable): Promise<PickedReading> {
  const window = await desktop.accessibility.windowOf(ref);
  if (!window) throw new PianolaError('This element is in no window, so no step can read it');
  return readingIn(desktop, window, () => desktop.accessibility.ancestorPath(ref), what);
}

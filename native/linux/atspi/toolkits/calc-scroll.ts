import { method, property } from '../bus/calls';
import type { Native, RequestCache } from '../client/request-cache';
import type { ResolvedNode } from '../client/resolved-node';
import { Bit, has } from '../bus/states';
import { cellsOnScreen, panesOf } from './calc';
import { cellOf, type CellPosition } from '../client/calc-cells';

const MAX_ROUNDS = 30;
const MAX_STEPS_PER_ROUND = 200;
/** How deep in its panel a GTK scroll bar lies. */
const MAX_BAR_DEPTH = 6;
/** The indexes of the actions of VCL's own scroll bar. Setting its value does nothing. */
const Step = { lineBack: 0, lineOn: 1, pageBack: 2, pageOn: 3 };

/** The rows or columns that are on screen, in any pane. */
async function linesOnScreen(cache: RequestCache, sheet: ResolvedNode, kind: keyof CellPosition): Promise<number[]> {
  const cells = await Promise.all((await panesOf(cache, sheet)).map((pane) => cellsOnScreen(cache, pane)));
  return [...new Set(cells.flat().map((path) => cellOf(path)![kind]))].sort((a, b) => a - b);
}

/** How many rows or columns to scroll forward, or back if negative. The last one on screen may be cut off. */
export function distanceTo(wanted: number, lines: number[]): number {
  const last = lines.at(-2) ?? lines[0] ?? wanted;
  if (wanted > last) return wanted - last;
  // Frozen lines are always on screen, so count back from the next line on screen and not from the first.
  return wanted - (lines.find((line) => line >= wanted) ?? wanted);
}

/** The value of a GTK scroll bar counts rows or columns. Its range grows as the sheet is scrolled. */
async function moveByValue(cache: RequestCache, bar: string, lines: number): Promise<void> {
  const get = property(bar, 'Value.CurrentValue');
  const value = Math.max(0, ((await cache.attempt<number>(get)) ?? 0) + lines);
  const body = [...get.body!, { signature: 'd', value }];
  await cache.program.trigger({ ...get, member: 'Set', signature: 'ssv', body }, cache.options);
}

/** Later versions of LibreOffice use GTK's scroll bars, each within several panels. */
async function barsAmong(cache: RequestCache, natives: Native[], depth = 0): Promise<Native[]> {
  const bars = natives.filter(({ role }) => role === 'scroll bar');
  if (depth === MAX_BAR_DEPTH || (depth === 0 && bars.length > 0)) return bars;
  const boxes = natives.filter(
    ({ role, states }) => ['panel', 'filler', 'scroll pane'].includes(role) && has(states, Bit.showing),
  );
  const below = await Promise.all(boxes.map((box) => cache.childNatives(box)));
  return [...bars, ...(await barsAmong(cache, below.flat(), depth + 1))];
}

async function scrollAlong(
  cache: RequestCache,
  sheet: ResolvedNode,
  bar: string,
  kind: keyof CellPosition,
  wanted: number,
) {
  let before: number | undefined;
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const lines = await linesOnScreen(cache.fresh(), sheet, kind);
    const distance = distanceTo(wanted, lines);
    if (distance === 0) return lines.length > 0;
    if (distance === before) return false;
    before = distance;
    // Hidden rows make the real distance shorter than the computed one, so each round scrolls only half of it.
    if (!(await cache.hasInterface(bar, 'Action'))) {
      await moveByValue(cache, bar, Math.abs(distance) > lines.length ? Math.trunc(distance / 2) : distance);
      continue;
    }
    const pages = Math.ceil(Math.floor(Math.abs(distance) / lines.length) / 2);
    const [back, on] = pages > 0 ? [Step.pageBack, Step.pageOn] : [Step.lineBack, Step.lineOn];
    const step = method(bar, 'Action.DoAction', 'i', [distance < 0 ? back : on]);
    const count = Math.min(pages || Math.abs(distance), MAX_STEPS_PER_ROUND);
    for (let done = 0; done < count; done++) await cache.attempt(step);
  }
  return false;
}

/** Scrolls a sheet by its scroll bars, which leaves the cursor and the selection as they are. */
export async function scrollToCell(cache: RequestCache, cell: ResolvedNode): Promise<boolean> {
  const sheet = cell.parent!;
  const position = cellOf(cell.native.path)!;
  const bars = await barsAmong(cache, await cache.childNatives(sheet.parent!.parent!.native));
  // A frozen pane has scroll bars too, but they have no size.
  const boxes = await Promise.all(bars.map(({ path }) => cache.extents(path)));
  const drawn = bars.filter((_, i) => boxes[i]?.width && boxes[i].height);
  for (const kind of ['row', 'column'] as const) {
    const bar = drawn.findLast(({ states }) => has(states, kind === 'row' ? Bit.vertical : Bit.horizontal));
    if (!bar || !(await scrollAlong(cache, sheet, bar.path, kind, position[kind]))) return false;
  }
  return true;
}

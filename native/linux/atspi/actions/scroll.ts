import { now, sleep } from '../../../../core/base/async';
import { sameRect, type Rect } from '../../../../core/base/geometry';
import { method, unlessVanished } from '../bus/calls';
import { selfAndAncestors, type ResolvedNode } from '../client/resolved-node';
import { findOrphan } from '../toolkits/qt-orphans';
import type { RequestCache, Native } from '../client/request-cache';
import { locate } from '../tree/resolve';
import { Bit, has } from '../bus/states';
import { cellOf } from '../client/calc-cells';
import { scrollToCell } from '../toolkits/calc-scroll';
import { numberHolder, rangeOf, setNumber } from '../tree/values';

const ANYWHERE = 6;
/** GTK 4 moves its widgets at the next frame. */
const MOVES_WITHIN_MS = 500;
const POLL_MS = 8;
const MAX_CORRECTIONS = 4;
const MAX_PAGES = 1000;

const SIDE = { x: 'width', y: 'height' } as const;
type Axis = keyof typeof SIDE;

interface Bar {
  axis: Axis;
  holder: string;
  min: number;
  max: number;
  value: number;
  box?: Rect;
}

interface Pane {
  resolved: ResolvedNode;
  bars: Bar[];
}

/** Finds a pane's scroll bars. Qt wraps each one in a container, and does not list that container for a list view. */
async function barsInQt(cache: RequestCache, { native }: ResolvedNode): Promise<Native[]> {
  if (!has(native.states, Bit.managesDescendants)) {
    const boxes = native.role === 'filler' && native.childCount <= 4 ? await cache.childNatives(native) : [];
    const inner = await Promise.all(
      boxes.filter(({ childCount }) => childCount === 1).map((box) => cache.childNatives(box)),
    );
    return inner.flat();
  }
  const found: string[] = [];
  const isNew = async (path: string): Promise<boolean> => {
    const box = found.includes(path) ? undefined : await cache.parent(path);
    return box !== undefined && (await cache.parent(box)) === native.path;
  };
  while (found.length < 2) {
    const path = await findOrphan(cache, ['scroll bar'], isNew);
    if (!path) break;
    found.push(path);
  }
  return Promise.all(found.map((path) => cache.native(path)));
}

async function paneOf(cache: RequestCache, resolved: ResolvedNode): Promise<Pane> {
  const inGtk = resolved.native.role === 'scroll pane' ? cache.childNatives(resolved.native) : [];
  const natives = (await (cache.toolkit === 'qt' ? barsInQt(cache, resolved) : inGtk)).filter(
    ({ role }) => role === 'scroll bar',
  );
  const bars = natives.map(async (native): Promise<Bar[]> => {
    const [holder, box] = await Promise.all([numberHolder(cache, native), cache.extents(native.path)]);
    if (!holder) return [];
    const isVertical =
      has(native.states, Bit.vertical) ||
      (!has(native.states, Bit.horizontal) && box !== undefined && box.height > box.width);
    const range = await rangeOf(cache, holder);
    return range.max > range.min ? [{ axis: isVertical ? 'y' : 'x', holder, box, ...range }] : [];
  });
  return { resolved, bars: (await Promise.all(bars)).flat() };
}

async function moveTo(cache: RequestCache, bar: Bar, value: number): Promise<void> {
  bar.value = Math.max(bar.min, Math.min(bar.max, Math.round(value)));
  await setNumber(cache, bar.holder, bar.value);
}

/**
 * Scrolls page by page, likeliest page first, until the target has bounds. GTK 3 gives none for an off-screen widget.
 */
async function scanPages(cache: RequestCache, { bars }: Pane, viewport: Rect, target: ResolvedNode): Promise<boolean> {
  const row = selfAndAncestors(target).findLast(({ native }) => native.role === 'table cell');
  const fraction = row && (await cache.indexOf(row.native.path)) / row.parent!.native.childCount;
  const pagesOf = (bar: Bar): number[] => {
    const page = Math.max(1, viewport[SIDE[bar.axis]] * 0.8);
    const likely =
      fraction !== undefined && bar.axis === 'y' ? fraction * (bar.max + viewport.height) - page / 2 : bar.value;
    const steps = Array.from({ length: MAX_PAGES }, (_, i) => likely + page * (i % 2 ? (i + 1) / 2 : -i / 2));
    return steps.filter((value) => value > bar.min - page && value < bar.max + page);
  };
  const search = async ([bar, ...others]: Bar[]): Promise<boolean> => {
    if (!bar) return (await cache.fresh().extents(target.native.path)) !== undefined;
    const before = bar.value;
    for (const value of pagesOf(bar)) {
      await moveTo(cache, bar, value);
      if (await search(others)) return true;
    }
    await moveTo(cache, bar, before);
    return false;
  };
  return search(bars);
}

/** How far to scroll for all of `box` to show, or its start if it is too large. */
function scrollDistance(box: Rect, viewport: Rect, axis: Axis): number {
  const before = box[axis] - viewport[axis];
  const after = before + box[SIDE[axis]] - viewport[SIDE[axis]];
  return before < 0 && after < 0 ? before : before > 0 && after > 0 ? Math.min(before, after) : 0;
}

async function movedFrom(cache: RequestCache, path: string, old: Rect): Promise<Rect | undefined> {
  for (const deadline = now() + MOVES_WITHIN_MS; ; await sleep(POLL_MS, cache.options.signal)) {
    const box = await cache.fresh().extents(path);
    if (!box || !sameRect(box, old) || now() > deadline) return box;
  }
}

async function reveal(cache: RequestCache, pane: Pane, target: ResolvedNode): Promise<void> {
  const { path } = target.native;
  const outer = await cache.fresh().extents(pane.resolved.native.path);
  if (!outer) return;
  const viewport = { ...outer };
  for (const { axis, box } of pane.bars)
    viewport[SIDE[axis === 'x' ? 'y' : 'x']] -= box?.[axis === 'x' ? 'height' : 'width'] ?? 0;
  let box = await cache.fresh().extents(path);
  if (!box && (await scanPages(cache, pane, viewport, target))) box = await cache.fresh().extents(path);
  for (const bar of pane.bars) {
    const { axis } = bar;
    // A list in Qt may scroll by rows.
    let pixelsPerStep = has(pane.resolved.native.states, Bit.managesDescendants) && box ? box[SIDE[axis]] : 1;
    for (let tries = 0; box && tries < MAX_CORRECTIONS; tries++) {
      const from = bar.value;
      const old = box;
      const pixels = scrollDistance(box, viewport, axis);
      if (pixels === 0) break;
      await moveTo(cache, bar, from + Math.sign(pixels) * Math.ceil(Math.abs(pixels) / pixelsPerStep));
      if (bar.value === from) break;
      box = await movedFrom(cache, path, old);
      if (!box || box[axis] === old[axis]) break;
      pixelsPerStep = Math.abs((box[axis] - old[axis]) / (bar.value - from));
    }
  }
}

export async function scrollIntoView(cache: RequestCache, target: ResolvedNode): Promise<boolean> {
  if (!target.visible) return false;
  if (cellOf(target.native.path)) return scrollToCell(cache, target);
  if (
    cache.toolkit !== 'gtk3' &&
    (await cache.attempt(method(target.drawnAs ?? target.native.path, 'Component.ScrollTo', 'u', [ANYWHERE])))
  )
    return true;
  const ancestors = selfAndAncestors(target);
  const popup = ancestors.findIndex(({ isPopupRoot }) => isPopupRoot);
  const around = await Promise.all(ancestors.slice(1, popup < 0 ? -1 : popup + 1).map((each) => paneOf(cache, each)));
  const panes = around.filter(({ bars }) => bars.length > 0);
  // Scroll the outermost pane first, since GTK 3 cannot search an off-screen pane. Then work outwards again to reveal
  // the element itself.
  for (let i = panes.length - 1; i >= 0; i--) await reveal(cache, panes[i]!, panes[i - 1]?.resolved ?? target);
  for (const pane of panes.slice(1)) await reveal(cache, pane, target);
  return (await unlessVanished(locate(cache.fresh(), target.native.path)))?.showing ?? false;
}

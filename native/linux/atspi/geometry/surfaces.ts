import type { Point } from '../../../../core/base/geometry';
import type { WindowInfo } from '../../../../core/model/window';
import type { Toolkit } from '../client/app-connection';
import type { RequestCache } from '../client/request-cache';
import { isTop, selfAndAncestors, type ResolvedNode } from '../client/resolved-node';
import { shiftOf } from '../toolkits/libreoffice';
import { ownWindows, pairingsOf, type Pairing } from './window-match';

/** A page that is this much wider than the view that holds it is measured in other pixels. */
const OTHER_UNITS = 1.05;
/** How far the size of a GTK 4 popover may be from its window's, in its own pixels: its margins. */
const POPOVER_SLACK = 48;

/** The transform from a toolkit's coordinates to the screen: screen = origin + scale * own. */
export interface Surface {
  window?: WindowInfo;
  origin: Point;
  scale: number;
}

/** The point of the screen that is (0, 0) in the coordinates of a top-level element. */
export function originOf(toolkit: Toolkit, { window, area, box, scale, knowsScreenPosition }: Pairing): Point {
  const originOn = (axis: 'x' | 'y', side: 'width' | 'height'): number => {
    // Without a compositor, a border takes the place of the shadow.
    if (toolkit === 'gtk4') return area[axis] + Math.max(0, (area[side] - box[side] * scale) / 2);
    // GTK 3 queries the X server each time, and drops the remainder when it divides by its scale.
    if (knowsScreenPosition && toolkit === 'gtk3') return window.bounds[axis] % scale;
    if (knowsScreenPosition && (toolkit === 'other' || toolkit === 'firefox')) return 0;
    // This aligns the element's corner with the window's. Qt and Chromium need that under X11 too, since they update
    // their position late after a move, and scale each monitor about its own corner.
    return area[axis] - box[axis] * scale;
  };
  return { x: originOn('x', 'width'), y: originOn('y', 'height') };
}

async function surfaceOfTop(cache: RequestCache, top: ResolvedNode): Promise<Surface | undefined> {
  const pairing = (await pairingsOf(cache)).find((each) => each.top.path === top.native.path);
  if (!pairing) {
    return cache.toolkit === 'gtk4' ? undefined : { origin: { x: 0, y: 0 }, scale: cache.program.memory.scale ?? 1 };
  }
  return { window: pairing.window, scale: pairing.scale, origin: originOf(cache.toolkit, pairing) };
}

/** GTK 4 measures a popover as though its window lay at the corner of the widget that owns it. */
async function surfaceOfPopover(
  cache: RequestCache,
  popover: ResolvedNode,
  outer: Surface,
): Promise<Surface | undefined> {
  const [box, owner] = await Promise.all([
    cache.extents(popover.native.path),
    cache.extents(popover.parent!.native.path),
  ]);
  if (!box || !owner) return undefined;
  const { scale } = outer;
  const gap = ({ bounds }: WindowInfo): number =>
    Math.abs(bounds.width / scale - box.width) + Math.abs(bounds.height / scale - box.height);
  // A submenu lies above its menu, which may be of the same size.
  const popups = (await ownWindows(cache)).filter((each) => each.type === 'popup' && each.id !== outer.window?.id);
  const window = popups.filter((each) => gap(each) <= POPOVER_SLACK).sort((a, b) => gap(a) - gap(b))[0];
  if (!window) return undefined;
  const originOn = (axis: 'x' | 'y', side: 'width' | 'height'): number => {
    const margin = Math.max(0, Math.min(box[axis] - owner[axis], window.bounds[side] / scale - box[side]));
    return window.bounds[axis] + (margin - box[axis]) * scale;
  };
  return { window, scale, origin: { x: originOn('x', 'width'), y: originOn('y', 'height') } };
}

/** Chromium measures its own controls in scaled pixels, and since some version a page in real ones. */
async function surfaceOfPage(cache: RequestCache, page: ResolvedNode, outer: Surface): Promise<Surface> {
  const [box, view] = await Promise.all([cache.extents(page.native.path), cache.extents(page.parent!.native.path)]);
  return box && view && box.width > view.width * OTHER_UNITS ? { ...outer, scale: 1 } : outer;
}

const isPage = (resolved: ResolvedNode): boolean => resolved.native.role === 'document web';

/** Returns undefined if the element's position cannot be determined. */
export async function surfaceOf(cache: RequestCache, resolved: ResolvedNode): Promise<Surface | undefined> {
  const ancestors = selfAndAncestors(resolved);
  const inner =
    cache.toolkit === 'gtk4'
      ? ancestors.find(({ isPopupRoot }) => isPopupRoot)
      : cache.toolkit === 'chromium'
        ? ancestors.findLast(isPage)
        : undefined;
  const start = inner ?? ancestors.find(isTop);
  if (!start) return undefined;
  const surface = await cache.once(`surface${start.native.path}`, async () => {
    if (isTop(start)) return surfaceOfTop(cache, start);
    const outer = await surfaceOf(cache, start.parent!);
    return outer && (isPage(start) ? surfaceOfPage(cache, start, outer) : surfaceOfPopover(cache, start, outer));
  });
  const shift = cache.program.isLibreOffice ? await shiftOf(cache, ancestors) : undefined;
  if (!surface || !shift) return surface;
  const { origin, scale } = surface;
  return { ...surface, origin: { x: origin.x + shift.x * scale, y: origin.y + shift.y * scale } };
}

export function toOwn({ origin, scale }: Surface, { x, y }: Point): Point {
  return { x: (x - origin.x) / scale, y: (y - origin.y) / scale };
}

export async function scaleOf(cache: RequestCache, resolved: ResolvedNode): Promise<number> {
  const top = selfAndAncestors(resolved).find(isTop);
  return (top ? (await surfaceOf(cache, top))?.scale : (await pairingsOf(cache))[0]?.scale) ?? 1;
}

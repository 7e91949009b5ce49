import type { Point } from '../../../../core/base/geometry';
import type { WindowInfo } from '../../../../core/model/window';
import type { Toolkit } from '../client/app-connection';
import type { RequestCache } from '../client/request-cache';
import { isTop, selfAndAncestors, type ResolvedNode } from '../client/resolved-node';
import { shiftOf } from '../toolkits/libreoffice';
import { hostOf } from './bubbles';
import { isItemOfSubmenu, surfaceOfPopup } from './popup-surfaces';
import { toScreen, type Surface } from './transform';
import { hasSize } from './window-fit';
import { isOnX11, ownWindows, pairingsOf, type Pairing } from './window-match';

/** A page that is this much wider than the view that holds it is measured in other pixels. */
const OTHER_UNITS = 1.05;
/** How far the size of a GTK 4 popover may be from its window's, in its own pixels: its margins. */
const POPOVER_SLACK = 48;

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
  const pairing =
    (await pairingsOf(cache)).find((each) => each.top.path === top.native.path) ?? (await hostOf(cache, top.native));
  if (!isOnX11(cache) && (!pairing || pairing.doubt)) return undefined;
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
async function surfaceOfPage(cache: RequestCache, page: ResolvedNode, outer: Surface): Promise<Surface | undefined> {
  const [box, view] = await Promise.all([cache.extents(page.native.path), cache.extents(page.parent!.native.path)]);
  if (!box || !view || box.width <= view.width * OTHER_UNITS) return outer;
  if (isOnX11(cache)) return { ...outer, scale: 1 };
  // The compositor's pixels need not be real ones either, but the page fills its view.
  const area = toScreen(outer, view);
  const scale = area.width / box.width;
  if (!hasSize(area, box, scale)) return undefined;
  return { ...outer, scale, origin: { x: area.x - box.x * scale, y: area.y - box.y * scale } };
}

const isPage = (resolved: ResolvedNode): boolean => resolved.native.role === 'document web';

/** The nearest of an element and its ancestors whose coordinates need a transform of their own. */
function startOfSurface(cache: RequestCache, ancestors: ResolvedNode[]): ResolvedNode | undefined {
  const page = cache.toolkit === 'chromium' ? ancestors.findLast(isPage) : undefined;
  const placesPopups = cache.toolkit === 'gtk4' || !isOnX11(cache);
  return ancestors.find((each) => (placesPopups && each.isPopupRoot) || each === page || isTop(each));
}

async function readSurface(cache: RequestCache, start: ResolvedNode): Promise<Surface | undefined> {
  if (isTop(start)) return surfaceOfTop(cache, start);
  const outer = await surfaceOf(cache, start.parent!);
  if (!outer) return undefined;
  if (!start.isPopupRoot) return surfaceOfPage(cache, start, outer);
  if (cache.toolkit === 'gtk4') return surfaceOfPopover(cache, start, outer);
  const menus = selfAndAncestors(start.parent).filter((each) => each.isPopupRoot || isTop(each));
  const taken = await Promise.all(menus.map(async (menu) => (await surfaceOf(cache, menu))?.window?.id));
  return surfaceOfPopup(cache, start, outer, taken);
}

/** Returns undefined if the element's position cannot be determined. */
export async function surfaceOf(cache: RequestCache, resolved: ResolvedNode): Promise<Surface | undefined> {
  const ancestors = selfAndAncestors(resolved);
  const start = startOfSurface(cache, ancestors);
  if (!start) return undefined;
  const key = start.isPopupRoot && isItemOfSubmenu(start) ? `submenu${start.parent!.native.path}` : start.native.path;
  const surface = await cache.once(`surface${key}`, () => readSurface(cache, start));
  const shift = cache.program.isLibreOffice ? await shiftOf(cache, ancestors) : undefined;
  if (!surface || !shift) return surface;
  const { origin, scale } = surface;
  return { ...surface, origin: { x: origin.x + shift.x * scale, y: origin.y + shift.y * scale } };
}

export async function scaleOf(cache: RequestCache, resolved: ResolvedNode): Promise<number> {
  const top = selfAndAncestors(resolved).find(isTop);
  return (top ? (await surfaceOf(cache, top))?.scale : (await pairingsOf(cache))[0]?.scale) ?? 1;
}

import { centre, contains, type Rect } from '../../../../core/base/geometry';
import type { WindowInfo } from '../../../../core/model/window';
import type { NativeRole } from '../bus/role-table';
import type { RequestCache, Native } from '../client/request-cache';
import { isTop, selfAndAncestors, type ResolvedNode } from '../client/resolved-node';
import { paddedExtents } from '../toolkits/gtk4-later';
import { hostOf } from './bubbles';
import { surfaceOf } from './surfaces';
import { toScreen, type Surface } from './transform';
import { isOnX11, ownWindows, pairingsOf } from './window-match';

/** An element's bounds on the screen, or undefined if they cannot be determined. */
export async function boundsOf(cache: RequestCache, resolved: ResolvedNode): Promise<Rect | undefined> {
  if (!resolved.visible || (cache.toolkit === 'java' && isMisplacedInJava(resolved))) return undefined;
  const [box, surface] = await Promise.all([
    cache.toolkit === 'gtk4'
      ? paddedExtents(cache, resolved.native)
      : cache.extents(resolved.drawnAs ?? resolved.native.path),
    surfaceOf(cache, resolved),
  ]);
  if (!box?.width || !box.height || !surface) return undefined;
  const { window } = surface;
  // Toolkits disagree on whether a window includes its frame and its shadow.
  if (window && isTop(resolved) && !(await hostOf(cache, resolved.native))) {
    // On Wayland, Qt draws a decoration around its element, as a window manager does on X11.
    const isDecorated = cache.toolkit === 'qt' && !isOnX11(cache) && window.type !== 'popup';
    return isDecorated ? toScreen(surface, box) : window.bounds;
  }
  const options = cache.toolkit === 'chromium' ? listAround(resolved) : undefined;
  if (options && (await listScrolls(cache, options.native, surface))) return undefined;
  const bounds = toScreen(surface, box);
  const list = resolved.isPopupRoot ? resolved : resolved.parent;
  if (!list?.isPopupRoot || list.parent!.native.role !== 'combo box' || cache.toolkit === 'gtk4') return bounds;
  // In the list of a combo box, Qt's rows are too wide and Chromium's too narrow. Chromium misplaces the list too.
  const popup = await popupOfList(cache, surface);
  if (!popup) return bounds;
  return resolved === list ? popup : { ...bounds, x: popup.x, width: popup.width };
}

async function popupOfList(cache: RequestCache, { window }: Surface): Promise<Rect | undefined> {
  const windows = isOnX11(cache) ? await ownWindows(cache) : [window];
  return windows.findLast((each) => each?.type === 'popup')?.bounds;
}

export async function windowOf(cache: RequestCache, resolved: ResolvedNode): Promise<WindowInfo | undefined> {
  const ancestors = selfAndAncestors(resolved);
  const menu =
    resolved.visible && cache.toolkit !== 'gtk4' && isOnX11(cache)
      ? ancestors.find(({ isPopupRoot }) => isPopupRoot)
      : undefined;
  if (menu) {
    const bounds = await boundsOf(cache, menu);
    const popups = (await ownWindows(cache)).filter(({ type }) => type === 'popup');
    const holders = popups.filter((popup) => bounds && contains(popup.bounds, centre(bounds)));
    const gap = (popup: WindowInfo): number =>
      Math.abs(popup.bounds.x - bounds!.x) + Math.abs(popup.bounds.width - bounds!.width);
    const popup = holders.sort((a, b) => gap(a) - gap(b))[0];
    if (popup) return popup;
  }
  const surface = await surfaceOf(cache, resolved);
  if (surface || isOnX11(cache)) return surface?.window;
  // The window is known even when the place in it is not, and activating it may settle that.
  const top = ancestors.find(isTop);
  return (await pairingsOf(cache)).find((each) => each.top.path === top?.native.path)?.window;
}

// Java's ATK wrapper misplaces the items of menus, and gives the rows of lists and tables new refs at every call. So
// Swing's windows are not paired, and count as having no accessibility. Their elements can still be listed.

/** The wrapper reports the children of these roles relative to their parent, though they are drawn elsewhere. */
const MISPLACING: NativeRole[] = ['menu', 'popup menu', 'page tab', 'combo box'];

const isMisplacedInJava = ({ parent }: ResolvedNode): boolean =>
  parent !== undefined && MISPLACING.includes(parent.native.role);

/** The open list of a <select> in Chromium, if this element is an option or a group in it. */
function listAround({ parent }: ResolvedNode): ResolvedNode | undefined {
  return [parent, parent?.parent].find((above) => above?.isPopupRoot && above.parent?.native.role === 'combo box');
}

async function lastItemOf(cache: RequestCache, native: Native): Promise<Native> {
  const last = (await cache.childNatives(native)).at(-1);
  return last?.role === 'panel' ? lastItemOf(cache, last) : (last ?? native);
}

/**
 * Whether an open list is too long for its window. Chromium then reports each option's unscrolled bounds, and does not
 * expose the scroll offset. A click at those bounds would choose another option.
 */
function listScrolls(cache: RequestCache, list: Native, surface: Surface): Promise<boolean> {
  const { origin, scale } = surface;
  return cache.once(`scrolls${list.path}`, async () => {
    const popup = await popupOfList(cache, surface);
    const box = popup && (await cache.extents((await lastItemOf(cache, list)).path));
    if (!popup || !box) return false;
    return origin.y + (box.y + box.height / 2) * scale > popup.y + popup.height;
  });
}

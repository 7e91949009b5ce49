// Under Wayland a program only suggests where its menu should go, and the compositor decides. So a menu's position
// counts only once one of the compositor's popups confirms it.

import { centre, distance, enclosing, encloses, inflate, type Rect } from '../../../../core/base/geometry';
import type { WindowInfo } from '../../../../core/model/window';
import { Bit, has } from '../bus/states';
import type { Native, RequestCache } from '../client/request-cache';
import type { ResolvedNode } from '../client/resolved-node';
import { toScreen, type Surface } from './transform';
import { bufferOf, ownWindows } from './window-match';

/** How much larger than its content a popup may be, in the toolkit's pixels: its borders, padding and scroll arrows. */
const MAX_PADDING = 64;
const ROUNDING = 2;
/** How far the first option of a list may be from the corner of its popup. */
const LIST_BORDER = 6;

/** In GTK 3 and Firefox a submenu has no element of its own, and each of its items starts the popup. */
export const isItemOfSubmenu = ({ parent }: ResolvedNode): boolean =>
  parent?.native.role === 'menu' && has(parent.native.states, Bit.selectable);

async function firstOptionOf(cache: RequestCache, list: Native): Promise<Rect | undefined> {
  const first = (await cache.childNatives(list)).find(({ states }) => has(states, Bit.visible));
  return first && cache.extents(first.path);
}

async function contentOf(cache: RequestCache, root: ResolvedNode): Promise<Rect | undefined> {
  // Chromium misplaces the list of a <select>, but not its options.
  if (cache.toolkit === 'chromium') return firstOptionOf(cache, root.native);
  if (!isItemOfSubmenu(root)) return cache.extents(root.drawnAs ?? root.native.path);
  const items = (await cache.childNatives(root.parent!.native)).filter(({ states }) => has(states, Bit.showing));
  const boxes = await Promise.all(items.map(({ path }) => cache.extents(path)));
  const drawn = boxes.flatMap((box) => (box?.width && box.height ? [box] : []));
  return drawn.length > 0 ? enclosing(drawn) : undefined;
}

/** Whether a popup lies where its program believes its content to be. A long menu scrolls, and so overflows it. */
function confirms({ bounds }: WindowInfo, content: Rect, scale: number): boolean {
  const room = inflate(bounds, ROUNDING * scale);
  const overflows = content.height > room.height;
  const column = overflows ? { ...room, y: content.y, height: content.height } : room;
  return encloses(column, content) && bounds.width - content.width <= MAX_PADDING * scale;
}

/** Qt does not learn where its menus went. But a menu fills its popup, and a combo box's list all but a border. */
function centredIn(window: WindowInfo, content: Rect, { origin, scale }: Surface): Surface | undefined {
  const spare = [window.bounds.width - content.width, window.bounds.height - content.height];
  if (!spare.every((pixels) => pixels >= -ROUNDING * scale && pixels <= MAX_PADDING * scale)) return undefined;
  const x = window.bounds.x + spare[0]! / 2 - content.x;
  const y = window.bounds.y + spare[1]! / 2 - content.y;
  return { window, scale, origin: { x: origin.x + x, y: origin.y + y } };
}

/** GTK 3 misjudges where its menus are, but also gives positions relative to a menu's own buffer. */
async function placedInBuffer(
  cache: RequestCache,
  { path }: Native,
  box: Rect,
  window: WindowInfo,
  scale: number,
): Promise<Surface | undefined> {
  const [own, inWindow, buffer] = await Promise.all([
    cache.extents(path),
    cache.extentsInWindow(path),
    bufferOf(cache, window),
  ]);
  if (!own || !inWindow) return undefined;
  const origin = { x: buffer.x + (inWindow.x - own.x) * scale, y: buffer.y + (inWindow.y - own.y) * scale };
  const surface = { window, origin, scale };
  return confirms(window, toScreen(surface, box), scale) ? surface : undefined;
}

/** `outer` is the surface of the menu's parent, and `taken` has the windows of the menus that lead to this one. */
export async function surfaceOfPopup(
  cache: RequestCache,
  root: ResolvedNode,
  outer: Surface,
  taken: (number | undefined)[],
): Promise<Surface | undefined> {
  const [box, windows] = await Promise.all([contentOf(cache, root), ownWindows(cache)]);
  if (!box) return undefined;
  const content = toScreen(outer, box);
  const away = ({ bounds }: WindowInfo): number => distance(centre(bounds), centre(content));
  const popups = windows.filter(({ type, id }) => type === 'popup' && !taken.includes(id));
  popups.sort((a, b) => away(a) - away(b));
  if (cache.toolkit === 'qt') return popups.flatMap((popup) => centredIn(popup, content, outer) ?? [])[0];
  if (cache.toolkit === 'gtk3') {
    const surfaces = popups.map((popup) => placedInBuffer(cache, root.native, box, popup, outer.scale));
    return (await Promise.all(surfaces)).find((surface) => surface !== undefined);
  }
  const isThere = (popup: WindowInfo): boolean =>
    cache.toolkit === 'chromium'
      ? distance(popup.bounds, content) <= LIST_BORDER * Math.max(1, outer.scale)
      : confirms(popup, content, outer.scale);
  const window = popups.find(isThere);
  if (window) return { ...outer, window };
  // Firefox draws a popup that fits in its window as a subsurface, which the compositor neither moves nor lists.
  const isSubsurface = cache.toolkit === 'firefox' && popups.length === 0 && outer.window !== undefined;
  return isSubsurface && encloses(outer.window!.bounds, content) ? outer : undefined;
}

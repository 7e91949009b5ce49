import type { Point } from '../../../../core/base/geometry';
import { ROOT_PATH, unlessVanished } from '../bus/calls';
import type { RequestCache, Native } from '../client/request-cache';
import type { ResolvedNode } from '../client/resolved-node';
import type { NativeRole } from '../bus/role-table';
import { cellOf } from '../client/calc-cells';

// A LibreOffice window is a GTK 3 window that holds a root pane. The pane's content is drawn by VCL, LibreOffice's own
// toolkit, but some VCL widgets hold GTK widgets again. At each boundary between the toolkits, the child reports a
// parent other than the one that lists it, and the coordinates change.

/** The roles that can lie between a window and a toolkit boundary. */
const CONTAINERS: NativeRole[] = [
  'frame',
  'dialog',
  'window',
  'root pane',
  'panel',
  'filler',
  'scroll pane',
  'viewport',
  'split pane',
  'tool bar',
  'option pane',
  'page tab list',
  'page tab',
];
/** What VCL calls the outermost element that it draws in a window or a popup. */
const PANES: NativeRole[] = ['root pane', 'frame', 'window', 'dialog'];
const MAX_SEARCH_DEPTH = 40;
const MAX_CHILDREN = 200;

export const isButton = ({ role }: Native): boolean => role === 'push button' || role === 'toggle button';
const isDropDown = (native: Native, parent: Native): boolean => native.role === 'panel' && isButton(parent);

/** A button lists its open drop-down, which belongs to a popup window that lists it too. */
export async function childrenOfButton(cache: RequestCache, button: Native): Promise<string[]> {
  return (await cache.childNatives(button)).filter((child) => !isDropDown(child, button)).map(({ path }) => path);
}

/** Searches downwards, a level at a time, for the element that lists `path` among its children. */
async function searchHolder(cache: RequestCache, start: string, path: string): Promise<string | undefined> {
  let level = [await cache.native(start)];
  for (let depth = 0; level.length > 0 && depth < MAX_SEARCH_DEPTH; depth++) {
    const lists = await Promise.all(level.map((native) => cache.children(native)));
    const holder = level.find((_, i) => lists[i]!.includes(path));
    if (holder) return holder.path;
    const below = await Promise.all(level.map((native) => cache.childNatives(native)));
    level = below.flat().filter(({ role, childCount }) => CONTAINERS.includes(role) && childCount <= MAX_CHILDREN);
  }
  return undefined;
}

async function holderOf(cache: RequestCache, start: string, path: string): Promise<string | undefined> {
  const { parents } = cache.program.memory;
  const lastPath = parents.get(path);
  const last = lastPath ? await unlessVanished(cache.native(lastPath)) : undefined;
  if (last && (await cache.children(last)).includes(path)) return last.path;
  return searchHolder(cache, start, path);
}

/** The pane that a GTK widget within VCL reports as its ancestor, above a viewport and a scroll pane. */
async function claimedPane(cache: RequestCache, parent: string): Promise<string | undefined> {
  let path: string | undefined = parent;
  for (const role of ['viewport', 'scroll pane']) {
    if (!path || (await cache.native(path)).role !== role) return undefined;
    path = await cache.parent(path);
  }
  return path && PANES.includes((await cache.native(path)).role) ? path : undefined;
}

/** The parent that lists this element among its children. */
export async function parentInLibreOffice(cache: RequestCache, path: string): Promise<string | undefined> {
  const [native, parent] = await Promise.all([cache.native(path), cache.parent(path)]);
  if (parent === ROOT_PATH) return parent;
  // In later versions, the frame of a drop-down names no parent at all.
  if (!parent) return native.role === 'frame' ? holderOf(cache, ROOT_PATH, path) : undefined;
  // A root pane names a frame that has no parent itself, and a drop-down names the toolbar or button that opened it.
  const isOutermost = PANES.includes(native.role) || isDropDown(native, await cache.native(parent));
  const start = isOutermost ? ROOT_PATH : await claimedPane(cache, parent);
  return (start && (await holderOf(cache, start, path))) ?? parent;
}

async function isGtkWidget(cache: RequestCache, path: string): Promise<boolean> {
  if (cellOf(path)) return false;
  const { memory } = cache.program;
  return memory.gtkWidgets.get(path) ?? memory.rememberKind(path, (await cache.attributes(path)).has('toolkit'));
}

/**
 * The offset to add to an element's coordinates. Until a window is first moved, VCL ignores the menu bar above its root
 * pane, and so reports everything too high. The GTK widget that holds the pane has the correct position.
 */
export async function shiftOf(cache: RequestCache, ancestors: ResolvedNode[]): Promise<Point | undefined> {
  const depth = ancestors.findIndex(({ native }) => native.role === 'root pane');
  const holder = ancestors[depth + 1];
  if (depth < 0 || !holder) return undefined;
  // Only a panel can begin the GTK widgets within VCL.
  const panels = ancestors.slice(0, depth).filter(({ native }) => native.role === 'panel');
  if ((await Promise.all(panels.map(({ native }) => isGtkWidget(cache, native.path)))).includes(true)) return undefined;
  const [pane, actual] = await Promise.all([
    cache.extents(ancestors[depth]!.native.path),
    cache.extents(holder.native.path),
  ]);
  return pane && actual && { x: actual.x - pane.x, y: actual.y - pane.y };
}

/** VCL keeps a menu bar of its own that is never drawn, since GTK draws the menus. */
export async function isUndrawnMenuBar(cache: RequestCache, { path }: Native): Promise<boolean> {
  return !(await cache.extents(path))?.height;
}

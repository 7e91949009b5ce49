import { ROOT_PATH, unlessVanished } from '../bus/calls';
import { orphanPopups } from '../toolkits/qt-orphans';
import { stableRows } from '../toolkits/qt-rows';
import type { RequestCache, Native } from '../client/request-cache';
import { Bit, has } from '../bus/states';
import { cellsOnScreen, isSheet } from '../toolkits/calc';
import { childrenOfButton, isButton } from '../toolkits/libreoffice';

/** A table creates each cell on request, so a long table is read only around the rows on screen. */
const MAX_CELLS = 2000;
const MAX_CHILDREN = 10_000;
/** The fraction of the children read that come before the middle of the viewport. */
const BEFORE = 0.5;
/** Where to hit test for a row on screen, in pixels from the left edge. */
const INSET = 4;

export const limitOf = ({ states }: Native): number => (has(states, Bit.managesDescendants) ? MAX_CELLS : MAX_CHILDREN);

async function indexOnScreen(cache: RequestCache, { path }: Native): Promise<number> {
  const box = await cache.extents(path);
  const points = box ? [box.width / 2, INSET].map((dx) => ({ x: box.x + dx, y: box.y + box.height / 2 })) : [];
  for (const point of points) {
    const hit = await cache.hit(path, point);
    if (hit && hit !== path) return cache.indexOf(hit);
  }
  return 0;
}

/** GTK 3 lists the menu of an open combo box twice: in the box, and in a window of its own. */
async function isDuplicate(cache: RequestCache, path: string): Promise<boolean> {
  const top = await unlessVanished(cache.native(path));
  const [child] = top?.role === 'window' && top.childCount === 1 ? await cache.children(top) : [];
  return child !== undefined && (await cache.parent(child)) !== path;
}

async function topPaths(cache: RequestCache, root: Native): Promise<string[]> {
  const [listed, orphans] = await Promise.all([
    cache.children(root),
    cache.toolkit === 'qt' ? orphanPopups(cache) : [],
  ]);
  const duplicates = cache.toolkit === 'gtk3' ? await Promise.all(listed.map((path) => isDuplicate(cache, path))) : [];
  return [...new Set([...listed.filter((_, i) => !duplicates[i]), ...orphans])];
}

/** The children that belong in a tree: all of them, up to a limit. */
export async function childrenOf(cache: RequestCache, native: Native): Promise<string[]> {
  if (native.path === ROOT_PATH) return cache.once('tops', () => topPaths(cache, native));
  if (isSheet(cache, native)) return cellsOnScreen(cache, native.path);
  if (cache.program.isLibreOffice && isButton(native)) return childrenOfButton(cache, native);
  const limit = limitOf(native);
  const { path, childCount } = native;
  const remakesRows = cache.toolkit === 'qt' && native.role === 'tree';
  if (childCount <= limit && !remakesRows) return cache.children(native);
  return cache.once(`some children${path}`, async () => {
    const middle = childCount > limit ? await indexOnScreen(cache, native) : 0;
    const first = Math.max(0, Math.min(middle - limit * BEFORE, childCount - limit));
    const indexes = Array.from({ length: Math.min(limit, childCount) }, (_, i) => first + i);
    if (remakesRows) return stableRows(cache, path, indexes);
    return (await Promise.all(indexes.map((index) => cache.childAt(path, index)))).filter((each) => each !== undefined);
  });
}

export async function topsOf(cache: RequestCache): Promise<Native[]> {
  const paths = await childrenOf(cache, await cache.native(ROOT_PATH));
  const tops = await Promise.all(paths.map((path) => unlessVanished(cache.native(path))));
  return tops.filter((top) => top !== undefined);
}

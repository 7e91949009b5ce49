import { ROOT_PATH, unlessVanished } from '../bus/calls';
import { Relation } from '../client/relations';
import type { RequestCache, Native } from '../client/request-cache';
import { Bit, has } from '../bus/states';
import { parentInLibreOffice } from './libreoffice';

// In GTK 4.8 the children of a GtkStack, and so of a notebook, name as their parent a page object that the stack does
// not list. And a page that has been shown once keeps its states and its size when another takes its place.

/**
 * Hit test points, as fractions of a page's size. One is not enough, since a hit test on an entry's text finds nothing.
 */
const PROBES = [0, 0.5, 0.98].flatMap((x) => [0, 0.5, 0.98].map((y) => ({ x, y })));

async function isPageObject(cache: RequestCache, path: string): Promise<boolean> {
  return cache.toolkit === 'gtk4' && path !== ROOT_PATH && !(await cache.hasInterface(path, 'Component'));
}

/** The parent that lists this element among its children. */
export async function realParent(cache: RequestCache, path: string): Promise<string | undefined> {
  if (cache.program.isLibreOffice) return parentInLibreOffice(cache, path);
  const parent = await cache.parent(path);
  return parent && (await isPageObject(cache, parent)) ? cache.parent(parent) : parent;
}

/** Whether a hit test finds anything in a widget, which is true only of a mapped widget. */
function answersHits(cache: RequestCache, path: string): Promise<boolean> {
  return cache.once(`answers${path}`, async () => {
    const box = await cache.extents(path);
    if (!box?.width) return false;
    const points = PROBES.map(({ x, y }) => ({ x: box.x + x * box.width, y: box.y + y * box.height }));
    return (await Promise.all(points.map((point) => cache.hit(path, point)))).some(Boolean);
  });
}

export async function isHiddenPage(cache: RequestCache, native: Native, parent: Native): Promise<boolean> {
  if (parent.childCount < 2) return false;
  const page = await cache.parent(native.path);
  if (!page || page === parent.path) return false;
  const [label] = await cache.related(page, Relation.labelledBy);
  const tab = label ? await unlessVanished(cache.native(label)) : undefined;
  if (tab?.role === 'page tab') return !has(tab.states, Bit.selected);
  if (await answersHits(cache, native.path)) return false;
  const pages = await cache.children(parent);
  return (await Promise.all(pages.map((path) => answersHits(cache, path)))).includes(true);
}

import { ignoreError } from '../../../../core/base/debug';
import { contains, type Point, type Rect } from '../../../../core/base/geometry';
import type { RequestCache, Native } from '../client/request-cache';

// GTK 3 rebuilds a container's child list for each child that it tests, so its own hit test takes 100 ms with 2,000
// children. Children are usually laid out in index order, so sampling them finds the right one much sooner.

/** Each round samples this many of the children that are left. */
const SAMPLES = 32;
const MAX_FIRST_SAMPLES = 256;
const MAX_CACHED = 600;
/** The delay before caching bounds, which lets the current request finish first. */
const CACHE_DELAY_MS = 30;

interface Sample {
  index: number;
  path: string;
  box: Rect;
}

/** Reads the bounds of every `stride`th child. Off-screen children have no bounds and are left out. */
async function sample(
  cache: RequestCache,
  parent: string,
  from: number,
  to: number,
  stride: number,
): Promise<Sample[]> {
  const indexes = Array.from({ length: Math.ceil((to - from) / stride) }, (_, i) => from + i * stride);
  const samples = indexes.map(async (index) => {
    const path = await cache.once(`child ${index}${parent}`, () => cache.childAt(parent, index));
    const box = path && (await cache.extents(path));
    return path && box ? [{ index, path, box }] : [];
  });
  return (await Promise.all(samples)).flat();
}

/** Caches the bounds of the on-screen children after a delay, since the next hit test is likely to be nearby. */
function cacheBoundsLater(cache: RequestCache, { path, childCount }: Native, seen: Sample[], stride: number): void {
  const indexes = seen.map(({ index }) => index);
  const from = Math.max(0, Math.min(...indexes) - stride);
  const to = Math.min(childCount, Math.max(...indexes) + stride, from + MAX_CACHED);
  const cachedChildren = (cache.program.memory.cachedChildren = { path, children: seen });
  const refresh = async (): Promise<void> => {
    if (cache.program.memory.cachedChildren === cachedChildren)
      cachedChildren.children = await sample(cache, path, from, to, 1);
  };
  setTimeout(() => {
    void refresh().catch(ignoreError('accessibility'));
  }, CACHE_DELAY_MS).unref();
}

/** Finds the child at a point from cached bounds or by sampling. Returns undefined if neither finds it. */
export async function guessChildAt(cache: RequestCache, parent: Native, point: Point): Promise<string | undefined> {
  const { path, childCount } = parent;
  const { cachedChildren } = cache.program.memory;
  const cached =
    cachedChildren?.path === path ? cachedChildren.children.find(({ box }) => contains(box, point)) : undefined;
  const now = cached && (await cache.extents(cached.path));
  if (now && contains(now, point)) return cached.path;

  const away = (at: number, start: number, size: number): number => Math.max(0, start - at, at - start - size + 1);
  const nearer = ({ box: a }: Sample, { box: b }: Sample): number =>
    away(point.y, a.y, a.height) - away(point.y, b.y, b.height) ||
    away(point.x, a.x, a.width) - away(point.x, b.x, b.width);

  let stride = 2 ** Math.ceil(Math.log2(childCount / SAMPLES));
  let seen = await sample(cache, path, 0, childCount, stride);
  while (seen.length === 0 && stride > 1 && childCount / stride < MAX_FIRST_SAMPLES) {
    seen = await sample(cache, path, 0, childCount, (stride /= 2));
  }
  if (seen.length > 0) cacheBoundsLater(cache, parent, seen, stride);
  for (let [best] = seen.sort(nearer); best; [best] = seen.sort(nearer)) {
    if (contains(best.box, point)) return best.path;
    if (stride === 1) return undefined;
    // The nearest sample may be in the next row, so search one stride each way, or a row if that is more.
    const reach = Math.max(stride, SAMPLES / 2);
    const from = Math.max(0, best.index - reach);
    stride = Math.max(1, (2 * stride) / SAMPLES);
    seen = await sample(cache, path, from, Math.min(childCount, best.index + reach + 1), stride);
  }
  return undefined;
}

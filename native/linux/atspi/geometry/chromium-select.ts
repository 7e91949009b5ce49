import type { RequestCache, Native } from '../client/request-cache';
import type { ResolvedNode } from '../tree/resolve';
import type { Surface } from './surfaces';
import { ownWindows } from './window-match';

/** The open list of a <select>, if this element is an option or a group in it. */
export function listAround({ parent }: ResolvedNode): ResolvedNode | undefined {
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
export function listScrolls(cache: RequestCache, list: Native, { origin, scale }: Surface): Promise<boolean> {
  return cache.once(`scrolls${list.path}`, async () => {
    const popup = (await ownWindows(cache)).findLast(({ type }) => type === 'popup')?.bounds;
    const box = popup && (await cache.extents((await lastItemOf(cache, list)).path));
    if (!popup || !box) return false;
    return origin.y + (box.y + box.height / 2) * scale > popup.y + popup.height;
  });
}

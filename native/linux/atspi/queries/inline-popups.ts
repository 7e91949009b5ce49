// Under Wayland, browsers draw some popups as subsurfaces of their window. The compositor does not list those.

import type { WindowInfo } from '../../../../core/model/window';
import { unlessVanished } from '../bus/calls';
import type { RequestCache } from '../client/request-cache';
import type { ResolvedNode } from '../client/resolved-node';
import { bubblesOver } from '../geometry/bubbles';
import { isOnX11 } from '../geometry/window-match';
import { copiesAround } from '../toolkits/firefox-select';
import { locate } from '../tree/resolve';

async function inFirefox(cache: RequestCache, top: ResolvedNode): Promise<ResolvedNode[]> {
  const [copies, children] = await Promise.all([copiesAround(cache, top), cache.children(top.native)]);
  // The open list of a <select> comes after its options.
  const paths = [...[...copies.keys()].slice(-1), ...children];
  const candidates = await Promise.all(paths.map((path) => unlessVanished(locate(cache, path))));
  return candidates.flatMap((each) => (each?.isPopupRoot && each.showing ? [each] : []));
}

/** The open popups that may be drawn within a window. `top` is the window's own element. */
export async function inlinePopupsOf(
  cache: RequestCache,
  top: ResolvedNode,
  window: WindowInfo,
): Promise<ResolvedNode[]> {
  if (isOnX11(cache)) return [];
  if (cache.toolkit === 'firefox') return inFirefox(cache, top);
  // Chromium lists the popup of its address bar even while it is closed, but then it has no parent.
  const bubbles = (await bubblesOver(cache, window)).map(({ path }) => unlessVanished(locate(cache, path)));
  return (await Promise.all(bubbles)).filter((bubble) => bubble !== undefined);
}

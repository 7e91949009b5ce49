// As a Wayland program, Chromium draws its bubbles and the list of its address bar as subsurfaces. Each is a top-level
// element that has no window, and is measured in the coordinates of the browser window that it lies over.

import type { WindowInfo } from '../../../../core/model/window';
import { Bit, has } from '../bus/states';
import type { Native, RequestCache } from '../client/request-cache';
import { topsOf } from '../tree/children';
import { pairingsOf, type Pairing } from './window-match';

/** The pairing of the window that a bubble lies over. Undefined for any other element, or if that is uncertain. */
export async function hostOf(cache: RequestCache, { path, states }: Native): Promise<Pairing | undefined> {
  const { system } = cache.session;
  if (cache.toolkit !== 'chromium' || system.windowSource() !== 'compositor') return undefined;
  const [pairings, box] = await Promise.all([pairingsOf(cache), cache.extents(path)]);
  // A real window that the compositor has yet to show lies at 0,0.
  if (!box || (box.x === 0 && box.y === 0) || pairings.some(({ top }) => top.path === path)) return undefined;
  const hosts = pairings.filter(({ window }) => window.type !== 'popup' && !system.knowsScreenPosition(window));
  if (hosts.length <= 1) return hosts[0];
  const focused = has(states, Bit.active) ? await system.windows.focused() : undefined;
  return hosts.find(({ window }) => window.id === focused);
}

/** The bubbles that lie over a window, the newest first. */
export async function bubblesOver(cache: RequestCache, window: WindowInfo): Promise<Native[]> {
  if (cache.toolkit !== 'chromium') return [];
  const tops = (await topsOf(cache)).filter(({ states }) => has(states, Bit.visible));
  const hosts = await Promise.all(tops.map((top) => hostOf(cache, top)));
  return tops.filter((_, index) => hosts[index]?.window.id === window.id).reverse();
}

import { fallBackTo } from '../../base/debug';
import { contains, sameRect, type Point } from '../../base/geometry';
import type { ElementNode } from '../../model/elements/node';
import type { AccessibilityPort } from '../../ports/accessibility';
import { CALL, type TreeSnapshot } from './snapshot-cache';

/** Scrolling is animated, and a browser reports the old bounds for another half second. */
const SCROLL_SETTLES_MS = 1000;

/** One result for what is at a point. It comes from a snapshot, a hover probe, or a live hit test at the click. */
export interface HitTestSample {
  ancestorPath: ElementNode[];
  started: number;
  ended: number;
  snapshot?: TreeSnapshot;
}

/** When the user scrolled before and after a click, on the clock of `now`. */
export interface Scrolling {
  /** The last action before the click that can scroll: the wheel, a key or a drag. */
  before: number;
  /** The first wheel event after the click. It is set when that event arrives. */
  after?: number;
}

/** Reads an element again. Returns undefined if it is gone. */
export async function reread(port: AccessibilityPort, { ref }: ElementNode): Promise<ElementNode | undefined> {
  return (await port.ancestorPath(ref, CALL).catch(fallBackTo([], 'record'))).at(-1);
}

/** True if scrolling overlapped this sample, so its result may be a row that was not under the pointer at the click. */
export async function isStaleAfterScroll(
  port: AccessibilityPort,
  sample: HitTestSample,
  point: Point,
  scrolling: Scrolling,
): Promise<boolean> {
  const then = sample.ancestorPath.at(-1);
  if (sample.ended > (scrolling.after ?? Infinity)) return true;
  if (!then?.bounds || sample.started > scrolling.before + SCROLL_SETTLES_MS) return false;
  const { states, bounds } = (await reread(port, then)) ?? {};
  // If the user has scrolled again, the element's current bounds prove nothing.
  if (scrolling.after !== undefined) return true;
  if (!states?.includes('visible')) return false;
  return !states.includes('showing') || (!!bounds && !sameRect(bounds, then.bounds) && !contains(bounds, point));
}

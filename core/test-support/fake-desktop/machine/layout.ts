import { contains, intersect, type Point, type Rect, type Size } from '../../../base/geometry';
import type { Role } from '../../../model/elements/roles';
import type { FakeElement } from './element';
import type { FakeWindow } from './window';

// Elements stand one below the other, or side by side in a row, unless they have a `place` of their own.

const LEAF_SIZE: Size = { width: 120, height: 24 };
const HORIZONTAL: Role[] = ['row', 'menubar', 'toolbar', 'tablist'];

/** The children that take up room, each with its rectangle relative to `parent`. */
function arrange(parent: FakeElement): Map<FakeElement, Rect> {
  const rects = new Map<FakeElement, Rect>();
  const next = { x: 0, y: 0 };
  for (const child of parent.children.filter(({ properties }) => !properties.hidden)) {
    const { place } = child.properties;
    const { width, height } = child.hasMenu ? LEAF_SIZE : contentSize(child);
    const rect = { x: next.x, y: next.y, width, height, ...place };
    rects.set(child, rect);
    if (place?.x !== undefined || place?.y !== undefined) continue;
    if (HORIZONTAL.includes(parent.role)) next.x += rect.width;
    else next.y += rect.height;
  }
  return rects;
}

/** The size that an element's children need. */
export function contentSize(parent: FakeElement): Size {
  if (parent.children.length === 0) return LEAF_SIZE;
  const rects = [...arrange(parent).values()];
  return {
    width: Math.max(LEAF_SIZE.width, ...rects.map(({ x, width }) => x + width)),
    height: Math.max(LEAF_SIZE.height, ...rects.map(({ y, height }) => y + height)),
  };
}

/** The area in which an element's children are drawn, on the screen. */
function contentArea(parent: FakeElement): Rect | undefined {
  return parent.hasMenu ? parent.popup?.bounds : boundsOf(parent);
}

/** Where an element is on the screen, even if it is scrolled out of view. Undefined while it is hidden. */
export function boundsOf(element: FakeElement): Rect | undefined {
  const { parent } = element;
  if (!parent) return element.rootOf?.bounds;
  const area = contentArea(parent);
  const rect = arrange(parent).get(element);
  return area && rect && { ...rect, x: area.x + rect.x, y: area.y + rect.y - (parent.properties.scrolled ?? 0) };
}

/** The part of an element that is in view. */
export function visiblePartOf(element: FakeElement): Rect | undefined {
  const { parent } = element;
  const bounds = boundsOf(element);
  if (!bounds || !parent) return bounds;
  const clip = parent.hasMenu ? contentArea(parent) : visiblePartOf(parent);
  return clip && intersect(bounds, clip);
}

/** The element that is drawn on top at a screen point. */
export function elementAt(window: FakeWindow, point: Point): FakeElement | undefined {
  return window.elements.findLast((element) => {
    const part = visiblePartOf(element);
    return part !== undefined && contains(part, point);
  });
}

/** Scrolls the nearest scroll area around an element. Returns false if there is none. */
export function scrollAround(element: FakeElement, pixelsFor: (area: Rect) => number): boolean {
  const pane = element.path.findLast(({ role }) => role === 'scrollarea');
  const area = pane && boundsOf(pane);
  if (!pane || !area) return false;
  const wanted = (pane.properties.scrolled ?? 0) + pixelsFor(area);
  pane.update({ scrolled: Math.max(0, Math.min(wanted, contentSize(pane).height - area.height)) });
  return true;
}

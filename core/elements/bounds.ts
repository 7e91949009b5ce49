import { intersect, type Point, type Rect } from '../base/geometry';
import type { Target } from '../macro/target';
import type { ElementNode } from '../model/elements/node';
import type { Role } from '../model/elements/roles';

/** These roles clip their contents. */
const VIEWPORTS: Role[] = ['scrollarea', 'document', 'list', 'tree', 'table'];

/** The ancestors that clip an element, outermost first, back as far as the menu or window that it is drawn in. */
export function viewportsOf(ancestorPath: readonly ElementNode[], drawnIn: Rect): ElementNode[] {
  const own = ancestorPath.slice(0, -1);
  const popup = own.findLastIndex(({ role }) => role === 'menu' || role === 'menuitem' || role === 'combobox');
  return own
    .slice(popup + 1)
    .filter(({ role, bounds }) => VIEWPORTS.includes(role) && bounds && intersect(bounds, drawnIn));
}

/** The part of `bounds` that lies inside all of `clips`. */
export function clipped(bounds: Rect, clips: readonly Rect[]): Rect | undefined {
  return clips.reduce<Rect | undefined>((part, clip) => part && intersect(part, clip), bounds);
}

export function pointAtOffset(bounds: Rect, offset: NonNullable<Target['offset']>, scale: number): Point {
  const along = (value: number | string, size: number): number => {
    if (typeof value === 'number') return value * scale;
    return value.endsWith('%') ? (parseFloat(value) / 100) * size : size - Number(value.slice('end-'.length)) * scale;
  };
  return {
    x: bounds.x + Math.round(along(offset.x, bounds.width)),
    y: bounds.y + Math.round(along(offset.y, bounds.height)),
  };
}

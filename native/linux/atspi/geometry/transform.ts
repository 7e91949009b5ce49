import type { Point, Rect } from '../../../../core/base/geometry';
import type { WindowInfo } from '../../../../core/model/window';

/** The transform from a toolkit's coordinates to the screen: screen = origin + scale * own. */
export interface Surface {
  window?: WindowInfo;
  origin: Point;
  scale: number;
}

export function toScreen({ origin, scale }: Surface, box: Rect): Rect {
  return {
    x: Math.round(origin.x + box.x * scale),
    y: Math.round(origin.y + box.y * scale),
    width: Math.round(box.width * scale),
    height: Math.round(box.height * scale),
  };
}

export function toOwn({ origin, scale }: Surface, { x, y }: Point): Point {
  return { x: (x - origin.x) / scale, y: (y - origin.y) / scale };
}

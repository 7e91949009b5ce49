// Firefox reports bounds in scaled pixels, but its hit test takes a point in the monitor's own. A Wayland compositor may
// scale windows in a way that shows in none of their rectangles, so the ratio is measured with the hit test itself.

import type { Point, Rect } from '../../../../core/base/geometry';

const MAX_SCALE = 4;
const PRECISION = 0.002;
/** A scale is confirmed by a hit this much inside the element's corner, and a miss this much outside it. */
const MARGIN = 0.01;
/** Wayland gives a fractional scale in these parts of one. */
const SCALE_PARTS = 120;

/**
 * The scale at which an element's lower right corner stops being hit. `likely` is tried first. Undefined if the element
 * answers no hit test, as a window does while one of its menus is open.
 */
export async function measureHitScale(
  box: Rect,
  hits: (point: Point) => Promise<boolean>,
  likely: number,
): Promise<number | undefined> {
  const hitsAt = (scale: number): Promise<boolean> =>
    hits({ x: Math.floor((box.x + box.width) * scale), y: Math.floor((box.y + box.height) * scale) });
  const isRight = async (scale: number): Promise<boolean> => {
    const [inside, outside] = await Promise.all([hitsAt(scale * (1 - MARGIN)), hitsAt(scale * (1 + MARGIN))]);
    return inside && !outside;
  };
  if (await isRight(likely)) return likely;
  let [low, high] = [1 - MARGIN, MAX_SCALE + MARGIN];
  while (high - low > PRECISION) {
    const middle = (low + high) / 2;
    if (await hitsAt(middle)) low = middle;
    else high = middle;
  }
  const scale = Math.round(high * SCALE_PARTS) / SCALE_PARTS;
  return (await isRight(scale)) ? scale : undefined;
}

import type { Rect } from '../../../../../core/base/geometry';
import type { ScaledMonitor } from '../protocol/screen';

const greatestDivisor = (a: number, b: number): number => (b === 0 ? a : greatestDivisor(b, a % b));

/** Widens a stretch along one side of a monitor, until both of its ends lie between the monitor's own pixels. */
function widen(start: number, size: number, side: number, scale: number): [start: number, size: number] {
  const step = side / greatestDivisor(Math.round(side * scale), side);
  const from = Math.floor(start / step) * step;
  return [from, Math.ceil((start + size) / step) * step - from];
}

/**
 * The area to capture for a `part` of a monitor. At a fractional scale, the Shell draws a capture that begins inside a
 * pixel slightly differently, so the same place would look changed in two captures of different regions.
 */
export function alignedToPixels(part: Rect, monitor: ScaledMonitor): Rect {
  const [x, width] = widen(part.x - monitor.x, part.width, monitor.width, monitor.scale);
  const [y, height] = widen(part.y - monitor.y, part.height, monitor.height, monitor.scale);
  return { x: monitor.x + x, y: monitor.y + y, width, height };
}

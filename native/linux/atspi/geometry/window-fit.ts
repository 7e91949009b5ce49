// Under a Wayland compositor a program does not know where it is. Its top-level element is placed by finding the one
// of the window's rectangles that has the element's size. If none has, the position is unknown.

import type { Rect, Size } from '../../../../core/base/geometry';
import type { WindowInfo } from '../../../../core/model/window';
import type { Toolkit } from '../client/app-connection';

/** The last is that of a program that does not scale itself, on an Xwayland that has twice the pixels. */
const COMMON_SCALES = [1, 2, 3, 4, 0.5];
/** A shadow that the compositor does not tell of could pass for a lower scale. */
const MIN_SCALE = 1;
const MAX_SCALE = 4;
const SCALE_STEPS = 20;
/** These draw a window's decoration themselves, but leave it out of their top-level element. */
const OMIT_DECORATION: Toolkit[] = ['qt', 'firefox'];
/** The limits of such a decoration, in the toolkit's pixels. */
const MAX_BORDER = 12;
const MIN_TITLE_BAR = 16;
const MAX_TITLE_BAR = 64;

export interface Fit {
  /** The screen rectangle that the element covers. */
  area: Rect;
  /** Screen pixels for each of the toolkit's. */
  scale: number;
}

/** Each side is rounded once by the toolkit, and once by the compositor. */
export function hasSize(area: Size, size: Size, scale: number): boolean {
  const slack = scale === 1 ? 1 : Math.ceil(scale) + 1;
  return Math.abs(area.width - size.width * scale) <= slack && Math.abs(area.height - size.height * scale) <= slack;
}

/** A decoration is a title bar, and a border of one width on the other three sides. */
function insideDecoration(bounds: Rect, size: Size, scale: number): Rect | undefined {
  const [width, height] = [size.width * scale, size.height * scale];
  const border = (bounds.width - width) / 2;
  const title = bounds.height - height - border;
  const fits =
    border >= 0 && border <= MAX_BORDER * scale && title >= MIN_TITLE_BAR * scale && title <= MAX_TITLE_BAR * scale;
  return fits ? { x: bounds.x + border, y: bounds.y + title, width, height } : undefined;
}

function atAnyScale(area: Rect, size: Size): Fit | undefined {
  const exact = area.width / size.width;
  const scale = [Math.round(exact * SCALE_STEPS) / SCALE_STEPS, exact].find((each) => hasSize(area, size, each));
  return scale && scale >= MIN_SCALE && scale <= MAX_SCALE ? { area, scale } : undefined;
}

/** Where a top-level element of this size lies in a window. `buffer` includes the window's shadow. */
export function fitInWindow(
  toolkit: Toolkit,
  size: Size,
  { bounds, frame, type }: Pick<WindowInfo, 'bounds' | 'frame' | 'type'>,
  buffer: Rect,
): Fit | undefined {
  const areas = [bounds, buffer, frame];
  // A shadow can pass for a small enlargement, so the common scales come first.
  for (const scale of COMMON_SCALES) {
    const area =
      areas.find((each) => hasSize(each, size, scale)) ??
      (OMIT_DECORATION.includes(toolkit) && type !== 'popup' ? insideDecoration(bounds, size, scale) : undefined);
    if (area) return { area, scale };
  }
  if (toolkit === 'gtk3' || toolkit === 'gtk4') return undefined;
  const fits = areas.flatMap((area) => atAnyScale(area, size) ?? []);
  return fits.every(({ scale }) => scale === fits[0]!.scale) ? fits[0] : undefined;
}

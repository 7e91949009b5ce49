// Recognises the title bar that a toolkit draws in place of a window manager's. A header bar that the program has
// designed is a part of the window on X11 too, and so does not count.

import { encloses, inflate, sameRect, type Rect } from '../../../../core/base/geometry';
import type { ElementNode } from '../../../../core/model/elements/node';
import { flatten } from '../../../../core/model/elements/tree';

/** GTK's own title bar is about twice as high as its title, and a header bar two and a half times. */
const MAX_HEIGHT_IN_TITLES = 2.3;
/** Minimise, maximise and close. */
const MAX_BUTTONS = 3;
/** These allow for a scale of 3. Some versions of GTK 4 leave the bar's padding out of its bounds. */
const MAX_HEIGHT = 150;
const MAX_PADDING = 15;

/** Whether an element spans the top of the window. */
export function liesAtTop({ bounds: bar }: ElementNode, window: Rect): boolean {
  if (!bar || bar.height > MAX_HEIGHT || bar.height >= window.height) return false;
  return encloses(window, bar) && encloses(inflate(bar, MAX_PADDING), { ...window, height: 1 });
}

/** The window without `bar`, if that is GTK's own title bar. It must have been read with all of its elements. */
export function belowGtkTitleBar(bar: ElementNode, window: Rect): Rect | undefined {
  const shown = flatten(bar).filter(({ bounds }) => bounds && bounds.width > 1 && encloses(window, bounds));
  const labels = shown.filter(({ role, name }) => role === 'label' && name !== '');
  const controls = shown.filter(({ role, states }) => role === 'button' || states.includes('focusable'));
  if (labels.length !== 1 || controls.length === 0 || controls.length > MAX_BUTTONS) return undefined;
  if (controls.some(({ role }) => role !== 'button')) return undefined;
  const height = bar.bounds!.height + 2 * (bar.bounds!.y - window.y);
  if (height > MAX_HEIGHT_IN_TITLES * labels[0]!.bounds!.height) return undefined;
  return { ...window, y: window.y + height, height: window.height - height };
}

/** Qt leaves its decoration out of the window's own element. */
export function insideQtDecoration({ bounds }: ElementNode, window: Rect): Rect | undefined {
  return bounds && !sameRect(bounds, window) && encloses(window, bounds) && bounds.y > window.y ? bounds : undefined;
}

// What the numbers of X11's pointer buttons stand for.

import type { Button } from '../macro/fields';

export const X11_BUTTONS: Record<number, Button> = { 1: 'left', 2: 'middle', 3: 'right', 8: 'back', 9: 'forward' };

/** Each press of these turns the wheel by one notch. */
export const X11_WHEEL: Record<number, { dx: number; dy: number }> = {
  4: { dx: 0, dy: -1 },
  5: { dx: 0, dy: 1 },
  6: { dx: -1, dy: 0 },
  7: { dx: 1, dy: 0 },
};

import { expect, test } from 'vitest';
import { originOf } from './surfaces';

// A window of 400 by 300 of the toolkit's pixels. Its buffer has a shadow of 20 pixels on each side.
const BOUNDS = { x: 101, y: 51, width: 800, height: 600 };
const BUFFER = { x: 81, y: 31, width: 840, height: 640 };
const ON_SCREEN = { x: 40, y: 15, width: 420, height: 320 };
const IN_WINDOW = { ...ON_SCREEN, x: 0, y: 0 };
const WITHOUT_SHADOW = { x: 0, y: 0, width: 400, height: 300 };

test.each([
  ['gtk3', true, ON_SCREEN, BUFFER, { x: 1, y: 1 }],
  ['qt', true, ON_SCREEN, BUFFER, { x: 1, y: 1 }],
  ['firefox', true, ON_SCREEN, BUFFER, { x: 0, y: 0 }],
  ['gtk4', true, WITHOUT_SHADOW, BOUNDS, { x: 101, y: 51 }],
  ['gtk3', false, IN_WINDOW, BUFFER, { x: 81, y: 31 }],
  ['firefox', false, IN_WINDOW, BUFFER, { x: 81, y: 31 }],
  ['gtk4', false, WITHOUT_SHADOW, BOUNDS, { x: 101, y: 51 }],
])('the origin of %s, if it knows its screen position: %s', (toolkit, knowsScreenPosition, box, area, origin) => {
  expect(originOf(toolkit, { window: { bounds: BOUNDS }, box, area, scale: 2, knowsScreenPosition })).toEqual(origin);
});

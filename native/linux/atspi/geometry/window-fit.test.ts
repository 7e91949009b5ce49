import fc from 'fast-check';
import { expect, test } from 'vitest';
import { inflate, type Rect } from '../../../../core/base/geometry';
import { fitInWindow } from './window-fit';

const BOUNDS = { x: 100, y: 50, width: 646, height: 516 };
const BUFFER = inflate(BOUNDS, 26);
const windowAt = (bounds: Rect) => ({ bounds, frame: bounds, type: 'normal' as const });

test.each([
  ['gtk3', 698, 568, { area: BUFFER, scale: 1 }],
  ['gtk3', 349, 284, { area: BUFFER, scale: 2 }],
  ['gtk4', 646, 516, { area: BOUNDS, scale: 1 }],
  ['qt', 640, 483, { area: { x: 103, y: 80, width: 640, height: 483 }, scale: 1 }],
  ['firefox', 646, 479, { area: { x: 100, y: 87, width: 646, height: 479 }, scale: 1 }],
  ['qt', 517, 413, { area: BOUNDS, scale: 1.25 }],
  // The program still has its size from before a resize, or the compositor does not tell of its shadow.
  ['gtk3', 640, 483, undefined],
  ['qt', 600, 516, undefined],
] as const)('a top-level element of %s that measures %d by %d', (toolkit, width, height, fit) => {
  expect(fitInWindow(toolkit, { width, height }, windowAt(BOUNDS), BUFFER)).toEqual(fit);
});

test('a shadow of unknown width is not taken for a scale', () => {
  const square = { x: 0, y: 0, width: 500, height: 500 };
  for (const toolkit of ['gtk3', 'chromium'] as const)
    expect(fitInWindow(toolkit, inflate(square, 26), windowAt(square), square)).toBeUndefined();
});

test('an element that includes or omits the shadow is found at every whole scale', () => {
  const side = fc.integer({ min: 200, max: 2000 });
  const shadows = fc.integer({ min: 4, max: 40 });
  const property = fc.property(side, side, shadows, fc.integer({ min: 1, max: 3 }), fc.boolean(), (...values) => {
    const [width, height, shadow, scale, includesShadow] = values;
    const bounds = { x: 70, y: 90, width: width * scale, height: height * scale };
    const buffer = inflate(bounds, shadow * scale);
    const area = includesShadow ? buffer : bounds;
    const size = { width: area.width / scale, height: area.height / scale };
    expect(fitInWindow('gtk3', size, windowAt(bounds), buffer)).toEqual({ area, scale });
  });
  fc.assert(property, { seed: 17 });
});

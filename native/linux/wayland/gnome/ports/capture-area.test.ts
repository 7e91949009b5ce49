import fc from 'fast-check';
import { expect, test } from 'vitest';
import { encloses } from '../../../../../core/base/geometry';
import { alignedToPixels } from './capture-area';

test('a whole scale needs no more than the part', () => {
  const part = { x: 13, y: 7, width: 5, height: 3 };
  expect(alignedToPixels(part, { x: 0, y: 0, width: 960, height: 600, scale: 2 })).toEqual(part);
});

test.for([
  { x: 1024, y: 0, width: 1280, height: 800, scale: 1.25 },
  { x: 0, y: 50, width: 1096, height: 616, scale: 1920 / 1096 },
])('at scale $scale, the area holds the part, stays on the monitor and begins between its pixels', (monitor) => {
  fc.assert(
    fc.property(fc.nat(500), fc.nat(300), fc.nat(300), (x, y, size) => {
      const part = { x: monitor.x + x, y: monitor.y + y, width: size + 1, height: size + 1 };
      const area = alignedToPixels(part, monitor);
      expect([encloses(area, part), encloses(monitor, area)]).toEqual([true, true]);
      const pixels = (area.x - monitor.x) * monitor.scale;
      expect(pixels).toBeCloseTo(Math.round(pixels));
    }),
  );
});

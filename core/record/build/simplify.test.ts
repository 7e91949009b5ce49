import fc from 'fast-check';
import { expect, test } from 'vitest';
import { simplify } from './simplify';

const TOLERANCE = { shape: 2, pace: 10 };
const stride = fc.integer({ min: -15, max: 15 });
const walk = fc.array(fc.tuple(stride, stride, fc.integer({ min: 1, max: 40 })), { maxLength: 200 }).map((strides) => {
  let at = { x: 0, y: 0, time: 0 };
  return [at, ...strides.map(([dx, dy, dt]) => (at = { x: at.x + dx, y: at.y + dy, time: at.time + dt }))];
});

test("the simplified path keeps its ends, and stays near each original point at that point's time", () => {
  fc.assert(
    fc.property(walk, (points) => {
      const kept = simplify(points, TOLERANCE);
      expect([kept[0], kept.at(-1)]).toEqual([points[0], points.at(-1)]);
      for (const point of points.slice(1)) {
        const next = kept.findIndex(({ time }) => time >= point.time);
        const a = kept[next - 1];
        const b = kept[next];
        const part = (point.time - a.time) / (b.time - a.time);
        const miss = Math.hypot(a.x + (b.x - a.x) * part - point.x, a.y + (b.y - a.y) * part - point.y);
        expect(miss).toBeLessThanOrEqual(TOLERANCE.pace + 1e-9);
      }
    }),
  );
});

test('a steady straight line keeps only its ends', () => {
  const line = Array.from({ length: 1000 }, (_, i) => ({ x: i, y: 2 * i, time: i }));
  expect(simplify(line, TOLERANCE)).toEqual([line[0], line[999]]);
});

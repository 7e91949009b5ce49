import { expect, test } from 'vitest';
import { nearestOnMonitors } from './devices';

const MONITORS = [
  { bounds: { x: 0, y: 0, width: 800, height: 600 } },
  { bounds: { x: 800, y: 0, width: 1000, height: 900 } },
];

test('a point that is on no monitor is reported where the pointer really goes', () => {
  expect(nearestOnMonitors({ x: 900, y: 700 }, MONITORS)).toEqual({ x: 900, y: 700 });
  expect(nearestOnMonitors({ x: 100, y: 700 }, MONITORS)).toEqual({ x: 100, y: 599 });
  expect(nearestOnMonitors({ x: 5000, y: -5 }, MONITORS)).toEqual({ x: 1799, y: 0 });
});

import { expect, test } from 'vitest';
import { contains, type Point } from '../../../../core/base/geometry';
import { measureHitScale } from './hit-scale';

const PAGE = { x: 26, y: 108, width: 900, height: 595 };

test.each([1, 1.25, 4 / 3, 1.5, 2, 3])('measures the scale %d', async (scale) => {
  const hits = async ({ x, y }: Point) => contains(PAGE, { x: x / scale, y: y / scale });
  expect(await measureHitScale(PAGE, hits, 2)).toBeCloseTo(scale);
});

test.each([true, false])('gives no scale if every hit test answers %s', async (answer) => {
  expect(await measureHitScale(PAGE, async () => answer, 1)).toBeUndefined();
});

import { expect, test } from 'vitest';
import { linesBetween } from './calc';
import { addressOf, cellOf, cellPath, positionOf } from '../client/calc-cells';
import { distanceTo } from './calc-scroll';

test.each([
  ['A1', 0, 0],
  ['Z9', 8, 25],
  ['AA10', 9, 26],
  ['XFD1048576', 1_048_575, 16_383],
])('%s is row %i and column %i', (address, row, column) => {
  expect(addressOf({ row, column })).toBe(address);
  expect(positionOf(address)).toEqual({ row, column });
  expect(cellOf(cellPath('/sheet/7', { row, column }))).toEqual({ sheet: '/sheet/7', row, column });
});

test('finds the rows on both sides of thousands of hidden ones, and few others', async () => {
  const shown = [0, 1, 2, 3, 5000, 5001, 5002, 90_000];
  const rowAt = async (pixel: number) => shown[Math.floor(pixel / 17)];
  const rows = await linesBetween({ index: 0, pixel: 0 }, { index: 90_000, pixel: 8 * 17 - 1 }, rowAt);
  expect(rows).toEqual(shown);
});

test('the way to a row does not count the frozen rows, nor the last one as in sight', () => {
  const rows = [0, 1, 50, 51, 52, 53];
  expect([1, 51, 53, 60, 40].map((row) => distanceTo(row, rows))).toEqual([0, 0, 1, 8, -10]);
});

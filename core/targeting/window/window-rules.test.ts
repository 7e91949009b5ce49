import fc from 'fast-check';
import { expect, test } from 'vitest';
import { allowedSize, obstructingWindow } from './window-rules';

const square = (side) => ({ width: side, height: side });
const info = (id, more = {}) => ({
  id,
  title: `w${id}`,
  type: 'normal',
  pid: id,
  visible: true,
  bounds: square(9),
  ...more,
});
const window = (id, more = {}, state = {}) => ({ info: info(id, more), state, keptBelow: false });

test('a size within the limits is rounded to the grid by less than one cell', () => {
  const number = (min, max) => fc.integer({ min, max });
  fc.assert(
    fc.property(number(0, 30), number(1, 20), number(1, 50), number(0, 900), (base, step, least, more) => {
      const limits = { base: square(base), step: square(step), min: square(base + least), max: square(2000) };
      const wanted = base + least + more;
      const { width } = allowedSize({ info: info(1), limits }, square(wanted));
      expect([(width - base) % step, Math.abs(width - wanted) < step, width >= base + least]).toEqual([0, true, true]);
    }),
  );
});

test('only a window that can be restacked counts as an obstacle', () => {
  const mine = window(1);
  const fixed = [window(2, { parent: 1 }), window(3, { visible: false }), window(4, { type: 'panel' })];
  const onTop = [window(5, {}, { onTop: true }), window(6, { parent: 5 })];
  expect(obstructingWindow(mine, [mine, ...fixed, ...onTop], 'above')).toBeUndefined();
  expect(obstructingWindow(mine, [mine, ...fixed, window(7), ...onTop], 'above')?.id).toBe(7);
  expect(obstructingWindow(mine, [window(8, { type: 'desktop' }), mine], 'below')).toBeUndefined();
  expect(obstructingWindow(mine, [window(7), mine], 'below')?.id).toBe(7);
});

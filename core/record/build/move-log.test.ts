import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MoveLog } from './move-log';

const nearLimit = fc.oneof(fc.integer({ min: 0, max: 50 }), fc.integer({ min: 2 ** 15 - 2, max: 2 ** 15 + 1 }));
const coordinate = fc.tuple(nearLimit, fc.constantFrom(1, -1)).map(([size, sign]) => size * sign + 0);

test('a run returns exactly the moves that were added to it, and refuses moves that it cannot store', () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(coordinate, coordinate, nearLimit)), (moves) => {
      const run = new MoveLog().open(1000);
      const taken = [];
      for (const [x, y, pause] of moves) {
        const move = { x, y, time: (taken.at(-1)?.time ?? 1000) + pause };
        const fits = Math.max(Math.abs(x), Math.abs(y), pause) < 2 ** 15;
        expect(run.add(move)).toBe(fits);
        if (fits) taken.push(move);
      }
      expect([...run]).toEqual(taken);
    }),
  );
});

test('runs stay whole across the chunks of one log', () => {
  const log = new MoveLog();
  const paths = [10_000, 30_000].map((length) =>
    Array.from({ length }, (_, i) => ({ x: i % 1920, y: length % 7, time: i + 1 })),
  );
  const runs = paths.map((path) => {
    const run = log.open(0);
    for (const move of path) run.add(move);
    return run;
  });
  expect(runs.map((run) => [...run])).toEqual(paths);
});

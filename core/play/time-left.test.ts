import { expect, test } from 'vitest';
import { newMacro } from '../macro/schema';
import { TimeLeft } from './time-left';

const wait = { do: 'wait', ms: 4000 };
const step = (index: number, round = 1) => ({ kind: 'step', index, round }) as const;

test('the estimate starts from the planned time, and then goes by the rows that were played', () => {
  const time = new TimeLeft(newMacro([wait]), { speed: 2, repeat: 1 });
  time.note({ kind: 'row', row: 3, rows: 5, left: 2 }, 0);
  time.note(step(0), 0);
  expect(time.at(1000)).toEqual({ row: { number: 3, total: 5 }, secondsLeft: 5 });
  time.note({ kind: 'row', row: 4, rows: 5, left: 1 }, 10_000);
  expect(time.at(10_000)).toEqual({ row: { number: 4, total: 5 }, secondsLeft: 20 });
});

test('only the outer loop counts, and its row is gone once the loop is left', () => {
  const inner = { do: 'forEachRow', data: 'b.csv', steps: [wait] };
  const time = new TimeLeft(newMacro([{ do: 'forEachRow', data: 'a.csv', steps: [inner] }, wait]), {
    speed: 1,
    repeat: 1,
  });
  time.note(step(0), 0);
  time.note({ kind: 'row', index: 0, row: 1, rows: 2, left: 1 }, 0);
  time.note({ kind: 'row', index: 1, row: 1, rows: 9, left: 8 }, 0);
  expect(time.at(0)).toEqual({ row: { number: 1, total: 2 } });
  time.note(step(3), 0);
  expect(time.at(0).row).toBeUndefined();
});

test.for([
  [3, 12],
  [Infinity, undefined],
])('a run of %d rounds has %s seconds left', ([repeat, seconds]) => {
  const time = new TimeLeft(newMacro([wait]), { speed: 1, repeat });
  time.note(step(0), 0);
  expect(time.at(0).secondsLeft).toBe(seconds);
});

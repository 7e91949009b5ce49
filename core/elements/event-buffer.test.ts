import fc from 'fast-check';
import { expect, test } from 'vitest';
import { EventBuffer } from './event-buffer';

const NOW = { timeout: 0 };
const PATIENT = { timeout: 10_000 };

function setUp(capacity = 4) {
  const buffer = new EventBuffer(({ time }) => `event ${time}`, capacity);
  return { buffer, cursor: buffer.cursor(), push: (...times) => times.forEach((time) => buffer.push({ time })) };
}
const drain = (cursor) => Array.from({ length: cursor.pending }, () => cursor.take().time);

test('cursors are independent, and only the slow one loses events', () => {
  const { buffer, cursor, push } = setUp();
  const slow = buffer.cursor();
  push(1, 2, 3);
  expect(drain(cursor)).toEqual([1, 2, 3]);
  push(4, 5, 6);
  expect([cursor.overrun, slow.overrun]).toEqual([false, true]);
  expect(drain(slow)).toEqual([3, 4, 5, 6]);
  slow.clear();
  expect(slow.overrun).toBe(false);
});

test('drops history, and returns to a bookmark', () => {
  const { buffer, cursor, push } = setUp();
  const mark = cursor.bookmark();
  push(100, 200, 300);
  cursor.dropHistory(150, 320);
  expect(drain(cursor)).toEqual([200, 300]);
  const other = buffer.cursor();
  other.seek(mark);
  expect(drain(other)).toEqual([100, 200, 300]);
  expect(() => other.seek(9)).toThrow('not a bookmark');
});

test('waits for the first of several kinds of event, and leaves the rest unread', async () => {
  const { cursor, push } = setUp();
  const waiting = cursor.waitForAny([({ time }) => time === 9, async ({ time }) => time === 2], PATIENT);
  await expect(cursor.next(NOW)).rejects.toThrow('one wait at a time');
  push(1, 2, 3);
  expect(await waiting).toEqual({ index: 1, event: { time: 2 } });
  expect(await cursor.next(NOW)).toEqual({ time: 3 });
});

test('a wait ends on timeout with a log of what it saw, on abort, and on close', async () => {
  const { cursor, push } = setUp();
  push(1);
  await expect(cursor.waitFor(() => false, { timeout: 5 })).rejects.toThrow(/in 5 ms\n.*\n {2}event 1/);
  const controller = new AbortController();
  const aborted = cursor.next({ timeout: Infinity, signal: controller.signal });
  controller.abort(new Error('enough'));
  await expect(aborted).rejects.toThrow('enough');
  const closed = cursor.next(PATIENT);
  cursor.close();
  await expect(closed).rejects.toThrow('closed');
});

test('a cursor returns the buffered events from the time it was listening, and flags any loss', () => {
  fc.assert(
    fc.property(
      fc.array(fc.constantFrom('push', 'push', 'push', 'take', 'pause', 'resume'), { size: 'medium' }),
      (moves) => {
        const { buffer, cursor, push } = setUp();
        let due = [];
        let paused = false;
        let lost = false;
        for (const move of moves) {
          if (move === 'push') {
            if (!paused) due.push(buffer.count);
            push(buffer.count);
            lost ||= due[0] < buffer.oldest;
            due = due.filter((time) => time >= buffer.oldest);
          } else if (move === 'take') {
            expect(cursor.take()?.time).toBe(due.shift());
          } else {
            cursor[move]();
            paused = move === 'pause';
          }
        }
        expect([cursor.pending, cursor.overrun]).toEqual([due.length, lost]);
      },
    ),
    { numRuns: 500 },
  );
});

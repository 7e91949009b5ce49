import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { PauseGate } from './pause';
import { Schedule } from './schedule';

beforeEach(() => {
  vi.useFakeTimers();
});
afterEach(() => {
  vi.useRealTimers();
});

/** How long `work` takes on the fake clock. */
async function timed(speed, work, gate = undefined) {
  const start = performance.now();
  const done = work(new Schedule(speed, new AbortController().signal, async () => undefined, gate)).then(() =>
    performance.now(),
  );
  await vi.runAllTimersAsync();
  return (await done) - start;
}
const spend = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

test.each([
  [1, 1000],
  [0.5, 2000],
])('the overhead of each event does not accumulate at speed %d', async (speed, expected) => {
  const took = await timed(speed, async (schedule) => {
    for (let i = 0; i < 200; i++) {
      await spend(3);
      await schedule.pass(5);
    }
  });
  expect(took).toBe(expected);
});

test('a real wait restarts the schedule', async () => {
  const took = await timed(1, async (schedule) => {
    await spend(3000);
    schedule.resume();
    await schedule.pass(500);
  });
  expect(took).toBe(3500);
});

test('a pause suspends the run, and later delays are not shortened to catch up', async () => {
  const gate = new PauseGate();
  gate.toggle();
  setTimeout(() => gate.toggle(), 5000);
  const work = async (schedule) => {
    await schedule.pass(100);
    await schedule.pass(100);
  };
  expect(await timed(1, work, gate)).toBe(5100);
});

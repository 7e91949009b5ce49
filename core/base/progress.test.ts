import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Progress } from './progress';

beforeEach(() => {
  vi.useFakeTimers();
});
afterEach(() => {
  vi.useRealTimers();
});

test('a change notification ends a long wait before its next poll', async () => {
  let ready = false;
  let give;
  const cue = new Promise((resolve) => (give = resolve));
  const done = vi.fn();
  const attempt = async () => (ready ? 'ready' : undefined);
  void new Progress(5000, new AbortController().signal).until(attempt, cue).then(done);
  await vi.advanceTimersByTimeAsync(1000);
  expect(done).not.toHaveBeenCalled();

  ready = true;
  give();
  await vi.advanceTimersByTimeAsync(0);
  expect(done).toHaveBeenCalledWith('ready');
});

test('a wait for a change that never comes can be aborted', async () => {
  const stop = new AbortController();
  const wait = new Progress(5000, stop.signal).until(async () => undefined, new Promise(() => undefined));
  await vi.advanceTimersByTimeAsync(1000);
  stop.abort(new Error('stopped'));
  await expect(wait).rejects.toThrow('stopped');
});

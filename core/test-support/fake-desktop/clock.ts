import { onTestFinished, vi } from 'vitest';

/** Each reading of the clock takes this long, so that time also passes in a loop that never waits. */
const READING_MS = 0.02;

/**
 * Replaces the timers and clocks until the current test ends. Whenever all code is waiting, the clock jumps to the next
 * timer, so waits and timeouts take no real time. Work on real files or processes looks infinitely slow to this clock.
 */
export function useVirtualClock(): void {
  if (vi.isFakeTimers()) return;
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval', 'Date', 'performance'] });
  const timerTime = performance.now.bind(performance);
  let readings = 0;
  performance.now = () => timerTime() + ++readings * READING_MS;
  // As in Node, a timer takes at least a millisecond.
  const setTimer = globalThis.setTimeout;
  const setLongerTimer = (callback: (...given: unknown[]) => void, ms = 0, ...given: unknown[]) =>
    setTimer(callback, Math.max(1, ms), ...given);
  globalThis.setTimeout = Object.assign(setLongerTimer, setTimer);
  vi.setTimerTickMode('nextTimerAsync');
  onTestFinished(() => {
    vi.useRealTimers();
  });
}

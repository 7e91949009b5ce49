import { abortable, now, sleep, within } from './async';
import { fallBackTo } from './debug';

/** A wait polls this often even without events, in case an event was missed. */
const SAFETY_POLL_MS = 1000;
/**
 * A wait that has lasted this long is idle. It then sleeps many times as long as an attempt takes, even while events
 * keep arriving.
 */
const IDLE_AFTER_MS = 2000;
const SLEEP = { eager: 1, idle: 60, longest: 750 };
const SAFETY_POLL_FACTOR = 200;

/** Calls `listener` when something may have changed. Returns the function that unsubscribes. */
export type WakeSource = (listener: () => void) => Promise<() => void>;

/** Lets a polling loop sleep until one of its sources reports a change. */
export class ChangeWaiter {
  private changed = false;
  private wakeUp?: () => void;
  private readonly stops: Promise<() => void>[];

  constructor(sources: WakeSource[]) {
    const listener = (): void => {
      this.changed = true;
      this.wakeUp?.();
    };
    // Count the end of subscribing as a change, since real changes may have been missed until then.
    this.stops = sources.map((source) =>
      source(listener)
        .finally(listener)
        .catch(fallBackTo(() => undefined, 'play')),
    );
  }

  /** Sleeps for at most `left` ms. `cost` is how long the last attempt took, and `age` how long the wait has lasted. */
  async waitForChange(left: number, cost: number, age: number, signal: AbortSignal): Promise<void> {
    const started = now();
    await sleep(Math.min(left, SLEEP.longest, cost * (age > IDLE_AFTER_MS ? SLEEP.idle : SLEEP.eager)), signal);
    const timeout =
      Math.min(left, Math.max(SAFETY_POLL_MS, Math.min(5 * SAFETY_POLL_MS, SAFETY_POLL_FACTOR * cost))) -
      (now() - started);
    if (!this.changed && timeout > 0) {
      const changed = new Promise<void>((resolve) => (this.wakeUp = resolve));
      await within(timeout, abortable(changed, signal));
      this.wakeUp?.();
    }
    this.changed = false;
  }

  stop(): void {
    for (const stopping of this.stops) void stopping.then((stop) => stop());
  }
}

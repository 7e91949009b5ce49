import { setTimeout as pause } from 'node:timers/promises';
import { ignoreError } from '../../core/base/debug';
import { desktop, InputError, type EventFilter, type WaitOptions } from '../index';
import { onEnd } from './lifetime';
import { recordAndSettle, callerLocation } from './record';
import { untilPassing } from './retrying';

/** After the expected number of events, wait this long to detect any extra event. */
const QUIET_MS = 150;

export interface Tracker {
  readonly count: number;
  /** Sets the count to 0. */
  reset(): void;
  /** Stops counting, and restores the tracked method. */
  stop(): void;
}

type Counter = { count: number; reset(): void; stop(): void };
const counters = new Map<Tracker, { what: string; later: boolean }>();

function counter(what: string, later: boolean, stop: () => void): Counter {
  const tracker: Counter = {
    count: 0,
    reset: () => {
      tracker.count = 0;
    },
    stop,
  };
  counters.set(tracker, { what, later });
  onEnd(stop);
  return tracker;
}

/** Counts the calls of an object's method, which keeps working. To track a plain function, put it in an object. */
export function track<Owner extends object>(owner: Owner, method: keyof Owner & string): Tracker {
  const original = owner[method];
  if (typeof original !== 'function') throw new InputError(`There is no function "${method}" to track`);
  const own = Object.getOwnPropertyDescriptor(owner, method);
  const tracker = counter(`calls of ${method}`, false, () => {
    if (owner[method] !== counting) return;
    if (own) Object.defineProperty(owner, method, own);
    else Reflect.deleteProperty(owner, method);
  });
  const counting = new Proxy(original, {
    apply: (target, self, args) => {
      tracker.count++;
      return Reflect.apply(target, self, args) as unknown;
    },
  });
  if (!Reflect.defineProperty(owner, method, { value: counting, writable: true, configurable: true }))
    throw new InputError(`"${method}" cannot be replaced, as in an ES module. Track an object that holds it.`);
  return tracker;
}

/** Counts accessibility events from now on. The script keeps running until `stop()` or `done()` is called. */
export async function trackEvents(filter: EventFilter): Promise<Tracker> {
  const cursor = await desktop.events();
  const tracker = counter('events', true, () => cursor.close());
  const count = async (): Promise<never> => {
    for (;;) await cursor.waitFor(filter, { timeout: Infinity }).then(() => tracker.count++);
  };
  // Closing the cursor ends its wait with an error.
  count().catch(ignoreError('testing'));
  return tracker;
}

/** Resets every tracker to 0. */
export function resetCounts(): void {
  for (const tracker of counters.keys()) tracker.reset();
}

/** Tests a tracker's count. Events arrive asynchronously, so for an event tracker this waits for them. */
export async function calls(
  tracker: Tracker,
  expected: number,
  name?: string,
  options?: WaitOptions,
): Promise<boolean> {
  const at = callerLocation();
  const { what = 'calls', later = false } = counters.get(tracker) ?? {};
  if (later) await untilPassing(() => ({ ok: tracker.count >= expected }), options).then(() => pause(QUIET_MS));
  return recordAndSettle(
    { ok: tracker.count === expected, got: tracker.count, expected },
    name ?? `${expected} ${what}`,
    at,
  );
}

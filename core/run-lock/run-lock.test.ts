import fc from 'fast-check';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { sleep } from '../base/async';
import type { LockHolder, SharedRecords, Turn } from '../ports/run-lock';
import { parseRecords } from './records';
import { RunLock } from './run-lock';

const never = new AbortController().signal;

beforeEach(() => {
  vi.useFakeTimers();
});
afterEach(() => {
  vi.useRealTimers();
});

/** Processes on one imaginary desktop. Each of their requests takes the next of `delays`, and a read is not atomic. */
function imaginaryDesktop(delays: number[] = [0]) {
  const texts = new Map<number, string>();
  const wakers = new Map<number, () => void>();
  let requests = 0;
  const travel = (): Promise<void> => sleep(delays[requests++ % delays.length]!);

  return function startProcess(parents: readonly string[] = []) {
    const pid = wakers.size + 1;
    let childParents = parents;
    let lastWrite = Promise.resolve();
    const others = (): number[] => [...texts.keys()].filter((other) => other !== pid);
    const records: SharedRecords = {
      write: (text) =>
        (lastWrite = lastWrite.then(travel).then(() => {
          texts.set(pid, text);
        })),
      async read() {
        const seen: string[] = [];
        for (const other of await travel().then(others)) seen.push(await travel().then(() => texts.get(other) ?? ''));
        return seen;
      },
      wake: () => travel().then(() => others().forEach((other) => wakers.get(other)!())),
      onWake: (listener) => {
        wakers.set(pid, listener);
      },
    };
    const lock = new RunLock(records, { pid, parents, setParentsOfChildren: (ids) => (childParents = ids) });
    return {
      lock,
      take: (name = '', onWait?: (holder: LockHolder) => void, signal = never): Promise<Turn> =>
        lock.acquire({ activity: 'play', name }, { signal, onWait }),
      startChild: () => startProcess(childParents),
      kill: () => {
        texts.delete(pid);
      },
      /** Delays this process's wake-up signals, and returns the function that delivers them. */
      suspend() {
        const wake = wakers.get(pid)!;
        let due = 0;
        wakers.set(pid, () => due++);
        return () => {
          wakers.set(pid, wake);
          if (due) wake();
        };
      },
    };
  };
}

/** The result of `work`, with the clock running. It fails if the work takes more than an imaginary minute. */
async function finished<T>(work: Promise<T>): Promise<T> {
  let settled = false;
  work.finally(() => (settled = true)).catch(() => undefined);
  for (let ms = 0; !settled && ms < 60_000; ms += 50) await vi.advanceTimersByTimeAsync(50);
  expect(settled).toBe(true);
  return work;
}

test('under any timing, every run gets the lock alone, with all listeners paused', async () => {
  const runs = fc.array(fc.record({ at: fc.nat(30), ms: fc.nat(30), nests: fc.boolean(), dies: fc.boolean() }), {
    minLength: 2,
    maxLength: 5,
  });
  const property = fc.asyncProperty(fc.array(fc.nat(6), { minLength: 1 }), runs, async (delays, plans) => {
    const start = imaginaryDesktop(delays);
    let acting = 0;
    let paused = false;
    const stopListening = await finished(
      start().lock.listen((value) =>
        sleep(3).then(() => {
          paused = value;
        }),
      ),
    );
    const act = async (ms: number): Promise<void> => {
      expect([++acting, paused]).toEqual([1, true]);
      await sleep(ms);
      expect([acting--, paused]).toEqual([1, true]);
    };
    const play = async ({ at, ms, nests, dies }: (typeof plans)[number], process = start()): Promise<void> => {
      await sleep(at);
      const turn = await process.take();
      await act(ms);
      const nested = nests && play({ at, ms, nests: false, dies }, process.startChild());
      await turn.lend();
      await sleep(ms);
      await turn.reclaim({ signal: never });
      await act(ms);
      await (dies ? process.kill() : turn.release());
      await nested;
    };
    await finished(Promise.all(plans.map((plan) => play(plan))));
    await vi.advanceTimersByTimeAsync(1000);
    expect(paused).toBe(false);
    await finished(stopListening());
  });
  await fc.assert(property, { numRuns: 60 });
});

test('runs get the lock in order, even if the holder asks again at once', async () => {
  const start = imaginaryDesktop([1, 3, 2]);
  const first = start();
  const turn = await finished(first.take('first'));
  const order = [] as string[];
  const told = [] as string[];
  const done = [] as Promise<void>[];
  const queue = (name: string, process = start()): Promise<void> =>
    process.take(name, (holder) => told.push(holder.name)).then((own) => (order.push(name), own.release()));
  for (const name of ['a', 'b', 'c']) {
    done.push(queue(name));
    await vi.advanceTimersByTimeAsync(300);
  }
  expect(told).toEqual(['first', 'first', 'first']);
  await finished(Promise.all([...done, turn.release().then(() => queue('again', first))]));
  expect(order).toEqual(['a', 'b', 'c', 'again']);
});

test('a wait that is stopped leaves the queue', async () => {
  const start = imaginaryDesktop();
  const turn = await finished(start().take());
  const stop = new AbortController();
  const stopped = start();
  await expect(finished(stopped.take('', () => stop.abort(new Error('enough')), stop.signal))).rejects.toThrow(
    'enough',
  );
  await finished(turn.release());
  const began = Date.now();
  await finished(start().take());
  expect(Date.now() - began).toBeLessThan(100);
});

test("a child process of one run cannot borrow the lock from its parent's next run", async () => {
  const parent = imaginaryDesktop()();
  const first = await finished(parent.take());
  const early = parent.startChild();
  const run = { activity: 'play', name: '' } as const;
  await finished(first.release());
  await finished(parent.take().then((turn) => turn.lend()));
  expect(await finished(early.lock.tryAcquire(run))).toBeUndefined();
  expect(await finished(parent.startChild().lock.tryAcquire(run))).toBeDefined();
});

test('listeners pause when their own run has ended and its nested run goes on', async () => {
  const parent = imaginaryDesktop()();
  const told = [] as boolean[];
  await finished(
    parent.lock.listen(async (paused) => {
      told.push(paused);
    }),
  );
  const turn = await finished(parent.take());
  await finished(turn.lend().then(() => parent.startChild().take()));
  expect(told).toEqual([false]);
  await finished(turn.release());
  expect(told).toEqual([false, true]);
});

test('a suspended listener delays a run only briefly, and is paused for the input that it missed', async () => {
  const start = imaginaryDesktop();
  const listener = start();
  const told = [] as boolean[];
  await finished(
    listener.lock.listen(async (paused) => {
      told.push(paused);
    }),
  );
  const resume = listener.suspend();
  await finished(
    start()
      .take()
      .then((turn) => turn.release()),
  );
  resume();
  await vi.advanceTimersByTimeAsync(100);
  expect(told).toEqual([false, true, false]);
});

test('a malformed lock record is ignored', () => {
  const junk = fc.oneof(
    fc.string(),
    fc.json(),
    fc.jsonValue().map((run) => JSON.stringify({ pid: 1, run })),
  );
  fc.assert(
    fc.property(junk, (text) => {
      expect(parseRecords([text, '{"pid":2}'])).toEqual([{ pid: 2 }]);
    }),
  );
});

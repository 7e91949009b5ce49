import { now, sleep as pause } from '../../core/base/async';
import { InputError, TimeoutError } from '../../core/base/errors';
import type { Watcher } from '../../core/play/state/watchers';
import { wakeOn } from '../../core/play/targets/wake';
import { withCall, type Call } from '../runtime/call';
import { checkedPause } from '../runtime/chain';
import type { WaitOptions } from '../runtime/options';
import { KEEP_MS, noteWait } from '../runtime/script-lock';
import { memory } from '../runtime/script-player';
import { asWatcher } from '../runtime/call-queues';
import { isWatching } from '../runtime/watchers';
import { checkedCondition, when, type Condition } from './conditions';

/** How long a pop-up may take to close after its watcher has run. After that, it counts as a new pop-up. */
const DISMISSAL_MS = 1000;

type SleepOptions = Pick<WaitOptions, 'signal'>;

export interface Case<Result = unknown> {
  when: Condition;
  run: () => Result;
}

export interface Watch {
  /** How many times the watcher's action has run. */
  readonly count: number;
  /** Stops watching. */
  stop(): void;
}

/** Pauses for `ms`, or for a random time between `ms` and `maxMs`. Watchers keep running during the pause. */
export function sleep(ms: number, options?: SleepOptions): Promise<void>;
export function sleep(ms: number, maxMs: number, options?: SleepOptions): Promise<void>;
export async function sleep(ms: number, second?: number | SleepOptions, third?: SleepOptions): Promise<void> {
  const [maxMs, options] = typeof second === 'number' ? [second, third] : [ms, second];
  if (checkedPause(ms) > checkedPause(maxMs)) throw new InputError('the longest pause is shorter than the shortest');
  const end = now() + ms + (maxMs > ms ? Math.random() * (maxMs - ms) : 0);
  const waitUntilEnd = async (signal?: AbortSignal): Promise<void> => {
    do await pause(Math.max(0, end - now()), signal);
    while (now() < end);
  };
  const endWait = noteWait(ms > KEEP_MS ? 'openEnded' : 'brief');
  await (isWatching() ? withCall(options, (call) => waitUntilEnd(call.signal)) : waitUntilEnd(options?.signal)).finally(
    endWait,
  );
}

/** Waits until one of `conditions` is true, and returns its index. If several are true, the first wins. */
function race(conditions: Condition[], options?: WaitOptions): Promise<number> {
  const changes = conditions.flatMap((condition) => checkedCondition(condition).changes);
  return withCall(options, (call) => {
    const progress = call.progress();
    return progress.watch(wakeOn(call.desktop, changes), async () => {
      for (const [index, condition] of conditions.entries()) {
        if (await condition.evaluate(call, progress)) return index;
        progress.note(`it is not so that ${String(condition)}`);
      }
      return undefined;
    });
  });
}

/** Waits until a condition is true. */
export async function waitFor(condition: Condition, options?: WaitOptions): Promise<void> {
  await race([condition], options);
}

/** Waits until the condition of any case is true, runs that case's action, and returns the action's result. */
export async function first<Cases extends readonly Case[]>(
  cases: Cases,
  options?: WaitOptions,
): Promise<Awaited<ReturnType<Cases[number]['run']>>> {
  if (!(cases?.length > 0) || cases.some((each) => typeof each?.run !== 'function'))
    throw new InputError('first() takes a list of { when, run }');
  const conditions = cases.map((each) => each.when);
  return (await cases[await race(conditions, options)]!.run()) as Awaited<ReturnType<Cases[number]['run']>>;
}

function ignoreTimeout(error: unknown): void {
  if (!(error instanceof TimeoutError)) throw error;
}

async function restoreFocus(call: Call, id?: number): Promise<void> {
  const { windows } = call.desktop;
  if (id === undefined || (await windows.focused()) === id || !(await windows.get(id))?.visible) return;
  await call.session.lock.act(call.signal, () => windows.activate(id));
  await call.progress().until(async () => (await windows.focused()) === id || undefined);
}

/** Runs `action` whenever `condition` is true while the script waits or uses the pointer or keyboard. */
export function watch(condition: Condition, action: () => unknown): Watch {
  if (typeof action !== 'function') throw new InputError("a watcher's action must be a function");
  const handle = { count: 0, stop: () => memory.watchers.remove(watcher) };
  const runAction = async (call: Call): Promise<void> => {
    const before = await call.desktop.windows.focused();
    handle.count++;
    // Lend the run lock, because the action may start a nested run while an interrupted action still holds the lock.
    await call.session.lock.lend();
    await asWatcher(action);
    await waitFor(when.not(condition), { timeout: DISMISSAL_MS }).catch(ignoreTimeout);
    await restoreFocus(call, before).catch(ignoreTimeout);
  };
  const watcher: Watcher = {
    words: String(checkedCondition(condition)),
    changes: condition.changes,
    holds: () =>
      asWatcher(() =>
        withCall({ timeout: 0 }, async (call) => (await condition.evaluate(call, call.progress())) === true),
      ),
    handle: () => asWatcher(() => withCall({ timeout: DISMISSAL_MS }, runAction)),
  };
  memory.watchers.add(watcher);
  return handle;
}

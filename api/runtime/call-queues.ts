import { AsyncLocalStorage } from 'node:async_hooks';
import { JobQueue } from '../../core/base/async';

/** The queues that keep calls in order. The main script has one set, and each watcher callback gets its own. */
interface CallQueues {
  /** The calls of `mouse` and `keyboard`, in source order. */
  calls: JobQueue;
  /** Set only for a watcher, which runs while the session's input queue is blocked by the call that it interrupted. */
  input?: JobQueue;
}

const script: CallQueues = { calls: new JobQueue() };
const watcher = new AsyncLocalStorage<CallQueues>();

export const currentQueues = (): CallQueues => watcher.getStore() ?? script;

export const inWatcher = (): boolean => currentQueues() !== script;

/** Runs a watcher's code with its own queues, then waits for any calls that the code did not await. */
export function asWatcher<T>(work: () => T | Promise<T>): Promise<T> {
  const own = { calls: new JobQueue(), input: new JobQueue() };
  return watcher.run(own, async () => {
    const result = await work();
    return own.calls.run(() => result);
  });
}

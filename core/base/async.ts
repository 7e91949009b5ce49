import { handledElsewhere } from './debug';

/** The longest time that one timer can hold. */
const MAX_TIMER_MS = 2 ** 31 - 1;

export const now = (): number => performance.now();

/** Settles as `work` does, or rejects with the signal's reason as soon as it aborts. */
export function abortable<T>(work: Promise<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const onAbort = (): void => reject(signal.reason as Error);
    if (signal.aborted) onAbort();
    else signal.addEventListener('abort', onAbort, { once: true });
    void work.then(resolve, reject).finally(() => signal.removeEventListener('abort', onAbort));
  });
}

export async function sleep(ms: number, signal?: AbortSignal): Promise<void> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const elapsed = new Promise<void>((resolve) => (timer = setTimeout(resolve, Math.min(ms, MAX_TIMER_MS))));
  try {
    await (signal ? abortable(elapsed, signal) : elapsed);
  } finally {
    clearTimeout(timer);
  }
}

export const LATE = Symbol('late');

/** The result of `work`, or LATE if it takes longer than `ms`. */
export async function within<T>(ms: number, work: Promise<T>): Promise<T | typeof LATE> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const late = new Promise<typeof LATE>((resolve) => (timer = setTimeout(resolve, Math.min(ms, MAX_TIMER_MS), LATE)));
  try {
    return await Promise.race([work, late]);
  } finally {
    clearTimeout(timer);
  }
}

/** Aborts `controller` when any of `signals` aborts. Returns the function that undoes the link. */
export function linkAbort(controller: AbortController, ...signals: (AbortSignal | undefined)[]): () => void {
  const unlinks = signals.map((signal) => {
    const forward = (): void => controller.abort(signal?.reason);
    if (signal?.aborted) forward();
    signal?.addEventListener('abort', forward, { once: true });
    return () => signal?.removeEventListener('abort', forward);
  });
  return () => unlinks.forEach((unlink) => unlink());
}

/** Runs jobs one after another, whether or not the earlier ones fail. */
export class JobQueue {
  private last: Promise<unknown> = Promise.resolve();

  run<T>(job: () => T | Promise<T>): Promise<T> {
    const result = this.last.then(job);
    this.last = result.catch(handledElsewhere);
    return result;
  }
}

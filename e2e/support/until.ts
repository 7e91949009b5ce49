import { setTimeout as sleep } from 'node:timers/promises';

export const WAIT_TIMEOUT_MS = 15_000;
const POLL_MS = 10;

type Truthy<T> = Exclude<T, false | 0 | '' | null | undefined>;

/** Polls `look`, and returns its first truthy result. `wanted` completes the sentence "Gave up waiting for ...". */
export async function until<T>(
  wanted: string,
  look: () => T | Promise<T>,
  timeout = WAIT_TIMEOUT_MS,
): Promise<Truthy<T>> {
  const deadline = performance.now() + timeout;
  for (;;) {
    const seen = await look();
    if (seen) return seen as Truthy<T>;
    if (performance.now() > deadline) throw new Error(`Gave up waiting for ${wanted}`);
    await sleep(POLL_MS);
  }
}

/** Awaits `work` with a timeout. Use it where no other limit applies, as in the teardown of a fixture. */
export function withTimeout<T>(wanted: string, work: Promise<T>): Promise<T> {
  const late = new Error(`Gave up waiting for ${wanted}`);
  return new Promise((resolve, reject) => {
    const timer = setTimeout(reject, WAIT_TIMEOUT_MS, late);
    void work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

import { sleep } from '../../../../core/base/async';

const MAX_PAUSE_MS = 25;
/** The pause grows by a millisecond after this many attempts. */
const ATTEMPTS_PER_MS = 4;

/**
 * Repeats `attempt` until it has a result. Node cannot watch a descriptor that a C library reads, so those libraries
 * are polled, and only while an answer is due. An idle connection therefore does not keep Node running.
 */
export async function poll<T>(attempt: () => T | undefined, signal?: AbortSignal): Promise<T> {
  for (let attempts = 0; ; attempts++) {
    const result = attempt();
    if (result !== undefined) return result;
    await sleep(Math.min(attempts / ATTEMPTS_PER_MS, MAX_PAUSE_MS), signal);
  }
}

import { linkAbort } from '../base/async';
import { ignoreError } from '../base/debug';
import { StoppedError } from '../base/errors';
import { quote } from '../base/text/format';
import { stoppedBy, watchForStop } from '../capabilities/run-input';
import type { Desktop } from '../ports/desktop';
import type { LockHolder, LockWait, RunInfo, Turn } from '../ports/run-lock';
import type { StopWatch } from '../ports/stop';

export const macroRun = (name: string): RunInfo => ({ activity: 'play', name: `the macro ${quote(name)}` });
export const RECORDING: RunInfo = { activity: 'record', name: 'a recording' };

export function describeWait({ name, pid }: LockHolder): string {
  return `Waiting for ${name} (process ${pid}), which is using the desktop`;
}

/**
 * Waits for the run lock. Escape cancels the wait, because a user who stops one macro does not expect the next to
 * start. If the holder is a recording, Escape is an ordinary key and the wait continues.
 */
export async function waitForTurn(desktop: Desktop, run: RunInfo, wait: LockWait): Promise<Turn> {
  const stop = new AbortController();
  const unlink = linkAbort(stop, wait.signal, desktop.lost);
  let holder: LockHolder | undefined;
  let stopWatch: Promise<StopWatch | void> | undefined;
  const onStop = (): void => {
    if (holder?.activity !== 'record') stop.abort(stoppedBy(desktop));
  };
  const onWait = (next: LockHolder): void => {
    holder = next;
    stopWatch ??= watchForStop(desktop, onStop, { signal: stop.signal }).catch((error: unknown) => stop.abort(error));
    // Report the wait only after the Escape listener is active.
    void stopWatch.then(() => stop.signal.aborted || wait.onWait?.(next));
  };
  let turn: Turn | undefined;
  try {
    // Closing the watch delivers a pending Escape, which may be the press that just stopped the previous holder.
    turn = await desktop.runLock.acquire(run, { signal: stop.signal, onWait }).finally(async () => {
      await (await stopWatch)?.close().catch(ignoreError('play'));
    });
    stop.signal.throwIfAborted();
    return turn;
  } catch (error) {
    await turn?.release();
    throw wait.signal.aborted && error === wait.signal.reason ? new StoppedError() : error;
  } finally {
    unlink();
  }
}

/** Runs `work` while it holds the run lock. */
export async function withTurn<T>(
  desktop: Desktop,
  run: RunInfo,
  wait: LockWait,
  work: (turn: Turn) => Promise<T>,
): Promise<T> {
  const turn = await waitForTurn(desktop, run, wait);
  try {
    return await work(turn);
  } finally {
    await turn.release();
  }
}

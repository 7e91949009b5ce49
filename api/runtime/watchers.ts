import { linkAbort, sleep } from '../../core/base/async';
import { ignoreError } from '../../core/base/debug';
import { Progress } from '../../core/base/progress';
import { wakeOn } from '../../core/play/targets/wake';
import { memory } from './script-player';
import type { Session } from './session';
import { inWatcher } from './call-queues';

/** Watchers start after this delay, because a call that finishes sooner has not waited for anything. */
const QUICK_CALL_MS = 20;

/**
 * The most recent run of the watchers. Every API call awaits it before returning, even if another call started it,
 * because a watcher may still change the keyboard focus.
 */
let latestWatcherRun: Promise<unknown> | undefined;

export const isWatching = (): boolean => memory.watchers.all.length > 0 && !inWatcher();

/** Runs the script's watchers until `work` settles. If a watcher fails, the call is aborted with that error. */
export async function watchDuring<T>(work: Promise<T>, session: Session, call: AbortController): Promise<T> {
  const { watchers } = memory;
  const done = new AbortController();
  const unlink = linkAbort(done, call.signal);
  const runWatchers = async (): Promise<undefined> => {
    if (done.signal.aborted) return;
    await (latestWatcherRun = watchers.beforeStep(true).catch((error: unknown) => call.abort(error)));
  };
  const changes = watchers.all.flatMap((watcher) => watcher.changes);
  void sleep(QUICK_CALL_MS, done.signal)
    .then(() =>
      new Progress(Infinity, done.signal).watch(wakeOn(session.desktop, changes), () => session.input.run(runWatchers)),
    )
    .catch(ignoreError('api'));
  try {
    return await work;
  } finally {
    done.abort();
    unlink();
    await latestWatcherRun;
  }
}

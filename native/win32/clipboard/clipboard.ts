// The clipboard port for Windows. All clipboard calls run in a helper process (service.ts), because they can block on
// the program that owns the clipboard.

import { LATE, abortable, now, within } from '../../../core/base/async';
import { ignoreError } from '../../../core/base/debug';
import { PianolaError } from '../../../core/base/errors';
import type { Progress } from '../../../core/base/progress';
import type { ClipboardPort, TemporaryClipboard } from '../../../core/ports/clipboard';
import { pasteAndWait } from '../../shared/desktop/paste';
import { HelperProcess } from '../../shared/process/helper-process';
import { spawnRpcHelper } from '../helper/spawn';
import { ownerOf } from '../wm/read-window';
import type { ClipboardService, FetchEvent } from './service';

const MIN_TIMEOUT_MS = 5000;

type ClipboardHelper = HelperProcess<ClipboardService, FetchEvent>;

/** Applies a timeout, because the clipboard's owner may render its data only on request, and may hang. */
async function withTimeout<T>(work: Promise<T>, progress?: Progress): Promise<T> {
  const limit = Math.max(MIN_TIMEOUT_MS, progress?.timeout ?? 0);
  const result = await within(limit, progress ? abortable(work, progress.signal) : work);
  if (result === LATE) throw new PianolaError('the program that owns the clipboard is not responding');
  return result;
}

/**
 * Runs one job in a new helper process, then kills it. An idle helper reads no window messages, so it would block the
 * next program that copies.
 */
async function withHelper<T>(job: (helper: ClipboardHelper) => Promise<T>, progress?: Progress): Promise<T> {
  const helper: ClipboardHelper = new HelperProcess('clipboard', spawnRpcHelper('clipboard'));
  try {
    await helper.ready;
    return await withTimeout(job(helper), progress);
  } finally {
    helper.kill();
  }
}

async function setTemporarily(text: string, progress: Progress): Promise<TemporaryClipboard> {
  const helper: ClipboardHelper = new HelperProcess('clipboard', spawnRpcHelper('clipboard', { detached: true }));
  // Windows reports only the first request for the text.
  let fetch: { pid: number; time: number } | undefined;
  helper.onEvent(({ pid }) => {
    fetch ??= { pid, time: now() };
  });
  const end = (): Promise<void> => withTimeout(helper.call('restore')).finally(() => helper.kill());
  try {
    await helper.ready;
    await withTimeout(helper.call('setTemporarily', text), progress);
  } catch (error) {
    await end().catch(ignoreError('desktop'));
    throw error;
  }
  return {
    deliver(paste, window, waiting) {
      let pastedAt = Infinity;
      const timedPaste = (): Promise<void> => {
        pastedAt = now();
        return paste();
      };
      // The pid is 0 if a program opens the clipboard without passing a window.
      const isTarget = (pid: number): boolean => window === undefined || pid === 0 || pid === ownerOf(window).pid;
      const evidence = {
        isReplaced: async () =>
          !(await helper.call('owns')) && (await helper.call('read')) !== text.replaceAll('\r\n', '\n'),
        isFetchedByTarget: () => fetch !== undefined && fetch.time >= pastedAt && isTarget(fetch.pid),
        isFetchedByOther: () => fetch !== undefined,
      };
      return pasteAndWait(timedPaste, evidence, waiting);
    },
    end,
  };
}

export const clipboard: ClipboardPort = {
  read: (progress) => withHelper((helper) => helper.call('read'), progress),
  write: (text) => withHelper((helper) => helper.call('write', text)),
  setTemporarily,
};

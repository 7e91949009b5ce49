// The clipboard port for Windows. All clipboard calls run in a helper process (keeper.ts), because they can block on
// the program that owns the clipboard.

import { LATE, abortable, now, within } from '../../../core/base/async';
import { ignoreError } from '../../../core/base/debug';
import { PianolaError } from '../../../core/base/errors';
import type { Progress } from '../../../core/base/progress';
import { ClipboardTakenError, type TemporaryClipboard, type ClipboardPort } from '../../../core/ports/clipboard';
import type { HelperProcess } from '../../shared/process/helper-process';
import { connectToHelper } from '../helper/script';
import { ownerOf } from '../wm/read-window';
import type { ClipboardService, FetchEvent } from './keeper';

/**
 * Windows reports only the first request for the text. If another program made that request, the target program gets
 * this long to paste.
 */
const PROXY_GRACE_MS = 3000;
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
  const helper: ClipboardHelper = connectToHelper('clipboard');
  try {
    await helper.ready;
    return await withTimeout(job(helper), progress);
  } finally {
    helper.kill();
  }
}

async function setTemporarily(text: string, progress: Progress): Promise<TemporaryClipboard> {
  const helper: ClipboardHelper = connectToHelper('clipboard', { detached: true });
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
    async deliver(paste, window, waiting) {
      // A clipboard manager may take the clipboard over, with the same text.
      const isReplaced = async (): Promise<boolean> =>
        !(await helper.call('owns')) && (await helper.call('read')) !== text.replaceAll('\r\n', '\n');
      if (await isReplaced()) throw new ClipboardTakenError(false);
      const pastedAt = now();
      await paste();
      const grace = Math.min(PROXY_GRACE_MS, waiting.timeout / 2);
      // The pid is 0 if a program opens the clipboard without passing a window.
      const hasFetched = (): boolean =>
        fetch !== undefined &&
        fetch.time >= pastedAt &&
        (window === undefined || [0, ownerOf(window).pid].includes(fetch.pid));
      await waiting.until(async () => {
        if (hasFetched()) return true;
        if ((await isReplaced()) && !hasFetched()) throw new ClipboardTakenError(true);
        if (fetch) return now() > Math.max(pastedAt, fetch.time) + grace || undefined;
        waiting.note('the program has not asked for the text; has it another paste shortcut?');
        return undefined;
      });
    },
    end,
  };
}

export const clipboard: ClipboardPort = {
  read: (progress) => withHelper((helper) => helper.call('read'), progress),
  write: (text) => withHelper((helper) => helper.call('write', text)),
  setTemporarily,
};

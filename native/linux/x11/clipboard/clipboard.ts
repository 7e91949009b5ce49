import type { Progress } from '../../../../core/base/progress';
import type { ClipboardPort, TemporaryClipboard } from '../../../../core/ports/clipboard';
import { pasteAndWait } from '../../../shared/desktop/paste';
import type { XConnection } from '../protocol/connection';
import type { AppSync } from '../wm/app-sync';
import { startOwnerProcess } from './keeper';
import { Owner } from './owner';
import { Reader } from './reader';
import { Selection, type Offer } from './selection';

/** Clipboard managers leave content that offers this target out of their history. */
const NO_HISTORY = 'x-kde-passwordManagerHint';

async function offersOf(x: XConnection, text: string): Promise<Offer[]> {
  const offer = async (target: string, data: Buffer, type = target): Promise<Offer> => ({
    target: await x.atom(target),
    type: await x.atom(type),
    format: 8,
    data,
  });
  const utf8 = Buffer.from(text);
  const latin1 = /[\u0100-\u{10ffff}]/u.test(text) ? [] : [offer('STRING', Buffer.from(text, 'latin1'))];
  const forms = ['UTF8_STRING', 'text/plain;charset=utf-8'].map((target) => offer(target, utf8));
  return Promise.all([...forms, offer('TEXT', utf8, 'UTF8_STRING'), ...latin1]);
}

async function setTemporaryText(
  selection: Selection,
  apps: AppSync,
  text: string,
  progress: Progress,
): Promise<TemporaryClipboard> {
  const { x } = selection;
  const old = await new Reader(selection, progress).everything();
  const offers = await offersOf(x, text);
  const hint = await x.atom(NO_HISTORY);
  const owner = new Owner(selection, [...offers, { target: hint, type: hint, format: 8, data: Buffer.from('secret') }]);
  const handOver = old.length > 0 ? await startOwnerProcess(x.name, old, selection.window) : undefined;
  await owner.take();
  return {
    async deliver(paste, window, waiting) {
      const fetched = { byTarget: false, byAnyone: false };
      owner.onDelivery = (requestor, target) => {
        if (!offers.some((offer) => offer.target === target)) return;
        fetched.byTarget ||= window === undefined || x.ownerOf(requestor) === x.ownerOf(window);
        fetched.byAnyone = true;
      };
      const evidence = {
        async isReplaced() {
          await x.sync();
          return owner.lost && (await new Reader(selection, waiting).text()) !== text;
        },
        isFetchedByTarget: () => fetched.byTarget,
        isFetchedByOther: () => fetched.byAnyone || owner.lost,
      };
      await pasteAndWait(paste, evidence, waiting);
      // A browser's page fetches the text more than once, from a process that answers no ping.
      if (window !== undefined) await apps.waitUntilIdle(window, waiting);
    },
    async end() {
      try {
        await handOver?.();
        // A request that came before the handover must still be answered.
        await x.sync();
      } finally {
        await x.close();
      }
    },
  };
}

/** Reads and writes the CLIPBOARD selection as text, and can replace it for one paste and then restore it. */
export function createClipboard(x: XConnection, apps: AppSync): ClipboardPort {
  return {
    async read(progress) {
      const selection = await Selection.open(x.name);
      return new Reader(selection, progress).text().finally(() => selection.x.close());
    },
    write: async (text) => (await startOwnerProcess(x.name, await offersOf(x, text)))(),
    async setTemporarily(text, progress) {
      const selection = await Selection.open(x.name);
      return setTemporaryText(selection, apps, text, progress).catch(async (error: unknown) => {
        await selection.x.close();
        throw error;
      });
    },
  };
}

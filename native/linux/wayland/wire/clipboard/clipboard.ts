import { randomUUID } from 'node:crypto';
import { readdirSync, readlinkSync } from 'node:fs';
import { logIgnoredError } from '../../../../../core/base/debug';
import type { Progress } from '../../../../../core/base/progress';
import type { ClipboardPort, TemporaryClipboard } from '../../../../../core/ports/clipboard';
import type { WindowsPort } from '../../../../../core/ports/windows';
import { pasteAndWait } from '../../../../shared/desktop/paste';
import { startKeeper } from './keeper';
import { Selection, type Contents } from './selection';

const UTF8_TYPES = ['text/plain;charset=utf-8', 'UTF8_STRING', 'text/plain'];
const TEXT_TYPES = [...UTF8_TYPES, 'TEXT', 'STRING'];
/** Clipboard managers leave content that offers this type out of their history. */
const NO_HISTORY = 'x-kde-passwordManagerHint';
/** Types that are not content: X11's queries and commands, and a handle that is valid only while its owner runs. */
const NOT_CONTENT = /^(TARGETS|TIMESTAMP|MULTIPLE|SAVE_TARGETS|DELETE|GTK_TEXT_BUFFER_CONTENTS)$/;

const contentsOf = (text: string): Contents => new Map(UTF8_TYPES.map((type) => [type, Buffer.from(text)]));

async function readText(selection: Selection, progress: Progress): Promise<string> {
  const type = TEXT_TYPES.find((each) => selection.types.includes(each));
  if (!type) return '';
  const data = await selection.fetch(type, progress);
  const text = data.toString('utf8');
  // STRING is meant to be Latin-1, but many programs put UTF-8 in it.
  return type === 'STRING' && text.includes('\uFFFD') ? data.toString('latin1') : text;
}

/** Reads the clipboard in every offered type. If PNG is offered, the other bitmap formats are skipped. */
async function readEverything(selection: Selection, progress: Progress): Promise<Contents> {
  const { types } = selection;
  const contents: Contents = new Map();
  for (const type of types) {
    if (NOT_CONTENT.test(type) || (types.includes('image/png') && /^image\/(?!png$|svg)/.test(type))) continue;
    contents.set(type, await selection.fetch(type, progress));
  }
  return contents;
}

/** Undefined if the process has ended or hides its files, or the descriptor has been closed. */
function attempt<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    logIgnoredError('desktop', error);
    return undefined;
  }
}

/** The protocol does not say who asks for the content, but that program holds the other end of the pipe. */
function sharesPipe(pid: number, descriptor: number): boolean {
  const pipe = readlinkSync(`/proc/self/fd/${descriptor}`);
  const open = attempt(() => readdirSync(`/proc/${pid}/fd`)) ?? [];
  return open.some((name) => attempt(() => readlinkSync(`/proc/${pid}/fd/${name}`)) === pipe);
}

async function setTemporaryText(
  selection: Selection,
  windows: WindowsPort,
  text: string,
  progress: Progress,
): Promise<TemporaryClipboard> {
  const { wayland } = selection;
  const old = await readEverything(selection, progress);
  // This type tells the keeper that the clipboard still holds our text.
  const marker = `application/x-pianola-paste-${randomUUID()}`;
  const handOver = old.size > 0 ? await startKeeper(old, marker) : undefined;
  await selection.own(new Map([...contentsOf(text), [NO_HISTORY, Buffer.from('secret')], [marker, Buffer.alloc(0)]]));
  return {
    async deliver(paste, window, waiting) {
      const pid = window === undefined ? undefined : (await windows.get(window))?.pid;
      const fetched = { byTarget: false, byAnyone: false };
      selection.onRequest = (type, descriptor) => {
        if (!UTF8_TYPES.includes(type)) return;
        fetched.byTarget ||= pid === undefined || sharesPipe(pid, descriptor);
        fetched.byAnyone = true;
      };
      const evidence = {
        async isReplaced() {
          await wayland.sync();
          return selection.lost && (await readText(selection, waiting)) !== text;
        },
        isFetchedByTarget: () => fetched.byTarget,
        isFetchedByOther: () => fetched.byAnyone || selection.lost,
      };
      await pasteAndWait(paste, evidence, waiting);
      // A browser's page fetches the text more than once.
      if (window !== undefined) await windows.waitForInputIdle(window, waiting);
    },
    async end() {
      try {
        await handOver?.();
        // A request that came before the handover must still be answered.
        await wayland.sync();
      } finally {
        wayland.close();
      }
    },
  };
}

/** Reads and writes the clipboard as text, and can replace it for one paste and then restore it. */
export function createClipboard(windows: WindowsPort): ClipboardPort {
  return {
    async read(progress) {
      const selection = await Selection.open();
      return readText(selection, progress).finally(() => selection.wayland.close());
    },
    write: async (text) => (await startKeeper(contentsOf(text)))(),
    async setTemporarily(text, progress) {
      const selection = await Selection.open();
      return setTemporaryText(selection, windows, text, progress).catch((error: unknown) => {
        selection.wayland.close();
        throw error;
      });
    },
  };
}

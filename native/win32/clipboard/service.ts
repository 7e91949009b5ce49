// The helper process that owns the clipboard. It reads and writes text, and can set text temporarily for a paste and
// then restore the previous contents.

import { PianolaError } from '../../../core/base/errors';
import { ParentConnection } from '../../shared/process/helper-process';
import * as W from '../api/constants';
import type { Handle } from '../api/library';
import { MSG_SIZE } from '../api/messages';
import { wide } from '../api/structures';
import { user32 } from '../api/user32';
import { windowClass } from '../api/window-class';
import { ownerOf } from '../wm/read-window';
import { readAllFormats, getData, setData, withClipboard, type Contents } from './contents';

const POLL_MS = 5;
/** Clipboard history and the cloud clipboard ignore contents that include this format. */
const NO_HISTORY = 'ExcludeClipboardContentFromMonitorProcessing';
/** These formats refer to the program that copied, so they are not restored once that program has lost ownership. */
const OLE_FORMATS = ['DataObject', 'Ole Private Data'];

/** A program has fetched the temporary text. */
export interface FetchEvent {
  pid: number;
}

const parent = new ParentConnection<FetchEvent>();
let window: Handle;
let temporary: { text: string; old: Contents; poll: NodeJS.Timeout } | undefined;

/** Encodes text as UTF-16 with CRLF line endings. */
const encode = (text: string): Buffer => wide(text.replace(/\r?\n/g, '\r\n'));

/** Temporary text uses delayed rendering, so WM_RENDERFORMAT shows when a program pastes it. */
const createOwner = windowClass('PianolaClipboard', (_window, message) => {
  if (message !== W.WM_RENDERFORMAT || !temporary) return false;
  setData(W.CF_UNICODETEXT, encode(temporary.text));
  parent.emit({ pid: ownerOf(user32.GetOpenClipboardWindow()).pid });
  return true;
});

function readMessages(): void {
  const message = Buffer.alloc(MSG_SIZE);
  while (user32.PeekMessageW(message, 0, 0, 0, W.PM_REMOVE)) user32.DispatchMessageW(message);
}

function withOpenClipboard<T>(use: () => T): T {
  const pumpAndSleep = (): void => {
    readMessages();
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, POLL_MS);
  };
  return withClipboard(window, pumpAndSleep, use);
}

const service = {
  read: (): string =>
    withOpenClipboard(() => getData(W.CF_UNICODETEXT)?.toString('utf16le') ?? '')
      .split('\0')[0]!
      .replaceAll('\r\n', '\n'),

  write: (text: string): void =>
    withOpenClipboard(() => {
      if (!user32.EmptyClipboard() || !setData(W.CF_UNICODETEXT, encode(text)))
        throw new PianolaError('Windows would not put the text on the clipboard');
    }),

  setTemporarily: (text: string): void =>
    withOpenClipboard(() => {
      const stale = OLE_FORMATS.map((name) => user32.RegisterClipboardFormatW(name));
      const old = readAllFormats().filter(([format]) => !stale.includes(format));
      temporary = { text, old, poll: setInterval(readMessages, POLL_MS) };
      user32.EmptyClipboard();
      user32.SetClipboardData(W.CF_UNICODETEXT, 0);
      setData(user32.RegisterClipboardFormatW(NO_HISTORY), Buffer.alloc(4));
    }),

  owns: (): boolean => user32.GetClipboardOwner() === window,

  restore(): void {
    if (!temporary) return;
    const { old, poll } = temporary;
    clearInterval(poll);
    withOpenClipboard(() => {
      temporary = undefined;
      if (!service.owns()) return;
      user32.EmptyClipboard();
      for (const [format, data] of old) setData(format, data);
    });
  },
};

export type ClipboardService = typeof service;

export function serveClipboard(): void {
  window = createOwner('Pianola clipboard');
  process.once('disconnect', () => service.restore());
  parent.serve(service);
}

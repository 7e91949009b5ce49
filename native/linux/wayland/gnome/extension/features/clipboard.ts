import Gio from 'gi://Gio';
import GLib from 'gi://GLib';
import Meta from 'gi://Meta';
import { DesktopError } from '../../../../../../core/base/errors';
import { perCaller, type Feature } from '../frame/feature';
import { guarded, type Scope } from '../frame/scope';
import { shell } from '../frame/shell';
import { createCountingSource, type CountingSource } from './counting-source';

const CLIPBOARD = Meta.SelectionType.SELECTION_CLIPBOARD;
const UTF8 = 'text/plain;charset=utf-8';
const TEXT_TYPES = [UTF8, 'UTF8_STRING', 'text/plain'];
/** Mutter's memory source holds one type, so the first of these that is on the clipboard is the one restored. */
const RESTORED_TYPES = [...TEXT_TYPES, 'image/png', 'text/uri-list'];
const READ_TIMEOUT_MS = 5000;

interface Content {
  type: string;
  bytes: GLib.Bytes;
}

interface Temporary {
  scope: Scope;
  source?: CountingSource;
  isOwner: boolean;
}

const selection = (): Meta.Selection => shell.display.get_selection();
const textContent = (text: string): Content => ({ type: UTF8, bytes: new GLib.Bytes(new TextEncoder().encode(text)) });

function write({ type, bytes }: Content): void {
  selection().set_owner(CLIPBOARD, Meta.SelectionSourceMemory.new(type, bytes));
}

/** Reads the first of `types` that the clipboard has. */
async function read(types: string[], parent: Scope): Promise<Content | undefined> {
  const offered = selection().get_mimetypes(CLIPBOARD);
  const type = types.find((each) => offered.includes(each));
  if (type === undefined) return undefined;
  const scope = parent.child();
  const stream = Gio.MemoryOutputStream.new_resizable();
  const cancellable = new Gio.Cancellable();
  try {
    const result = await new Promise((resolve, reject) => {
      scope.timeout(READ_TIMEOUT_MS, () => {
        cancellable.cancel();
        reject(new DesktopError('The program that holds the clipboard does not answer.', 'Copy something else.'));
      });
      selection().transfer_async(CLIPBOARD, type, -1, stream, cancellable, (_, outcome) => resolve(outcome));
    });
    selection().transfer_finish(result);
  } finally {
    scope.release();
  }
  stream.close(null);
  return { type: TEXT_TYPES.includes(type) ? UTF8 : type, bytes: stream.steal_as_bytes() };
}

/** The previous content comes back when `scope` is released. */
async function setTemporarily(text: string, scope: Scope): Promise<Temporary> {
  const content = textContent(text);
  const otherTypes = selection()
    .get_mimetypes(CLIPBOARD)
    .filter((type) => type.includes('/'));
  // Mutter would refill an empty clipboard with its own copy of the temporary text.
  const previous = (await read([...RESTORED_TYPES, ...otherTypes], scope)) ?? textContent('');
  if (scope.isReleased) return { scope, isOwner: false };
  const source = guarded(createCountingSource)(TEXT_TYPES, content.bytes);
  if (source) selection().set_owner(CLIPBOARD, source);
  else write(content);
  const temporary = { scope, source, isOwner: true };
  scope.add(() => temporary.isOwner && write(previous));
  scope.connect(selection(), 'owner-changed', (type: number) => (temporary.isOwner &&= type !== CLIPBOARD));
  return temporary;
}

export const serveClipboard: Feature = (host) => {
  host.serve('clipboard.read', 'play', async (_, caller) => {
    const content = await read(TEXT_TYPES, caller.scope);
    return content?.bytes.get_size() ? new TextDecoder().decode(content.bytes.toArray()) : '';
  });
  host.serve('clipboard.write', 'play', ({ text }) => write(textContent(text)));

  const stateOf = perCaller((): { temporary?: Temporary } => ({}));
  host.serve('clipboard.setTemporarily', 'play', async ({ text }, caller) => {
    stateOf(caller).temporary?.scope.release();
    stateOf(caller).temporary = await setTemporarily(text, caller.scope.child());
  });
  host.serve('clipboard.temporaryState', 'play', (_, caller) => {
    const { temporary } = stateOf(caller);
    return { isOwner: temporary?.isOwner ?? false, reads: temporary?.source?.reads };
  });
  host.serve('clipboard.restore', 'play', (_, caller) => {
    stateOf(caller).temporary?.scope.release();
    stateOf(caller).temporary = undefined;
  });
};

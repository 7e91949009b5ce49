import { CARET_TEXT_LENGTH, type CaretText } from '../../../../core/ports/accessibility';
import { method, property } from '../bus/calls';
import type { RequestCache } from '../client/request-cache';
import { Bit, has } from '../bus/states';
import { isBrowser } from '../toolkits/web';
import { findFocus } from './focus';

/** The caret of a web page's editable area may be in an element inside it, at most this deep. */
const MAX_NESTING = 12;

async function caretOf(
  cache: RequestCache,
  path: string,
): Promise<{ offset: number; hasSelection: boolean } | undefined> {
  if (!(await cache.hasInterface(path, 'Text'))) return undefined;
  const [caret = -1, selections = 0] = await Promise.all([
    cache.attempt<number>(property(path, 'Text.CaretOffset')),
    cache.attempt<number>(method(path, 'Text.GetNSelections')),
  ]);
  const selection = method(path, 'Text.GetSelection', 'i', [0]);
  // Calc does not count autocompleted text as a selection, but does report its range.
  const mayHaveOne = selections > 0 || cache.program.isLibreOffice;
  const range = mayHaveOne ? ((await cache.program.attemptAll(selection, cache.options)) as number[]) : [];
  if (range[0] !== range[1]) return { offset: Math.min(...range), hasSelection: true };
  return caret < 0 ? undefined : { offset: caret, hasSelection: false };
}

/**
 * The child at a text offset. In a web page, each child is one character of its parent's text, and the parent's caret
 * is at the child that contains the real caret.
 */
async function childAt(cache: RequestCache, path: string, offset: number): Promise<string | undefined> {
  if (!isBrowser(cache) || !(await cache.hasInterface(path, 'Hypertext'))) return undefined;
  const index = (await cache.attempt<number>(method(path, 'Hypertext.GetLinkIndex', 'i', [offset]))) ?? -1;
  const link = index < 0 ? undefined : await cache.pathFrom(method(path, 'Hypertext.GetLink', 'i', [index]));
  return link && cache.pathFrom(method(link, 'Hyperlink.GetObject', 'i', [0]));
}

/** Reads the text before the caret in the focused element of a window. */
export async function caretTextIn(cache: RequestCache, top: string): Promise<CaretText | undefined> {
  const focus = await findFocus(cache, top);
  if (!focus || !has(focus.native.states, Bit.editable)) return undefined;
  const { ref, role, states } = focus.node;
  // A terminal shows what its program prints, which need not be what was typed. A cell has no caret until it is edited.
  if (role === 'password' || role === 'terminal' || role === 'cell') return undefined;
  let { path } = focus.native;
  let caret = await caretOf(cache, path);
  for (let depth = 0; caret && depth < MAX_NESTING; depth++) {
    const child = await childAt(cache, path, caret.offset);
    const inner = child && (await caretOf(cache, child));
    if (!inner) break;
    path = child;
    caret = inner;
  }
  if (!caret) return undefined;
  const range = [Math.max(0, caret.offset - CARET_TEXT_LENGTH), caret.offset];
  const before = caret.offset === 0 ? '' : await cache.attempt<string>(method(path, 'Text.GetText', 'ii', range));
  if (before === undefined) return undefined;
  return { ref, ...caret, before, multiline: states.includes('multiline'), lags: isBrowser(cache) };
}

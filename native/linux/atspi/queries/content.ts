import type { ElementContent } from '../../../../core/model/elements/content';
import type { ElementNode } from '../../../../core/model/elements/node';
import { method, property } from '../bus/calls';
import type { RequestCache } from '../client/request-cache';
import type { ResolvedNode } from '../client/resolved-node';
import { cellOf } from '../client/calc-cells';
import { isInPage } from '../toolkits/web';
import { mayHaveValue, valueOf } from '../tree/values';

/** In the text of an element, this character stands for each of its children. */
const EMBEDDED = '\uFFFC';
/** A list view of GTK 4 makes elements for this many rows at most, and does not say how many there are. */
const GTK4_MAX_ROWS = 200;

/** Firefox has no elements for plain text, which is only in the text of the element around it. */
async function partsInFirefox(cache: RequestCache, { native, parent }: ResolvedNode): Promise<ElementContent['parts']> {
  const [text, children] = await Promise.all([
    cache.attempt<string>(method(native.path, 'Text.GetText', 'ii', [0, -1])),
    cache.children(native),
  ]);
  if (text === undefined) return undefined;
  // The text of an item begins with its bullet or number. In a list without numbers, "3. " is part of a date.
  const list = native.role === 'list item' ? (await cache.attributes(parent!.native.path)).get('tag') : undefined;
  const own = list ? text.replace(list === 'ol' ? /^\w+\. / : /^[•◦▪■] /, '') : text;
  const parts: ElementContent['parts'] = [];
  for (const [i, piece] of own.split(EMBEDDED).entries()) {
    parts.push(piece);
    if (children[i]) parts.push({ child: cache.refOf(children[i]) });
  }
  return parts;
}

async function spanOf(cache: RequestCache, path: string, side: 'Row' | 'Column'): Promise<number | undefined> {
  return cache.attempt<number>(property(path, `TableCell.${side}Span`));
}

async function contentInPage(cache: RequestCache, resolved: ResolvedNode): Promise<ElementContent> {
  const { native, node, parent } = resolved;
  const { path, role, childCount } = native;
  const isPlainText = cache.toolkit === 'chromium' && role === 'static' && childCount === 0;
  if (isPlainText && parent?.node.role !== 'listitem') return { flow: 'inline' };
  const isCell = ['cell', 'columnheader', 'rowheader'].includes(node.role);
  const hasOwnText = cache.toolkit === 'firefox' && !mayHaveValue(node.role) && node.role !== 'password';
  const [attributes, parts, rowSpan, columnSpan] = await Promise.all([
    cache.attributes(path),
    hasOwnText ? partsInFirefox(cache, resolved) : undefined,
    isCell ? spanOf(cache, path, 'Row') : undefined,
    isCell ? spanOf(cache, path, 'Column') : undefined,
  ]);
  const numberIn = (name: string): number | undefined => Number(attributes.get(name)) || undefined;
  const display = attributes.get('display') ?? '';
  return {
    parts,
    flow: isPlainText || display === 'inline' ? 'inline' : display.startsWith('inline') ? 'box' : undefined,
    isMarker: attributes.get('tag') === '::marker' || undefined,
    rowSpan,
    columnSpan,
    rowCount: numberIn(node.role === 'listitem' ? 'setsize' : 'rowcount'),
    columnCount: numberIn('colcount'),
  };
}

/** Reads the field `content`. Most elements outside web pages have none, since their name or value says all. */
export async function contentOf(cache: RequestCache, resolved: ResolvedNode): Promise<ElementNode['content']> {
  if (isInPage(resolved)) return contentInPage(cache, resolved);
  const { native, node } = resolved;
  if (cache.toolkit === 'gtk4' && native.childCount >= GTK4_MAX_ROWS) return { rowCount: -1 };
  // LibreOffice names a cell by its address, and a paragraph not at all.
  const isUnnamedText = native.role === 'paragraph' || native.role === 'heading' || cellOf(native.path) !== undefined;
  if (!isUnnamedText || !cache.program.isLibreOffice) return undefined;
  return { parts: [(await valueOf(cache, native.path)) ?? node.name] };
}

import { unlessVanished, method } from '../bus/calls';
import type { RequestCache, Native } from './request-cache';

export const Relation = { labelledBy: 2, nodeChildOf: 7 } as const;

const CAPTION_DEPTH = 8;
/** An element with more children than this is not treated as a control with a caption. */
const CAPTION_BREADTH = 8;

/** The first label or other piece of text within an element. */
export async function captionWithin(
  cache: RequestCache,
  native: Native,
  depth = CAPTION_DEPTH,
): Promise<Native | undefined> {
  if (depth === 0 || native.childCount > CAPTION_BREADTH) return undefined;
  for (const child of await cache.childNatives(native)) {
    const isText = child.role === 'label' || child.role === 'static' || child.role === 'table cell';
    const found = isText && child.name ? child : await captionWithin(cache, child, depth - 1);
    // A GtkDropDown holds a label "(None)" that has never been laid out.
    if (found && (cache.toolkit !== 'gtk4' || native.childCount === 1 || !(await isUnused(cache, found, native))))
      return found;
  }
  return undefined;
}

async function isUnused(cache: RequestCache, label: Native, holder: Native): Promise<boolean> {
  const [own, outer] = await Promise.all([cache.extents(label.path), cache.extents(holder.path)]);
  return !own?.height && Boolean(outer?.height);
}

/** The text of the label that the program ties to an element. */
export async function labelOf(cache: RequestCache, path: string): Promise<string | undefined> {
  const [labelPath] = await cache.related(path, Relation.labelledBy);
  const label = labelPath ? await unlessVanished(cache.native(labelPath)) : undefined;
  // In Firefox, the name of a label that holds its control includes that control's value.
  const holdsControl = cache.toolkit === 'firefox' && label?.role === 'label' && label.childCount > 0;
  const own = holdsControl && (await cache.parent(path)) === label.path ? await ownTextOf(cache, label.path) : '';
  if (own) return own;
  return (label && (label.name || (await captionWithin(cache, label))?.name))?.trim() || undefined;
}

/** An element's text on one line, without its child elements, for each of which it holds U+FFFC. */
export async function ownTextOf(cache: RequestCache, path: string): Promise<string> {
  const text = await cache.attempt<string>(method(path, 'Text.GetText', 'ii', [0, -1]));
  return (text ?? '').replace(/[\s\uFFFC]+/g, ' ').trim();
}

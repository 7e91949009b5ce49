import type { Rect } from '../../../../core/base/geometry';
import { method, property } from '../bus/calls';
import { Relation } from '../client/relations';
import type { RequestCache, Native } from '../client/request-cache';
import type { NativeRole } from '../bus/role-table';
import { Bit, has } from '../bus/states';

// Workarounds for the ways in which GTK 4.14 and 4.22 differ from 4.8.

/** The characters that GTK may draw for those of a password. */
const ONLY_MASKS = /^[●•✱✺*]+$/;
const MAX_LABEL = 1000;
const MAX_PADDING = 20;
const PADDED: NativeRole[] = ['push button', 'toggle button', 'list item', 'menu item', 'page tab'];

/** The 14 of "GTK 4.14.1". */
export const minorVersionOf = (toolkitName: string): number => Number(/ 4\.(\d+)/.exec(toolkitName)?.[1] ?? 0);

export const isLaterGtk4 = ({ toolkit, program }: RequestCache): boolean =>
  toolkit === 'gtk4' && minorVersionOf(program.toolkitName) >= 14;

/** Whether an entry's text is a masked password. Up to 4.14 GTK gives the real text, so mask characters are literal. */
export const isMasked = (text: string, minorVersion: number): boolean => minorVersion > 14 && ONLY_MASKS.test(text);

/** The start of an element's text. GTK 4 must not be asked for more than there is. */
export async function startOfText(cache: RequestCache, path: string, most: number): Promise<string> {
  const length = Math.min((await cache.attempt<number>(property(path, 'Text.CharacterCount'))) ?? 0, most);
  return (length > 0 && (await cache.attempt<string>(method(path, 'Text.GetText', 'ii', [0, length])))) || '';
}

/**
 * A menu item has no name and no label child, so this reads the text of its labelled-by target, which is unnamed too.
 */
export async function nameOfMenuItem(cache: RequestCache, path: string): Promise<string> {
  const [label] = await cache.related(path, Relation.labelledBy);
  return label ? (await startOfText(cache, label, MAX_LABEL)).trim() : '';
}

/** The title of a GtkFrame, which GTK gives to the frame's child as its name. Undefined for any other element. */
export async function titleOfFrame(cache: RequestCache, native: Native): Promise<string | undefined> {
  // Later versions call every box a panel.
  const frameRole = minorVersionOf(cache.program.toolkitName) > 14 ? 'grouping' : 'panel';
  if (!isLaterGtk4(cache) || native.role !== frameRole || native.childCount !== 2) return undefined;
  const [label, child] = await cache.childNatives(native);
  if (label?.role !== 'label' || !child) return undefined;
  return (await cache.related(child.path, Relation.labelledBy)).includes(label.path) ? label.name : undefined;
}

/**
 * A popover no longer has its class name, so it is recognised as the non-button child of an open drop-down or menu
 * button.
 */
export function isOpenPopover(cache: RequestCache, { role }: Native, owner: Native): boolean | Promise<boolean> {
  if (!has(owner.states, Bit.expanded) || role.endsWith('button')) return false;
  if (owner.role === 'combo box') return true;
  if (!owner.role.endsWith('button')) return false;
  if (has(owner.states, Bit.haspopup)) return true;
  // An expander is an expanded button too, but holds no button with a popup.
  const opens = ({ role, states }: Native): boolean => role === 'toggle button' && has(states, Bit.haspopup);
  return cache.childNatives(owner).then((children) => children.some(opens));
}

/** GTK 4.14 lists the hidden pages of a stack, each as an empty panel as large as the page in front. */
export const mayBeHiddenPage = (cache: RequestCache, { role, childCount }: Native): boolean =>
  isLaterGtk4(cache) && role === 'panel' && childCount === 0;

/**
 * GTK 4.14 reports a widget's size with padding, but its position without. A child that fills the widget shows how wide
 * the padding is.
 */
export function withPadding(box: Rect, content: Rect): Rect {
  if (box.x !== content.x || box.y !== content.y) return box;
  const padding = (side: 'width' | 'height'): number => {
    const half = Math.floor((box[side] - content[side]) / 2);
    return half > 0 && half <= MAX_PADDING ? half : 0;
  };
  return { ...box, x: box.x - padding('width'), y: box.y - padding('height') };
}

export async function paddedExtents(cache: RequestCache, native: Native): Promise<Rect | undefined> {
  const isPadded = minorVersionOf(cache.program.toolkitName) === 14 && PADDED.includes(native.role);
  const [box, [child]] = await Promise.all([cache.extents(native.path), isPadded ? cache.children(native) : []]);
  const content = child ? await cache.extents(child) : undefined;
  return box && content ? withPadding(box, content) : box;
}

import type { Role } from '../../../../core/model/elements/roles';
import { ROOT_PATH } from '../bus/calls';
import type { ResolvedNode, Identity } from '../client/resolved-node';
import { Relation, ownTextOf } from '../client/relations';
import type { RequestCache, Native } from '../client/request-cache';
import type { NativeRole } from '../bus/role-table';
import { Bit, has } from '../bus/states';
import { isInPage } from './web';

/** The elements whose plain text has no element of its own. */
const TEXT_HOLDERS = new Set<NativeRole>([
  'paragraph',
  'section',
  'static',
  'label',
  'caption',
  'heading',
  'block quote',
  'form',
  'article',
  'table cell',
  'column header',
  'row header',
  'list item',
  'description term',
  'description value',
  'landmark',
  'panel',
  'header',
  'footer',
  'notification',
  'status bar',
]);
const LIST_MARKER = /^([•◦▪■]|\d+\.)( |$)/;
/** The XUL elements that are drawn in a window of their own. */
const POPUP_TAGS = ['panel', 'menupopup'];

async function nameByOwnText(cache: RequestCache, native: Native, role: Role): Promise<Identity> {
  const { path, name, childCount } = native;
  const text = await ownTextOf(cache, path);
  const own = native.role === 'list item' ? text.replace(LIST_MARKER, '') : text;
  if (!own || own === name) return { role, name };
  // Firefox's own name for a label or a cell includes the controls in it, and so changes with their values.
  if (name && (await cache.attributes(path)).has('explicit-name')) return { role, name };
  return { role: role === 'generic' && childCount === 0 ? 'text' : role, name: own };
}

/** Undefined for an element that needs no correction. */
export function identifyInFirefox(
  cache: RequestCache,
  native: Native,
  parent: ResolvedNode | undefined,
  role: Role,
): Identity | Promise<Identity> | undefined {
  const { name, states, childCount } = native;
  if (!TEXT_HOLDERS.has(native.role) || has(states, Bit.editable) || !isInPage(parent)) return undefined;
  // An option is a list item too, but has no marker.
  const hasMarker = native.role === 'list item' && !has(states, Bit.selectable);
  const isWellNamed = name !== '' && !hasMarker && (childCount === 0 || role === 'heading');
  return isWellNamed ? undefined : nameByOwnText(cache, native, role);
}

/** A hidden menu bar and the page of a background tab have the same states as an element that is scrolled away. */
export const mayBeHidden = (native: Native, parent: ResolvedNode): boolean =>
  (native.role === 'scroll pane' || native.role === 'menu bar') &&
  !has(native.states, Bit.showing) &&
  !isInPage(parent);

export async function isHiddenInFirefox(cache: RequestCache, native: Native, parent: ResolvedNode): Promise<boolean> {
  if (has(parent.native.states, Bit.showing)) return true;
  // In a minimized window nothing is showing.
  const [tab] = await cache.related(native.path, Relation.labelledBy);
  return tab !== undefined && !has((await cache.native(tab)).states, Bit.selected);
}

export function startsPopupInFirefox(
  cache: RequestCache,
  native: Native,
  parent: ResolvedNode,
): boolean | Promise<boolean> {
  const above = parent.native;
  // A page's own menus are drawn in the page.
  if (isInPage(parent)) return native.role === 'menu' && above.role === 'combo box';
  // The items of a submenu are direct children of the item that opens it.
  if (above.role === 'menu' && has(above.states, Bit.selectable)) return true;
  if (native.role === 'menu') return !has(native.states, Bit.selectable);
  const mayBePanel = native.role === 'panel' || native.role === 'alert' || parent.parent?.native.path === ROOT_PATH;
  if (!mayBePanel || !has(native.states, Bit.visible)) return false;
  return cache.attributes(native.path).then((attributes) => POPUP_TAGS.includes(attributes.get('tag') ?? ''));
}

import type { Role } from '../../../../core/model/elements/roles';
import { property } from '../bus/calls';
import type { ResolvedNode, Identity } from '../client/resolved-node';
import { labelOf } from '../client/relations';
import type { RequestCache, Native } from '../client/request-cache';
import { Bit, has } from '../bus/states';
import { isButton } from './libreoffice';

export interface ComboParts {
  /** A GtkComboBox that is never shown, and has no items. It holds the name and the label. */
  hiddenCombo: Native;
  /** Only in a combo box that can be typed into. */
  entry?: Native;
}

const mayBeCombo = ({ role, childCount }: Native): boolean => role === 'filler' && childCount === 3;

/** LibreOffice builds each combo box from a plain box with an entry, a button and a hidden GtkComboBox. */
export async function comboPartsOf(cache: RequestCache, native: Native): Promise<ComboParts | undefined> {
  const children = mayBeCombo(native) ? await cache.childNatives(native) : [];
  const hiddenCombo = children.find(({ role, states }) => role === 'combo box' && !has(states, Bit.visible));
  if (!hiddenCombo || !children.some(({ role }) => role === 'toggle button')) return undefined;
  return { hiddenCombo, entry: children.find(({ role, states }) => role === 'text' && has(states, Bit.visible)) };
}

/** The name of the toolbar item that contains an element. The controls inside such an item have no names. */
async function nameOfToolbarItem(cache: RequestCache, parent: ResolvedNode | undefined): Promise<string> {
  let item = parent;
  while (item && item.parent?.native.role !== 'tool bar') item = item.parent;
  if (!item) return '';
  return (
    item.native.name || ((await cache.attempt<string>(property(item.native.path, 'Accessible.Description'))) ?? '')
  );
}

async function identifyBox(
  cache: RequestCache,
  native: Native,
  parent: ResolvedNode | undefined,
  role: Role,
): Promise<Identity> {
  const parts = await comboPartsOf(cache, native);
  if (!parts) return { role, name: native.name };
  const { name, path } = parts.hiddenCombo;
  return { role: 'combobox', name: name || (await labelOf(cache, path)) || (await nameOfToolbarItem(cache, parent)) };
}

/** Returns undefined for an element that needs only the usual GTK 3 handling. */
export function identifyInLibreOffice(
  cache: RequestCache,
  native: Native,
  parent: ResolvedNode | undefined,
  role: Role,
): Promise<Identity> | undefined {
  if (mayBeCombo(native)) return identifyBox(cache, native, parent, role);
  if (isButton(native) && !native.name && parent?.parent?.native.role === 'tool bar') {
    return nameOfToolbarItem(cache, parent).then((name) => ({ role, name }));
  }
  return undefined;
}

import type { Role } from '../../../../core/model/elements/roles';
import { ROOT_PATH, method, unlessVanished } from '../bus/calls';
import type { ResolvedNode, Identity } from '../client/resolved-node';
import { identifyInGtk4 } from '../toolkits/gtk4-identity';
import { captionWithin, labelOf } from '../client/relations';
import type { RequestCache, Native } from '../client/request-cache';
import { plainRoleOf } from '../bus/role-table';
import { Bit, has } from '../bus/states';
import { identifyInFirefox } from '../toolkits/firefox';
import { identifyInLibreOffice } from '../toolkits/libreoffice-controls';

function roleOf({ role, states }: Native, parent: ResolvedNode | undefined): Role {
  const plain = plainRoleOf(role);
  if (parent?.native.path === ROOT_PATH) {
    // Qt's plain widgets and GTK 4.8's dialogs have no role of their own.
    if (plain !== 'generic' && plain !== 'group') return plain;
    return has(states, Bit.modal) ? 'dialog' : 'window';
  }
  // Qt's QFrame, which is only a border.
  if (role === 'frame' && parent) return 'group';
  if (role === 'text' && !has(states, Bit.editable) && !has(states, Bit.focusable)) return 'text';
  // GTK 3 has one element for a submenu and the item that opens it.
  if (role === 'menu' && has(states, Bit.selectable)) return 'menuitem';
  if (role === 'table cell' && parent?.node.role === 'tree') return 'treeitem';
  return plain;
}

/** GTK 3 and Qt name a combo box after its chosen item, which is its value. */
async function nameOfCombo(cache: RequestCache, { path, name }: Native): Promise<string> {
  if (cache.toolkit === 'gtk3') {
    const chosen = await cache.pathFrom(method(path, 'Selection.GetSelectedChild', 'i', [0]));
    if (name && (!chosen || (await unlessVanished(cache.native(chosen)))?.name !== name)) return name;
  }
  return (await labelOf(cache, path)) ?? '';
}

/** Gives an element's role and name, normalised across toolkits. */
export function identify(
  cache: RequestCache,
  native: Native,
  parent: ResolvedNode | undefined,
): Identity | Promise<Identity> {
  const { toolkit } = cache;
  const { childCount } = native;
  const role = roleOf(native, parent);
  // Some programs pad the items of a menu.
  const name = role === 'menuitem' ? native.name.trim() : native.name;
  if (toolkit === 'gtk4') return identifyInGtk4(cache, native, parent, role);
  const special = cache.program.isLibreOffice ? identifyInLibreOffice(cache, native, parent, role) : undefined;
  if (special) return special;
  const corrected = toolkit === 'firefox' ? identifyInFirefox(cache, native, parent, role) : undefined;
  if (corrected) return corrected;
  if (role === 'menuitem' && (native.role === 'menu' || (toolkit === 'qt' && childCount > 0))) {
    return { role, name, stateOverrides: { haspopup: true } };
  }
  if (role === 'combobox' && (toolkit === 'gtk3' || toolkit === 'qt')) {
    return nameOfCombo(cache, native).then((name) => ({ role, name }));
  }
  if (toolkit === 'qt' && role === 'tablist') return { role, name: '' };
  if (toolkit === 'qt' && role === 'tab') {
    // Qt marks the current tab as focused, wherever the focus is.
    const selected = has(native.states, Bit.focused) || has(native.states, Bit.selected);
    const focused = selected && parent !== undefined && has(parent.native.states, Bit.focused);
    return { role, name, stateOverrides: { selectable: true, selected, focused } };
  }
  if (!name && childCount > 0 && (role === 'listitem' || native.role === 'table cell') && toolkit === 'gtk3') {
    return captionWithin(cache, native).then((caption) => ({ role, name: caption?.name ?? '' }));
  }
  return { role, name };
}

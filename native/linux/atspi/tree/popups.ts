import { ROOT_PATH } from '../bus/calls';
import type { RequestCache, Native } from '../client/request-cache';
import type { ResolvedNode } from '../client/resolved-node';
import { Bit, has } from '../bus/states';
import { startsPopupInFirefox } from '../toolkits/firefox';
import { isLaterGtk4, isOpenPopover } from '../toolkits/gtk4-later';

/** Whether an element, with all below it, is drawn in a popup window and not in the window of its parent. */
export function startsPopup(
  cache: RequestCache,
  native: Native,
  parent: ResolvedNode | undefined,
): boolean | Promise<boolean> {
  // A child of the application, or the content of its own window, is paired with its window in the usual way.
  if (!parent || parent.native.path === ROOT_PATH || parent.native.role === 'window') return false;
  const { role } = native;
  const above = parent.native;
  switch (cache.toolkit) {
    case 'gtk4':
      if (role === 'menu' || native.name === 'GtkPopover') return true;
      if (isLaterGtk4(cache)) return isOpenPopover(cache, native, above);
      // A popover subclass is recognised by the content box that GTK puts in it.
      if (role !== 'filler' || native.childCount === 0 || native.childCount > 2) return false;
      return cache.childNatives(native).then((children) => children.some(({ name }) => name === 'GtkPopoverContent'));
    case 'qt':
      return role === 'popup menu' || (role === 'list' && above.role === 'combo box');
    case 'chromium':
      // A page's own menus are drawn in the page.
      return role === 'menu' && above.role === 'combo box';
    case 'firefox':
      return startsPopupInFirefox(cache, native, parent);
    default:
      // In GTK 3 the items of a submenu are direct children of the item that opens it.
      return above.role === 'menu'
        ? has(above.states, Bit.selectable)
        : role === 'menu' && !has(native.states, Bit.selectable);
  }
}

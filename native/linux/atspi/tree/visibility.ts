import { intersect, type Rect } from '../../../../core/base/geometry';
import { ROOT_PATH } from '../bus/calls';
import type { ResolvedNode } from '../client/resolved-node';
import { startsPopup } from './popups';
import type { RequestCache, Native } from '../client/request-cache';
import { plainRoleOf } from '../bus/role-table';
import { isHiddenPage } from '../toolkits/gtk4-stack-pages';
import { Bit, has } from '../bus/states';
import { cellOf } from '../client/calc-cells';
import { isHiddenInFirefox, mayBeHidden } from '../toolkits/firefox';
import { copiesAround, isListOfCopies, isPartOfSelect } from '../toolkits/firefox-select';
import { isUndrawnMenuBar } from '../toolkits/libreoffice';
import { comboPartsOf } from '../toolkits/libreoffice-controls';

export type Visibility = Pick<ResolvedNode, 'visible' | 'showing' | 'clip' | 'drawnAs'>;

const HIDDEN: Visibility = { visible: false, showing: false };
const SHOWING: Visibility = { visible: true, showing: true };
const OFFSCREEN: Visibility = { visible: true, showing: false };

const isMenu = ({ role }: Native): boolean => plainRoleOf(role) === 'menu';
const isRow = ({ role }: Native): boolean => role === 'table cell' || role === 'list item' || role === 'tree item';

/**
 * Computes visibility from bounds, for a toolkit that does not report it. `clips` means that the element clips its
 * descendants.
 */
function byExtents(box: Rect | undefined, parent: ResolvedNode, clips: boolean): Visibility {
  // An empty box still has a position, and can have children.
  const solid = box && { ...box, width: box.width || 1, height: box.height || 1 };
  const seen = solid && parent.clip ? intersect(solid, parent.clip) : solid;
  return { visible: true, showing: parent.showing && seen !== undefined, clip: clips ? seen : parent.clip };
}

/**
 * In GTK 3, VISIBLE only means that the widget itself was not hidden. SHOWING is off for both closed and scrolled-away
 * widgets.
 */
function inGtk3(cache: RequestCache, native: Native, parent: ResolvedNode): Visibility | Promise<Visibility> {
  if (native.role === 'table cell') return cache.extents(native.path).then((box) => byExtents(box, parent, false));
  if (!has(native.states, Bit.visible)) return HIDDEN;
  // A scrolled viewport wrongly reports that it is not showing.
  if (has(native.states, Bit.showing) || native.role === 'viewport') {
    if (!parent.showing) return OFFSCREEN;
    const hasRows = has(native.states, Bit.managesDescendants);
    return hasRows ? cache.extents(native.path).then((clip) => ({ ...SHOWING, clip })) : SHOWING;
  }
  const { role, states } = parent.native;
  if (isMenu(native) || isMenu(parent.native)) return HIDDEN;
  if (role === 'page tab' && !has(states, Bit.selected)) return HIDDEN;
  if (has(states, Bit.expandable) && !has(states, Bit.expanded)) return HIDDEN;
  // An only child that is not showing in a showing parent may be collapsed, as in a GtkRevealer.
  if (parent.showing && role === 'panel' && parent.native.childCount === 1) {
    return cache
      .extents(parent.native.path)
      .then((box) => (box && Math.min(box.width, box.height) <= 1 ? HIDDEN : scrolledAway(parent)));
  }
  return scrolledAway(parent);
}

function scrolledAway(parent: ResolvedNode): Visibility {
  for (let above: ResolvedNode | undefined = parent; above; above = above.parent) {
    if (above.native.role === 'viewport') return OFFSCREEN;
  }
  return HIDDEN;
}

function inLibreOffice(cache: RequestCache, native: Native, parent: ResolvedNode): Visibility | Promise<Visibility> {
  if (cellOf(native.path)) return parent.showing && has(native.states, Bit.showing) ? SHOWING : OFFSCREEN;
  if (native.role === 'menu bar' && parent.native.role === 'root pane') {
    return isUndrawnMenuBar(cache, native).then((undrawn) => (undrawn ? HIDDEN : SHOWING));
  }
  // The button that fills a combo box is the combo box itself to a user.
  if (native.role === 'toggle button' && parent.node.role === 'combobox') {
    return comboPartsOf(cache, parent.native).then((parts) => (parts?.entry ? inGtk3(cache, native, parent) : HIDDEN));
  }
  return inGtk3(cache, native, parent);
}

/** Whatever GTK 4.8 lists is VISIBLE, and nothing but a window is SHOWING. */
async function inGtk4(cache: RequestCache, native: Native, parent: ResolvedNode): Promise<Visibility> {
  const [box, isPopupRoot, behind] = await Promise.all([
    cache.extents(native.path),
    startsPopup(cache, native, parent),
    isHiddenPage(cache, native, parent.native),
  ]);
  if (!has(native.states, Bit.visible) || behind || (box?.width === 0 && box.height === 0)) return HIDDEN;
  if (isPopupRoot) return SHOWING;
  return byExtents(box, parent, native.role === 'scroll pane');
}

/**
 * Qt reports a scrolled-away widget as showing, a scrolled-away row as invisible, and a closed combo's list as visible.
 */
async function inQt(cache: RequestCache, native: Native, parent: ResolvedNode): Promise<Visibility> {
  const visible = has(native.states, Bit.visible);
  if (!visible && !isRow(native)) return HIDDEN;
  const box = await cache.extents(native.path);
  if (!visible) return box?.height ? OFFSCREEN : HIDDEN;
  if (has(native.states, Bit.managesDescendants) && !box?.width) return HIDDEN;
  if (isMenu(native) || parent.native.role === 'combo box') return { ...SHOWING, clip: box };
  return byExtents(box, parent, true);
}

function byStates({ states }: Native): Visibility {
  return !has(states, Bit.visible) ? HIDDEN : has(states, Bit.showing) ? SHOWING : OFFSCREEN;
}

async function inFirefoxSelect(cache: RequestCache, native: Native, parent: ResolvedNode): Promise<Visibility> {
  const copy = (await copiesAround(cache, parent)).get(native.path);
  if (!copy) return HIDDEN;
  const box = await cache.extents(copy.path);
  if (native.role === 'menu') return { ...SHOWING, clip: box, drawnAs: copy.path };
  // A group's bounds cover only its heading, which may be scrolled away while its options are not.
  const visibility = native.childCount > 0 ? { ...SHOWING, clip: parent.clip } : byExtents(box, parent, false);
  return { ...visibility, drawnAs: copy.path };
}

function inFirefox(cache: RequestCache, native: Native, parent: ResolvedNode): Visibility | Promise<Visibility> {
  if (mayBeHidden(native, parent)) {
    return isHiddenInFirefox(cache, native, parent).then((hidden) => (hidden ? HIDDEN : byStates(native)));
  }
  if (isPartOfSelect(native, parent)) return inFirefoxSelect(cache, native, parent);
  if (isListOfCopies(native, parent)) {
    return copiesAround(cache, parent).then((copies) => (copies.size > 0 ? HIDDEN : byStates(native)));
  }
  // A page that has just loaded has no size yet, but the frame that holds it has.
  const fillsFrame = native.role === 'document web' && parent.native.role === 'internal frame';
  return fillsFrame ? { ...byStates(native), drawnAs: parent.native.path } : byStates(native);
}

/** Whether an element is `visible` and `showing`, as core/model/elements/roles.ts means those words. */
export function visibilityOf(
  cache: RequestCache,
  native: Native,
  parent: ResolvedNode | undefined,
): Visibility | Promise<Visibility> {
  if (!parent) return SHOWING;
  if (!parent.visible) return HIDDEN;
  const visible = has(native.states, Bit.visible);
  if (parent.native.path === ROOT_PATH) {
    return !visible ? HIDDEN : has(native.states, Bit.iconified) ? OFFSCREEN : SHOWING;
  }
  if (cache.program.isLibreOffice) return inLibreOffice(cache, native, parent);
  if (cache.toolkit === 'gtk3') return inGtk3(cache, native, parent);
  if (cache.toolkit === 'gtk4') return inGtk4(cache, native, parent);
  if (cache.toolkit === 'qt') return inQt(cache, native, parent);
  return cache.toolkit === 'firefox' ? inFirefox(cache, native, parent) : byStates(native);
}

import { PianolaError } from '../../../../core/base/errors';
import { quote } from '../../../../core/base/text/format';
import { method, property } from '../bus/calls';
import { selfAndAncestors, type ResolvedNode } from '../client/resolved-node';
import { expanderOf } from '../toolkits/gtk4-identity';
import type { RequestCache } from '../client/request-cache';
import { Bit, has } from '../bus/states';
import { isBrowser } from '../toolkits/web';

const MAX_ACTIONS = 64;
const TOGGLE_ROW = 'expand or contract';

export interface Action {
  name: string;
  path: string;
  index: number;
}

export const nameOf = ({ node }: ResolvedNode): string =>
  node.name ? `${node.role} ${quote(node.name)}` : `this ${node.role}`;

async function listedActions(cache: RequestCache, path: string): Promise<Action[]> {
  if (!(await cache.hasInterface(path, 'Action'))) return [];
  const count = Math.min((await cache.attempt<number>(property(path, 'Action.NActions'))) ?? 0, MAX_ACTIONS);
  // GetActions would give translated names, and in Chromium empty ones.
  const names = await Promise.all(
    Array.from({ length: count }, (_, index) => cache.attempt<string>(method(path, 'Action.GetName', 'i', [index]))),
  );
  return names.flatMap((name, index) => (name ? [{ name: name.toLowerCase(), path, index }] : []));
}

/** Lists an element's actions, with the default action first. */
export async function actionsOf(cache: RequestCache, { native, node }: ResolvedNode): Promise<Action[]> {
  const actions = await listedActions(cache, native.path);
  if (cache.toolkit === 'gtk4') {
    const expander = node.states.includes('expandable') ? await expanderOf(cache, native) : undefined;
    const toggle =
      expander && (await listedActions(cache, expander.path)).find(({ name }) => name === 'listitem.toggle-expand');
    if (toggle) return [{ ...toggle, name: TOGGLE_ROW }];
    // A combo box or a menu button works through the button inside it.
    const [inner] = node.role === 'combobox' || node.role === 'button' ? await cache.childNatives(native) : [];
    if (inner?.role === 'push button') return listedActions(cache, inner.path);
    // Names with a dot are application commands, such as window.close, which must not become the default action.
    return actions.filter(({ name }) => !name.includes('.'));
  }
  if (cache.toolkit !== 'gtk3' || native.role !== 'table cell') return actions;
  const rank = ({ name }: Action): number => (name === 'edit' ? 1 : 0);
  return actions
    .filter(({ name }) => name !== TOGGLE_ROW || node.states.includes('expandable'))
    .sort((a, b) => rank(a) - rank(b));
}

export async function perform(cache: RequestCache, { path, index }: Action): Promise<boolean> {
  return (await cache.program.trigger(method(path, 'Action.DoAction', 'i', [index]), cache.options)) !== false;
}

/**
 * Qt 5's action on a tree row selects the wrong row: it applies the row's index among its siblings to the whole view.
 */
const selectsWrongRow = (cache: RequestCache, { node }: ResolvedNode): boolean =>
  cache.toolkit === 'qt' && node.role === 'treeitem';

async function selectRow(
  cache: RequestCache,
  { native, parent }: ResolvedNode,
  change: 'Add' | 'Remove' = 'Add',
): Promise<boolean> {
  const table = parent!.native.path;
  const index = await cache.indexOf(native.path);
  const row =
    index < 0 ? -1 : ((await cache.attempt<number>(method(table, 'Table.GetRowAtIndex', 'i', [index]))) ?? -1);
  const call = method(table, `Table.${change}RowSelection`, 'i', [row]);
  return row >= 0 && (await cache.program.trigger(call, cache.options)) !== false;
}

export async function act(cache: RequestCache, resolved: ResolvedNode, wanted: string | undefined): Promise<void> {
  const actions = await actionsOf(cache, resolved);
  const action = wanted === undefined ? actions[0] : actions.find(({ name }) => name === wanted.toLowerCase());
  if (actions.length === 0) throw new PianolaError(`${nameOf(resolved)} offers no action; click it instead`);
  if (!action) {
    throw new PianolaError(
      `${nameOf(resolved)} has no action ${quote(wanted!)}; it has ${actions.map(({ name }) => quote(name)).join(', ')}`,
    );
  }
  // GTK 3 reports success before it tries the action.
  if (resolved.node.states.includes('disabled')) throw new PianolaError(`${nameOf(resolved)} is disabled`);
  const done =
    action.name === 'toggle' && selectsWrongRow(cache, resolved)
      ? await selectRow(cache, resolved, resolved.node.states.includes('selected') ? 'Remove' : 'Add')
      : await perform(cache, action);
  if (!done) throw new PianolaError(`${nameOf(resolved)} refused the action ${quote(action.name)}`);
}

export async function focus(cache: RequestCache, { native, node }: ResolvedNode): Promise<boolean> {
  if (!node.states.includes('focusable') || node.states.includes('disabled')) return false;
  const grab = method(native.path, 'Component.GrabFocus');
  return (
    (await cache.hasInterface(native.path, 'Component')) && (await cache.program.trigger(grab, cache.options)) !== false
  );
}

export async function select(cache: RequestCache, resolved: ResolvedNode): Promise<boolean> {
  const { native, node, parent } = resolved;
  if (!parent || !node.states.includes('selectable') || node.states.includes('disabled')) return false;
  const combo = selfAndAncestors(parent)
    .slice(0, 6)
    .find((each) => each.node.role === 'combobox');
  // In these toolkits, selecting a combo box item only highlights it.
  if (combo && (cache.toolkit === 'qt' || cache.toolkit === 'gtk4')) return false;
  // Firefox accepts the action on an option, and does nothing.
  if (combo && cache.toolkit === 'firefox') return false;
  if (node.states.includes('selected') && !combo) return true;

  if (selectsWrongRow(cache, resolved)) return selectRow(cache, resolved);
  if (isBrowser(cache) || cache.toolkit === 'qt') {
    const [action] = await actionsOf(cache, resolved);
    return action !== undefined && (node.role !== 'menuitem') === !combo && perform(cache, action);
  }
  const holder = (combo && native.role === 'menu item' ? combo : parent).native;
  // A GtkTreeView selects only by row.
  const isView = cache.toolkit === 'gtk3' && has(holder.states, Bit.managesDescendants);
  if (isView && (await cache.hasInterface(holder.path, 'Table'))) return selectRow(cache, resolved);
  const index = await cache.indexOf(native.path);
  if (index < 0 || !(await cache.hasInterface(holder.path, 'Selection'))) return false;
  return (
    (await cache.program.trigger(method(holder.path, 'Selection.SelectChild', 'i', [index]), cache.options)) !== false
  );
}

import { ignoreError } from '../../../../core/base/debug';
import type { Role } from '../../../../core/model/elements/roles';
import { method } from '../bus/calls';
import type { ResolvedNode, Identity } from '../client/resolved-node';
import { captionWithin } from '../client/relations';
import type { RequestCache, Native } from '../client/request-cache';
import { Bit, has } from '../bus/states';
import { isMasked, minorVersionOf, nameOfMenuItem, startOfText, titleOfFrame } from './gtk4-later';

/** GTK 4.8 uses the class name for a widget that has no name. */
const STOCK_CLASS = /^(Gtk|Adw)[A-Z]\w+$/;
const ANY_CLASS = /^([A-Z][a-z\d]+){2,}$/;
const ROLE_OF_CLASS = new Map<string, Role>([
  ['GtkSwitch', 'switch'],
  ['GtkDrawingArea', 'canvas'],
  ['GtkGLArea', 'canvas'],
]);

const CAPTIONED: Role[] = ['button', 'togglebutton', 'checkbox', 'radio', 'link'];
const MASKS_COMPARED = 16;

/** Whether an entry masks its text. Returns undefined if the entry is empty and no earlier result is cached. */
export function hidesText(cache: RequestCache, path: string): Promise<boolean | undefined> {
  return cache.once(`hides${path}`, async () => {
    const known = cache.program.memory.hidesText;
    const [held, drawn] = await Promise.all([
      cache.attempt<string>(method(path, 'Text.GetText', 'ii', [0, 1])),
      cache.attempt<string>(method(path, 'Text.GetStringAtOffset', 'iu', [0, 0])),
    ]);
    const version = minorVersionOf(cache.program.toolkitName);
    if (held && isMasked(held, version)) {
      // If the text was deleted between the calls, keep the earlier result.
      const text = await startOfText(cache, path, MASKS_COMPARED);
      if (text) known.set(path, isMasked(text, version));
      return known.get(path);
    }
    // A different letter is not a mask: it comes from an input method, or the text changed between the two calls.
    if (held && drawn?.startsWith(held)) known.set(path, false);
    else if (held && drawn && !/^[\p{L}\p{N}]/u.test(drawn)) known.set(path, true);
    return known.get(path);
  });
}

export const isEntry = ({ role, states }: Native): boolean => role === 'text' && !has(states, Bit.multiline);

const isOpenButton = ({ role, states }: Native): boolean => role.endsWith('button') && has(states, Bit.expanded);

/** The GtkTreeExpander of a row, which holds its states and its actions. */
export async function expanderOf(cache: RequestCache, row: Native): Promise<Native | undefined> {
  const [child] = row.role === 'list item' && row.childCount === 1 ? await cache.childNatives(row) : [];
  if (child?.role !== 'panel') return undefined;
  const list = method(child.path, 'Action.GetActions');
  const actions = await cache.once(`actions${child.path}`, () => cache.attempt<string[][]>(list));
  return actions?.some(([name]) => name === 'listitem.expand') ? child : undefined;
}

async function identifyRow(cache: RequestCache, native: Native, name: string): Promise<Identity> {
  const [expander, caption] = await Promise.all([expanderOf(cache, native), captionWithin(cache, native)]);
  const row = { name: name || (caption?.name ?? ''), stateOverrides: { selectable: true } };
  if (!expander) return { ...row, role: 'listitem' };
  const expandable = has(expander.states, Bit.expandable);
  const expanded = has(expander.states, Bit.expanded);
  return { ...row, role: 'treeitem', stateOverrides: { selectable: true, expandable, expanded } };
}

async function isTree(cache: RequestCache, list: Native): Promise<boolean> {
  const first = list.childCount > 0 ? await cache.childAt(list.path, 0) : undefined;
  const row = first ? await cache.native(first).catch(ignoreError('accessibility')) : undefined;
  return row !== undefined && (await expanderOf(cache, row)) !== undefined;
}

export async function identifyInGtk4(
  cache: RequestCache,
  native: Native,
  parent: ResolvedNode | undefined,
  role: Role,
): Promise<Identity> {
  const isClass = role === 'generic' || role === 'group' ? ANY_CLASS : STOCK_CLASS;
  const name = role !== 'label' && isClass.test(native.name) ? '' : native.name;
  const caption = async (): Promise<string | undefined> => (await captionWithin(cache, native))?.name;
  if (isEntry(native)) return { role: (await hidesText(cache, native.path)) ? 'password' : role, name };
  if (role === 'listitem') return identifyRow(cache, native, name);
  if (role === 'list') return { role: (await isTree(cache, native)) ? 'tree' : role, name };
  // A drop-down without a label is called after its chosen item, which is its value.
  if (role === 'combobox' && name && name === (await caption())) return { role, name: '' };
  // Every tab of a notebook is called "Tab".
  if (role === 'tab') return { role, name: (await caption()) ?? name };
  if (native.name === 'GtkExpander') return { role, name: (await caption()) ?? '' };
  if (native.name === 'GtkFrame') {
    const [first] = native.childCount === 2 ? await cache.childNatives(native) : [];
    return { role: 'group', name: first?.role === 'label' ? first.name : '' };
  }
  const title = name ? undefined : await titleOfFrame(cache, native);
  if (title) return { role: 'group', name: title };
  // The child of a frame has the frame's title for a name.
  if (name && parent?.node.name === name && (await titleOfFrame(cache, parent.native)) === name) {
    return { role, name: CAPTIONED.includes(role) ? ((await caption()) ?? name) : role === 'label' ? name : '' };
  }
  // An open menu button has all the text of its popover added to its name.
  if (native.role.endsWith('button') && [native, parent?.native].some((each) => each && isOpenButton(each))) {
    const own = await caption();
    if (own && name.startsWith(`${own} `)) return { role, name: own };
  }
  // A dialog's button has its label twice.
  const half = name.slice(0, name.length >> 1);
  if (role === 'button' && name === `${half} ${half}` && (await caption()) === half) return { role, name: half };
  // A frame's child has the frame's label added to its name.
  const suffix = parent?.native.name === 'GtkFrame' && ` ${parent.node.name}`;
  if (suffix && name.endsWith(suffix)) return { role, name: name.slice(0, -suffix.length) };
  if (role === 'menuitem') {
    const arrow = (await cache.childNatives(native)).some((child) => child.name === 'GtkBuiltinIcon');
    const stateOverrides = arrow || parent?.node.role === 'menubar' ? { haspopup: true } : {};
    return { role, name: name || (await nameOfMenuItem(cache, native.path)), stateOverrides };
  }
  return { role: ROLE_OF_CLASS.get(native.name) ?? role, name };
}

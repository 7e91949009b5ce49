import { DESKTOP_REF, type ElementDetails } from '../../../../core/model/elements/node';
import { actionsOf } from '../actions/actions';
import { method, property, unlessVanished } from '../bus/calls';
import { MAX_DEPTH, type ResolvedNode } from '../client/resolved-node';
import { childrenOf } from '../tree/children';
import { readFields } from './fields';
import { Relation, captionWithin } from '../client/relations';
import type { RequestCache } from '../client/request-cache';
import { NUMBER_ROLES, numberHolder, rangeOf } from '../tree/values';

const MODIFIERS: Record<string, string> = { primary: 'Ctrl', control: 'Ctrl', mod1: 'Alt', super: 'Meta' };

/** GTK writes "mnemonic;path through the menus;accelerator", each like "<Control>s". Qt writes "Ctrl+S". */
export function spellShortcut(binding: string): string {
  const [mnemonic = '', , accelerator] = binding.split(';');
  const keys = accelerator || mnemonic;
  const [, modifiers, key] = /^((?:<\w+>)+)(.*)$/.exec(keys) ?? [];
  if (modifiers === undefined) return keys.length === 1 ? keys.toUpperCase() : keys;
  // GTK 4 gives every button "<Space>".
  if (!key) return '';
  const names = modifiers
    .slice(1, -1)
    .split('><')
    .map((name) => MODIFIERS[name.toLowerCase()] ?? name);
  return [...names, key[0]!.toUpperCase() + key.slice(1)].join('+');
}

async function shortcutOf(cache: RequestCache, path: string, hasActions: boolean): Promise<string> {
  const declared = cache.toolkit === 'chromium' ? (await cache.attributes(path)).get('keyshortcuts') : undefined;
  const binding = hasActions ? await cache.attempt<string>(method(path, 'Action.GetKeyBinding', 'i', [0])) : '';
  return declared?.replace('Control', 'Ctrl') ?? spellShortcut(binding ?? '');
}

/** Qt and GTK 4 expose a row's depth only through its indentation. */
async function levelByIndent(cache: RequestCache, row: ResolvedNode): Promise<number | undefined> {
  const rows = await childrenOf(cache, row.parent!.native);
  const indents = rows.slice(0, rows.indexOf(row.native.path) + 1).map(async (path) => {
    const native = await unlessVanished(cache.native(path));
    if (native?.role !== row.native.role) return undefined;
    const start = cache.toolkit === 'gtk4' ? await captionWithin(cache, native) : native;
    return start && (await cache.extents(start.path))?.x;
  });
  let level = 0;
  let least = Infinity;
  for (const x of (await Promise.all(indents)).reverse())
    if (x !== undefined && x < least) {
      level = level + 1;
      least = x;
    }
  return level || undefined;
}

async function levelOf(cache: RequestCache, row: ResolvedNode): Promise<number | undefined> {
  const declared = Number((await cache.attributes(row.native.path)).get('level'));
  if (declared > 0) return declared;
  if (cache.toolkit === 'qt' || cache.toolkit === 'gtk4') return levelByIndent(cache, row);
  let level = 0;
  for (
    let path: string | undefined = row.native.path;
    path && path !== row.parent!.native.path && level < MAX_DEPTH;
    level++
  ) {
    [path] = await cache.related(path, Relation.nodeChildOf);
  }
  return level;
}

export async function detailsOf(cache: RequestCache, resolved: ResolvedNode): Promise<ElementDetails> {
  const { native, node, parent } = resolved;
  const { path } = native;
  const [description = '', help = '', actions, holder, level] = await Promise.all([
    cache.attempt<string>(property(path, 'Accessible.Description')),
    cache.attempt<string>(property(path, 'Accessible.HelpText')),
    actionsOf(cache, resolved),
    NUMBER_ROLES.includes(node.role) ? numberHolder(cache, native) : undefined,
    node.role === 'treeitem' ? levelOf(cache, resolved) : undefined,
    readFields(cache, path, node, ['bounds', 'value', 'id', 'label'], resolved),
  ]);
  const [shortcut, range] = await Promise.all([
    shortcutOf(cache, path, actions.length > 0),
    holder ? rangeOf(cache, holder) : undefined,
  ]);
  return {
    ...node,
    description,
    help,
    shortcut,
    actions: actions.map(({ name }) => name),
    ...(range && { range: { min: range.min, max: range.max } }),
    ...(level && { level }),
    parent: parent?.node.ref ?? DESKTOP_REF,
    app: cache.program.name,
  };
}

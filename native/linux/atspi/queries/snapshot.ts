import { plural } from '../../../../core/base/text/format';
import type { SnapshotOptions } from '../../../../core/ports/accessibility';
import { unlessVanished } from '../bus/calls';
import { readInBulk } from '../client/bulk';
import { MAX_DEPTH, type ResolvedNode } from '../client/resolved-node';
import { childrenOf, limitOf } from '../tree/children';
import { readFields } from './fields';
import type { RequestCache } from '../client/request-cache';
import { resolveNode } from '../tree/resolve';
import { Bit, has } from '../bus/states';
import { cellsOffScreen, isSheet } from '../toolkits/calc';

const MAX_NODES = 100_000;
/**
 * A bulk read costs time in proportion to the whole program, which is wasteful for a small dialog. So it starts only
 * once a walk has counted this many elements. GTK 4 answers single calls slowly. For Chromium, see
 * chromium-disconnect.ts.
 */
const BULK_FROM = { gtk3: 200, gtk4: 16, chromium: 1000, firefox: 200, java: 200, other: 200, qt: Infinity };

/** LibreOffice would send the thousands of items in its closed menus. */
export const bulkFrom = (cache: RequestCache): number =>
  cache.program.isLibreOffice ? Infinity : BULK_FROM[cache.toolkit];

/** Reads the tree below an element into its node. `visit` is called for each element that is kept. */
export async function readSubtree(
  cache: RequestCache,
  root: ResolvedNode,
  options: SnapshotOptions,
  visit?: (resolved: ResolvedNode) => void,
): Promise<void> {
  const { depth = MAX_DEPTH, fields = [], only, names = [] } = options;
  const seen = new Set([root.native.path]);
  let counted = 0;

  type Kept = ResolvedNode | undefined;
  const keep = (resolved: ResolvedNode, levels: number): Kept | Promise<Kept> =>
    only && !resolved[only] ? undefined : (read(resolved, levels)?.then(() => resolved) ?? resolved);

  const readChild = (path: string, parent: ResolvedNode, levels: number): Kept | Promise<Kept> => {
    const native = cache.natives.get(path);
    const resolved = native
      ? resolveNode(cache, native, parent)
      : cache.native(path).then((late) => resolveNode(cache, late, parent));
    const kept = resolved instanceof Promise ? resolved.then((late) => keep(late, levels)) : keep(resolved, levels);
    return kept instanceof Promise ? unlessVanished(kept) : kept;
  };

  const readChildren = async (parent: ResolvedNode, levels: number): Promise<void> => {
    const { native, node } = parent;
    // A bulk read does not include the cells of a table.
    if (!has(native.states, Bit.managesDescendants)) counted += native.childCount;
    if (counted > bulkFrom(cache) && native.childCount <= limitOf(native)) await readInBulk(cache);
    const listed = seen.size < MAX_NODES ? await childrenOf(cache, native) : [];
    const all = isSheet(cache, native) ? [...listed, ...(await cellsOffScreen(cache, parent, names))] : listed;
    // A faulty program can list an element twice, or within itself.
    const paths = all.filter((path) => !seen.has(path) && seen.add(path));
    const asked = paths.map((path) => readChild(path, parent, levels - 1));
    const waits = asked.some((each) => each instanceof Promise);
    const children = waits ? await Promise.all(asked.map(async (each) => each)) : (asked as Kept[]);
    node.children = children.filter((child) => child !== undefined).map((child) => child.node);
    if (!parent.parent) node.childCount = all.length;
    if (isSheet(cache, native)) node.problem = 'only the cells in sight were read';
    else if (native.childCount > limitOf(native) || seen.size >= MAX_NODES + paths.length) {
      node.problem = `only ${all.length.toLocaleString('en-US')} of its ${plural(native.childCount, 'child', 'children')} were read`;
    }
  };

  const read = (resolved: ResolvedNode, levels: number): Promise<unknown> | undefined => {
    visit?.(resolved);
    const isLeaf = resolved.native.childCount === 0 && resolved.parent !== undefined;
    if (levels > 0 && isLeaf) resolved.node.children = [];
    const below = levels > 0 && !isLeaf ? readChildren(resolved, levels) : undefined;
    return fields.length === 0
      ? below
      : Promise.all([below, readFields(cache, resolved.native.path, resolved.node, fields, resolved)]);
  };

  await read(root, Math.min(depth, MAX_DEPTH));
}

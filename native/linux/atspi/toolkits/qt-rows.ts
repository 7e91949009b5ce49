import { property } from '../bus/calls';
import type { RequestCache } from '../client/request-cache';
import { stableCellPath } from './calc';

// Each time that Qt 5 is asked for a row of a tree view, it creates a new element and keeps the old ones too. Reusing
// the first element gives a row a stable ref, and keeps a polled program's memory from growing.

const MAX_KNOWN = 8000;
const MAX_TREES = 64;

/** The children of a tree view at these indexes. */
export async function stableRows(cache: RequestCache, tree: string, indexes: number[]): Promise<string[]> {
  const { qtRows } = cache.program.memory;
  if (qtRows.size > MAX_TREES) qtRows.clear();
  const known = qtRows.get(tree) ?? new Map<string, 'header' | 'cell'>();
  qtRows.set(tree, known);
  const entries = [...known];
  const [columns = 1, places] = await Promise.all([
    cache.attempt<number>(property(tree, 'Table.NColumns')),
    Promise.all(entries.map(([path]) => cache.indexOf(path))),
  ]);
  const kindAt = (index: number): 'header' | 'cell' => (index < columns ? 'header' : 'cell');
  const byIndex = new Map<number, string>();
  entries.forEach(([path, kind], i) => {
    const index = places[i]!;
    // A row inside a collapsed row reports the header's index.
    if (index >= 0 && kind === kindAt(index) && !byIndex.has(index)) byIndex.set(index, path);
    else if (index < 0 || known.size > MAX_KNOWN) known.delete(path);
  });
  const paths = indexes.map(async (index) => {
    const path = byIndex.get(index) ?? (await cache.childAt(tree, index));
    if (path) known.set(path, kindAt(index));
    if (known.size > MAX_KNOWN) known.delete(known.keys().next().value!);
    return path ?? [];
  });
  return (await Promise.all(paths)).flat();
}

/** The stable path of a row or cell from a hit test or an event. Any other path is returned unchanged. */
export async function stablePath(cache: RequestCache, path: string): Promise<string> {
  if (cache.program.isLibreOffice) return stableCellPath(cache, path);
  if (cache.toolkit !== 'qt') return path;
  const [native, parent] = await Promise.all([cache.native(path), cache.parent(path)]);
  if (native.role !== 'table cell' || !parent || (await cache.native(parent)).role !== 'tree') return path;
  const index = await cache.indexOf(path);
  return (index < 0 ? undefined : (await stableRows(cache, parent, [index]))[0]) ?? path;
}

import { ignoreError } from '../../../../core/base/debug';
import type { ElementNode } from '../../../../core/model/elements/node';
import { selfAndAncestors, type ResolvedNode } from '../client/resolved-node';
import { readSubtree } from '../queries/snapshot';
import { isEntry } from '../toolkits/gtk4-identity';
import { stablePath } from '../toolkits/qt-rows';
import type { RequestCache } from '../client/request-cache';
import { locate, resolveNode } from '../tree/resolve';

/** Caches a dialog's fields early, because the dialog can be filled in and closed before its last events are read. */
function cacheDialog(cache: RequestCache, source: ResolvedNode): void {
  const { memory } = cache.program;
  const dialog =
    source.node.states.includes('focused') && selfAndAncestors(source).find(({ node }) => node.role === 'dialog');
  if (!dialog || memory.cachedDialog === dialog.native.path) return;
  memory.cachedDialog = dialog.native.path;
  readSubtree(cache, { ...dialog, node: { ...dialog.node } }, { only: 'showing' }).catch(ignoreError('accessibility'));
}

/** Reads the source element of an event. Returns undefined if the element cannot be read. */
export function readSource(cache: RequestCache, path: string): Promise<ElementNode | undefined> {
  return cache.once(`source${path}`, async () => {
    const { memory } = cache.program;
    // Fallback for an element whose dialog closed after the element was read, but before its ancestors were.
    const orphan = async (): Promise<{ node: ElementNode }> => {
      const { node } = await resolveNode(cache, await cache.native(path), undefined);
      const states = node.states.filter((state) => state !== 'visible' && state !== 'showing');
      return { node: { ...(memory.recall(node.ref) ?? node), states } };
    };
    const found = stablePath(cache, path).then((stable) => locate(cache, stable));
    found.then((source) => cacheDialog(cache, source), ignoreError('accessibility'));
    const resolved = await found.catch(orphan).catch(ignoreError('accessibility'));
    if (resolved) memory.remember(resolved.node);
    return resolved?.node;
  });
}

/**
 * Whether an event's text is safe to emit. GTK 4 sends the real text of a masked entry, so there the entry must be
 * known to be unmasked.
 */
export async function showsText(cache: RequestCache, path: string, { role }: ElementNode): Promise<boolean> {
  if (role === 'password') return false;
  if (cache.toolkit !== 'gtk4' || role !== 'textbox') return true;
  const native = await cache.native(path).catch(ignoreError('accessibility'));
  return (native !== undefined && !isEntry(native)) || cache.program.memory.hidesText.get(path) === false;
}

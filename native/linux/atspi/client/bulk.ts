import { NULL_PATH, ROOT_PATH, method, type Address } from './app-connection';
import type { RequestCache, Native } from './request-cache';
import { nativeRoleOf } from '../bus/role-table';
import { Bit, has } from '../bus/states';

const CACHE_PATH = '/org/a11y/atspi/cache';

type Item = [Address, Address, Address, number, number, string[], string, number, string, number[]];

/**
 * Reads all the elements that a program has created so far, in one call. The values are current, but some elements may
 * be missing, so a list of children is cached only if it is complete.
 */
export function readInBulk(cache: RequestCache): Promise<void> {
  return cache.once('bulk', async () => {
    if (cache.toolkit === 'qt') return;
    await cache.program.becomeClient(cache.options);
    const isGtk4 = cache.toolkit === 'gtk4';
    const skim = `a((_o)(__)(_o)iia${isGtk4 ? 's' : '_'}su_au)`;
    const items = (await cache.attempt<Item[]>({ ...method(CACHE_PATH, 'Cache.GetItems'), skim })) ?? [];
    const childrenByParent = new Map<string, string[]>();
    const unreliable = new Set<string>();
    for (const [[, path], , [, parentPath], index, childCount, interfaces, name, role, , states] of items) {
      // Before 2.20 an item had another form. GTK 4 gives the application no children here.
      if (typeof index !== 'number' || path === ROOT_PATH || has(states, Bit.defunct)) continue;
      const parent = parentPath === NULL_PATH ? undefined : parentPath;
      // The ATK bridge reports a child count of -1 for a table.
      if (childCount >= 0)
        cache.natives.set(path, { path, role: nativeRoleOf(role), name, states, childCount, parent });
      if (isGtk4) cache.interfaces.set(path, interfaces);
      if (!parent) continue;
      const siblings = childrenByParent.get(parent) ?? [];
      childrenByParent.set(parent, siblings);
      const isPageObject = isGtk4 && !interfaces.includes('org.a11y.atspi.Component');
      if (index < 0 || siblings[index] || isPageObject) unreliable.add(parent);
      else siblings[index] = path;
    }
    for (const [parent, siblings] of childrenByParent) {
      if (!unreliable.has(parent) && isComplete(siblings, cache.natives.get(parent)))
        cache.childPaths.set(parent, siblings);
    }
  });
}

function isComplete(siblings: (string | undefined)[], parent: Native | undefined): boolean {
  return siblings.length === parent?.childCount && !siblings.includes(undefined);
}

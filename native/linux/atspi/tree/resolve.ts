import { ElementGoneError } from '../../../../core/model/elements/node';
import type { State } from '../../../../core/model/elements/roles';
import { ROOT_PATH } from '../bus/calls';
import { MAX_DEPTH, type ResolvedNode, type Identity } from '../client/resolved-node';
import { identify } from './identity';
import { startsPopup } from './popups';
import type { RequestCache, Native } from '../client/request-cache';
import { realParent } from '../toolkits/gtk4-stack-pages';
import { Bit, PLAIN_STATES, has } from '../bus/states';
import { visibilityOf, type Visibility } from './visibility';

const PLAIN_BITS = PLAIN_STATES.map((state) => ({ state, bit: Bit[state] }));

function statesOf(
  { states: set }: Native,
  { stateOverrides }: Identity,
  visibility: Visibility,
  isRoot: boolean,
): State[] {
  const states: State[] = visibility.visible ? ['visible'] : [];
  if (visibility.showing) states.push('showing');
  // GTK 4.8 sets only `sensitive`, and GTK 3 drops `enabled` from a check box that is half checked.
  states.push(isRoot || has(set, Bit.sensitive) || has(set, Bit.enabled) ? 'enabled' : 'disabled');
  for (const { state, bit } of PLAIN_BITS) if (stateOverrides?.[state] ?? has(set, bit)) states.push(state);
  if (states.includes('expandable') && !states.includes('expanded') && !states.includes('collapsed')) {
    states.push('collapsed');
  }
  return states;
}

/** Builds the node for an element. It returns a promise only if more calls are needed, which for most they are not. */
export function resolveNode(
  cache: RequestCache,
  native: Native,
  parent: ResolvedNode | undefined,
): ResolvedNode | Promise<ResolvedNode> {
  const identity = identify(cache, native, parent);
  const isPopupRoot = startsPopup(cache, native, parent);
  const visibility = visibilityOf(cache, native, parent);
  if (identity instanceof Promise || isPopupRoot instanceof Promise || visibility instanceof Promise) {
    return Promise.all([identity, isPopupRoot, visibility]).then((known) => assemble(cache, native, parent, ...known));
  }
  return assemble(cache, native, parent, identity, isPopupRoot, visibility);
}

function assemble(
  cache: RequestCache,
  native: Native,
  parent: ResolvedNode | undefined,
  identity: Identity,
  isPopupRoot: boolean,
  visibility: Visibility,
): ResolvedNode {
  const { role, name } = identity;
  const states = statesOf(native, identity, visibility, !parent);
  const node = {
    ref: cache.refOf(native.path),
    role,
    nativeRole: native.role,
    name,
    states,
    childCount: native.childCount,
  };
  if (role === 'textbox' || role === 'password') cache.program.memory.remember(node);
  const { visible, showing, clip, drawnAs } = visibility;
  return { native, parent, node, isPopupRoot, visible, showing, clip, drawnAs };
}

/**
 * Prefetches the ancestors from the cached parent chain in one batch. Walking up costs one or two D-Bus round trips a
 * level.
 */
function prefetchAncestors(cache: RequestCache, from: string): void {
  const { parents } = cache.program.memory;
  let at: string | undefined = from;
  for (let depth = 0; at && at !== ROOT_PATH && depth < MAX_DEPTH; depth++, at = parents.get(at)) {
    const path = at;
    void cache.once(`ahead${path}`, () =>
      Promise.allSettled([
        cache.native(path),
        cache.parent(path),
        (cache.toolkit === 'gtk4' || cache.toolkit === 'qt') && cache.extents(path),
        cache.toolkit === 'gtk4' && cache.hasInterface(path, 'Component'),
      ]),
    );
  }
}

/** Reads an element with its ancestors. An element that is detached from its application counts as gone. */
export function locate(cache: RequestCache, path: string): Promise<ResolvedNode> {
  return cache.once(`placed${path}`, async () => {
    const paths = [path];
    for (let at = path; at !== ROOT_PATH;) {
      prefetchAncestors(cache, at);
      const parent = await realParent(cache, at);
      if (!parent || paths.includes(parent) || paths.length > MAX_DEPTH) throw new ElementGoneError();
      cache.program.memory.rememberParent(at, parent);
      paths.unshift((at = parent));
    }
    // GTK 4 goes on naming the application as the parent of a window that has closed.
    if (
      cache.toolkit === 'gtk4' &&
      paths[1] &&
      !(await cache.children(await cache.native(ROOT_PATH))).includes(paths[1])
    ) {
      throw new ElementGoneError();
    }
    let resolved: ResolvedNode | undefined;
    for (const native of await Promise.all(paths.map((each) => cache.native(each)))) {
      const parent = resolved;
      resolved = await cache.once(`place${native.path}`, async () => resolveNode(cache, native, parent));
    }
    return resolved!;
  });
}

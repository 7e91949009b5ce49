import { ROOT_PATH, unlessVanished } from '../bus/calls';
import type { RequestCache, Native } from '../client/request-cache';
import type { ResolvedNode } from '../client/resolved-node';
import type { NativeRole } from '../bus/role-table';
import { Bit, has } from '../bus/states';
import { isInPage } from './web';

// The options of a <select> never have bounds. When it opens, Firefox draws copies of them, which are children of its
// window and vanish when it closes. We keep the options, as Chromium does, and give each the bounds of its copy.

/** How far from a list's edge its <select> is looked for, in pixels. */
const INSET = 6;
const MAX_OPTION_DEPTH = 3;
const PAGE_HOLDERS: NativeRole[] = ['panel', 'scroll pane', 'internal frame'];

/** Whether this element is the container of the copied options. */
export const isListOfCopies = (native: Native, parent: ResolvedNode): boolean =>
  native.role === 'combo box' && parent.parent?.native.path === ROOT_PATH;

/** Whether this is the list of a <select>, an option, or a group of options. */
export function isPartOfSelect(native: Native, parent: ResolvedNode): boolean {
  if (native.role === 'menu') return parent.native.role === 'combo box' && isInPage(parent);
  return parent.drawnAs !== undefined && parent.native.role !== 'document web';
}

async function itemsOf(cache: RequestCache, list: Native): Promise<Native[]> {
  const children = await cache.childNatives(list);
  const groups = await Promise.all(children.map(async (child) => [child, ...(await cache.childNatives(child))]));
  return groups.flat().filter(({ states }) => has(states, Bit.visible));
}

/** Pairs items by their role and text, and equal ones by their order. A hidden option has no copy. */
export function pairCopies(options: Native[], copies: Native[]): Map<string, Native> {
  const keyOf = ({ role, name }: Native): string => `${role}:${name.trim()}`;
  const unpaired = new Map<string, Native[]>();
  for (const copy of copies) unpaired.set(keyOf(copy), [...(unpaired.get(keyOf(copy)) ?? []), copy]);
  const pairs = new Map<string, Native>();
  for (const option of options) {
    const copy = unpaired.get(keyOf(option))?.shift();
    if (copy) pairs.set(option.path, copy);
  }
  return pairs;
}

/** A hit test on a <select> may give its list, a group or an option. */
async function comboAround(cache: RequestCache, hit: string | undefined): Promise<Native | undefined> {
  let path = hit;
  for (let level = 0; path && level <= MAX_OPTION_DEPTH; level++) {
    const native = await cache.native(path);
    if (native.role === 'combo box') return native;
    path = await cache.parent(path);
  }
  return undefined;
}

async function pagesOnScreen(cache: RequestCache, natives: Native[]): Promise<Native[]> {
  const found = natives.map(async (native) => {
    if (!has(native.states, Bit.showing)) return [];
    if (native.role === 'document web') return [native];
    return PAGE_HOLDERS.includes(native.role) ? pagesOnScreen(cache, await cache.childNatives(native)) : [];
  });
  return (await Promise.all(found)).flat();
}

/** The combo boxes that touch a list's upper edge, and then its lower edge. Nothing else ties it to its <select>. */
async function combosBeside(cache: RequestCache, parts: Native[], menu: Native): Promise<Native[]> {
  const box = await cache.extents(menu.path);
  if (!box) return [];
  const xs = [box.x + INSET, box.x + box.width / 2, box.x + box.width - INSET];
  const points = [box.y - INSET, box.y + box.height + INSET].flatMap((y) => xs.map((x) => ({ x, y })));
  // While the list is open, only a page's own hit test finds anything outside it.
  const pages = await pagesOnScreen(cache, parts);
  const hits = await Promise.all(points.flatMap((point) => pages.map(({ path }) => cache.hit(path, point))));
  const combos = await Promise.all(hits.map((hit) => unlessVanished(comboAround(cache, hit))));
  return [...new Set(combos)].filter((combo) => combo !== undefined);
}

async function findCopies(cache: RequestCache, top: Native): Promise<Map<string, Native>> {
  const parts = await cache.childNatives(top);
  const holder = parts.find(({ role, states }) => role === 'combo box' && has(states, Bit.expanded));
  const [menu] = holder ? await cache.childNatives(holder) : [];
  if (!menu) return new Map();
  const [copies, combos] = await Promise.all([itemsOf(cache, menu), combosBeside(cache, parts, menu)]);
  for (const combo of combos) {
    const [list] = await cache.childNatives(combo);
    if (list?.role !== 'menu') continue;
    const pairs = pairCopies(await itemsOf(cache, list), copies);
    if (pairs.size === copies.length) return pairs.set(list.path, menu);
  }
  return new Map();
}

/**
 * Maps the path of the open list, and of each item in it, to its copy. The map is empty if no <select> is open in the
 * element's window, or if the open one cannot be identified. The copies are then exposed as they are.
 */
export function copiesAround(cache: RequestCache, resolved: ResolvedNode): Promise<Map<string, Native>> {
  let top = resolved;
  while (top.parent?.parent) top = top.parent;
  return cache.once(`copies${top.native.path}`, () => findCopies(cache, top.native));
}

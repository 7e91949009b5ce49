import type { Rect } from '../../../../core/base/geometry';
import { ROOT_PATH, method } from '../bus/calls';
import type { RequestCache } from '../client/request-cache';
import { nativeRoleOf, type NativeRole } from '../bus/role-table';

// Qt lists neither a context menu nor the scroll bars of a list as anyone's child. But it numbers its elements in
// order as they are shown, so they can be found by number.
//
// This relies on two details of Qt's source: topLevelObjects() in qaccessibleobject.cpp leaves out popups, and
// QAccessibleCache::acquireId() counts up from 2^31. It is tested with Qt 5.15 only, though Qt 6 does the same.

/** The major versions of Qt that need the scan. It makes thousands of calls, so no other version gets it. */
const SCANNED_VERSIONS = [5, 6];
const PREFIX = '/org/a11y/atspi/accessible/';
const FIRST_ID = 2 ** 31;
const BATCH = 128;
/** The numbers of closed windows leave gaps. */
const MAX_GAP = 1024;
const MAX_PER_SEARCH = 20_000;
const KEPT: NativeRole[] = ['popup menu', 'list', 'scroll bar'];
/** How far a menu's bounds may differ from its window's, as a fraction of its size. A list has a border. */
const TOLERANCE = 0.2;

/** `toolkitName` is as the program gives it, such as "Qt 5.15.8". A Qt that names no version is scanned too. */
export function needsScan(toolkitName: string): boolean {
  const major = /\d+/.exec(toolkitName)?.[0];
  return major === undefined || SCANNED_VERSIONS.includes(Number(major));
}

/** The first element of one of these roles that passes `test`. */
export async function findOrphan(
  cache: RequestCache,
  roles: NativeRole[],
  test: (path: string) => Promise<boolean>,
): Promise<string | undefined> {
  const { memory, toolkitName } = cache.program;
  if (!needsScan(toolkitName)) return undefined;
  const firstOf = async (entries: [string, string][]): Promise<string | undefined> => {
    const paths = entries.flatMap(([path, role]) => (roles.includes(role as NativeRole) ? [path] : []));
    return paths[(await Promise.all(paths.map(test))).indexOf(true)];
  };
  let found = await firstOf([...memory.qtOrphans]);
  const start = FIRST_ID + memory.searchedQtIds;
  let last = Math.max(start, Number(memory.lastQtPath.slice(PREFIX.length)) || 0);
  for (let from = start; !found && from < Math.min(last + MAX_GAP, start + MAX_PER_SEARCH); from += BATCH) {
    const paths = Array.from({ length: BATCH }, (_, i) => PREFIX + (from + i));
    const numbers = await Promise.all(paths.map((path) => cache.attempt<number>(method(path, 'Accessible.GetRole'))));
    const fresh = paths.flatMap((path, i): [string, string][] => {
      const role = nativeRoleOf(numbers[i] ?? 0);
      return KEPT.includes(role) ? [[path, role]] : [];
    });
    for (const [path, role] of fresh) memory.qtOrphans.set(path, role);
    const newest = numbers.findLastIndex((number) => number !== undefined);
    last = newest < 0 ? last : Math.max(last, from + newest);
    // Qt reuses the newest number if its element is destroyed, so the next search starts at that number.
    memory.searchedQtIds = Math.min(last, from + BATCH) - FIRST_ID;
    found = await firstOf(fresh);
  }
  return found;
}

function fills(box: Rect | undefined, window: Rect, comparesPlace: boolean): boolean {
  if (!box?.width || !box.height) return false;
  const scale = window.width / box.width;
  const near = (own: number, real: number, size: number): boolean =>
    Math.abs(own * scale - real) <= TOLERANCE * (size + Math.abs(real));
  const isInPlace = near(box.x, window.x, window.width) && near(box.y, window.y, window.height);
  return near(box.height, window.height, 0) && (isInPlace || !comparesPlace);
}

/** The open menus and completion lists whose parent is the application. */
export async function orphanPopups(cache: RequestCache): Promise<string[]> {
  const source = cache.session.system.windowSource();
  // The list of windows would be made from this very answer.
  if (source === 'accessibility') return [];
  const popups = (await cache.windows()).filter(
    ({ type, pid }) => type === 'popup' && pid === (cache.program.windowPid ?? cache.program.pid),
  );
  const paths = new Set<string>();
  for (const { bounds } of popups) {
    const test = async (path: string): Promise<boolean> =>
      !paths.has(path) && fills(await cache.extents(path), bounds, source === 'x11');
    const path = await findOrphan(cache, ['popup menu', 'list'], test);
    if (path) paths.add(path);
  }
  const parents = await Promise.all([...paths].map((path) => cache.parent(path)));
  return [...paths].filter((_, i) => parents[i] === ROOT_PATH);
}

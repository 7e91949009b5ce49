import { compileMatcher, escapeRegex, similarity } from '../../base/text/match';
import type { WindowMatch } from '../../macro/target';
import { withoutMarks, type WindowInfo } from '../../model/window';
import { classMatcher } from './window-class';

/** A program's open menus: the first menu, then its submenu, and so on. */
export function popupsOf(windows: readonly WindowInfo[], windowClass: string): WindowInfo[] {
  return windows.filter((window) => window.type === 'popup' && window.visible && window.class === windowClass);
}

const DASHES = ['-', '–', '—'];

/** A title with `dash` between its parts. */
export function withDash(title: string, dash = '-'): string {
  return title.replace(/ [-–—] /g, ` ${dash} `);
}

/** A recorded title also fits with another dash, since programs change theirs: LibreOffice 7 has "-", and 25 has "—". */
function titleMatcher({ title: pattern, like }: WindowMatch): (title: string) => boolean {
  if (pattern === undefined) return () => true;
  const fits = compileMatcher(pattern);
  if (like === undefined) return fits;
  return (title) => fits(title) || DASHES.some((dash) => fits(withDash(title, dash)));
}

/** What a match needs to know beyond the list of windows. Without its id, `focused` or `saved` fits no window. */
export interface KnownWindows {
  usedWindowIds?: ReadonlySet<number>;
  focusedId?: number;
  savedId?: number;
}

/**
 * The windows that fit `match`, best first: by similarity to the recorded title, then those in `usedWindowIds`, then
 * from the top of the stack down.
 */
export function matchWindows(
  windows: readonly WindowInfo[],
  match: WindowMatch,
  { usedWindowIds = new Set(), focusedId, savedId }: KnownWindows = {},
): WindowInfo[] {
  const titleFits = titleMatcher(match);
  const classFits = match.class === undefined ? () => true : classMatcher(match.class, windows);
  const processFits = match.process === undefined ? undefined : compileMatcher(match.process);
  const owners = windows.filter(
    (window) =>
      window.type !== 'popup' &&
      (!match.focused || window.id === focusedId) &&
      (match.saved === undefined || window.id === savedId) &&
      (!match.visible || window.visible) &&
      titleFits(window.title) &&
      classFits(window.class) &&
      (match.pid ?? window.pid) === window.pid &&
      (!processFits || (window.process !== undefined && processFits(window.process))) &&
      (match.type ?? window.type) === window.type,
  );
  if (match.popup) {
    const owned = (popup: WindowInfo): boolean =>
      (match.title ?? match.type ?? match.pid ?? match.process ?? match.focused ?? match.saved) === undefined
        ? classFits(popup.class)
        : owners.some((owner) => owner.class === popup.class && (match.pid ?? popup.pid) === popup.pid);
    return windows
      .filter((window) => owned(window) && popupsOf(windows, window.class)[match.popup! - 1] === window)
      .reverse();
  }
  const likeness = (window: WindowInfo): number =>
    match.like === undefined ? 0 : similarity(withoutMarks(window.title), withoutMarks(match.like));
  const ranked = owners
    .reverse()
    .sort((a, b) => likeness(b) - likeness(a) || Number(usedWindowIds.has(b.id)) - Number(usedWindowIds.has(a.id)));
  if (!match.twin || !ranked[0]) return ranked;
  const twins = twinsOf(ranked, ranked[0]);
  return twins.length === match.twin.of ? twins.slice(match.twin.index, match.twin.index + 1) : [];
}

/**
 * The windows with the class and the title of `window`, itself included, in the order in which they were likely opened.
 */
export function twinsOf(windows: readonly WindowInfo[], window: WindowInfo): WindowInfo[] {
  const title = withoutMarks(window.title);
  return windows
    .filter(
      (other) => other.type === window.type && other.class === window.class && withoutMarks(other.title) === title,
    )
    .sort((a, b) => (a.pid ?? 0) - (b.pid ?? 0) || a.id - b.id);
}

/** The pattern of a title without its changing parts: the document, the folder, counters and unsaved marks. */
export function titlePattern(title: string, windowClass = ''): string {
  const literal = (text: string): string => escapeRegex(text).replace(/\d+/g, '\\d+');
  const plain = withoutMarks(title);
  const program = /.( [-–—|] (?:(?! [-–—|] ).)+)$/s.exec(plain)?.[1];
  // Some programs put their own name first, as in "jEdit - notes.txt".
  const first = /^(\p{L}{3,}) [-–—|] /u.exec(plain);
  const isInClass = (words: string): boolean =>
    words
      .toLowerCase()
      .match(/\p{L}{3,}/gu)
      ?.some((word) =>
        windowClass
          .toLowerCase()
          .split(/[^\p{L}]/u)
          .includes(word),
      ) ?? false;
  if (first && program && isInClass(first[1]!) && !isInClass(program)) return `/^\\W*${literal(first[0])}/`;
  if (program) return `/${literal(program)}\\W*$/`;
  const shell = /^[\w.-]+@[\w.-]+:/.exec(plain)?.[0];
  return shell ? `/^${escapeRegex(shell)}/` : `/^\\W*${literal(plain)}\\W*$/`;
}

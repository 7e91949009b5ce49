// A program's class on X11 often differs from its app id on Wayland, as "Mousepad" does from "org.xfce.mousepad".

import { compileMatcher, isRegexPattern, type Matcher } from '../../base/text/match';
import type { WindowInfo } from '../../model/window';

const REVERSE_DOMAIN = /^[a-z]{2,}(\.[\w-]+){2,}$/i;

const lettersOf = (name: string): string => name.toLowerCase().replace(/[-_. ]/g, '');

/** Whether `name` spells the last parts of an id such as "org.gnome.TextEditor", as "gnome-text-editor" does. */
function isEndOf(id: string, name: string): boolean {
  if (!REVERSE_DOMAIN.test(id) || REVERSE_DOMAIN.test(name)) return false;
  const parts = id.split('.');
  return parts.some((_, start) => start > 0 && lettersOf(parts.slice(start).join('')) === lettersOf(name));
}

/** Whether two classes or app ids are spellings of one program's name. */
export function isSameProgram(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase() || isEndOf(a, b) || isEndOf(b, a);
}

/** Other spellings count only while none of `windows` has exactly this class. */
export function spellingsOf(windowClass: string, windows: readonly WindowInfo[]): Matcher {
  const isExact = windows.some((window) => window.class === windowClass);
  return (other) => (isExact ? other === windowClass : isSameProgram(other, windowClass));
}

/** A regular expression is taken as it is written. */
export function classMatcher(pattern: string, windows: readonly WindowInfo[]): Matcher {
  return isRegexPattern(pattern) ? compileMatcher(pattern) : spellingsOf(pattern, windows);
}

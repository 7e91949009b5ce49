import { PianolaError } from '../../base/errors';
import { quote } from '../../base/text/format';
import type { WindowMatch } from '../../macro/target';
import type { WindowInfo } from '../../model/window';
import type { WindowsPort } from '../../ports/windows';
import { describeMissingWindow, nameOfWindow } from './activator';
import { matchWindows } from './match';

/** The windows that `saveWindow` steps have saved, by name, as they were then. */
export type SavedWindows = ReadonlyMap<string, WindowInfo>;

export interface WindowLookup {
  /** The windows that fit, best first. */
  found: WindowInfo[];
  whyNone: () => string;
}

interface LookupOptions {
  savedWindows?: SavedWindows;
  usedWindowIds?: ReadonlySet<number>;
  /** The windows to choose from. The default is all of them. */
  among?: WindowInfo[];
}

/** The window that has the focus. While a menu has it, that is the topmost window of the menu's program. */
function focusedAmong(all: WindowInfo[], id: number | undefined): WindowInfo | undefined {
  const window = all.find((each) => each.id === id);
  if (window?.type !== 'popup') return window;
  return all.findLast(({ type, visible, pid }) => type !== 'popup' && visible && pid === window.pid);
}

function savedAs(name: string, savedWindows: SavedWindows | undefined): WindowInfo {
  if (!savedWindows) throw new PianolaError(`the window saved as ${quote(name)} is known only while the macro plays`);
  const window = savedWindows.get(name);
  if (!window) throw new PianolaError(`no earlier step has saved a window as ${quote(name)}`);
  return window;
}

/** Searches once for the windows that fit `match`. Throws if it names a window that was never saved. */
export async function lookUpWindows(
  windows: WindowsPort,
  match: WindowMatch,
  { savedWindows, usedWindowIds, among }: LookupOptions = {},
): Promise<WindowLookup> {
  const saved = match.saved === undefined ? undefined : savedAs(match.saved, savedWindows);
  const all = among ?? (await windows.list());
  const focused = match.focused && focusedAmong(all, await windows.focused());
  // The id of a closed window may be given to a window of another process.
  const stillOpen = saved && all.find(({ id, pid }) => id === saved.id && pid === saved.pid);
  const known = { usedWindowIds, focusedId: focused?.id, savedId: stillOpen?.id };

  function whyNone(): string {
    if (saved && !stillOpen) return `${nameOfWindow(saved)}, which was saved as ${quote(match.saved!)}, has closed`;
    if (match.focused && !focused) return 'no window has the focus';
    const [unfocused] = focused ? matchWindows(all, { ...match, focused: undefined }, known) : [];
    if (unfocused) return `${nameOfWindow(unfocused)} is there, but ${nameOfWindow(focused!)} has the focus`;
    const [hidden] = match.visible ? matchWindows(all, { ...match, visible: undefined }, known) : [];
    if (hidden) return `${nameOfWindow(hidden)} is minimised or on another workspace`;
    if (stillOpen && !match.popup) return `the saved ${nameOfWindow(stillOpen)} does not fit the rest of the match`;
    return describeMissingWindow(match, all);
  }
  return { found: matchWindows(all, match, known), whyNone };
}

import { useLayoutEffect, useRef, type RefObject } from 'react';

const MAX_HEIGHT = 280;
/** The room between the list and its field, and between the list and the window's edge. */
const GAP = 4;

function place(list: HTMLElement): void {
  const { left, width, top, bottom } = list.parentElement!.getBoundingClientRect();
  Object.assign(list.style, { left: `${left}px`, width: `${width}px` });
  const below = innerHeight - bottom - 2 * GAP;
  const above = top - 2 * GAP;
  const goesBelow = below >= Math.min(MAX_HEIGHT, list.scrollHeight, above);
  list.style.maxHeight = `${Math.min(MAX_HEIGHT, goesBelow ? below : above)}px`;
  const wanted = goesBelow ? bottom + GAP : top - GAP - list.offsetHeight;
  list.style.top = `${Math.max(GAP, Math.min(wanted, innerHeight - GAP - list.offsetHeight))}px`;
}

/**
 * Shows a popover under its parent, or over it if the window has no room below. A popover lies in the browser's top
 * layer, where no dialog or pane can cut it off.
 */
export function useFloating(isShown: boolean): RefObject<HTMLDivElement | null> {
  const ref = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (!isShown) return undefined;
    const list = ref.current!;
    const follow = (): void => place(list);
    if (!list.matches(':popover-open')) list.showPopover();
    follow();
    const listening = new AbortController();
    for (const event of ['scroll', 'resize'])
      window.addEventListener(event, follow, { capture: true, signal: listening.signal });
    return () => listening.abort();
  });
  return ref;
}

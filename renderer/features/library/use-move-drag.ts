import { useState, type PointerEvent } from 'react';
import { plural } from '../../../core/base/text/format';
import type { LibraryEntry } from '../../../core/macro/library';
import { api } from '../../state/app-state';
import { chosenMacros } from '../../state/library';
import { attempt } from '../../ui/attempt';
import { followDrag, type DragPoint } from '../../ui/drag';

/** The list scrolls while the pointer is this near to its top or bottom. */
const SCROLL_EDGE_PX = 24;
const SCROLL_STEP_PX = 12;
const SCROLL_INTERVAL_MS = 30;

export interface MoveDrag {
  x: number;
  y: number;
  label: string;
  /** Where the macros would go. It is undefined outside the list, and has no folder for the space outside folders. */
  target?: { folder?: string };
}

function targetAt(list: Element, { x, y }: DragPoint): MoveDrag['target'] {
  const element = document.elementFromPoint(x, y);
  if (!list.contains(element)) return undefined;
  return { folder: element!.closest<HTMLElement>('[data-folder]')?.dataset.folder };
}

/** Dragging macros into or out of a folder. Returns the drag in progress, and the handler for a press on a row. */
export function useMoveDrag(): [MoveDrag | undefined, (press: PointerEvent, entry: LibraryEntry) => void] {
  const [drag, setDrag] = useState<MoveDrag>();

  function onPress(press: PointerEvent, entry: LibraryEntry): void {
    if (press.button !== 0) return;
    const list = press.currentTarget.closest('.library-list')!;
    const chosen = chosenMacros();
    const macros = chosen.some(({ id }) => id === entry.id) ? chosen : [entry];
    const label = macros.length > 1 ? plural(macros.length, 'macro') : entry.name;
    let last: DragPoint;
    let scrolling: number | undefined;

    const show = (): void => setDrag({ x: last.x, y: last.y, label, target: targetAt(list, last) });
    function scrollAtEdge(): void {
      const { top, bottom } = list.getBoundingClientRect();
      const direction = Number(last.y > bottom - SCROLL_EDGE_PX) - Number(last.y < top + SCROLL_EDGE_PX);
      if (direction === 0) return;
      list.scrollBy(0, direction * SCROLL_STEP_PX);
      show();
    }

    followDrag(press, {
      onMove(point) {
        last = point;
        scrolling ??= window.setInterval(scrollAtEdge, SCROLL_INTERVAL_MS);
        show();
      },
      onEnd(point) {
        clearInterval(scrolling);
        setDrag(undefined);
        const target = point && targetAt(list, point);
        if (target && macros.some(({ folder }) => folder !== target.folder))
          attempt(() => api.moveMacros({ ids: macros.map(({ id }) => id), ...target }));
      },
    });
  }
  return [drag, onPress];
}

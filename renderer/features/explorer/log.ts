import { create } from 'zustand';
import { ROLE_WORDS } from '../../../core/model/elements/words';
import type { AccessibilityEvent, EventKind } from '../../../core/ports/accessibility';
import { plural, quote } from '../../../core/base/text/format';

export const MAX_ENTRIES = 5000;

/** An event, or a count of the events that arrived too fast to be kept. */
export type Entry = { id: number; text: string; event?: AccessibilityEvent };

export interface Filters {
  app: string;
  kind: EventKind | '';
  text: string;
}

interface Log {
  entries: Entry[];
  /** How many old entries were removed to make room. */
  dropped: number;
  paused: boolean;
  filters: Filters;
}

export const useLog = create<Log>(() => ({
  entries: [],
  dropped: 0,
  paused: false,
  filters: { app: '', kind: '', text: '' },
}));

function detailOf({ detail, on, text }: AccessibilityEvent): string {
  const parts = [on === false && 'not', detail, text !== undefined && quote(text)];
  return parts.filter(Boolean).join(' ');
}

let nextId = 0;

export function append(events: AccessibilityEvent[], missed: number): void {
  const { entries, dropped, paused } = useLog.getState();
  if (paused) return;
  const all = [...entries, ...events.map((event): Entry => ({ id: nextId++, text: detailOf(event), event }))];
  if (missed > 0) all.push({ id: nextId++, text: `Overrun: ${plural(missed, 'event')} came too fast to be kept` });
  const excess = Math.max(0, all.length - MAX_ENTRIES);
  useLog.setState({ entries: all.slice(excess), dropped: dropped + excess });
}

/** An overrun entry passes every filter, because the lost events might have matched. */
export function filtered(entries: Entry[], { app, kind, text }: Filters): Entry[] {
  const words = text.toLowerCase().split(/\s+/).filter(Boolean);
  return entries.filter(({ event, text }) => {
    if (!event) return true;
    if ((app && event.app !== app) || (kind && event.kind !== kind)) return false;
    const { role, name = '', label = '' } = event.element ?? {};
    return words.every((word) =>
      `${role ? `${role} ${ROLE_WORDS[role]}` : ''} ${name} ${label} ${text}`.toLowerCase().includes(word),
    );
  });
}

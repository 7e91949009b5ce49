// How the app speaks of runs.

import { plural } from '../base/text/format';
import { timeOfDay } from '../base/text/time-of-day';
import { FILE_CHANGES, type FileCounts } from '../play/trace/changed-files';
import type { RowCounts, StartedBy } from './run-note';

const DAY_MS = 86_400_000;

export const STARTED_BY: Record<StartedBy, string> = {
  play: 'Started by you',
  hotkey: 'Started by its hotkey',
  hotstring: 'Started by its abbreviation',
  schedule: 'Started by its schedule',
  window: 'Started by a window',
  file: 'Started by a file',
  trigger: 'Started by its hotkey or a window',
  palette: 'Started from the palette',
  unknown: '',
};

/** "2 of 5 rows done, 1 failed". */
export function describeCounts({ done, failed, unsure, skipped, waiting }: RowCounts): string {
  const total = done + failed + unsure + skipped + waiting;
  if (done === total) return `${plural(total, 'row')} done`;
  const others = Object.entries({ failed, unsure, skipped })
    .filter(([, count]) => count > 0)
    .map(([word, count]) => plural(count, word, word));
  return [`${done.toLocaleString('en-US')} of ${plural(total, 'row')} done`, ...others].join(', ');
}

/** "3 files moved, 1 file written". */
export function describeFileCounts(counts: FileCounts): string {
  const done = FILE_CHANGES.filter((change) => counts[change] > 0);
  return done.map((change) => `${plural(counts[change], 'file')} ${change}`).join(', ') || 'No files changed';
}

/** An estimate is rounded up, and coarsely, so that it does not seem exact. */
export function describeTimeLeft(seconds: number): string {
  if (seconds < 60) return `about ${Math.max(5, Math.ceil(seconds / 5) * 5)} s left`;
  const minutes = Math.ceil(seconds / 60);
  if (minutes < 60) return `about ${minutes} min left`;
  return `about ${Math.floor(minutes / 60)} h${minutes % 60 ? ` ${minutes % 60} min` : ''} left`;
}

/** "Today at 9:30", or "Mon 4 Jan at 9:30", in local time. */
export function describeMoment(moment: Date, now: Date): string {
  const midnight = (date: Date): number => new Date(date).setHours(0, 0, 0, 0);
  const days = Math.round((midnight(moment) - midnight(now)) / DAY_MS);
  const year = moment.getFullYear() === now.getFullYear() ? undefined : 'numeric';
  const day =
    ['Yesterday', 'Today', 'Tomorrow'][days + 1] ??
    moment.toLocaleDateString('en-GB', { weekday: 'short', day: 'numeric', month: 'short', year }).replace(',', '');
  return `${day} at ${timeOfDay(moment)}`;
}

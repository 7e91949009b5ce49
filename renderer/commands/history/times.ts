import { timeOfDay } from '../../../core/base/text/time-of-day';

/** "Today", "Yesterday", or the date in full. */
export function dayOf(time: number, now = new Date()): string {
  const date = new Date(time);
  const yesterday = new Date(now.getFullYear(), now.getMonth(), now.getDate() - 1);
  if (date.toDateString() === now.toDateString()) return 'Today';
  if (date.toDateString() === yesterday.toDateString()) return 'Yesterday';
  return date.toLocaleDateString('en-GB', { dateStyle: 'full' });
}

export const timeOf = (time: number): string => timeOfDay(new Date(time));

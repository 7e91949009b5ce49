import { plural, quote } from '../../base/text/format';

const MAX_NAME_LENGTH = 40;

export interface LabelContent {
  text: string;
  paused: boolean;
}

export interface LabelFacts {
  name: string;
  paused: boolean;
  row?: { number: number; total: number };
  secondsLeft?: number;
  /** What the user presses to stop the run, and to resume it. */
  stop: string;
  resume: string;
}

/** The time is an estimate, so it is rounded. That also keeps the label from changing all the time. */
function timeLeft(seconds: number): string {
  if (seconds <= 55) return `about ${Math.max(5, Math.ceil(seconds / 5) * 5)} seconds left`;
  const minutes = Math.round(seconds / 60);
  return `about ${minutes < 90 ? plural(minutes, 'minute') : plural(Math.round(minutes / 60), 'hour')} left`;
}

/** The line that is on screen while a macro plays. */
export function labelText({ name, paused, row, secondsLeft, stop, resume }: LabelFacts): string {
  const parts = [`${paused ? 'Paused' : 'Playing'} ${quote(name, MAX_NAME_LENGTH)}`];
  if (row) parts.push(`row ${row.number} of ${row.total}`);
  if (paused) parts.push(`Resume: ${resume}`);
  else if (secondsLeft !== undefined && Number.isFinite(secondsLeft)) parts.push(timeLeft(secondsLeft));
  return [...parts, `Stop: ${stop}`].join('  ·  ');
}

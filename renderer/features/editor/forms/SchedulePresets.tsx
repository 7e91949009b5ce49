import type { ReactNode } from 'react';
import { logIgnoredError } from '../../../../core/base/debug';
import { nextRun } from '../../../../core/macro/schedule';
import type { ToolProps } from './Tool';

/** "M H" stands for the chosen time. */
const PRESETS = {
  Never: '',
  'Every 5 minutes': '*/5 * * * *',
  'Every 15 minutes': '*/15 * * * *',
  'Every hour': '0 * * * *',
  'Every day': 'M H * * *',
  'Monday to Friday': 'M H * * 1-5',
  'Every Monday': 'M H * * 1',
  'On the first of the month': 'M H 1 * *',
};
const AT_A_TIME = /^(\d\d?) (\d\d?) /;

function describeNext(pattern: string): string {
  try {
    const next = nextRun(pattern);
    return next
      ? `Next: ${next.toLocaleString(undefined, { dateStyle: 'full', timeStyle: 'medium' })}`
      : 'That time never comes.';
  } catch (error) {
    logIgnoredError('app', error);
    // The form already shows the validation error.
    return '';
  }
}

/** Offers common schedules as presets, for users who do not know cron. */
export function SchedulePresets({ values, onChange }: ToolProps): ReactNode {
  const pattern = (values.schedule as string | undefined) ?? '';
  const shape = pattern.replace(AT_A_TIME, 'M H ');
  const [, minute = '0', hour = '9'] = AT_A_TIME.exec(pattern) ?? [];
  const write = (preset: string, time = [hour, minute]): void =>
    onChange({ ...values, schedule: preset.replace('M H', time.map(Number).reverse().join(' ')) || undefined });
  return (
    <div className="labelled">
      <div className="control">
        <select
          className="field"
          aria-label="When to play"
          value={shape}
          onChange={({ target }) => write(target.value)}
        >
          {Object.entries(PRESETS).map(([label, preset]) => (
            <option key={label} value={preset}>
              {label}
            </option>
          ))}
          {!Object.values(PRESETS).includes(shape) && <option value={shape}>By the pattern below</option>}
        </select>
        {shape !== pattern && (
          <input
            className="field"
            type="time"
            aria-label="Time of day"
            value={`${hour.padStart(2, '0')}:${minute.padStart(2, '0')}`}
            onChange={({ target }) => target.value && write(shape, target.value.split(':'))}
          />
        )}
      </div>
      {pattern && <p className="caption">{describeNext(pattern)}</p>}
    </div>
  );
}

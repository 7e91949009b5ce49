import type { ReactNode } from 'react';
import { logIgnoredError } from '../../../../core/base/debug';
import { nextRun } from '../../../../core/macro/schedule';
import type { ToolProps } from './Tool';

/** The cron pattern of each preset. "M H" is a placeholder for the minute and hour that the user chooses. */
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
/** Matches the minute and hour at the start of a cron pattern, if both are plain numbers. */
const MINUTE_AND_HOUR = /^(\d\d?) (\d\d?) /;

function describeNextRun(pattern: string): string {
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
  const selectedPreset = pattern.replace(MINUTE_AND_HOUR, 'M H ');
  const [, minute = '0', hour = '9'] = MINUTE_AND_HOUR.exec(pattern) ?? [];
  const applyPreset = (preset: string, time = [hour, minute]): void => {
    // A time of day starts with the hour, but a cron pattern starts with the minute.
    const cronTime = time.map(Number).reverse().join(' ');
    onChange({ ...values, schedule: preset.replace('M H', cronTime) || undefined });
  };
  return (
    <div className="labelled">
      <div className="control">
        <select
          className="field"
          aria-label="When to play"
          value={selectedPreset}
          onChange={({ target }) => applyPreset(target.value)}
        >
          {Object.entries(PRESETS).map(([label, preset]) => (
            <option key={label} value={preset}>
              {label}
            </option>
          ))}
          {!Object.values(PRESETS).includes(selectedPreset) && (
            <option value={selectedPreset}>By the pattern below</option>
          )}
        </select>
        {selectedPreset !== pattern && (
          <input
            className="field"
            type="time"
            aria-label="Time of day"
            value={`${hour.padStart(2, '0')}:${minute.padStart(2, '0')}`}
            onChange={({ target }) => target.value && applyPreset(selectedPreset, target.value.split(':'))}
          />
        )}
      </div>
      {pattern && <p className="caption">{describeNextRun(pattern)}</p>}
    </div>
  );
}

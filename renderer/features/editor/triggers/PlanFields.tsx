import type { ReactNode } from 'react';
import { InputError } from '../../../../core/base/errors';
import { formatTime, parseTime } from '../../../../core/base/text/time-of-day';
import { ALL_DAYS, DAY_NAMES, MINUTE_STEPS, type SchedulePlan } from '../../../../core/macro/schedule-plan';
import { TriggerInput } from './TriggerInput';

const MINUTES = Array.from({ length: 60 }, (_, minute) => minute);
const DAYS_OF_MONTH = [...Array.from({ length: 31 }, (_, day) => day + 1), 'last' as const];
const SHORTEST_MONTH = 28;

interface ChoiceProps<Value> {
  label: string;
  options: Value[];
  value: Value;
  onChange: (value: Value) => void;
}

function Choice<Value extends string | number>({ label, options, value, onChange }: ChoiceProps<Value>): ReactNode {
  return (
    <label className="labelled">
      <span className="caption">{label}</span>
      <select
        className="field"
        aria-label={label}
        value={value}
        onChange={({ target }) => onChange(options[target.selectedIndex]!)}
      >
        {options.map((option) => (
          <option key={option}>{option}</option>
        ))}
      </select>
    </label>
  );
}

function Days({ days, onChange }: { days: number[]; onChange: (days: number[]) => void }): ReactNode {
  function toggle(day: number): void {
    const next = ALL_DAYS.filter((each) => days.includes(each) !== (each === day));
    if (next.length > 0) onChange(next);
  }
  return (
    <div className="days" role="group" aria-label="Days">
      {ALL_DAYS.map((day) => (
        <button
          key={day}
          type="button"
          className="button"
          aria-label={DAY_NAMES[day]}
          aria-pressed={days.includes(day)}
          onClick={() => toggle(day)}
        >
          {DAY_NAMES[day]!.slice(0, 2)}
        </button>
      ))}
    </div>
  );
}

/** The days and the time of a schedule. */
export function PlanFields({
  plan,
  onChange,
}: {
  plan: SchedulePlan;
  onChange: (plan: SchedulePlan) => void;
}): ReactNode {
  if (plan.every === 'minutes') {
    const setMinutes = (minutes: number): void => onChange({ ...plan, minutes });
    return <Choice label="Minutes between runs" options={MINUTE_STEPS} value={plan.minutes} onChange={setMinutes} />;
  }
  if (plan.every === 'hour') {
    const setMinute = (minute: number): void => onChange({ ...plan, minute });
    return <Choice label="Minutes past the hour" options={MINUTES} value={plan.minute} onChange={setMinute} />;
  }
  const setTime = (text: string): void => {
    const time = parseTime(text);
    if (!time) throw new InputError('Enter a time such as 17:30 or 5:30 pm');
    onChange({ ...plan, ...time });
  };
  return (
    <>
      {plan.every === 'week' ? (
        <Days days={plan.days} onChange={(days) => onChange({ ...plan, days })} />
      ) : (
        <Choice
          label="Day of the month"
          options={DAYS_OF_MONTH}
          value={plan.day}
          onChange={(day) => onChange({ ...plan, day })}
        />
      )}
      {plan.every === 'month' && plan.day !== 'last' && plan.day > SHORTEST_MONTH && (
        <p className="caption">A month without that day is skipped.</p>
      )}
      <TriggerInput label="Time of day" value={formatTime(plan.hour, plan.minute)} onChange={setTime} />
    </>
  );
}

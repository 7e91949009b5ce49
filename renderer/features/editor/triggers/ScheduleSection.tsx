import { useEffect, useState, type ReactNode } from 'react';
import { timeOfDay } from '../../../../core/base/text/time-of-day';
import { nextRun } from '../../../../core/macro/schedule';
import { describeSchedule, patternOf, planOfPattern } from '../../../../core/macro/schedule-plan';
import { capitalised } from '../../../../core/macro/words/phrases';
import type { SectionProps } from './editing';
import { PlanFields } from './PlanFields';
import { CHOICES, choiceOf, timeOf, type Choice } from './schedule-choices';
import { Details } from '../../../ui/Details';
import { Section } from './Section';
import { TriggerInput } from './TriggerInput';

const NEVER = 'Never';
const CUSTOM = 'Custom';
const REFRESH_MS = 10_000;
const DAY_FORMAT = new Intl.DateTimeFormat('en-GB', {
  weekday: 'long',
  day: 'numeric',
  month: 'long',
});

function Summary({ pattern }: { pattern: string }): ReactNode {
  const [, setTicks] = useState(0);
  useEffect(() => {
    const timer = setInterval(() => setTicks((ticks) => ticks + 1), REFRESH_MS);
    return () => clearInterval(timer);
  }, []);
  const next = nextRun(pattern);
  return (
    <p className="caption">
      {capitalised(describeSchedule(pattern))}.
      <br />
      {next ? `Next: ${DAY_FORMAT.format(next)} at ${timeOfDay(next)}` : 'That time never comes.'}
    </p>
  );
}

export function ScheduleSection({ triggers: { schedule }, change }: SectionProps): ReactNode {
  const plan = schedule === undefined ? undefined : planOfPattern(schedule);
  const shown = schedule === undefined ? NEVER : plan ? choiceOf(plan) : CUSTOM;

  function choose(choice: string): void {
    if (choice === NEVER) change({ schedule: undefined });
    else if (choice !== CUSTOM) change({ schedule: patternOf(CHOICES[choice as Choice](timeOf(plan))) });
  }

  return (
    <Section title="At set times">
      <select className="field" aria-label="When to play" value={shown} onChange={({ target }) => choose(target.value)}>
        {[NEVER, ...Object.keys(CHOICES), ...(shown === CUSTOM ? [CUSTOM] : [])].map((choice) => (
          <option key={choice}>{choice}</option>
        ))}
      </select>
      {plan && <PlanFields plan={plan} onChange={(next) => change({ schedule: patternOf(next) }, 'schedule')} />}
      {schedule !== undefined && (
        <>
          <Summary pattern={schedule} />
          <Details of="At set times">
            <TriggerInput
              label="Cron pattern"
              placeholder="30 9 * * 1-5"
              value={schedule}
              onChange={(text) => change({ schedule: text }, 'schedule')}
            />
          </Details>
        </>
      )}
    </Section>
  );
}

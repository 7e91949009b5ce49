import { ALL_DAYS, WEEKDAYS, areSameDays, type SchedulePlan } from '../../../../core/macro/schedule-plan';

type Time = { hour: number; minute: number };

/** The kinds of schedule that the tab offers, each with the plan that it starts from. */
export const CHOICES = {
  'Every few minutes': () => ({ every: 'minutes', minutes: 15 }),
  'Every hour': () => ({ every: 'hour', minute: 0 }),
  'Every day': (time) => ({ every: 'week', days: ALL_DAYS, ...time }),
  'Every weekday': (time) => ({ every: 'week', days: WEEKDAYS, ...time }),
  'On certain days': (time) => ({ every: 'week', days: [1], ...time }),
  'Every month': (time) => ({ every: 'month', day: 1, ...time }),
} satisfies Record<string, (time: Time) => SchedulePlan>;
export type Choice = keyof typeof CHOICES;

export function choiceOf(plan: SchedulePlan): Choice {
  if (plan.every === 'minutes') return 'Every few minutes';
  if (plan.every === 'hour') return 'Every hour';
  if (plan.every === 'month') return 'Every month';
  if (areSameDays(plan.days, ALL_DAYS)) return 'Every day';
  return areSameDays(plan.days, WEEKDAYS) ? 'Every weekday' : 'On certain days';
}

export const timeOf = (plan: SchedulePlan | undefined): Time =>
  plan && 'hour' in plan ? { hour: plan.hour, minute: plan.minute } : { hour: 9, minute: 0 };

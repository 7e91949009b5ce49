// Translates between the cron pattern of a schedule and the choices that the app offers for one.

import { formatTime } from '../base/text/time-of-day';

/** `days` are those of the week, from 0 for Sunday. */
export type SchedulePlan =
  | { every: 'minutes'; minutes: number }
  | { every: 'hour'; minute: number }
  | { every: 'week'; days: number[]; hour: number; minute: number }
  | { every: 'month'; day: number | 'last'; hour: number; minute: number };

export const DAY_NAMES = ['Sunday', 'Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday'];
export const WEEKDAYS = [1, 2, 3, 4, 5];
export const ALL_DAYS = [...WEEKDAYS, 6, 0];
/** Only a divisor of 60 gives even gaps, because cron starts counting again each hour. */
export const MINUTE_STEPS = [1, 2, 3, 4, 5, 6, 10, 12, 15, 20, 30];

const inWeekOrder = (days: number[]): number[] => ALL_DAYS.filter((day) => days.includes(day));
export const areSameDays = (a: number[], b: number[]): boolean => inWeekOrder(a).join() === inWeekOrder(b).join();

export function patternOf(plan: SchedulePlan): string {
  if (plan.every === 'minutes') return `*/${plan.minutes} * * * *`;
  if (plan.every === 'hour') return `${plan.minute} * * * *`;
  const time = `${plan.minute} ${plan.hour}`;
  if (plan.every === 'month') return `${time} ${plan.day === 'last' ? 'L' : plan.day} * *`;
  if (areSameDays(plan.days, ALL_DAYS)) return `${time} * * *`;
  return `${time} * * ${areSameDays(plan.days, WEEKDAYS) ? '1-5' : inWeekOrder(plan.days).join()}`;
}

function daysIn(field: string): number[] | undefined {
  if (field === '*') return ALL_DAYS;
  if (!/^[0-7](-[0-7])?(,[0-7](-[0-7])?)*$/.test(field)) return undefined;
  const days: number[] = [];
  for (const range of field.split(',')) {
    const [first = 0, last = first] = range.split('-').map(Number);
    if (last < first) return undefined;
    for (let day = first; day <= last; day++) days.push(day % 7);
  }
  return inWeekOrder(days);
}

/** Undefined for a pattern that no plan can express. */
export function planOfPattern(pattern: string): SchedulePlan | undefined {
  const fields = pattern.trim().split(/\s+/).join(' ');
  const step = /^\*(?:\/(\d+))? \* \* \* \*$/.exec(fields);
  const minutes = Number(step?.[1] ?? 1);
  if (step) return MINUTE_STEPS.includes(minutes) ? { every: 'minutes', minutes } : undefined;
  const [, minuteField, hourField, day, weekday = ''] = /^(\d\d?) (\d\d?|\*) (\d\d?|L|\*) \* (\S+)$/.exec(fields) ?? [];
  if (day === undefined) return undefined;
  const minute = Number(minuteField);
  if (hourField === '*') return day === '*' && weekday === '*' ? { every: 'hour', minute } : undefined;
  const time = { hour: Number(hourField), minute };
  if (day !== '*')
    return weekday === '*' ? { every: 'month', day: day === 'L' ? 'last' : Number(day), ...time } : undefined;
  const days = daysIn(weekday);
  return days && { every: 'week', days, ...time };
}

function describeDays(days: number[]): string {
  if (areSameDays(days, ALL_DAYS)) return 'day';
  if (areSameDays(days, WEEKDAYS)) return 'weekday';
  return new Intl.ListFormat('en-GB').format(days.map((day) => DAY_NAMES[day]!));
}

/** A schedule in words, such as "every weekday at 9:00". */
export function describeSchedule(pattern: string): string {
  const plan = planOfPattern(pattern);
  if (!plan) return 'on a custom schedule';
  if (plan.every === 'minutes') return plan.minutes === 1 ? 'every minute' : `every ${plan.minutes} minutes`;
  if (plan.every === 'hour') return plan.minute === 0 ? 'every hour' : `every hour at ${plan.minute} past`;
  const time = formatTime(plan.hour, plan.minute);
  if (plan.every === 'week') return `every ${describeDays(plan.days)} at ${time}`;
  return `on ${plan.day === 'last' ? 'the last day' : `day ${plan.day}`} of every month at ${time}`;
}

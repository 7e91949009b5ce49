import fc from 'fast-check';
import { expect, test } from 'vitest';
import { nextRun } from './schedule';
import { ALL_DAYS, MINUTE_STEPS, describeSchedule, patternOf, planOfPattern, type SchedulePlan } from './schedule-plan';

test.for([
  ['0 9 * * 1-5', 'every weekday at 9:00'],
  ['5 17 * * 7,1', 'every Monday and Sunday at 17:05'],
  ['* * * * *', 'every minute'],
  ['0 * * * *', 'every hour'],
  ['30 8 L * *', 'on the last day of every month at 8:30'],
  ['*/7 * * * *', 'on a custom schedule'],
  ['0 9 1 * 1', 'on a custom schedule'],
  ['0 0 9 * * *', 'on a custom schedule'],
])('%s is %s', ([pattern, words]) => {
  expect(describeSchedule(pattern!)).toBe(words);
});

test('a plan survives its pattern, which is due on a day and at a time that the plan names', () => {
  const time = { hour: fc.integer({ min: 4, max: 23 }), minute: fc.nat(59) };
  const day = fc.oneof(fc.integer({ min: 1, max: 31 }), fc.constant('last' as const));
  const plans: fc.Arbitrary<SchedulePlan> = fc.oneof(
    fc.record({ every: fc.constant('minutes' as const), minutes: fc.constantFrom(...MINUTE_STEPS) }),
    fc.record({ every: fc.constant('hour' as const), minute: time.minute }),
    fc.record({ every: fc.constant('week' as const), days: fc.subarray(ALL_DAYS, { minLength: 1 }), ...time }),
    fc.record({ every: fc.constant('month' as const), day, ...time }),
  );
  fc.assert(
    fc.property(plans, (plan) => {
      expect(planOfPattern(patternOf(plan))).toEqual(plan);
      const next = nextRun(patternOf(plan), new Date(2026, 0, 3))!;
      if ('hour' in plan) expect([next.getHours(), next.getMinutes()]).toEqual([plan.hour, plan.minute]);
      if (plan.every === 'week') expect(plan.days).toContain(next.getDay());
    }),
  );
});

// The module schedule. Each job has a variable with the time at which it is due, in seconds of local time since 1970.

import { quote } from '../../../base/text/format';
import { DAY_SECONDS } from '../../../formula/values/moment';
import { lowerLoop } from '../../script/loops';
import type { Lowering } from '../../script/lowering';
import { arithmetic, compare } from '../../script/operators';
import { isKind, isObject, list, object, type ScriptObject, type Value } from '../../script/values';
import { itemsOf } from './sequences';
import { both, field, fixedText, notImported, numberOf, taking, withFields, type Builtins, type Truth } from './types';

const JOBS = '@:jobs';
const MAX_JOBS = 20;
const WEEK = 7 * DAY_SECONDS;
const UNITS = new Map(Object.entries({ second: 1, minute: 60, hour: 3600, day: DAY_SECONDS, week: WEEK }));
/** 1970 began on a Thursday. */
const WEEKDAYS = ['thursday', 'friday', 'saturday', 'sunday', 'monday', 'tuesday', 'wednesday'];

const now = (lowering: Lowering): Value =>
  lowering.compute('now', 'number', 'MILLISECONDS() / 1000 + UTCOFFSET() * 60');
const jobsOf = (lowering: Lowering): readonly Value[] => itemsOf(lowering.state.get(JOBS) ?? list([]));
const dueName = (index: number): string => `@:job ${index + 1} is due`;

function nextTime(lowering: Lowering, job: ScriptObject): Value {
  const period = arithmetic('*', field(job, 'interval'), field(job, 'unit'));
  const [at, weekday] = [field(job, 'at'), field(job, 'weekday')];
  if (at === null && weekday === null) return arithmetic('+', now(lowering), period);
  if (at === null || field(job, 'interval') !== 1) notImported('this schedule');
  const offset = arithmetic('+', at, arithmetic('*', weekday ?? 0, DAY_SECONDS));
  const passed = arithmetic('floorDivide', arithmetic('-', now(lowering), offset), period);
  return arithmetic('+', arithmetic('*', arithmetic('+', passed, 1), period), offset);
}

export function jobAttribute(job: ScriptObject, name: string): Value {
  if (WEEKDAYS.includes(name)) return withFields(job, { unit: WEEK, weekday: WEEKDAYS.indexOf(name) });
  return withFields(job, { unit: UNITS.get(name.replace(/s$/, '')) ?? notImported(`${quote(name)} of a job`) });
}

export function jobMethod(
  lowering: Lowering,
  job: ScriptObject,
  name: string,
  args: Value[],
  hasNamed: boolean,
): Value {
  const isDaily = field(job, 'unit') === DAY_SECONDS || field(job, 'weekday') !== null;
  if (name === 'at' && isDaily && args.length === 1 && !hasNamed) {
    const [, hour, minute, second = 0] =
      /^([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d))?$/.exec(fixedText(args[0])) ?? notImported('this time');
    return withFields(job, { at: Number(hour) * 3600 + Number(minute) * 60 + Number(second) });
  }
  if (name !== 'do' || hasNamed || args.length === 0) notImported(`this use of ${quote(name)}`);
  const jobs = jobsOf(lowering);
  if (jobs.length === MAX_JOBS) notImported(`a schedule of more than ${MAX_JOBS} jobs`);
  lowering.set(dueName(jobs.length), nextTime(lowering, job));
  lowering.set(JOBS, list([...jobs, withFields(job, { call: list(args) })]));
  return lowering.call('(unknown)', ['changing a job that has been scheduled is not imported']);
}

/** As in the module, a job that has been due for longer comes first. So each round plays the earliest. */
function runPending(lowering: Lowering): void {
  const jobs = jobsOf(lowering) as ScriptObject[];
  const start = now(lowering);
  if (jobs.length === 0) return;
  lowerLoop(lowering, {
    times: jobs.length,
    round() {
      const times = jobs.map((_, i) => lowering.get(dueName(i)));
      const isNext = times.map((time, i) =>
        times.reduce<Truth>(
          (all, other, j) => (j === i ? all : both(all, compare(j < i ? '<' : '<=', time, other))),
          compare('<=', time, start),
        ),
      );
      for (const [i, job] of jobs.entries())
        lowering.choose(isNext[i]!, () => {
          const result = lowering.call('(call)', [...itemsOf(field(job, 'call'))]);
          if (isObject(result, 'name') || isKind(result, 'unknown')) notImported('a job that may cancel itself');
          if (jobsOf(lowering) !== jobs) notImported('a job that schedules another');
          lowering.set(dueName(i), nextTime(lowering, job));
        });
    },
  });
}

export const SCHEDULE: Builtins = {
  'schedule.every': taking('interval', ({ interval = 1 }) => object('job', { interval: numberOf(interval) })),
  'schedule.run_pending': taking('', (_, lowering) => runPending(lowering)),
};

import { readdirSync, readFileSync } from 'node:fs';
import { logIgnoredError } from '../../../../core/base/debug';

/** The most processes to check. A larger tree is a build or a server, not a response to a click. */
const MAX_PROCESSES = 32;
/** A thread in one of these states is running, is waiting for a processor or a disk, or has been paused. */
const BUSY_STATE = /\) [RDT] /;

/** A process may end while it is read. */
function unlessEnded<T>(read: () => T, otherwise: T): T {
  try {
    return read();
  } catch (error) {
    logIgnoredError('desktop', error);
    return otherwise;
  }
}

/** Whether a program, or a process that it started, has work to do at this moment. This process does not count. */
export function isBusy(pid: number): boolean {
  const processes = [pid];
  for (let i = 0; i < processes.length && i < MAX_PROCESSES; i++) {
    const tasks = `/proc/${processes[i]}/task`;
    for (const thread of unlessEnded(() => readdirSync(tasks), [])) {
      const read = (file: string): string =>
        unlessEnded(() => readFileSync(`${tasks}/${thread}/${file}`, 'latin1'), '');
      if (BUSY_STATE.test(read('stat'))) return true;
      const children = read('children').split(' ').filter(Boolean).map(Number);
      processes.push(...children.filter((child) => child !== process.pid));
    }
  }
  return false;
}

/** What a program's own threads are doing at this moment. One that cannot be read counts as asleep. */
export function activityOf(pid: number): 'asleep' | 'working' | 'suspended' {
  const tasks = `/proc/${pid}/task`;
  for (const thread of unlessEnded(() => readdirSync(tasks), [])) {
    const state = BUSY_STATE.exec(unlessEnded(() => readFileSync(`${tasks}/${thread}/stat`, 'latin1'), ''))?.[0];
    if (state) return state.includes('T') ? 'suspended' : 'working';
  }
  return 'asleep';
}

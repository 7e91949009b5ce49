import { readdirSync, readFileSync } from 'node:fs';
import { abortable, now, sleep } from '../../../core/base/async';
import { logIgnoredError } from '../../../core/base/debug';
import type { Progress } from '../../../core/base/progress';
import { quote } from '../../../core/base/text/format';
import type { WindowInfo } from '../../../core/model/window';

/** A program counts as idle after sleeping through this many samples. */
export const QUIET_SAMPLES = 3;
export const QUIET_SAMPLE_MS = 5;
/** How long a step waits for a program to become idle. */
const IDLE_TIMEOUT_MS = 2000;
/** A main thread that sleeps for this long is not just waiting for another process to answer. */
const REST_MS = 10;
/** A longer wait restarts the playback schedule. After a shorter one, playback makes up the time. */
const NOTICEABLE_MS = 100;
/** The most processes to check. A larger tree is a build or a server, not a response to a click. */
const MAX_PROCESSES = 32;
/** A thread in one of these states is running, is waiting for a processor or a disk, or has been paused. */
const BUSY_STATE = /\) [RDT] /;
const SLEEP_LINES = /^(State|voluntary_ctxt_switches):.*/gm;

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
function isBusy(pid: number): boolean {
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

/** The main thread's state and how often it has gone to sleep. Two equal readings show that it has not run in between. */
const sleepOf = (pid: number): string =>
  String(unlessEnded(() => readFileSync(`/proc/${pid}/task/${pid}/status`, 'latin1'), '').match(SLEEP_LINES));

/** What a program's own threads are doing at this moment. One that cannot be read counts as asleep. */
function activityOf(pid: number): 'asleep' | 'working' | 'suspended' {
  const tasks = `/proc/${pid}/task`;
  const before = sleepOf(pid);
  for (const thread of unlessEnded(() => readdirSync(tasks), [])) {
    const state = BUSY_STATE.exec(unlessEnded(() => readFileSync(`${tasks}/${thread}/stat`, 'latin1'), ''))?.[0];
    if (state) return state.includes('T') ? 'suspended' : 'working';
  }
  // Threads that pass work to each other can each be asleep at the moment when it is read.
  return sleepOf(pid) === before ? 'asleep' : 'working';
}

export function noteNotResponding(window: WindowInfo | undefined, progress: Progress): void {
  if (window)
    progress.note(`${window.class || 'the program'} (window ${quote(window.title)}) is not responding`, {
      kind: 'notResponding',
    });
}

/** Tells from /proc when a program that cannot be pinged has handled the input that we sent it. */
export class ProgramIdle {
  /** The programs that stayed busy past the timeout, and have not been seen idle since. */
  private readonly alwaysBusy = new Set<number>();
  /** The programs whose main thread kept waking until the timeout, as a game's does. */
  private readonly neverResting = new Set<number>();

  /** `flush` resolves once the display has passed on all that was sent. */
  constructor(private readonly flush: () => Promise<void>) {}

  /**
   * Waits until a program and its child processes are idle. Tk and Swing, for example, may ignore a key while they are
   * still busy with a click. A program that is never idle is waited for only once.
   */
  async waitUntilIdle(pid: number | undefined, progress: Progress): Promise<void> {
    if (pid === undefined || pid === process.pid) return;
    const start = now();
    const deadline = start + Math.min(IDLE_TIMEOUT_MS, progress.timeout / 2);
    for (let quiet = 0; quiet < QUIET_SAMPLES;) {
      await abortable(this.flush(), progress.signal);
      await sleep(QUIET_SAMPLE_MS, progress.signal);
      quiet = isBusy(pid) ? 0 : quiet + 1;
      if (quiet > 0) continue;
      if (now() - start > NOTICEABLE_MS) progress.waited = true;
      if (now() > deadline) this.alwaysBusy.add(pid);
      if (this.alwaysBusy.has(pid)) return;
    }
    this.alwaysBusy.delete(pid);
  }

  /**
   * Waits until a program's main thread has not run for a moment. A program can look asleep while many keys are waiting
   * for it: GTK 3, for one, asks the accessibility service about each key, and sleeps until the answer comes.
   */
  async waitUntilResting(pid: number | undefined, progress: Progress): Promise<void> {
    if (pid === undefined || pid === process.pid || this.neverResting.has(pid)) return;
    const deadline = now() + Math.min(IDLE_TIMEOUT_MS, progress.timeout / 2);
    await abortable(this.flush(), progress.signal);
    while (now() < deadline) {
      const before = sleepOf(pid);
      await sleep(REST_MS, progress.signal);
      if (sleepOf(pid) === before && activityOf(pid) === 'asleep') return;
    }
    this.neverResting.add(pid);
  }

  /**
   * Waits until a program has read its input, quickly enough to call after every word. It has done so once its threads
   * sleep, since the input woke one of them. `readWindow` names the program in the log if it is suspended.
   */
  async waitUntilAsleep(
    pid: number | undefined,
    progress: Progress,
    readWindow: () => Promise<WindowInfo | undefined> | WindowInfo,
  ): Promise<void> {
    if (pid === undefined || pid === process.pid) return;
    const deadline = now() + (this.alwaysBusy.has(pid) ? 0 : Math.min(IDLE_TIMEOUT_MS, progress.timeout / 2));
    await progress.until(async () => {
      const activity = activityOf(pid);
      if (activity === 'suspended') {
        noteNotResponding(await readWindow(), progress);
        return undefined;
      }
      if (activity === 'asleep') return true;
      if (now() < deadline) return undefined;
      this.alwaysBusy.add(pid);
      return true;
    });
  }
}

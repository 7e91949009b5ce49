import { sleep } from '../../core/base/async';
import { fallBackTo } from '../../core/base/debug';
import { nextRun } from '../../core/macro/schedule';
import type { Triggered } from '../../core/macro/triggers';
import type { Messages } from '../shell/messages';
import type { Store } from '../shell/state';
import type { Supervisor } from '../workers/supervisor';

/** Timers do not advance while the machine sleeps, so the clock is read at least this often. */
const CLOCK_CHECK_MS = 30_000;
/** While a schedule is due and the screen is locked, the lock is checked this often. */
const LOCK_CHECK_MS = 1000;

interface Schedule {
  id: string;
  pattern: string;
  due?: Date;
}

/** Plays macros at the times of their schedules. */
export class Scheduler {
  private schedules: Schedule[] = [];
  private starting = false;
  private timer?: NodeJS.Timeout;

  constructor(
    private readonly store: Store,
    private readonly messages: Messages,
    private readonly supervisor: Supervisor,
    private readonly play: (id: string, isStillDue: () => Promise<boolean>) => Promise<void>,
  ) {
    store.subscribe((change) => {
      if (change.activity?.kind === 'idle') setImmediate(() => this.tick());
    });
  }

  /** Replaces the schedules. One that has not changed keeps its due time. */
  set(macros: Triggered[]): void {
    this.schedules = macros.flatMap(({ id, schedule: pattern }) => {
      const known = this.schedules.find((each) => each.id === id && each.pattern === pattern);
      return known ?? (pattern ? { id, pattern, due: nextRun(pattern) } : []);
    });
    this.tick();
  }

  /** A schedule that becomes due while Pianola is busy or the screen is locked is delayed, and then plays once. */
  private tick(): void {
    clearTimeout(this.timer);
    const [first] = this.schedules.filter(({ due }) => due).sort((a, b) => +a.due! - +b.due!);
    if (!first || this.starting || this.store.state.activity.kind !== 'idle') return;
    const left = +first.due! - Date.now();
    if (left > 0) {
      this.timer = setTimeout(() => this.tick(), Math.min(left, CLOCK_CHECK_MS));
      return;
    }
    this.starting = true;
    void this.messages.report(this.playIfUnlocked(first)).then(() => {
      this.starting = false;
      this.tick();
    });
  }

  private async playIfUnlocked(schedule: Schedule): Promise<void> {
    const { store } = this;
    if (await this.isScreenLocked()) return sleep(LOCK_CHECK_MS);
    const isWanted = (): boolean => store.state.preferences.triggers && this.schedules.includes(schedule);
    if (store.state.activity.kind !== 'idle') return;
    if (!isWanted()) return sleep(LOCK_CHECK_MS);
    const { due, pattern } = schedule;
    let acquiredLock = false;
    await this.play(schedule.id, async () => {
      acquiredLock = true;
      // The screen may have been locked while the macro waited for another run.
      const locked = await this.isScreenLocked();
      schedule.due = locked ? due : nextRun(pattern);
      return !locked && isWanted();
    });
    if (!acquiredLock) schedule.due = nextRun(pattern);
  }

  /** Returns false if the check fails. The run then starts, and reports what is wrong with the desktop. */
  private isScreenLocked(): Promise<boolean> {
    return this.supervisor
      .ready()
      .then((engine) => engine.call('isScreenLocked'))
      .catch(fallBackTo(false, 'app'));
  }
}

import { JobQueue, sleep } from '../../core/base/async';
import { fallBackTo } from '../../core/base/debug';
import { nextRun } from '../../core/macro/schedule';
import { withoutClashes, type Triggered } from '../../core/macro/triggers';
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

/**
 * Keeps the active triggers in sync with the library. The engine watches input and windows, and this class runs the
 * timers for schedules.
 */
export class TriggerManager {
  private applied = '';
  private readonly queue = new JobQueue();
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
      // A restarted engine has no triggers registered.
      if (change.desktop) this.applied = '';
      if (change.entries ?? change.hotkeys ?? change.preferences ?? change.desktop ?? change.activity?.kind === 'idle')
        void messages.report(this.queue.run(() => this.apply()));
      if (change.activity?.kind === 'idle') setImmediate(() => this.tick());
    });
  }

  private async apply(): Promise<void> {
    const { entries, hotkeys, preferences, desktop, activity } = this.store.state;
    const all = entries.flatMap(({ id, name, triggers }) => (triggers ? [{ id, name, ...triggers }] : []));
    const key = JSON.stringify([all.sort((a, b) => a.id.localeCompare(b.id)), hotkeys, preferences.triggers]);
    if (key === this.applied || desktop.kind !== 'ready' || activity.kind !== 'idle') return;
    this.applied = key;
    const { usable, problems } = withoutClashes(all, hotkeys);
    const active = preferences.triggers ? usable : [];
    this.schedule(active);
    const engine = await this.supervisor.ready();
    // The supervisor reports an engine crash to the user.
    const taken = await engine.call('setTriggers', active).catch(fallBackTo({}, 'app'));
    for (const [id, hotkey] of Object.entries(taken)) problems[id] = { ...problems[id], hotkey };
    this.store.set({ triggerProblems: problems, armed: active.map(({ id }) => id) });
  }

  private schedule(macros: Triggered[]): void {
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
    void this.messages.report(this.playIfUnlocked(first)).then(async () => {
      // Changes to the library that came during the run are applied first.
      await this.store.flushed;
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

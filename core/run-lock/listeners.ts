import { JobQueue } from '../base/async';
import { ignoreError, logIgnoredError } from '../base/debug';

/** A killed lock holder sends no wake-up, so paused listeners also poll at this interval. */
const POLL_MS = 250;

type SetPaused = (paused: boolean) => Promise<void>;

/** What the listeners need from the lock. */
export interface LockAccess {
  /** Tells other processes whether they must wait for us to pause before they send input. */
  publish(listening: boolean): Promise<void>;
  holdsLock(): boolean;
  isHeldByOther(): Promise<boolean>;
}

/** Keeps this process's listeners paused while another process holds the run lock. */
export class InputListeners {
  /** Each listener, with the last value that was passed to it. */
  private readonly all = new Map<SetPaused, boolean | undefined>();
  private readonly queue = new JobQueue();
  private paused = false;
  private timer?: ReturnType<typeof setTimeout>;

  constructor(private readonly lock: LockAccess) {}

  async add(setPaused: SetPaused): Promise<() => Promise<void>> {
    const remove = (): Promise<void> =>
      this.queue.run(async () => {
        if (!this.all.delete(setPaused) || this.all.size > 0) return;
        clearTimeout(this.timer);
        this.paused = false;
        await this.lock.publish(false).catch(ignoreError('play'));
      });
    await this.queue
      .run(() => {
        this.all.set(setPaused, undefined);
        return this.checkLock();
      })
      .catch(async (error: unknown) => {
        await remove();
        throw error;
      });
    return remove;
  }

  /**
   * Pauses the listeners even if the lock is already free again. This process may have been suspended during a whole
   * run, and that run's still unread input must trigger nothing.
   */
  onWake(): void {
    if (this.all.size === 0 || this.lock.holdsLock()) return;
    this.inBackground(() => this.notify(true).then(() => this.checkLock()));
  }

  /** Resumes the listeners if they need no longer be paused. */
  update(): Promise<void> {
    return this.queue.run(() => (this.paused ? this.checkLock() : undefined));
  }

  /** Checks the lock after our own run has ended, because a nested run may still be playing. */
  onRelease(): void {
    if (this.all.size > 0) this.inBackground(() => this.checkLock());
  }

  clear(): void {
    this.all.clear();
    clearTimeout(this.timer);
  }

  private async checkLock(): Promise<void> {
    const { lock } = this;
    clearTimeout(this.timer);
    if (this.all.size === 0) return;
    const mustPause = async (): Promise<boolean> => !lock.holdsLock() && (await lock.isHeldByOther());
    let pause = this.paused && (await mustPause());
    if (!pause) {
      // Publish before reading, as a new lock holder does, so that at least one of the two processes sees the other.
      await lock.publish(true);
      pause = await mustPause();
    }
    await this.notify(pause);
    if (!pause) return;
    await lock.publish(false);
    this.scheduleCheck();
  }

  private async notify(paused: boolean): Promise<void> {
    this.paused = paused;
    const due = [...this.all].filter(([, lastValue]) => lastValue !== paused);
    await Promise.all(
      due.map(([setPaused]) => {
        this.all.set(setPaused, paused);
        return setPaused(paused);
      }),
    );
  }

  private scheduleCheck(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.inBackground(() => this.checkLock()), POLL_MS);
  }

  /** Queues `work`. If it fails, the lock is polled again for as long as there are listeners. */
  private inBackground(work: () => Promise<void>): void {
    this.queue.run(work).catch((error: unknown) => {
      logIgnoredError('play', error);
      if (this.all.size > 0) this.scheduleCheck();
    });
  }
}

import { StoppedError } from '../../../core/base/errors';
import type { Desktop } from '../../../core/ports/desktop';
import type { RunInfo, Turn } from '../../../core/ports/run-lock';
import { waitForTurn } from '../../../core/run-lock/wait';
import type { TriggerListener } from '../../../core/triggers/listener';
import type { Emit } from './protocol';

const TRIGGERED: RunInfo = { activity: 'play', name: 'a triggered macro' };

/** Holds the run lock for the app. The main process acquires and releases it, so that it covers a whole run. */
export class AppRunLock {
  current?: Turn;
  private waiting?: AbortController;
  /** Whether another process has held the run lock since the last trigger fired. */
  private triggerIsStale = false;

  constructor(
    private readonly desktop: Desktop,
    private readonly emit: Emit,
  ) {}

  /** Keeps the triggers off while another process plays or records. */
  async pauseDuringOtherRuns(triggers: TriggerListener): Promise<void> {
    let resume: (() => Promise<void>) | undefined;
    await this.desktop.runLock.listen(async (paused) => {
      this.triggerIsStale ||= paused;
      if (paused) resume = await triggers.pause();
      else await resume?.();
    });
  }

  noteTrigger(): void {
    this.triggerIsStale = false;
  }

  /** Waits for the lock. Returns false if the user stops the wait. */
  async acquire(run: RunInfo): Promise<boolean> {
    const { signal } = (this.waiting = new AbortController());
    try {
      this.current ??= await waitForTurn(this.desktop, run, {
        signal,
        onWait: (holder) => this.emit({ kind: 'waiting', holder }),
      });
      return true;
    } catch (error) {
      if (error instanceof StoppedError) return false;
      throw error;
    } finally {
      this.waiting = undefined;
    }
  }

  /** Does not wait: a hotkey, hotstring or window trigger applies only to the desktop's current state. */
  async tryForTrigger(run = TRIGGERED): Promise<boolean> {
    if (this.current) return true;
    this.current = await this.desktop.runLock.tryAcquire(run);
    if (this.triggerIsStale) await this.release();
    return this.current !== undefined;
  }

  stopWaiting(): void {
    this.waiting?.abort(new StoppedError());
  }

  async release(): Promise<void> {
    const { current } = this;
    this.current = undefined;
    await current?.release();
  }
}

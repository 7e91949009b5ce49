import path from 'node:path';
import { JobQueue, now } from '../../core/base/async';
import { ignoreError } from '../../core/base/debug';
import { StoppedError } from '../../core/base/errors';
import { quote } from '../../core/base/text/format';
import type { Desktop } from '../../core/ports/desktop';
import type { LockHolder, LockWait, Turn } from '../../core/ports/run-lock';
import { describeWait, waitForTurn } from '../../core/run-lock/wait';
import { parentChannel } from '../../native/shared/process/scripts/parent-channel';
import { stopQueuedCalls, type ScriptPlayer } from './script-player';

/** How long a script keeps the run lock after an action, so that no other run can cut in between related actions. */
export const KEEP_MS = 10_000;
/** The lock is released after this long if the script is only in open-ended waits, such as for a hotkey. */
const OPEN_ENDED_WAIT_MS = 250;

/** Counts the waits in progress. A brief wait is part of a task; an open-ended wait may never finish. */
const waits = { brief: 0, openEnded: 0, lastBriefEnded: 0 };

/** Records the start of a wait. Returns the function to call when the wait ends. */
export function noteWait(kind: 'brief' | 'openEnded'): () => void {
  let ended = false;
  waits[kind]++;
  return () => {
    if (ended) return;
    ended = true;
    waits[kind]--;
    if (kind === 'brief') waits.lastBriefEnded = now();
  };
}

export function reportLockWait(holder: LockHolder): void {
  process.stderr.write(`${describeWait(holder)}.\n`);
  parentChannel.emit?.({ kind: 'waiting', holder });
}

/**
 * Manages a script's use of the run lock, which keeps two runs from using the desktop at once. The first action
 * acquires the lock. Between actions, the script's child processes may borrow it.
 */
export class ScriptLock {
  private turn?: Turn;
  private actions = 0;
  private lastAction = 0;
  private timer?: NodeJS.Timeout;
  private readonly changes = new JobQueue();

  /** `onIdle` is called after the lock has been released because the script was idle. */
  constructor(
    private readonly desktop: Desktop,
    private readonly player: ScriptPlayer,
    private readonly onIdle: () => void,
  ) {}

  get held(): boolean {
    return this.turn !== undefined;
  }

  /** Runs `work` once no other run uses the desktop. */
  async act<T>(signal: AbortSignal, work: (turn: Turn) => Promise<T>): Promise<T> {
    this.actions++;
    try {
      return await work(await this.changes.run(() => this.take(signal)));
    } finally {
      // Lend the lock now, because the script's next line may start a nested run and block until that run ends.
      await this.lend();
      this.actions--;
      this.lastAction = now();
    }
  }

  async lend(): Promise<void> {
    await this.turn?.lend().catch(ignoreError('api'));
  }

  release(): Promise<void> {
    return this.changes.run(async () => {
      const { turn } = this;
      clearInterval(this.timer);
      this.turn = undefined;
      if (!turn) return;
      // Restore any temporarily remapped key codes before the next run reads the keymap.
      await this.player.releaseIfIdle();
      await turn.release();
    });
  }

  private async take(signal: AbortSignal): Promise<Turn> {
    let waited = false;
    const wait: LockWait = {
      signal,
      onWait: (holder) => {
        waited = true;
        reportLockWait(holder);
      },
    };
    try {
      if (this.turn) await this.turn.reclaim(wait);
      else {
        const name = process.argv[1] ? `the script ${quote(path.basename(process.argv[1]))}` : 'a script';
        this.turn = await waitForTurn(this.desktop, { activity: 'play', name }, wait);
        this.timer = setInterval(() => this.releaseIfIdle(), OPEN_ENDED_WAIT_MS / 2).unref();
      }
      return this.turn;
    } catch (error) {
      signal.throwIfAborted();
      if (error instanceof StoppedError) stopQueuedCalls(error);
      throw error;
    } finally {
      if (waited) parentChannel.emit?.({ kind: 'waiting', holder: null });
    }
  }

  private releaseIfIdle(): void {
    if (this.actions > 0 || this.player.holding) return;
    const onlyOpenEnded = waits.openEnded > 0 && waits.brief === 0 && now() - waits.lastBriefEnded > OPEN_ENDED_WAIT_MS;
    if (onlyOpenEnded || now() - this.lastAction > KEEP_MS) void this.release().then(this.onIdle);
  }
}

import { JobQueue, abortable, now, sleep, within } from '../base/async';
import { ignoreError } from '../base/debug';
import { PianolaError } from '../base/errors';
import type { LockWait, RunInfo, RunLockPort, SharedRecords, Turn } from '../ports/run-lock';
import { InputListeners } from './listeners';
import { earlierWaiter, blockingRun, nextTicket, parseRecords, competingRuns, runsOf } from './records';
import type { OtherRun, ProcessRecord, RunRecord } from './records';

/** A killed lock holder sends no wake-up, so a waiting run also polls at this interval. */
const POLL_MS = 100;
/** A process that takes longer to claim the free lock, or to pause its listeners, is assumed suspended and skipped. */
const SUSPENDED_AFTER_MS = 2000;
const LISTENER_POLL_MS = 5;
/** After a lock holder is killed, its watchdog needs this long to release the pressed keys. */
const WATCHDOG_RELEASE_MS = 500;

export interface ProcessIdentity {
  pid: number;
  /** The ids of the runs that started this process. */
  parents: readonly string[];
  /** Sets the `parents` of the processes that this one starts from now on. */
  setParentsOfChildren(ids: readonly string[]): void;
}

/** Returns a function that reports a holder to `onWait`, but not the same holder twice in a row. */
function reporter({ onWait }: LockWait): (holder: OtherRun) => void {
  let last: string | undefined;
  return ({ id, activity, name, pid }) => {
    if (id !== last) onWait?.({ activity, name, pid });
    last = id;
  };
}

/**
 * A lock between the Pianola processes of one desktop, built on SharedRecords. A run first publishes that it holds the
 * lock, and then reads the other records. If another run also claims the lock, this run withdraws and queues. Of two
 * runs that try at once, at least one sees the other, so they never both hold the lock.
 */
export class RunLock implements RunLockPort {
  private run?: RunRecord;
  private holding = false;
  private listening = false;
  private wakes = 0;
  private endPause?: () => void;
  private readonly listeners = new InputListeners({
    publish: (listening) => {
      this.listening = listening;
      return this.write();
    },
    holdsLock: () => this.holding,
    isHeldByOther: async () =>
      competingRuns(this.identity.parents, await this.readRuns()).some(({ state }) => state !== 'waiting'),
  });

  constructor(
    private readonly records: SharedRecords,
    private readonly identity: ProcessIdentity,
  ) {
    records.onWake(() => {
      this.wakes++;
      this.endPause?.();
      this.listeners.onWake();
    });
  }

  async acquire(info: RunInfo, wait: LockWait): Promise<Turn> {
    const turn = await this.take(info, async (run) => {
      wait.signal.throwIfAborted();
      const runs = await this.claim(run);
      if (blockingRun(run.parents, runs) ?? earlierWaiter(run, runs)) await this.queue(run, nextTicket(runs), wait);
      return true;
    });
    return turn!;
  }

  tryAcquire(info: RunInfo): Promise<Turn | undefined> {
    return this.take(info, async (run) => !blockingRun(run.parents, await this.claim(run)));
  }

  listen(setPaused: (paused: boolean) => Promise<void>): Promise<() => Promise<void>> {
    return this.listeners.add(setPaused);
  }

  /** Call it as the desktop closes. */
  close(): void {
    this.listeners.clear();
  }

  /** Registers a run and calls `tryToLock`, which tries to get the lock and returns whether it succeeded. */
  private async take(
    { activity, name }: RunInfo,
    tryToLock: (run: RunRecord) => Promise<boolean>,
  ): Promise<Turn | undefined> {
    if (this.run) throw new PianolaError('Pianola is busy; stop what it is doing first');
    const { parents } = this.identity;
    const id = Math.random().toString(36).slice(2);
    const run: RunRecord = (this.run = { activity, name, id, parents, state: 'waiting' });
    try {
      if (!(await tryToLock(run))) {
        await this.release(run);
        return undefined;
      }
      this.holding = true;
      this.identity.setParentsOfChildren([...parents, id]);
      await Promise.all([this.pauseOthers(), this.listeners.update()]);
    } catch (error) {
      await this.release(run);
      throw error;
    }
    const changes = new JobQueue();
    return {
      lend: () => changes.run(() => (this.run === run && run.state !== 'lent' ? this.publish(run, 'lent') : undefined)),
      reclaim: (wait) => changes.run(() => this.reclaim(run, wait)),
      release: () => this.release(run),
    };
  }

  /** Publishes that the run holds the lock, and returns the other runs so that the caller can check for a conflict. */
  private async claim(run: RunRecord): Promise<OtherRun[]> {
    await this.publish(run, 'holding');
    return this.readRuns();
  }

  private async queue(run: RunRecord, ticket: number, wait: LockWait): Promise<void> {
    const report = reporter(wait);
    run.ticket = ticket;
    await this.publish(run, 'waiting');
    let last: { holder?: OtherRun; wakes: number } = { wakes: this.wakes };
    for (let freeSince = now(); ;) {
      const wakes = this.wakes;
      const records = await this.read();
      const runs = runsOf(records);
      const holder = blockingRun(run.parents, runs);
      const wasKilled =
        last.holder && last.wakes === this.wakes && !records.some(({ pid }) => pid === last.holder!.pid);
      last = { holder, wakes };
      if (holder) {
        report(holder);
        freeSince = now();
      } else if (wasKilled) {
        await sleep(WATCHDOG_RELEASE_MS, wait.signal);
        continue;
      } else if (!earlierWaiter(run, runs) || now() - freeSince > SUSPENDED_AFTER_MS) {
        wait.signal.throwIfAborted();
        if (!blockingRun(run.parents, await this.claim(run))) return;
        await this.publish(run, 'waiting');
      }
      await this.pause(wakes, wait.signal);
    }
  }

  private async reclaim(run: RunRecord, wait: LockWait): Promise<void> {
    const report = reporter(wait);
    while (this.run === run && run.state === 'lent') {
      const wakes = this.wakes;
      const runs = await this.claim(run);
      const nested = runs.find(({ parents, state }) => parents.includes(run.id) && state !== 'waiting');
      if (!nested) return;
      await this.publish(run, 'lent');
      report(nested);
      await this.pause(wakes, wait.signal);
    }
  }

  /** Never rejects. If the desktop has gone, our record has gone with it. */
  private async release(run: RunRecord): Promise<void> {
    if (this.run !== run) return;
    this.run = undefined;
    const held = this.holding;
    this.holding = false;
    if (held) this.identity.setParentsOfChildren(run.parents);
    await this.write()
      .then(() => (held ? this.records.wake() : undefined))
      .catch(ignoreError('play'));
    if (held) this.listeners.onRelease();
  }

  /** Waits until the other processes have paused their listeners. A parent run handles its own listeners. */
  private async pauseOthers(): Promise<void> {
    const { parents } = this.identity;
    const isListening = ({ listening, run }: ProcessRecord): boolean =>
      !!listening && !(run && parents.includes(run.id));
    const deadline = now() + SUSPENDED_AFTER_MS;
    if (!(await this.read()).some(isListening)) return;
    await this.records.wake();
    while ((await this.read()).some(isListening) && now() < deadline) await sleep(LISTENER_POLL_MS);
  }

  /** Sleeps for one poll interval. Ends early on a wake-up, including one that came since the counter was `wakes`. */
  private async pause(wakes: number, signal: AbortSignal): Promise<void> {
    const woken = new Promise<void>((resolve) => (wakes === this.wakes ? (this.endPause = resolve) : resolve()));
    await within(POLL_MS, abortable(woken, signal)).finally(() => this.endPause?.());
  }

  private publish(run: RunRecord, state: RunRecord['state']): Promise<void> {
    run.state = state;
    return this.write();
  }

  private write(): Promise<void> {
    const { run, listening, identity } = this;
    return this.records.write(JSON.stringify({ pid: identity.pid, run, listening } satisfies ProcessRecord));
  }

  private async read(): Promise<ProcessRecord[]> {
    return parseRecords(await this.records.read());
  }

  private async readRuns(): Promise<OtherRun[]> {
    return runsOf(await this.read());
  }
}

import { abortable, now } from '../../../core/base/async';
import { PianolaError } from '../../../core/base/errors';
import { AppNotRespondingError, type CallOptions } from '../../../core/ports/accessibility';
import { HelperProcess } from '../../shared/process/helper-process';
import { spawnRpcHelper } from '../helper/spawn';
import { processName } from '../wm/process-name';
import { ACTION_MS } from './control-messages';
import type { ReaderEvent, ReaderService } from './service';

export const DEFAULT_TIMEOUT_MS = 5000;
const MAX_READERS = 4;
/**
 * Another reader is started once a call has been queued this long, or as long as the last start took if that is more.
 */
const MIN_GROW_DELAY_MS = 250;

type Reader = HelperProcess<ReaderService, ReaderEvent>;

interface Job {
  pid: number;
  options: CallOptions;
  since: number;
  run(reader: Reader): Promise<never>;
  resolve: (result: never) => void;
  reject: (error: unknown) => void;
}

export const appName = (pid: number): string => processName(pid) ?? `process ${pid}`;

/**
 * A pool of helper processes (readers) for MSAA calls, which block until the target program replies. Each program may
 * use one reader for ordinary calls and one for background calls, so a hung program leaves the others free. A reader
 * that times out is killed.
 */
export class Readers {
  private readonly all = new Set<Reader>();
  private readonly idle: Reader[] = [];
  private readonly busy = new Map<Reader, Job>();
  private waiting: Job[] = [];
  private lastReady = 0;
  private growDelay = MIN_GROW_DELAY_MS;
  private timer?: NodeJS.Timeout;
  private closed?: Error;

  call<M extends keyof ReaderService>(
    pid: number,
    options: CallOptions = {},
    method: M,
    ...args: Parameters<ReaderService[M]>
  ): Promise<ReturnType<ReaderService[M]>> {
    const result = new Promise<ReturnType<ReaderService[M]>>((resolve, reject) => {
      if (this.closed) throw this.closed;
      this.waiting.push({
        pid,
        options,
        since: now(),
        run: (reader) => reader.call(method, ...args) as Promise<never>,
        resolve,
        reject,
      });
      this.dispatch();
    });
    return options.signal ? abortable(result, options.signal) : result;
  }

  /** Starts the first reader before it is needed. */
  async warmUp(): Promise<void> {
    if (this.closed) throw this.closed;
    if (this.all.size === 0) this.grow();
    await Promise.race([...this.all].map(({ ready }) => ready));
  }

  close(): void {
    this.closed = new PianolaError('The desktop has been closed');
    clearTimeout(this.timer);
    this.fail(() => true, this.closed);
    for (const reader of this.all) reader.kill(this.closed);
  }

  private dispatch(): void {
    clearTimeout(this.timer);
    this.waiting = this.waiting.filter(({ options }) => !options.signal?.aborted);
    const free = this.waiting.filter(
      ({ pid, options }) =>
        ![...this.busy.values()].some((job) => job.pid === pid && !job.options.background === !options.background),
    );
    const job = free.find(({ options }) => !options.background) ?? free[0];
    if (!job) return;
    const reader = this.idle.pop();
    if (reader) {
      this.waiting.splice(this.waiting.indexOf(job), 1);
      if (reader.ended) {
        this.all.delete(reader);
        this.waiting.unshift(job);
      } else void this.run(reader, job);
      return this.dispatch();
    }
    if (this.all.size > this.busy.size || this.all.size >= MAX_READERS) return;
    const remaining = this.all.size === 0 ? 0 : Math.max(job.since, this.lastReady) + this.growDelay - now();
    if (remaining > 0) {
      this.timer = setTimeout(() => this.dispatch(), remaining);
      return;
    }
    try {
      this.grow();
    } catch (error) {
      // If another reader exists, the queued calls can wait for it.
      if (this.all.size === 0) this.fail(() => true, error);
    }
  }

  private grow(): void {
    const started = now();
    const reader: Reader = new HelperProcess('accessibility', spawnRpcHelper('accessibility'));
    this.all.add(reader);
    reader.ready.then(
      () => {
        this.lastReady = now();
        this.growDelay = Math.max(MIN_GROW_DELAY_MS, this.lastReady - started);
        this.idle.push(reader);
        this.dispatch();
      },
      (error: unknown) => {
        this.all.delete(reader);
        if (this.all.size === 0) this.fail(() => true, error);
      },
    );
  }

  private async run(reader: Reader, job: Job): Promise<void> {
    const {
      pid,
      options: { timeout = DEFAULT_TIMEOUT_MS },
    } = job;
    this.busy.set(reader, job);
    const onTimeout = (): void => {
      const error = new AppNotRespondingError(appName(pid), timeout);
      this.fail((other) => other.pid === pid && (other.options.timeout ?? DEFAULT_TIMEOUT_MS) <= timeout, error);
      reader.kill(error);
    };
    // An action that has started and does not return has opened a dialog, so it counts as done.
    const assumeDone = (): void => {
      job.resolve(undefined as never);
      reader.kill();
    };
    let deadline = setTimeout(onTimeout, Math.min(timeout, 2 ** 31 - 1));
    const stopListening = reader.onEvent((event) => {
      if (event === 'heartbeat') {
        deadline.refresh();
        return;
      }
      clearTimeout(deadline);
      deadline = setTimeout(assumeDone, 2 * ACTION_MS);
    });
    await job.run(reader).then(job.resolve, job.reject);
    clearTimeout(deadline);
    stopListening();
    this.busy.delete(reader);
    if (reader.ended) this.all.delete(reader);
    else this.idle.push(reader);
    this.dispatch();
  }

  private fail(which: (job: Job) => boolean, error: unknown): void {
    for (const job of this.waiting.filter(which)) job.reject(error);
    this.waiting = this.waiting.filter((job) => !which(job));
  }
}

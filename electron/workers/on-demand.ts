import type { Service } from '../../native/shared/process/rpc';
import { Utility } from './utility';

/** The process is ended after this long without use, which frees what it has read. */
const IDLE_MS = 60_000;

/** A utility process that is started whenever it is needed. */
export class OnDemand<S extends Service<S>> {
  private process?: Utility<S, never>;
  private users = 0;
  private timer?: NodeJS.Timeout;

  /** `failure` is the message for a call during which the process ends. */
  constructor(
    private readonly file: string,
    private readonly name: string,
    private readonly failure: string,
  ) {}

  /** The process is kept until `work` has ended. */
  async use<T>(work: (process: Utility<S, never>) => Promise<T>): Promise<T> {
    if (!this.process || this.process.ended) this.process = new Utility(this.file, this.name, new Error(this.failure));
    clearTimeout(this.timer);
    this.users++;
    try {
      return await work(this.process);
    } finally {
      this.users--;
      if (this.users === 0) this.timer = setTimeout(() => this.close(), IDLE_MS).unref();
    }
  }

  close(): void {
    this.process?.kill();
    this.process = undefined;
  }
}

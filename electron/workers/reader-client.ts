import { READER_FILE } from '../shell/paths';
import type { ReaderCalls } from './reader/protocol';
import { Utility } from './utility';

/** The process is ended after this long without a call, which frees the macros that it has read. */
const IDLE_MS = 60_000;

/** Starts the process that searches and compares macros whenever it is needed. */
export class ReaderClient {
  private process?: Utility<ReaderCalls, never>;
  private calls = 0;
  private timer?: NodeJS.Timeout;

  async use<T>(work: (reader: Utility<ReaderCalls, never>) => Promise<T>): Promise<T> {
    if (!this.process || this.process.ended)
      this.process = new Utility(READER_FILE, 'Pianola reader', new Error('Reading the macros failed. Try again.'));
    clearTimeout(this.timer);
    this.calls++;
    try {
      return await work(this.process);
    } finally {
      this.calls--;
      if (this.calls === 0) this.timer = setTimeout(() => this.close(), IDLE_MS).unref();
    }
  }

  private close(): void {
    this.process?.kill();
    this.process = undefined;
  }
}

import type { ChildProcess } from 'node:child_process';
import { until } from './until';

export interface Outcome {
  code: number | null;
  signal: NodeJS.Signals | null;
  stdout: string;
  stderr: string;
}

/** A child process, with all that it has printed so far. */
export class Running {
  stdout = '';
  stderr = '';
  ended = false;
  readonly done: Promise<Outcome>;

  constructor(readonly child: ChildProcess) {
    child.stdout?.setEncoding('utf8').on('data', (text: string) => (this.stdout += text));
    child.stderr?.setEncoding('utf8').on('data', (text: string) => (this.stderr += text));
    child.on('error', (error) => (this.stderr += error.message));
    this.done = new Promise((resolve) => {
      child.on('close', (code, signal) => {
        this.ended = true;
        resolve({ code, signal, stdout: this.stdout, stderr: this.stderr });
      });
    });
  }

  /** Like `until`, but fails at once, with the process's own words, if it ends first. */
  until<T>(wanted: string, look: () => T | Promise<T>, timeout?: number) {
    const lookOrFail = async () => {
      const ended = this.ended;
      const seen = await look();
      if (!seen && ended) throw new Error(`${this.describe()}\nIt ended before ${wanted}`);
      return seen;
    };
    return until(wanted, lookOrFail, timeout);
  }

  /** Its standard output, once it has ended with code 0. */
  async succeeded(): Promise<string> {
    const { code } = await this.done;
    if (code !== 0) throw new Error(this.describe());
    return this.stdout;
  }

  stop(signal: NodeJS.Signals = 'SIGTERM'): Promise<Outcome> {
    this.child.kill(signal);
    return this.done;
  }

  private describe(): string {
    const { spawnargs, exitCode, signalCode } = this.child;
    return `${spawnargs.join(' ').slice(0, 300)} ended with ${exitCode ?? signalCode}\n${this.stderr}`;
  }
}

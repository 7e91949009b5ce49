import { createInterface, type Interface } from 'node:readline';
import { Writable } from 'node:stream';
import { abortable } from '../../../core/base/async';
import { StoppedError } from '../../../core/base/errors';

/** Reads several lines from the terminal. Lines that arrive together, as when they are pasted, are all kept. */
export class LineReader {
  private isHidden = false;
  private isClosed = false;
  private readonly lines: AsyncIterator<string>;
  private readonly terminal: Interface;

  constructor(private readonly signal: AbortSignal) {
    const output = new Writable({
      write: (chunk: Buffer, _encoding, done) => {
        if (!this.isHidden) process.stderr.write(chunk);
        done();
      },
    });
    Object.defineProperty(output, 'columns', { get: () => process.stderr.columns });
    this.terminal = createInterface({ input: process.stdin, output, terminal: true, historySize: 0 });
    this.terminal.once('SIGINT', () => this.close()).once('close', () => (this.isClosed = true));
    this.lines = this.terminal[Symbol.asyncIterator]();
  }

  /** Throws a StoppedError at Ctrl+C or the end of the input. A `hidden` line is not echoed. */
  async read(prompt: string, hidden = false): Promise<string> {
    if (this.isClosed) throw new StoppedError();
    this.terminal.setPrompt(prompt);
    if (hidden) process.stderr.write(prompt);
    else this.terminal.prompt(true);
    this.isHidden = hidden;
    try {
      const line = await abortable(this.lines.next(), this.signal);
      if (line.done) throw new StoppedError();
      return line.value;
    } finally {
      this.isHidden = false;
      if (hidden) process.stderr.write('\n');
    }
  }

  close(): void {
    if (!this.isClosed) this.terminal.close();
  }
}

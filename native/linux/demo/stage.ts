import type { ChildProcess } from 'node:child_process';
import { abortable, LATE, within } from '../../../core/base/async';
import { handledElsewhere } from '../../../core/base/debug';
import { PianolaError } from '../../../core/base/errors';
import { Progress } from '../../../core/base/progress';
import { formatDuration } from '../../../core/base/text/format';
import type { PrivateDesktop } from '../private-desktop/private-desktop';

const TIMEOUT_MS = 30_000;

/** A running program. */
export interface RunningProgram {
  child: ChildProcess;
  /** What it has printed so far. */
  output(): string;
  /** Resolves with the program's output if it exits with code 0, and otherwise rejects with its stderr. */
  finished: Promise<string>;
}

/** Runs programs on a private desktop. Every wait has a time limit, and ends when `signal` aborts. */
export class Stage {
  constructor(
    readonly desktop: PrivateDesktop,
    private readonly signal: AbortSignal,
  ) {}

  start(command: string, args: string[], env?: NodeJS.ProcessEnv): RunningProgram {
    const child = this.desktop.spawn(command, args, { stdio: ['ignore', 'pipe', 'pipe'], env });
    let output = '';
    let errors = '';
    child.stdout?.setEncoding('utf8').on('data', (text: string) => (output += text));
    child.stderr?.setEncoding('utf8').on('data', (text: string) => (errors += text));
    const finished = new Promise<string>((resolve, reject) => {
      const fail = (why: string): void => reject(new PianolaError(`${child.spawnargs.join(' ')} ${why}`.trim()));
      child.once('error', (error) => fail(`could not start: ${error.message}`));
      child.once('close', (code, signal) =>
        code === 0 ? resolve(output) : fail(`ended with ${signal ?? `exit code ${code}`}\n${errors}`),
      );
    });
    // A program that is still running when the desktop stops has not failed.
    finished.catch(handledElsewhere);
    return { child, output: () => output, finished };
  }

  run(command: string, args: string[]): Promise<string> {
    return this.wait(`${command} ${args[0]} to finish`, this.start(command, args).finished);
  }

  /** `wanted` completes the sentence "waiting for ...". */
  async wait<T>(wanted: string, work: Promise<T>): Promise<T> {
    const result = await within(TIMEOUT_MS, abortable(work, this.signal));
    if (result !== LATE) return result;
    throw new PianolaError(`The demo gave up after ${formatDuration(TIMEOUT_MS)}, waiting for ${wanted}.`);
  }

  /** Waits for `condition`, and fails at once if `actor` ends first. */
  async until(wanted: string, program: RunningProgram, condition: () => boolean): Promise<void> {
    const progress = new Progress(Infinity, this.signal);
    const met = progress.until(async () => {
      if (condition()) return true;
      if (program.child.exitCode === null && program.child.signalCode === null) return undefined;
      await program.finished;
      throw new PianolaError(`${program.child.spawnfile} ended while the demo was waiting for ${wanted}.`);
    });
    await this.wait(wanted, met);
  }
}

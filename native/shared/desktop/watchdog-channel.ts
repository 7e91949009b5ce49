// An input watchdog is a process that undoes a killed player's changes, for example by releasing its keys. Each line on
// its standard input is the whole undo log as JSON, or is empty if there is nothing to undo. The pipe closes however
// the player ends, and the watchdog then applies the last line.
import type { ChildProcess } from 'node:child_process';
import { ignoreError } from '../../../core/base/debug';
import { parentChannel } from '../process/scripts/parent-channel';

/** What a script's input session sends to its parent's `ChildSession`, since the parent runs the watchdog for it. */
export interface UndoLogMessage<UndoLog> {
  undoLog: UndoLog | null;
}

/** The player's end of the pipe to its watchdog. */
export class WatchdogChannel<UndoLog> {
  private lastLine = '\n';

  /** `spawnWatchdog` must start a detached process whose standard input is a pipe. A script's process skips it. */
  static async open<UndoLog>(
    spawnWatchdog: () => ChildProcess | Promise<ChildProcess>,
  ): Promise<WatchdogChannel<UndoLog>> {
    if (parentChannel.emit) return new WatchdogChannel();
    const child = await spawnWatchdog();
    child.stdin!.on('error', ignoreError('desktop'));
    child.unref();
    return new WatchdogChannel(child);
  }

  private constructor(private readonly child?: ChildProcess) {}

  get alive(): boolean {
    return !this.child || (this.child.exitCode === null && this.child.signalCode === null);
  }

  /** Replaces the undo log. Call it before making the change that it describes. Null means nothing to undo. */
  write(undoLog: UndoLog | null): void {
    if (!this.child) return parentChannel.emit?.({ kind: 'input', message: { undoLog } });
    const line = `${undoLog ? JSON.stringify(undoLog) : ''}\n`;
    if (line !== this.lastLine) this.child.stdin!.write(line);
    this.lastLine = line;
  }

  /** Stops the watchdog, once everything has been restored. */
  dismiss(): void {
    this.write(null);
    this.child?.kill();
    this.child?.stdin!.destroy();
  }
}

/** The watchdog's end. Resolves, once the player has ended, to the undo log that it left. */
export async function readLastUndoLog<UndoLog>(input: NodeJS.ReadableStream): Promise<UndoLog | null> {
  let lastLine = '';
  let unfinished = '';
  input.setEncoding('utf8').on('data', (text: string) => {
    const lines = (unfinished + text).split('\n');
    unfinished = lines.pop()!;
    lastLine = lines.at(-1) ?? lastLine;
  });
  await new Promise((resolve) => input.on('error', resolve).on('end', resolve));
  return lastLine ? (JSON.parse(lastLine) as UndoLog) : null;
}

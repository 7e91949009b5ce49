import { spawn, type ChildProcessByStdio } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import type { Writable } from 'node:stream';
import { parentChannel } from '../../../shared/process/scripts/parent-channel';
import { environmentWithoutSecrets } from '../../../shared/process/secrets';
import type { UndoLog } from './undo-log';

/**
 * A shell script that waits for the pipe to close, however the player exits. If the last line is not empty, it starts
 * Node to apply that undo log. A cleanup that hangs would leave keys down, so it is killed (status 137) and retried
 * with a longer timeout.
 */
const WATCH = `undoLog=$(command -p tail -n 1); [ -n "$undoLog" ] || exit
for seconds in 2 5 60; do command -p timeout -s KILL $seconds "$0" "$1" "$undoLog"; [ $? = 137 ] || exit; done`;
const RESCUE_SCRIPT = path.join(__dirname, '..', 'native', 'rescue.js');

/** A separate process that releases the player's keys and restores the keymap if the player is killed. */
export class InputWatchdog {
  private readonly undoLog: UndoLog = { keys: [], buttons: [], borrowed: [] };

  static async start(display: string): Promise<InputWatchdog> {
    if (parentChannel.emit) return new InputWatchdog();
    // A session of its own keeps it alive when the player's whole process group is killed.
    const child = spawn('/bin/sh', ['-c', WATCH, process.execPath, RESCUE_SCRIPT], {
      detached: true,
      stdio: ['pipe', 'ignore', 'ignore'],
      env: { ...environmentWithoutSecrets(), DISPLAY: display, ELECTRON_RUN_AS_NODE: '1' },
    });
    await once(child, 'spawn');
    child.stdin.on('error', () => undefined);
    child.unref();
    return new InputWatchdog(child);
  }

  private constructor(private readonly child?: ChildProcessByStdio<Writable, null, null>) {}

  get alive(): boolean {
    return !this.child || (this.child.exitCode === null && this.child.signalCode === null);
  }

  add(list: 'keys' | 'buttons' | 'borrowed', entry: number): void {
    if (!this.undoLog[list].includes(entry)) this.set({ [list]: [...this.undoLog[list], entry] });
  }

  set(changes: Partial<UndoLog>): void {
    this.mirror(Object.assign(this.undoLog, changes));
  }

  /** Sends the whole undo log, replacing the previous one. Null means that there is nothing to undo. */
  mirror(undoLog: UndoLog | null): void {
    if (this.child) this.child.stdin.write(`${undoLog ? JSON.stringify(undoLog) : ''}\n`);
    else parentChannel.emit?.({ kind: 'input', message: { undoLog } });
  }

  /** Stops the watchdog once everything has been restored. */
  async dismiss(): Promise<void> {
    const { child } = this;
    if (!child) return this.mirror(null);
    await new Promise((resolve) => child.stdin.end('\n', () => resolve(undefined)));
  }
}

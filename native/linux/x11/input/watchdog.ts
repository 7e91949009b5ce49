import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { WatchdogChannel } from '../../../shared/desktop/watchdog-channel';
import { helperStderr } from '../../../shared/process/debug-log';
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

async function spawnWatchdog(display: string): Promise<ChildProcess> {
  // A session of its own keeps it alive when the player's whole process group is killed.
  const child = spawn('/bin/sh', ['-c', WATCH, process.execPath, RESCUE_SCRIPT], {
    detached: true,
    stdio: ['pipe', 'ignore', helperStderr],
    env: { ...environmentWithoutSecrets(), DISPLAY: display, ELECTRON_RUN_AS_NODE: '1' },
  });
  await once(child, 'spawn');
  return child;
}

/** Keeps the undo log for a separate process, which releases the player's keys and restores the keymap after a kill. */
export class InputWatchdog {
  private readonly undoLog: UndoLog = { keys: [], buttons: [], borrowed: [] };

  static async start(display: string): Promise<InputWatchdog> {
    return new InputWatchdog(await WatchdogChannel.open(() => spawnWatchdog(display)));
  }

  private constructor(readonly channel: WatchdogChannel<UndoLog>) {}

  add(list: 'keys' | 'buttons' | 'borrowed', entry: number): void {
    if (!this.undoLog[list].includes(entry)) this.set({ [list]: [...this.undoLog[list], entry] });
  }

  set(changes: Partial<UndoLog>): void {
    this.channel.write(Object.assign(this.undoLog, changes));
  }
}

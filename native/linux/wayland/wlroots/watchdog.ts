import { spawn, type ChildProcess } from 'node:child_process';
import path from 'node:path';
import { ignoreError } from '../../../../core/base/debug';
import { helperStderr } from '../../../shared/process/debug-log';
import { environmentWithoutSecrets } from '../../../shared/process/secrets';

/** A key binding of ours. sway tells bindings apart by all of these but `name`. */
export interface KeyBinding {
  mode: string;
  kind: 'sym' | 'code';
  /** The flags and the key combination, as in `--locked Control+0x61`. */
  keys: string;
  /** The word by which its event is known. */
  name: string;
}

/** A shell script that waits for the pipe to close, however we exit. Only then does it start Node, if need be. */
const WATCH = `undoLog=$(command -p tail -n 1); [ -z "$undoLog" ] || command -p timeout -s KILL 60 "$0" "$1" "$undoLog"`;
const RESCUE_SCRIPT = path.join(__dirname, '..', 'native', 'sway-rescue.js');

/** What would outlast a killed process. wlroots releases a virtual keyboard's keys, but not its modifiers. */
export interface UndoLog {
  hasKeyboard: boolean;
  buttons: number[];
  bindings: KeyBinding[];
}

/** Keeps an undo log for a separate process, which applies it if this process is killed. */
export class Watchdog {
  private child?: ChildProcess;

  /** Replaces the undo log. Call it before making the change that it describes. */
  write(undoLog: Partial<UndoLog>): void {
    if (!this.child || this.child.exitCode !== null || this.child.signalCode !== null) this.child = start();
    this.child.stdin?.write(`${JSON.stringify(undoLog)}\n`);
  }

  /** Ends the watchdog, once there is nothing to undo. */
  dismiss(): void {
    this.child?.stdin?.end('\n');
    this.child = undefined;
  }
}

function start(): ChildProcess {
  // A session of its own keeps it alive when our whole process group is killed.
  const child = spawn('/bin/sh', ['-c', WATCH, process.execPath, RESCUE_SCRIPT], {
    detached: true,
    cwd: '/',
    stdio: ['pipe', 'ignore', helperStderr],
    env: { ...environmentWithoutSecrets(), ELECTRON_RUN_AS_NODE: '1' },
  });
  child.on('error', ignoreError('desktop')).unref();
  child.stdin?.on('error', ignoreError('desktop'));
  return child;
}

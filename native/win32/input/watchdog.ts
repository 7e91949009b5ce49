import { ignoreError } from '../../../core/base/debug';
import { WatchdogChannel, readLastUndoLog } from '../../shared/desktop/watchdog-channel';
import { helperStderr } from '../../shared/process/debug-log';
import { startHelper } from '../helper/spawn';
import { keyReleaseRecords, keysDown } from '../keyboard/key-state';
import { sendInput } from '../keyboard/send-input';
import { buttonReleaseRecords } from './pointer';

/** Windows does not report who holds a key, so the log says only that a key or button may be down. */
export const MAY_HOLD_INPUT = { mayHoldInput: true } as const;
export type UndoLog = typeof MAY_HOLD_INPUT;
export type InputWatchdog = WatchdogChannel<UndoLog>;

/** Starts a separate process that releases the player's keys and buttons if the player is killed. */
export function startWatchdog(): Promise<InputWatchdog> {
  return WatchdogChannel.open(() =>
    // Node kills a process's children when it dies, unless they are detached.
    startHelper('watchdog', { detached: true, stdio: ['pipe', 'ignore', helperStderr] }).on(
      'error',
      ignoreError('desktop'),
    ),
  );
}

/** The body of the watchdog's process. */
export async function runWatchdog(): Promise<void> {
  if (await readLastUndoLog<UndoLog>(process.stdin)) releaseInput();
}

/** Releases the input that a killed player left down: every button, and every key except those that `kept` accepts. */
export function releaseInput(kept: (code: number) => boolean = () => false): void {
  sendInput([...buttonReleaseRecords(), ...keyReleaseRecords(keysDown().filter((code) => !kept(code)))]);
}

import { now } from '../../base/async';
import type { InputState } from '../../ports/input-monitor';
import type { StepRun } from '../state/run';

/** The user's key or click may be a pause or stop command, which can take this long to reach the run. */
const COMMAND_TIMEOUT_MS = 1000;
const POLL_MS = 10;

/**
 * Waits to see whether the user's input was a command. Returns true if it paused the run, and throws if it stopped it.
 */
async function wasPause({ schedule, history }: StepRun): Promise<boolean> {
  const deadline = now() + COMMAND_TIMEOUT_MS;
  while (history.userInput && now() < deadline) {
    await schedule.sleep(POLL_MS);
    await schedule.pass(0);
  }
  return history.userInput === undefined;
}

/**
 * Whether the user has pressed a key or button since the macro took control. The first call after
 * `InputHistory.handOver` sets the baseline.
 */
export function hasUserActed({ history }: StepRun, { user }: InputState): boolean {
  const before = (history.userInput ??= user);
  return (['userKeys', 'userClicks', 'alteredKeys'] as const).some((count) => user[count] > before[count]);
}

/** Whether the user has typed or clicked during a long pause since the macro's last input. */
export function hasUserActedInPause({ history }: StepRun, { user }: InputState): boolean {
  const before = history.userInputBeforePause;
  return before !== undefined && (user.userKeys > before.userKeys || user.userClicks > before.userClicks);
}

/** Describes the user's input, once `hasUserActed` is true. Returns undefined if that input only paused the run. */
export async function describeUserAction(run: StepRun, { user }: InputState): Promise<string | undefined> {
  const before = run.history.userInput!;
  if (user.alteredKeys > before.alteredKeys) {
    // An endless run is meant to be stopped, and the modifier may be the start of the hotkey that does so.
    if (run.options.repeat === Infinity) await wasPause(run);
    return 'someone held a modifier key';
  }
  if (await wasPause(run)) return undefined;
  return user.userKeys > before.userKeys ? 'someone pressed a key' : 'someone clicked';
}

import { now } from '../../base/async';
import type { StepRun } from '../state/run';

/** If the focus has not moved by then, the shortcut had no other window to go to. */
const SWITCH_TIMEOUT_MS = 1000;
const POLL_MS = 5;

/**
 * After Alt+Tab or the like, waits until the focus has left its window. A window manager may move the focus some time
 * after it has handled the keys, and the next keys would then still reach the old window.
 */
export async function waitForWindowSwitch({ history, input, schedule }: StepRun): Promise<void> {
  const { switchedFrom } = history;
  history.switchedFrom = undefined;
  if (switchedFrom === undefined) return;
  const deadline = now() + SWITCH_TIMEOUT_MS;
  while (now() < deadline) {
    const { focus } = await input.monitor.read();
    if (focus !== undefined && focus !== switchedFrom) return;
    await schedule.sleep(POLL_MS);
  }
}

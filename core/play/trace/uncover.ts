import { sleep } from '../../base/async';
import { intersect } from '../../base/geometry';
import { Progress } from '../../base/progress';
import { can } from '../../capabilities/require';
import type { WindowMatch } from '../../macro/target';
import type { Desktop } from '../../ports/desktop';
import { matchWindows } from '../../targeting/window/match';
import { DRAW_MS } from '../handlers/screen-actions';

const RAISE_TIMEOUT_MS = 1000;

/**
 * Raises the window of a failed step if the app's own window covers it. That is so when the first step after a click on
 * Play fails, and the picture of the failure would then show only the app.
 */
export async function uncoverWindow(desktop: Desktop, match: WindowMatch, appPid: number): Promise<void> {
  if (!can(desktop, 'windows.geometry')) return;
  const { windows } = desktop;
  const matches = matchWindows(await windows.list(), match);
  if (matches.length !== 1) return;
  const { id, frame } = matches[0]!;
  async function isClear(): Promise<true | undefined> {
    const stack = await windows.list();
    const above = stack.slice(stack.findIndex((window) => window.id === id) + 1);
    return above.some((window) => window.pid === appPid && window.visible && intersect(window.frame, frame))
      ? undefined
      : true;
  }
  if (await isClear()) return;
  const progress = new Progress(RAISE_TIMEOUT_MS, desktop.lost);
  await windows.activate(id);
  await progress.until(isClear);
  await windows.waitForInputIdle(id, progress);
  await sleep(DRAW_MS, progress.signal);
}

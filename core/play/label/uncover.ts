import { now, sleep } from '../../base/async';
import { ignoreError } from '../../base/debug';
import { intersect, type Rect } from '../../base/geometry';
import { Progress } from '../../base/progress';
import type { Desktop } from '../../ports/desktop';
import type { Indicator } from '../../ports/overlays';
import { sameBitmap } from '../../vision/pictures/bitmap';

/** The place counts as redrawn once it has not changed for this long. */
const STILL_MS = 120;
const POLL_MS = 30;
/** A place that never stops changing, such as a video, has been redrawn by this time. */
const MOVING_MS = 600;
const REDRAW_TIMEOUT_MS = 3000;

/**
 * Closes a label, and waits until the screen shows what was under it. Without a compositor, the label's pixels stay
 * until the programs below have drawn there again. With one, the label may fade out.
 */
export async function uncover({ screen, windows, lost }: Desktop, label: Indicator, area: Rect): Promise<void> {
  const covered = await screen.capture(area).finally(() => label.close());
  const progress = new Progress(REDRAW_TIMEOUT_MS, lost);
  await progress.until(async () => !sameBitmap(covered, await screen.capture(area)) || undefined);
  const below = (await windows.list()).filter(({ visible, frame }) => visible && intersect(frame, area));
  await Promise.all(below.map(({ id }) => windows.waitForInputIdle(id, progress).catch(ignoreError('play'))));

  let last = await screen.capture(area);
  let changedAt = now();
  const deadline = changedAt + MOVING_MS;
  while (now() - changedAt < STILL_MS && now() < deadline) {
    await sleep(POLL_MS, lost);
    const pixels = await screen.capture(area);
    if (!sameBitmap(last, pixels)) changedAt = now();
    last = pixels;
  }
}

import type { Progress } from '../../../core/base/progress';
import { quote } from '../../../core/base/text/format';
import { WM_NULL } from '../api/constants';
import type { Handle } from '../api/library';
import { sendAsync } from '../api/messages';
import { user32 } from '../api/user32';
import { sentEvents } from '../keyboard/send-input';
import { elevationError } from '../wm/elevation';
import { ownerOf, titleOf } from '../wm/read-window';

/** Kept short, because a pending call cannot be cancelled and Node waits for it before exiting. */
const PING_MS = 250;
const PINGS = { least: 2, perEvent: 2, most: 100 };

/**
 * Waits until a program has processed the input sent to it. Windows has no call for this, and a sent message overtakes
 * queued input. However, a thread replies only between two queued messages, so this pings it once for each message that
 * may be queued.
 */
export class AppSync {
  private seen = sentEvents();

  async caughtUp(window: Handle, progress: Progress): Promise<void> {
    const sent = sentEvents();
    let left = Math.min(PINGS.most, PINGS.least + PINGS.perEvent * (sent - this.seen));
    await progress.until(async () => {
      while (left > 0 && !progress.signal.aborted && (await sendAsync(window, { id: WM_NULL }, PING_MS)) !== undefined)
        left--;
      if (left === 0 || !user32.IsWindow(window) || elevationError(ownerOf(window).pid)) return true;
      progress.note(`window ${quote(titleOf(window))} is not responding`, { kind: 'notResponding' });
      return undefined;
    });
    this.seen = sent;
  }
}

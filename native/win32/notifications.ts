import { sleep } from '../../core/base/async';
import { ignoreError } from '../../core/base/debug';
import type { NotificationsPort } from '../../core/ports/notifications';
import type { OverlaysPort } from '../../core/ports/overlays';
import { Notifications } from '../shared/desktop/notifications';
import type { MessageThread } from './thread/message-thread';

const BALLOON_MS = 5000;

/** Shows notifications as tray balloons. Removing the icon hides the balloon, so `close` waits for it to expire. */
export function createNotifications(
  thread: MessageThread,
  overlays: OverlaysPort,
): NotificationsPort & { close(): Promise<void> } {
  let shown: Promise<void> | undefined;
  const notifications = new Notifications(overlays, async (notice, signal) => {
    if (!(await thread.call('showBalloon', notice))) return false;
    const own: Promise<void> = sleep(BALLOON_MS, signal)
      .catch(ignoreError('desktop'))
      .then(() => (shown === own ? thread.call('removeBalloon') : undefined))
      .catch(ignoreError('desktop'));
    shown = own;
    return true;
  });
  return {
    show: (notice, signal) => notifications.show(notice, signal),
    close: async () => {
      await Promise.all([shown, notifications.close()]);
    },
  };
}

import { ignoreError } from '../../../core/base/debug';
import { PressCounter } from '../../../core/model/keys/press-counter';
import type { InputMonitor } from '../../../core/ports/input-monitor';
import { takesInput } from '../display';
import { isDown } from '../keyboard/key-state';
import type { MessageThread } from '../thread/message-thread';
import type { AppSync } from '../window-control/app-sync';
import { pointerPosition } from '../window-control/windows';
import { focusedWindow } from '../wm/window-list';
import type { SetAsideKeys } from './set-aside';

/**
 * Reports the focus, the pointer and the user's own input during playback. Windows has no input grabs, so only the lock
 * screen and UAC prompt count as one. `windows` is empty because a dialog gets no keys until it has the focus.
 */
export function createMonitor(
  thread: MessageThread,
  apps: AppSync,
  setAside: SetAsideKeys,
): InputMonitor & { close(): Promise<void> } {
  const counter = new PressCounter();
  let listening: Promise<() => Promise<void>> | undefined;
  const listen = (): Promise<() => Promise<void>> =>
    thread.subscribe('presses', (press) => {
      if (press.kind === 'click') counter.userClicked();
      else if (press.kind === 'keyUp') counter.keyUp(press.code);
      else if (press.played) counter.playedKeyDown();
      else if (!setAside.has(press.code)) counter.userKeyDown(press.code, press.key);
    });
  return {
    async read() {
      await (listening ??= listen());
      // Awaiting this also gives the event loop a turn in which to handle the user's Escape.
      await thread.call('sync');
      // Key releases on the lock screen are not reported.
      for (const code of counter.heldModifiers) if (!isDown(code)) counter.keyUp(code);
      const locked = !takesInput();
      const grabbed = { keyboard: locked, pointer: locked };
      return { focus: focusedWindow(), windows: [], pointer: pointerPosition(), grabbed, user: counter.state };
    },
    confirm: async (window, progress) => (window === undefined ? undefined : apps.caughtUp(window, progress)),
    holdsGrab: async () => false,
    close: async () => (await listening?.catch(ignoreError('desktop')))?.(),
  };
}

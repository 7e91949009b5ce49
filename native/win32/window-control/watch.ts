import type { WindowInfo } from '../../../core/model/window';
import { OBJID_WINDOW } from '../api/constants';
import type { MessageThread } from '../thread/message-thread';
import { focusedWindow, listWindows } from '../wm/window-list';

/** Polling catches changes that send no event here, such as a switch of virtual desktop. Wine also sends few events. */
const POLL_MS = 200;
/** Events are batched for this long, because a dragged window sends one for every pixel. */
const BATCH_MS = 10;

export interface WindowState {
  windows: WindowInfo[];
  focused?: WindowInfo;
}

export interface WindowWatch {
  /** Reports the windows again soon, even if they have not changed. */
  repeat(): void;
  stop(): Promise<void>;
}

/** Calls `listener` with the current windows, and again whenever they change. `lowPower` turns off polling. */
export async function watchWindows(
  thread: MessageThread,
  listener: (state: WindowState) => void,
  lowPower = false,
): Promise<WindowWatch> {
  let last = '';
  let due: NodeJS.Timeout | undefined;
  const checkForChanges = (): void => {
    clearTimeout(due);
    due = undefined;
    const windows = listWindows();
    const focus = focusedWindow();
    const before = last;
    last = JSON.stringify([windows, focus]);
    if (last !== before) listener({ windows, focused: windows.find(({ id }) => id === focus) });
  };
  const unsubscribe = await thread.subscribe('winEvent', ({ object, topLevel }) => {
    if (object === OBJID_WINDOW && topLevel !== false) due ??= setTimeout(checkForChanges, BATCH_MS);
  });
  const poll: NodeJS.Timeout | undefined = lowPower
    ? undefined
    : setInterval(() => (thread.closed ? clearInterval(poll) : checkForChanges()), POLL_MS).unref();
  checkForChanges();
  return {
    repeat() {
      last = '';
      due ??= setTimeout(checkForChanges, BATCH_MS);
    },
    async stop() {
      clearInterval(poll);
      await unsubscribe();
      clearTimeout(due);
    },
  };
}

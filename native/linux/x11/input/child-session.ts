import type { ChildSession } from '../../../../core/ports/input';
import type { UndoLogMessage } from '../../../shared/desktop/watchdog-channel';
import type { KeyboardParts } from './key-driver';
import { undo, type UndoLog } from './undo-log';
import { InputWatchdog } from './watchdog';

/** A message from the child: an Escape that it is about to send, or its undo log (null once everything is restored). */
type ChildMessage = { code: number; down: boolean } | UndoLogMessage<UndoLog>;

export async function attachChildSession({
  x,
  xtest,
  xkb,
  escape,
}: Omit<KeyboardParts, 'user' | 'setAside' | 'grabs'>): Promise<ChildSession> {
  const { channel } = await InputWatchdog.start(x.name);
  const escapesDown = new Set<number>();
  let undoLog: UndoLog | null = null;
  return {
    onMessage(message) {
      const parsed = message as ChildMessage;
      if ('undoLog' in parsed) {
        undoLog = parsed.undoLog;
        channel.write(undoLog);
      } else if (parsed.down) escapesDown.add(parsed.code);
      else escapesDown.delete(parsed.code);
    },
    async end() {
      for (const code of escapesDown) escape.announce(code, false);
      if (undoLog) await Promise.allSettled([undo(undoLog, xtest, xkb), x.sync()]);
      channel.dismiss();
    },
  };
}

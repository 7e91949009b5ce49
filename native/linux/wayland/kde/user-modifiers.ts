// KWin does not tell which modifiers are down. But it matches a played key against its global shortcuts together with
// them, so a shortcut on a key that no keyboard has gives the answer. Programs do not see that key.

import type { Progress } from '../../../../core/base/progress';
import type { Key } from '../../../../core/model/keys/names';
import { withAnyModifiers } from './qt-keys';
import type { GlobalShortcuts } from './shortcuts';

const TEST_KEY = 'x11:XF86Shop';
const LABEL = 'Test for held modifiers';

/** Waits until the user holds no modifier, and until global shortcuts work, without which Escape could not stop a run. */
export async function waitForUserModifiers(
  shortcuts: GlobalShortcuts,
  press: (key: Key) => Promise<void>,
  progress: Progress,
): Promise<void> {
  const [plain, ...modified] = withAnyModifiers(TEST_KEY);
  const free = shortcuts.own('no-modifier', LABEL, [plain!]);
  const held = shortcuts.own('some-modifier', LABEL, modified);
  const pressed = new Set<string>();
  const listener = (action: string, down: boolean): void => void (down && pressed.add(action));
  shortcuts.listeners.add(listener);
  try {
    const [keys] = await Promise.all([shortcuts.register(free), shortcuts.register(held)]);
    // The key would set off whichever shortcut has it.
    if (!keys.includes(plain!)) return;
    await progress.until(async () => {
      pressed.clear();
      await press(TEST_KEY);
      await shortcuts.waitForPresses();
      if (pressed.has(free.action)) return true;
      progress.note(
        pressed.has(held.action)
          ? 'someone holds a modifier key'
          : 'the active window blocks global shortcuts, so Escape could not stop the run',
      );
      return undefined;
    });
  } finally {
    shortcuts.listeners.delete(listener);
    await Promise.all([shortcuts.unregister(free), shortcuts.unregister(held)]);
  }
}

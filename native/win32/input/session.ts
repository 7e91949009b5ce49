import { modifierOf, NAMED_KEYS } from '../../../core/model/keys/names';
import type { ChildSession, InputPort, InputSession } from '../../../core/ports/input';
import type { UndoLogMessage } from '../../shared/desktop/watchdog-channel';
import { isDown } from '../keyboard/key-state';
import { Keymap } from '../keyboard/keymap';
import type { MessageThread } from '../thread/message-thread';
import type { AppSync } from '../window-control/app-sync';
import { Keyboard } from './keyboard';
import { createMonitor } from './monitor';
import { Pointer, isButtonDown } from './pointer';
import { SetAsideKeys } from './set-aside';
import { MAY_HOLD_INPUT, releaseInput, startWatchdog, type InputWatchdog, type UndoLog } from './watchdog';

/** Tracks a child script's input. The child need not report its Escape presses, because they also carry OWN_MARK. */
function attachChildSession(watchdog: InputWatchdog, keyboard: Keyboard): ChildSession {
  let holding = false;
  return {
    onMessage(message) {
      holding = (message as UndoLogMessage<UndoLog>).undoLog !== null;
      if (holding) watchdog.write(MAY_HOLD_INPUT);
    },
    async end() {
      if (holding) releaseInput((code) => keyboard.holds(code));
    },
  };
}

/**
 * Creates the input port. SendInput returns once the events are queued, and keyboard and pointer events share one
 * queue, so no flush is needed to keep them in order.
 */
export function createInput(thread: MessageThread, apps: AppSync): InputPort {
  const setAside = new SetAsideKeys(thread);
  return {
    async open(): Promise<InputSession> {
      const watchdog = await startWatchdog();
      const pointer = new Pointer(() => watchdog.write(MAY_HOLD_INPUT));
      const keyboard = new Keyboard(() => watchdog.write(MAY_HOLD_INPUT), setAside);
      const monitor = createMonitor(thread, apps, setAside);
      return {
        move: (to) => pointer.move(to),
        button: (button, down) => pointer.button(button, down),
        clicksCarryPosition: true,
        wheel: (axis, by) => pointer.wheel(axis, by),
        supportsKey: (key) => !key.startsWith('x11:'),
        keyDown: async (key, progress) => keyboard.keyDown(key, progress),
        keyUp: (key) => keyboard.keyUp(key),
        press: (chord, count, gate, progress) => keyboard.press(chord, count, gate, progress),
        type: (text, gate, progress) => keyboard.type(text, gate, progress),
        monitor,
        delivered: async () => undefined,
        prepare: (progress) => keyboard.prepare(progress),
        flush: async () => undefined,
        attachChild: async () => attachChildSession(watchdog, keyboard),
        async close() {
          try {
            pointer.releaseAll();
            keyboard.releaseAll();
          } finally {
            await monitor.close();
            watchdog.dismiss();
          }
        },
      };
    },
    async isKeyDown(key) {
      const keymap = Keymap.active();
      const keys = [key, ...NAMED_KEYS.filter((each) => modifierOf(each) === key)];
      return keys.some((each) => isDown(keymap.find(each)?.code ?? 0));
    },
    setAside: (hotkey) => setAside.add(hotkey),
    isButtonDown: async (button) => isButtonDown(button),
  };
}

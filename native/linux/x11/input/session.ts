import { ignoreError } from '../../../../core/base/debug';
import type { InputPort, InputSession } from '../../../../core/ports/input';
import { symbolOfKey } from '../../xkb/keysyms';
import { keysymOfName } from '../../xkb/xkbcommon';
import { Keymap } from '../keymap/keymap';
import { numberOfButton } from '../protocol/buttons';
import type { XConnection } from '../protocol/connection';
import type { Xkb } from '../protocol/xkb';
import { XTest, keysDown, pointerMapping, queryPointer } from '../protocol/xtest';
import type { AppSync } from '../wm/app-sync';
import type { WindowList } from '../wm/window-list';
import { attachChildSession } from './child-session';
import type { EscapeKey } from './escape-key';
import { IBusSwitch } from './input-method-switch';
import { Keyboard } from './keyboard';
import { X11InputMonitor } from './monitor';
import { Pointer } from './pointer';
import { SetAsideKeys, type HotkeyGrabs } from './set-aside';
import { UserPresses } from './user-presses';
import { InputWatchdog } from './watchdog';

/**
 * Creates the port that plays keyboard and pointer input. Both go through XTEST on one connection, which keeps them in
 * order.
 */
export function createInput(
  x: XConnection,
  xkb: Xkb,
  windows: WindowList,
  apps: AppSync,
  escape: EscapeKey,
  grabs: HotkeyGrabs,
): InputPort {
  const setAside = new SetAsideKeys(x, grabs);
  let prepared: Promise<InputWatchdog> | undefined;
  async function takeWatchdog(): Promise<InputWatchdog> {
    const taken = prepared;
    prepared = undefined;
    const watchdog = await taken?.catch(ignoreError('desktop'));
    return watchdog?.channel.alive ? watchdog : InputWatchdog.start(x.name);
  }

  return {
    async warmUp() {
      await Promise.all([(prepared ??= InputWatchdog.start(x.name)), Keymap.read(xkb), XTest.open(x)]);
    },
    async open(): Promise<InputSession> {
      const [xtest, mapping] = await Promise.all([XTest.open(x), pointerMapping(x)]);
      const watchdog = await takeWatchdog();
      const user: UserPresses = new UserPresses(x, () => keyboard.keymap);
      const monitor = new X11InputMonitor(x, xtest, windows, apps, user);
      const pointer = new Pointer(x, xtest, watchdog, mapping, user, setAside, grabs);
      const inputMethod = new IBusSwitch(watchdog, apps);
      const keyboard = new Keyboard({ x, xtest, xkb, watchdog, escape, user, setAside, grabs }, apps, inputMethod);

      const close = async (): Promise<void> => {
        pointer.releaseAll();
        await keyboard.close();
        user.stop();
        monitor.close();
        await x.sync().catch(ignoreError('desktop'));
        watchdog.channel.dismiss();
      };
      try {
        await keyboard.refresh();
        await user.start();
      } catch (error) {
        await close();
        throw error;
      }

      return {
        move(to) {
          setAside.beforeUsingPointer();
          xtest.move(to);
        },
        button: (button, down) => pointer.button(button, down),
        wheel: (axis, by) => pointer.wheel(axis, by),
        supportsKey: (key) => !key.startsWith('x11:') || keysymOfName(key.slice('x11:'.length)) !== 0,
        keyDown: (key, progress) => keyboard.keyDown(key, progress),
        keyUp: (key) => keyboard.keyUp(key),
        press: (chord, count, gate, progress) => keyboard.press(chord, count, gate, progress),
        type: (text, gate, progress) => keyboard.type(text, gate, progress),
        monitor,
        inputMethod,
        delivered: (signal) => pointer.delivered(signal),
        async prepare(progress) {
          await pointer.delivered(progress.signal);
          await keyboard.prepare(progress);
        },
        flush: () => x.sync(),
        attachChild: () => attachChildSession({ x, xtest, xkb, watchdog, escape }),
        close,
      };
    },
    async isKeyDown(key) {
      const [keymap, down, locks] = await Promise.all([Keymap.read(xkb), keysDown(x), xkb.locks()]);
      const own = key.startsWith('code:')
        ? Number(key.slice('code:'.length))
        : keymap.find(symbolOfKey(key), locks)?.code;
      return down.some((code) => code === own || keymap.modifierAt(code) === key);
    },
    setAside: (hotkey) => setAside.add(hotkey),
    isButtonDown: async (button) => (await queryPointer(x)).buttons.includes(numberOfButton(button)),
  };
}

import { ignoreError } from '../../../../../../core/base/debug';
import { PianolaError } from '../../../../../../core/base/errors';
import { Progress } from '../../../../../../core/base/progress';
import type { Button } from '../../../../../../core/macro/fields';
import type { InputState } from '../../../../../../core/ports/input-monitor';
import type { WindowsPort } from '../../../../../../core/ports/windows';
import { keysymOfName } from '../../../../xkb/xkbcommon';
import type { VirtualDevices } from '../../../common/provider';
import type { ShellClient } from '../../client/client';
import { SessionChannel } from './channel';
import { EngineSwitch } from './engine-switch';
import { Keyboard } from './keyboard';
import { Strokes } from './strokes';

const CLOSE_TIMEOUT_MS = 1000;
const BUTTON_NUMBERS = { left: 1, middle: 2, right: 3, back: 8, forward: 9 } as const;
const LAST_BUTTON = 23;

function numberOfButton(button: Button): number {
  const number = typeof button === 'number' ? button : BUTTON_NUMBERS[button];
  // X11 uses 4 to 7 for the wheel.
  if (number <= 3 || (number >= 8 && number <= LAST_BUTTON)) return number;
  throw new PianolaError(`the pointer has no button ${number}`);
}

export async function openDevices(shell: ShellClient, windows: WindowsPort): Promise<VirtualDevices> {
  const channel = await SessionChannel.open(shell);
  async function waitForProgram(progress: Progress): Promise<void> {
    const { focus } = (await channel.read()).target;
    if (focus !== undefined) await windows.waitForInputIdle(focus, progress);
  }
  const strokes = new Strokes(channel, waitForProgram);
  const inputMethod = new EngineSwitch(channel, waitForProgram);
  const keyboard = new Keyboard(channel, strokes, inputMethod, windows);

  return {
    move: ({ x, y }) => channel.push({ do: 'move', x, y }),
    button: (button, down) => channel.push({ do: 'button', button: numberOfButton(button), down }),
    wheel: (axis, by) => channel.push({ do: 'wheel', axis, by }),
    supportsKey: (key) => !key.startsWith('x11:') || keysymOfName(key.slice('x11:'.length)) !== 0,
    prepareKey: (key, progress) => keyboard.prepareKey(key, progress),
    key: (key, down) => (down ? keyboard.press(key) : keyboard.release(key)),
    type: (characters, gate, progress) => keyboard.type(characters, gate, progress),
    inputMethod,
    // Mutter lets no device release the key of another, so the run waits for the user.
    async releaseUserKeys(progress) {
      await progress.until(async () => {
        const { user, holdsRecentKey } = await channel.read();
        if (!user.holdsModifier && !holdsRecentKey) return true;
        progress.note(`someone holds a ${user.holdsModifier ? 'modifier ' : ''}key`);
        return undefined;
      });
    },
    async readState(): Promise<InputState> {
      const { target, hasUndrawnMenu, windows: ids, pointer, user } = await channel.read();
      const grabbed = { keyboard: target.isGrabbed, pointer: target.isGrabbed || hasUndrawnMenu };
      return { focus: target.focus, windows: ids, pointer, grabbed, user };
    },
    flush: async () => void (await channel.read()),
    async close() {
      const progress = new Progress(CLOSE_TIMEOUT_MS, shell.lost);
      await inputMethod.switchOn(progress).catch(ignoreError('desktop'));
      inputMethod.close();
      await strokes.waitForExtraKeys(progress).catch(ignoreError('desktop'));
      channel.send();
      await shell.call('input.close', { session: channel.session }).catch(ignoreError('desktop'));
    },
  };
}

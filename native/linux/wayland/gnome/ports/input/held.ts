import { DesktopError } from '../../../../../../core/base/errors';
import type { Button } from '../../../../../../core/macro/fields';
import type { Key } from '../../../../../../core/model/keys/names';
import { keyOfKeysym } from '../../../../xkb/keysyms';
import type { ShellClient } from '../../client/client';

const MODIFIER_MASKS: Partial<Record<Key, number>> = {
  Shift: 1,
  Ctrl: 1 << 2,
  Alt: 1 << 3,
  Meta: 1 << 6,
  AltGr: 1 << 7,
};
/** Mutter reports the right button with the mask of button 2, and the middle one with that of button 3. */
const [LEFT, RIGHT, MIDDLE] = [1 << 8, 1 << 9, 1 << 10];
const BUTTON_MASKS: Partial<Record<Button, number>> = {
  left: LEFT,
  right: RIGHT,
  middle: MIDDLE,
  1: LEFT,
  2: MIDDLE,
  3: RIGHT,
};

/** Any other key of the user's would tell what is being typed, which needs the permission to record. */
export async function isKeyDown(shell: ShellClient, key: Key): Promise<boolean> {
  const { mask, playedKeysyms } = await shell.call('input.held');
  const modifier = MODIFIER_MASKS[key];
  if (modifier !== undefined) return (mask & modifier) !== 0;
  if (playedKeysyms.some((keysym) => keyOfKeysym(keysym) === key)) return true;
  throw new DesktopError(
    `On GNOME, Pianola cannot tell whether ${key} is down, only whether Ctrl, Alt, AltGr, Shift or Meta is.`,
    'Use one of those keys, or wait for a hotkey instead.',
  );
}

export async function isButtonDown(shell: ShellClient, button: Button): Promise<boolean> {
  const mask = BUTTON_MASKS[button];
  if (mask !== undefined) return ((await shell.call('input.held')).mask & mask) !== 0;
  throw new DesktopError(
    `GNOME does not tell whether the button ${button} is down.`,
    'Use the left, middle or right button.',
  );
}

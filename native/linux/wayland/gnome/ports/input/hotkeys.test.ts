import { expect, test, vi } from 'vitest';
import { ANY_HOTKEY } from '../../../../../../core/model/keys/chord';
import type { ShellClient } from '../../client/client';
import { GnomeHotkeys } from './hotkeys';

test.for([
  ['H', 'a key that types'],
  ['MouseBack', 'the mouse'],
])('%s is reported as unavailable, and the Shell is not asked for it', async ([hotkey, what]) => {
  const call = vi.fn();
  const registering = new GnomeHotkeys({ call } as unknown as ShellClient).register(hotkey!, vi.fn(), ANY_HOTKEY);
  await expect(registering).rejects.toThrow(
    `${hotkey} cannot be a hotkey on this desktop: Pianola cannot take over ${what}`,
  );
  expect(call).not.toHaveBeenCalled();
});

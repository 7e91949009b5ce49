import type { Desktop } from '../ports/desktop';

/**
 * Wraps a desktop for a run, so that the user's held keys are released when a step waits for a hotkey or queries a
 * key's state.
 */
export function releasingKeysWhenNeeded(desktop: Desktop): Desktop {
  const { keyHold, hotkeys, input } = desktop;
  return {
    ...desktop,
    hotkeys: {
      async register(hotkey, onPress, allow) {
        // The hotkey may be among the held keys, so it is registered first.
        const registration = await hotkeys.register(hotkey, onPress, allow);
        await keyHold.release();
        return registration;
      },
    },
    input: { ...input, isKeyDown: (key) => keyHold.release().then(() => input.isKeyDown(key)) },
  };
}

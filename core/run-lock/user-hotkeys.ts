import { JobQueue } from '../base/async';
import { fallBackTo } from '../base/debug';
import type { Desktop } from '../ports/desktop';
import type { HotkeyRegistration, HotkeysPort } from '../ports/hotkeys';

/**
 * Hotkeys that are unregistered while another process holds the run lock, so that the keys it plays reach their program
 * and trigger nothing here. Presses on the lock screen are ignored too. `onLost` is called if a hotkey cannot be
 * registered again afterwards.
 */
export function userHotkeys({ hotkeys, runLock, screenLock }: Desktop, onLost: (error: unknown) => void): HotkeysPort {
  return {
    async register(hotkey, onPress, allow) {
      let paused = true;
      const handlePress = async (time: number): Promise<void> => {
        // `isLocked` fails only when the desktop is gone, which is reported elsewhere.
        if (!paused && !(await screenLock.isLocked().catch(fallBackTo(true, 'play')))) onPress(time);
      };
      const registerHotkey = (): Promise<HotkeyRegistration> =>
        hotkeys.register(hotkey, (time) => void handlePress(time), allow);
      const queue = new JobQueue();
      // Register at once, even during another process's run, so that the caller learns whether the hotkey is free.
      let held: HotkeyRegistration | void = await registerHotkey();
      const setPaused = (value: boolean): Promise<void> => {
        paused = value;
        return queue.run(async () => {
          held = value ? await held?.unregister() : (held ?? (await registerHotkey().catch(onLost)));
        });
      };
      const stopListening = await runLock.listen(setPaused).catch(async (error: unknown) => {
        await setPaused(true);
        throw error;
      });
      return { unregister: () => stopListening().then(() => setPaused(true)) };
    },
  };
}

import { PianolaError } from '../base/errors';
import type { HotkeyAllowances } from '../model/keys/chord';

export class HotkeyTakenError extends PianolaError {
  override readonly name = 'HotkeyTakenError';

  constructor(readonly hotkey: string) {
    super(`${hotkey} is already taken by another program`);
  }
}

export interface HotkeyRegistration {
  unregister(): Promise<void>;
}

export interface HotkeysPort {
  /**
   * Calls `onPress` once per press, even inside an open menu, and hides the key from other programs. `time` uses the
   * same clock as hook events. Throws HotkeyTakenError if another program has registered the hotkey.
   *
   * A mouse button or a typing key needs `allow`, and not every desktop has those. Pianola's own presses of one reach the
   * program, and do not call `onPress`.
   */
  register(hotkey: string, onPress: (time: number) => void, allow?: HotkeyAllowances): Promise<HotkeyRegistration>;
}

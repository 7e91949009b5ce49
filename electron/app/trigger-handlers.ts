import type { Handlers } from '../ipc/contract';
import type { Macros } from '../library/macros';
import type { HotkeySettings } from '../run/hotkeys';
import type { Store } from '../shell/state';
import type { MainWindow } from '../shell/window';

/** The requests of the Triggers tab and of hotkey fields. */
export function triggerHandlers(store: Store, macros: Macros, hotkeys: HotkeySettings, window: MainWindow) {
  let edits = 0;
  let endsWithFocus = false;

  /** The file may still hold a half-typed version, so this waits for the last one. */
  async function finishTyping(): Promise<void> {
    const before = edits;
    await macros.unsaved.waitUntilSaved();
    if (edits === before && store.state.typedTriggers) store.set({ typedTriggers: null });
  }
  window.browser.on('blur', () => {
    if (endsWithFocus) void finishTyping();
  });
  window.browser.webContents.on('did-navigate', () => void finishTyping());

  return {
    captureChord: async () => (await hotkeys.readChord()) ?? null,
    async typeTrigger(typing) {
      if (typing === null) return finishTyping();
      const { id } = typing;
      endsWithFocus = typing.isTriedElsewhere;
      edits++;
      if (store.state.typedTriggers?.id !== id) store.set({ typedTriggers: { id, before: macros.find(id)?.triggers } });
    },
  } satisfies Partial<Handlers>;
}

import { sleep } from '../base/async';
import { ignoreError } from '../base/debug';
import type { Triggered } from '../macro/triggers';
import { ANY_HOTKEY, keyOfHotkey } from '../model/keys/chord';
import { isButtonKey } from '../model/keys/mouse';
import type { Desktop } from '../ports/desktop';
import type { HotkeyRegistration } from '../ports/hotkeys';
import type { SetAsideKey } from '../ports/input';

const RELEASE_POLL_MS = 15;

async function waitForRelease(key: SetAsideKey): Promise<void> {
  while (await key.isDown()) await sleep(RELEASE_POLL_MS);
}

/** A macro that its hotkey repeats. It lasts from the press on, so a stop that comes before the run is not lost. */
interface Repetition {
  macro: Triggered;
  end: AbortController;
}

/** Keeps the macros' hotkeys registered, and ends a repeating macro at its hotkey's next press or at its release. */
export class MacroHotkeys {
  private readonly grabs = new Map<string, HotkeyRegistration>();
  private repetition?: Repetition;

  constructor(
    private readonly desktop: Desktop,
    private readonly onPress: (hotkey: string) => void,
  ) {}

  /** The caller has checked that the hotkey's macro allows it. */
  async register(hotkey: string): Promise<void> {
    if (this.grabs.has(hotkey)) return;
    const onPress = (): void => {
      if (!this.takesPress(hotkey)) this.onPress(hotkey);
    };
    this.grabs.set(hotkey, await this.desktop.hotkeys.register(hotkey, onPress, ANY_HOTKEY));
  }

  has(hotkey: string): boolean {
    return this.grabs.has(hotkey);
  }

  /** Registers exactly the `wanted` hotkeys, and keeps that of a repeating macro. */
  async sync(wanted: string[]): Promise<void> {
    for (const [hotkey, grab] of this.grabs) {
      const isKept = wanted.includes(hotkey) || hotkey === this.repetition?.macro.hotkey;
      if (!isKept && this.grabs.delete(hotkey)) await grab.unregister();
    }
    for (const hotkey of wanted) await this.register(hotkey).catch(ignoreError('triggers'));
  }

  /** Returns true while a macro repeats, since no hotkey starts anything then. A toggle's own hotkey ends it. */
  takesPress(hotkey: string): boolean {
    const { repetition } = this;
    if (repetition?.macro.hotkey === hotkey && repetition.macro.hotkeyMode === 'toggle') repetition.end.abort();
    return repetition !== undefined;
  }

  /** Waits until the user lets go of a hotkey's mouse button, which would otherwise take part in the macro's clicks. */
  async waitForButton(hotkey: string): Promise<void> {
    const button = isButtonKey(keyOfHotkey(hotkey)) && (await this.desktop.input.setAside?.(hotkey));
    if (button) await waitForRelease(button).finally(() => button.close());
  }

  /** Once this has resolved, the macro may play. Call `finishRepeating` afterwards, whether or not it has played. */
  async startRepeating(macro: Triggered): Promise<void> {
    const end = new AbortController();
    this.repetition = { macro, end };
    if (macro.hotkeyMode !== 'hold') return;
    const key = await this.desktop.input.setAside?.(macro.hotkey!).catch(ignoreError('triggers'));
    if (!key) return end.abort();
    // The key stays set aside after a run that ends early, or its repeats would be typed into the program.
    waitForRelease(key)
      .finally(() => end.abort())
      .finally(() => key.close())
      .catch(ignoreError('triggers'));
  }

  /** The signal that aborts when this macro must stop repeating. Undefined if its hotkey is not repeating it. */
  endOf(id: string): AbortSignal | undefined {
    return this.repetition?.macro.id === id ? this.repetition.end.signal : undefined;
  }

  finishRepeating(): void {
    this.repetition = undefined;
  }
}

import { JobQueue } from '../../../core/base/async';
import { PianolaError } from '../../../core/base/errors';
import { isTypingChord, parseHotkey, type Chord, type HotkeyAllowances } from '../../../core/model/keys/chord';
import { isMouseKey } from '../../../core/model/keys/mouse';
import { HotkeyTakenError, type HotkeyRegistration, type HotkeysPort } from '../../../core/ports/hotkeys';

export interface Binding<Position> {
  chord: Chord;
  onPress: (time: number) => void;
  /** Undefined while a change of keyboard layout has made the hotkey unavailable. */
  position?: Position;
}

/**
 * Keeps the registered hotkeys, changes them one at a time, and words the errors. A back end extends it with its
 * system's calls. `Position` is how that system identifies a hotkey, such as by a key code and a mask of modifiers.
 */
export abstract class HotkeyRegistry<Position> implements HotkeysPort {
  protected readonly bindings = new Set<Binding<Position>>();
  protected readonly queue = new JobQueue();
  /** The further kinds of hotkey that this system can keep from other programs. */
  protected readonly supports: HotkeyAllowances = {};
  private stopListening?: () => Promise<void>;

  /** Undefined if the current layout cannot produce the chord. */
  protected abstract locate(chord: Chord): Promise<Position | undefined>;
  protected abstract bindingAt(position: Position): Binding<Position> | undefined;
  /** Returns false if another program has the hotkey. `hotkey` is its name, for an error message. */
  protected abstract grab(position: Position, hotkey: string): Promise<boolean>;
  /** Must not reject, even if the desktop has closed. */
  protected abstract ungrab(position: Position): Promise<void>;
  /** Starts to pass presses to their bindings, and returns the function that stops that. */
  protected abstract listen(): Promise<() => Promise<void>>;

  register(hotkey: string, onPress: (time: number) => void, allow?: HotkeyAllowances): Promise<HotkeyRegistration> {
    return this.queue.run(async () => {
      const chord = parseHotkey(hotkey, allow);
      const refusal = (reason: string): Error =>
        new PianolaError(`${hotkey} cannot be a hotkey on this desktop: ${reason}`);
      if (isMouseKey(chord.key) && !this.supports.mouse)
        throw refusal('Pianola cannot take over the mouse here, so choose keys instead');
      if (isTypingChord(chord) && !this.supports.typingKey)
        throw refusal('Pianola cannot take over a key that types here, so add Ctrl, Alt or Meta');
      const position = await this.locate(chord);
      if (position === undefined) throw new PianolaError(`${hotkey} is not on this keyboard layout`);
      if (this.bindingAt(position)) throw new PianolaError(`${hotkey} is already in use`);
      if (!(await this.grab(position, hotkey))) throw new HotkeyTakenError(hotkey);
      const binding = { chord, onPress, position };
      this.bindings.add(binding);
      this.stopListening ??= await this.listen();
      return { unregister: () => this.queue.run(() => this.remove([binding])) };
    });
  }

  close(): Promise<void> {
    return this.queue.run(() => this.remove([...this.bindings]));
  }

  private async remove(bindings: Binding<Position>[]): Promise<void> {
    for (const binding of bindings) {
      if (this.bindings.delete(binding) && binding.position !== undefined) await this.ungrab(binding.position);
    }
    if (this.bindings.size > 0) return;
    await this.stopListening?.();
    this.stopListening = undefined;
  }
}

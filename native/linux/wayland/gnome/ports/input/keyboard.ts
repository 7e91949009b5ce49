import { InputError } from '../../../../../../core/base/errors';
import type { Progress } from '../../../../../../core/base/progress';
import { modifierOf, type Key } from '../../../../../../core/model/keys/names';
import type { KeyGate } from '../../../../../../core/ports/input';
import { symbolOfCharacter, symbolOfKey } from '../../../../xkb/keysyms';
import type { Stroke } from '../../../../xkb/layout';
import type { InputAction, KeyTarget } from '../../protocol/input';
import type { SessionChannel } from './channel';
import type { Strokes } from './strokes';

/** Caps_Lock and Num_Lock. */
const LOCK_KEYSYMS = [0xffe5, 0xff7f];
const ESCAPE_KEYSYM = 0xff1b;
const UNTYPABLE = /[^\P{Cc}\n\t]|\p{Cs}/u;

/** Turns keys and text into the extension's actions. */
export class Keyboard {
  /** The keys that the macro holds, with the code that each is held on. */
  private readonly held = new Map<Key, number>();
  private mayLocksHaveChanged = false;

  constructor(
    private readonly channel: SessionChannel,
    private readonly strokes: Strokes,
  ) {
    channel.beforeBatch = (actions) => {
      if (actions.some((action) => this.staysDown(action))) actions.unshift({ do: 'stopRepeat' });
    };
  }

  async prepareKey(key: Key, progress: Progress): Promise<void> {
    if (this.mayLocksHaveChanged) await this.channel.read();
    this.mayLocksHaveChanged = false;
    while (!this.strokes.ofKey(key)) await this.strokes.load([symbolOfKey(key)], progress);
  }

  /** Call `prepareKey` first. */
  press(key: Key): void {
    const stroke = this.strokes.ofKey(key)!;
    const { code, keysym } = stroke;
    this.play(stroke, [{ do: 'key', code, down: true, keysym }]);
    this.held.set(key, code);
    this.mayLocksHaveChanged ||= LOCK_KEYSYMS.includes(keysym);
    // Mutter would drop the user's Escape while ours is down.
    if (keysym === ESCAPE_KEYSYM) this.release(key);
  }

  release(key: Key): void {
    const code = this.held.get(key);
    this.held.delete(key);
    if (code !== undefined) this.channel.push({ do: 'key', code, down: false });
  }

  async type(characters: string[], gate: KeyGate, progress: Progress): Promise<void> {
    if (characters.some((character) => UNTYPABLE.test(character)))
      throw new InputError('The text has a control character, or half of a surrogate pair, which no key can type.');
    const { channel, strokes } = this;
    const symbols = characters.map(symbolOfCharacter);
    await channel.read();
    // If the extra layout cannot be loaded, nothing has been typed yet.
    if (symbols.some((symbol) => !strokes.ofCharacter(symbol))) await strokes.loadForText(symbols, progress);
    let target: KeyTarget | undefined;
    for (const [index, symbol] of symbols.entries()) {
      let stroke: Stroke | undefined;
      // The layout may change while the gate waits.
      while (!stroke) {
        if (!strokes.ofCharacter(symbol)) await strokes.loadForText(symbols.slice(index), progress);
        const unchecked = channel.state;
        await gate.before(index);
        // A state that the gate has read and accepted says where the text is meant to go.
        if (channel.state !== unchecked) target = channel.state.target;
        stroke = strokes.ofCharacter(symbol);
      }
      progress.signal.throwIfAborted();
      const { code, keysym } = stroke;
      const press: InputAction = { do: 'key', code, down: true, keysym, isChecked: true };
      this.play(stroke, [press, { do: 'key', code, down: false }], target);
      await gate.after(index);
    }
    await channel.read();
  }

  /** Plays `actions` in the stroke's group, with the keys held that choose its level. */
  private play(stroke: Stroke, actions: InputAction[], target?: KeyTarget): void {
    const { channel } = this;
    const heldCodes = [...this.held.values()];
    const levelKeys = stroke.holds.filter((code) => !heldCodes.includes(code));
    this.strokes.notePlayed(stroke);
    channel.push(
      { do: 'prepareKey', version: channel.state.keyboard.version, group: stroke.group, code: stroke.code, target },
      ...levelKeys.map((code): InputAction => ({ do: 'key', code, down: true })),
      ...actions,
      ...levelKeys.reverse().map((code): InputAction => ({ do: 'key', code, down: false })),
    );
  }

  private staysDown(action: InputAction): boolean {
    return action.do === 'key' && [...this.held].some(([key, code]) => code === action.code && !modifierOf(key));
  }
}

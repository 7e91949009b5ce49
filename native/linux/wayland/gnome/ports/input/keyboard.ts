import { InputError } from '../../../../../../core/base/errors';
import type { Progress } from '../../../../../../core/base/progress';
import { modifierOf, type Key } from '../../../../../../core/model/keys/names';
import type { KeyGate } from '../../../../../../core/ports/input';
import type { WindowsPort } from '../../../../../../core/ports/windows';
import { symbolOfCharacter, type KeySymbol } from '../../../../xkb/keysyms';
import type { Stroke } from '../../../../xkb/layout';
import type { InputAction, KeyTarget } from '../../protocol/input';
import type { SessionChannel } from './channel';
import { isSupplementary, needsCommits } from './chromium-text';
import type { EngineSwitch } from './engine-switch';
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
    private readonly engine: EngineSwitch,
    private readonly windows: WindowsPort,
  ) {
    channel.beforeBatch = (actions) => {
      if (actions.some((action) => this.staysDown(action))) actions.unshift({ do: 'stopRepeat' });
    };
  }

  async prepareKey(key: Key, progress: Progress): Promise<void> {
    await this.engine.lastKeyPassed(progress);
    if (this.mayLocksHaveChanged) await this.channel.read();
    this.mayLocksHaveChanged = false;
    while (!this.strokes.ofKey(key)) await this.strokes.loadForKey(key, progress);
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
    let target: KeyTarget | undefined;
    async function passGate(index: number): Promise<void> {
      const unchecked = channel.state;
      await gate.before(index);
      progress.signal.throwIfAborted();
      // A state that the gate has read and accepted says where the text is meant to go.
      if (channel.state !== unchecked) target = channel.state.target;
    }

    await this.engine.lastKeyPassed(progress);
    let commits = false;
    if (characters.some(isSupplementary)) {
      // The gate gives the step's window the focus.
      await passGate(0);
      commits = await needsCommits(channel, this.windows, progress);
    } else await channel.read();
    const symbols = characters.map((each) => (commits && isSupplementary(each) ? undefined : symbolOfCharacter(each)));
    const loadFrom = (index: number): Promise<void> =>
      strokes.loadForText(
        symbols.slice(index).filter((symbol) => symbol !== undefined),
        progress,
      );
    const isLacking = (symbol: KeySymbol | undefined): boolean => symbol !== undefined && !strokes.ofCharacter(symbol);
    // If the extra layout cannot be loaded, nothing has been typed yet.
    if (symbols.some(isLacking)) await loadFrom(0);

    for (const [index, symbol] of symbols.entries()) {
      await this.engine.lastKeyPassed(progress);
      // The layout may change while the gate waits.
      do {
        if (isLacking(symbol)) await loadFrom(index);
        await passGate(index);
      } while (isLacking(symbol));
      if (symbol === undefined) channel.push({ do: 'commit', text: characters[index]!, target });
      else this.tap(strokes.ofCharacter(symbol)!, target);
      await gate.after(index);
    }
    await this.engine.lastKeyPassed(progress);
    await channel.read();
  }

  private tap(stroke: Stroke, target: KeyTarget | undefined): void {
    const { code, keysym } = stroke;
    const press: InputAction = { do: 'key', code, down: true, keysym, isChecked: true };
    this.play(stroke, [press, { do: 'key', code, down: false }], target);
  }

  /** Plays `actions` in the stroke's group, with the keys held that choose its level. */
  private play(stroke: Stroke, actions: InputAction[], target?: KeyTarget): void {
    const { channel } = this;
    const heldCodes = [...this.held.values()];
    const levelKeys = stroke.holds.filter((code) => !heldCodes.includes(code));
    this.strokes.notePlayed(stroke);
    this.engine.sent(stroke.code);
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

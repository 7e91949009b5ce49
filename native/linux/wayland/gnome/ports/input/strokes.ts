import type { Progress } from '../../../../../../core/base/progress';
import { modifierOf, type Key } from '../../../../../../core/model/keys/names';
import { keysymOfSymbol, symbolOfKey, type KeySymbol } from '../../../../xkb/keysyms';
import { Layout, type Stroke } from '../../../../xkb/layout';
import { EXTRA_KEYS } from '../../protocol/input';
import type { SessionChannel } from './channel';
import { assignExtraKeys, type ExtraLayout } from './extra-layout';

/** The extra layout takes the place of a fourth group. */
const USABLE_GROUPS = [0, 1, 2];

/** Finds symbols on the active layout, on the user's other layouts, or else on the extra layout. */
export class Strokes {
  private extra: ExtraLayout = [];
  private isForCapsLock = false;
  private hasUnreadExtraKeys = false;

  constructor(
    private readonly channel: SessionChannel,
    private readonly waitForProgram: (progress: Progress) => Promise<void>,
  ) {}

  /** The stroke gives the symbol as CapsLock is now. */
  ofCharacter(symbol: KeySymbol): Stroke | undefined {
    const { capsLock } = this.channel.state.keyboard;
    return this.onUserLayouts(symbol, capsLock)[0] ?? this.onExtraLayout(symbol, capsLock);
  }

  /** A key acts like a physical one, so CapsLock keeps its effect. A stroke with Shift would change a shortcut. */
  ofKey(key: Key): Stroke | undefined {
    const { keyboard } = this.channel.state;
    if (key.startsWith('code:')) {
      const code = Number(key.slice('code:'.length));
      return { group: keyboard.group, code, holds: [], keysym: Layout.of(keyboard.names).keysymAt(code, keyboard) };
    }
    const strokes = this.onUserLayouts(symbolOfKey(key), false);
    const leftHand = modifierOf(key);
    if (leftHand && leftHand !== key && strokes[0]?.group !== keyboard.group) return this.ofKey(leftHand);
    return strokes.find(({ holds }) => holds.length === 0) ?? strokes[0] ?? this.onExtraLayout(symbolOfKey(key), false);
  }

  /** Call it for each stroke that is played. */
  notePlayed({ group }: Stroke): void {
    this.hasUnreadExtraKeys ||= group === this.channel.state.keyboard.extraGroup;
  }

  /** Loads the symbols of a text that the user's layouts lack, as far as they fit. */
  loadForText(symbols: KeySymbol[], progress: Progress): Promise<void> {
    const { capsLock } = this.channel.state.keyboard;
    const lacking = [...new Set(symbols)].filter((symbol) => this.onUserLayouts(symbol, capsLock).length === 0);
    return this.load(lacking, capsLock, progress);
  }

  loadForKey(key: Key, progress: Progress): Promise<void> {
    return this.load([symbolOfKey(key)], false, progress);
  }

  /** Loads these symbols, and keeps earlier ones where there is room. */
  private async load(symbols: KeySymbol[], isForCapsLock: boolean, progress: Progress): Promise<void> {
    const { channel } = this;
    await this.waitForExtraKeys(progress);
    progress.signal.throwIfAborted();
    this.extra = assignExtraKeys([...symbols, ...this.extra.filter((symbol) => symbol !== undefined)]);
    this.isForCapsLock = isForCapsLock;
    const keysyms = this.extra.map((symbol) => (symbol === undefined ? 0 : keysymOfSymbol(symbol)));
    channel.send();
    await channel.shell.call('input.loadExtraLayout', { session: channel.session, keysyms, isForCapsLock });
    await channel.read();
    // On X11, Chromium gets a new keymap through a second connection, so the first key could arrive before it.
    await this.waitForProgram(progress);
  }

  /** An X11 program looks its keys up when it handles them, so the keymap must not change until then. */
  async waitForExtraKeys(progress: Progress): Promise<void> {
    if (this.hasUnreadExtraKeys) await this.waitForProgram(progress);
    this.hasUnreadExtraKeys = false;
  }

  /** The stroke on the active layout comes first. */
  private onUserLayouts(symbol: KeySymbol, capsLock: boolean): Stroke[] {
    const { names, numLock, group: active } = this.channel.state.keyboard;
    const layout = Layout.of(names);
    const others = USABLE_GROUPS.filter((group) => group !== active && group < layout.groupCount);
    return [active, ...others].flatMap((group) => layout.find(symbol, { group, capsLock, numLock }) ?? []);
  }

  private onExtraLayout(symbol: KeySymbol, capsLock: boolean): Stroke | undefined {
    if (capsLock !== this.isForCapsLock) return undefined;
    const { extraGroup: group } = this.channel.state.keyboard;
    const key = EXTRA_KEYS[this.extra.indexOf(symbol)];
    return key && group !== undefined
      ? { group, code: key.code, holds: [], keysym: keysymOfSymbol(symbol) }
      : undefined;
  }
}

import { ignoreError } from '../../../core/base/debug';
import { PianolaError } from '../../../core/base/errors';
import { isTypingChord, parseHotkey, type Chord } from '../../../core/model/keys/chord';
import { HotkeyRegistry, type Binding } from '../../shared/desktop/hotkey-registry';
import { symbolOfKey } from '../xkb/keysyms';
import { grabWithEveryLock, hasPosition, positionWith, withEveryLock, type Position } from './hotkey-position';
import { Keymap, SHIFT_MASK } from './keymap/keymap';
import type { XConnection } from './protocol/connection';
import { openRecordStream } from './protocol/record';
import { EventCode, Op, eventCode, wire } from './protocol/wire';
import type { Xkb } from './protocol/xkb';

const ASYNC_MODE = 1;

function positionOf({ modifiers, key }: Chord, keymap: Keymap): Position | undefined {
  const stroke = key.startsWith('code:')
    ? { code: Number(key.slice('code:'.length)), holds: [] }
    : keymap.find(symbolOfKey(key), { mods: 0, group: 0 });
  if (!stroke || stroke.holds.some((hold) => keymap.modifierAt(hold) !== 'Shift')) return undefined;
  return positionWith(stroke.code, stroke.holds.length > 0 ? [...modifiers, 'Shift'] : modifiers, keymap);
}

/**
 * Global hotkeys. A key grab hides a hotkey from other programs and reveals whether it is already taken. A grab does
 * not fire while a menu has grabbed the keyboard, so presses are read from a RECORD stream instead. A typing key
 * counts only if the grab has taken it, since it may otherwise be text for a menu or a password prompt.
 */
export class Hotkeys extends HotkeyRegistry<Position> {
  protected override readonly supports = { typingKey: true };
  /** The grabs of `grabBareKey`. */
  private readonly bare = new Set<Position>();
  private readonly down = new Set<number>();
  private followDue = false;

  constructor(
    private readonly x: XConnection,
    private readonly xkb: Xkb,
  ) {
    super();
  }

  /**
   * Keeps the repeats of a held hotkey from other programs. A run lifts the hotkey's modifiers, so the key repeats
   * without them, or with those that the macro holds.
   */
  async grabBareKey(hotkey: string): Promise<{ code: number; end(): Promise<void> }> {
    const keymap = await Keymap.read(this.xkb);
    const held = positionOf(parseHotkey(hotkey, { typingKey: true }), keymap);
    if (!held) throw new PianolaError(`${hotkey} is not on this keyboard layout`);
    const positions = [0, SHIFT_MASK, keymap.masks.Ctrl].map((mods) => ({ ...held, mods }));
    for (const position of positions) if (await this.grab(position)) this.bare.add(position);
    const end = async (): Promise<void> => {
      for (const position of positions) this.bare.delete(position);
      for (const position of positions) if (!this.bindingAt(position)) await this.ungrab(position);
      await this.followLayout();
    };
    return { code: held.code, end: () => this.queue.run(end) };
  }

  /** Calls `press`, which plays a press of this key, with the grabs of typing keys lifted. */
  passKey(code: number, press: () => void): void {
    const positions = [...this.bindings].flatMap(({ chord, position }) =>
      position?.code === code && isTypingChord(chord) ? position : [],
    );
    for (const position of positions) this.sendUngrab(position);
    press();
    for (const mods of positions.flatMap(withEveryLock)) this.x.send(Op.GrabKey, 0, this.grabRequest(code, mods));
  }

  protected async locate(chord: Chord): Promise<Position | undefined> {
    return positionOf(chord, await Keymap.read(this.xkb));
  }

  protected async listen(): Promise<() => Promise<void>> {
    const device = [EventCode.KeyPress, EventCode.KeyRelease] as const;
    this.down.clear();
    const stream = await openRecordStream(this.x, { device, onEvent: (event) => this.handleEvent(event) });
    const stopWatching = this.xkb.onMapChange(() => {
      if (this.followDue) return;
      this.followDue = true;
      this.queue.run(() => this.followLayout()).catch(ignoreError('desktop'));
    });
    const stopReadingGrabs = this.listenToGrabs();
    return async () => {
      stopWatching();
      stopReadingGrabs();
      await stream.stop();
    };
  }

  private handleEvent(event: Buffer): void {
    const code = event[1]!;
    if (eventCode(event) === EventCode.KeyRelease) this.down.delete(code);
    else if (!this.down.has(code)) {
      this.down.add(code);
      const binding = this.bindingOf(event);
      if (binding && !isTypingChord(binding.chord)) binding.onPress(event.readUInt32LE(4));
    }
  }

  /** Reads the presses of typing keys. A repeat shows as a release and a press with the same time. */
  private listenToGrabs(): () => void {
    let lastRelease: { code: number; time: number } | undefined;
    return this.x.onEvent((event) => {
      const [kind, code, time] = [eventCode(event), event[1]!, event.readUInt32LE(4)];
      if (kind === EventCode.KeyRelease) lastRelease = { code, time };
      if (kind !== EventCode.KeyPress || (lastRelease?.code === code && lastRelease.time === time)) return;
      const binding = this.bindingOf(event);
      if (binding && isTypingChord(binding.chord)) binding.onPress(time);
    });
  }

  private bindingOf(event: Buffer): Binding<Position> | undefined {
    return this.bindingAt({ code: event[1]!, mods: event.readUInt16LE(28) & 0xff });
  }

  protected bindingAt(pressed: Pick<Position, 'code' | 'mods'>): Binding<Position> | undefined {
    return [...this.bindings].find((binding) => hasPosition(binding, pressed));
  }

  private async followLayout(): Promise<void> {
    this.followDue = false;
    // A macro may have put the held key's character on a spare key, where the hotkey must not follow it.
    if (this.bare.size > 0) return;
    const keymap = await Keymap.read(this.xkb);
    const moves = [...this.bindings]
      .map((binding) => ({ binding, position: positionOf(binding.chord, keymap) }))
      .filter(({ binding, position }) => JSON.stringify(position) !== JSON.stringify(binding.position));
    for (const { binding } of moves) if (binding.position) await this.ungrab(binding.position);
    for (const { binding, position } of moves) {
      binding.position = position && (await this.grab(position)) ? position : undefined;
    }
  }

  protected grab(position: Position): Promise<boolean> {
    const grab = (mods: number): Promise<void> => this.x.check(Op.GrabKey, 0, this.grabRequest(position.code, mods));
    return grabWithEveryLock(position, grab, () => this.ungrab(position));
  }

  protected async ungrab(position: Position): Promise<void> {
    const isHeld = [...this.bare].some(({ code, mods }) => code === position.code && mods === position.mods);
    if (!isHeld) this.sendUngrab(position);
    await this.x.sync().catch(ignoreError('desktop'));
  }

  private grabRequest(code: number, mods: number): Buffer {
    return wire('lwbbb', this.x.root, mods, code, ASYNC_MODE, ASYNC_MODE);
  }

  private sendUngrab(position: Position): void {
    for (const mods of withEveryLock(position)) this.x.send(Op.UngrabKey, position.code, wire('lw', this.x.root, mods));
  }
}

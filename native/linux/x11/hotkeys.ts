import { ignoreError } from '../../../core/base/debug';
import { PianolaError } from '../../../core/base/errors';
import { parseHotkey, type Chord } from '../../../core/model/keys/chord';
import { HotkeyRegistry, type Binding } from '../../shared/desktop/hotkey-registry';
import { symbolOfKey } from '../xkb/keysyms';
import { CAPS_LOCK_MASK, Keymap, SHIFT_MASK } from './keymap/keymap';
import { XError, type XConnection } from './protocol/connection';
import { openRecordStream } from './protocol/record';
import { ErrorCode, EventCode, Op, eventCode, wire } from './protocol/wire';
import type { Xkb } from './protocol/xkb';

const ASYNC_MODE = 1;

/** A hotkey's key code and modifiers on the current layout. `ignored` is the mask of the lock modifiers. */
interface Position {
  code: number;
  mods: number;
  ignored: number;
}

function positionOf({ modifiers, key }: Chord, keymap: Keymap): Position | undefined {
  const stroke = key.startsWith('code:')
    ? { code: Number(key.slice('code:'.length)), holds: [] }
    : keymap.find(symbolOfKey(key), { mods: 0, group: 0 });
  if (!stroke || stroke.holds.some((hold) => keymap.modifierAt(hold) !== 'Shift')) return undefined;
  const mods = modifiers.reduce(
    (mask, modifier) => mask | keymap.masks[modifier],
    stroke.holds.length ? SHIFT_MASK : 0,
  );
  return { code: stroke.code, mods, ignored: CAPS_LOCK_MASK | keymap.numLockMask };
}

function withEveryLock({ mods, ignored }: Position): number[] {
  return [...new Set([0, CAPS_LOCK_MASK, ignored & ~CAPS_LOCK_MASK, ignored])].map((locks) => mods | locks);
}

/**
 * Global hotkeys. A key grab hides a hotkey from other programs and reveals whether it is already taken. A grab does
 * not fire while a menu has grabbed the keyboard, so presses are read from a RECORD stream instead.
 */
export class Hotkeys extends HotkeyRegistry<Position> {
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
    const held = positionOf(parseHotkey(hotkey), keymap);
    if (!held) throw new PianolaError(`${hotkey} is not on this keyboard layout`);
    const positions = [0, SHIFT_MASK, keymap.masks.Ctrl].map((mods) => ({ ...held, mods }));
    for (const position of positions) await this.grab(position);
    const end = async (): Promise<void> => {
      for (const position of positions) if (!this.bindingAt(position)) await this.ungrab(position);
    };
    return { code: held.code, end: () => this.queue.run(end) };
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
    return async () => {
      stopWatching();
      await stream.stop();
    };
  }

  private handleEvent(event: Buffer): void {
    const code = event[1]!;
    if (eventCode(event) === EventCode.KeyRelease) this.down.delete(code);
    else if (!this.down.has(code)) {
      this.down.add(code);
      this.bindingAt({ code, mods: event.readUInt16LE(28) & 0xff })?.onPress(event.readUInt32LE(4));
    }
  }

  protected bindingAt({ code, mods }: Pick<Position, 'code' | 'mods'>): Binding<Position> | undefined {
    return [...this.bindings].find(
      ({ position }) => position?.code === code && position.mods === (mods & ~position.ignored),
    );
  }

  private async followLayout(): Promise<void> {
    this.followDue = false;
    const keymap = await Keymap.read(this.xkb);
    const moves = [...this.bindings]
      .map((binding) => ({ binding, position: positionOf(binding.chord, keymap) }))
      .filter(({ binding, position }) => JSON.stringify(position) !== JSON.stringify(binding.position));
    for (const { binding } of moves) if (binding.position) await this.ungrab(binding.position);
    for (const { binding, position } of moves) {
      binding.position = position && (await this.grab(position)) ? position : undefined;
    }
  }

  protected async grab(position: Position): Promise<boolean> {
    const grab = (mods: number): Promise<void> =>
      this.x.check(Op.GrabKey, 0, wire('lwbbb', this.x.root, mods, position.code, ASYNC_MODE, ASYNC_MODE));
    try {
      await Promise.all(withEveryLock(position).map(grab));
      return true;
    } catch (error) {
      await this.ungrab(position);
      if (error instanceof XError && error.code === ErrorCode.Access) return false;
      throw error;
    }
  }

  protected async ungrab(position: Position): Promise<void> {
    for (const mods of withEveryLock(position)) this.x.send(Op.UngrabKey, position.code, wire('lw', this.x.root, mods));
    await this.x.sync().catch(ignoreError('desktop'));
  }
}

import { ignoreError } from '../../../core/base/debug';
import type { Chord } from '../../../core/model/keys/chord';
import { HotkeyRegistry, type Binding } from '../../shared/desktop/hotkey-registry';
import { grabWithEveryLock, hasPosition, positionWith, withEveryLock, type Position } from './hotkey-position';
import { Keymap } from './keymap/keymap';
import { numberOfMouseKey } from './protocol/buttons';
import type { XConnection } from './protocol/connection';
import { openRecordStream } from './protocol/record';
import { EventCode, EventMask, Op, wire } from './protocol/wire';
import type { Xkb } from './protocol/xkb';
import { pointerMapping } from './protocol/xtest';

const ASYNC_MODE = 1;
const NONE = 0;
/** A window manager holds up clicks for a moment, so a played one may meet a grab that is made after it was sent. */
const REGRAB_MS = 100;
/** The bodies of the NoOperation requests that enclose a played press. */
const OWN_PRESS = { begin: Buffer.from('PianolaBtnDn'), end: Buffer.from('PianolaBtnOk') };

/**
 * Hotkeys on mouse buttons and the wheel. A button grab hides them from other programs. It does not fire while a macro
 * holds another button down, so presses are read from a RECORD stream instead.
 */
export class MouseHotkeys extends HotkeyRegistry<Position> {
  protected override readonly supports = { mouse: true };
  /** The timers that grab a position again after a played press. */
  private readonly lifted = new Map<Position, NodeJS.Timeout>();

  constructor(
    private readonly x: XConnection,
    private readonly xkb: Xkb,
  ) {
    super();
  }

  /** Calls `press`, which plays a press of this button, so that it reaches the program and counts as no hotkey. */
  passButton(number: number, press: () => void): void {
    const positions = [...this.bindings].flatMap(({ position }) => (position?.code === number ? position : []));
    if (positions.length === 0) return press();
    for (const position of positions) {
      this.sendUngrab(position);
      const regrab = (): void => void this.grab(position).catch(ignoreError('desktop'));
      this.lifted.set(position, setTimeout(regrab, REGRAB_MS));
    }
    this.x.send(Op.NoOperation, 0, OWN_PRESS.begin);
    press();
    this.x.send(Op.NoOperation, 0, OWN_PRESS.end);
  }

  protected async locate({ modifiers, key }: Chord): Promise<Position> {
    return positionWith(numberOfMouseKey(key), modifiers, await Keymap.read(this.xkb));
  }

  protected bindingAt(pressed: Pick<Position, 'code' | 'mods'>): Binding<Position> | undefined {
    return [...this.bindings].find((binding) => hasPosition(binding, pressed));
  }

  protected async listen(): Promise<() => Promise<void>> {
    let isOwn = false;
    const stream = await openRecordStream(this.x, {
      device: [EventCode.ButtonPress, EventCode.ButtonPress],
      requests: [Op.NoOperation],
      onRequest(request) {
        if (request.subarray(4).equals(OWN_PRESS.begin)) isOwn = true;
        else if (request.subarray(4).equals(OWN_PRESS.end)) isOwn = false;
      },
      onEvent: (event) => {
        if (!isOwn) this.handlePress(event).catch(ignoreError('desktop'));
      },
    });
    return () => stream.stop();
  }

  /** The stream has the physical button, and a grab has the one that programs get. */
  private async handlePress(event: Buffer): Promise<void> {
    const [physical, time, mods] = [event[1]!, event.readUInt32LE(4), event.readUInt16LE(28) & 0xff];
    const code = (await pointerMapping(this.x))[physical - 1] ?? physical;
    this.bindingAt({ code, mods })?.onPress(time);
  }

  protected grab(position: Position): Promise<boolean> {
    const { x } = this;
    const events = EventMask.ButtonPress | EventMask.ButtonRelease;
    const request = (mods: number): Buffer =>
      wire('lwbbllb_w', x.root, events, ASYNC_MODE, ASYNC_MODE, NONE, NONE, position.code, mods);
    return grabWithEveryLock(
      position,
      (mods) => x.check(Op.GrabButton, 0, request(mods)),
      () => this.ungrab(position),
    );
  }

  protected async ungrab(position: Position): Promise<void> {
    this.sendUngrab(position);
    await this.x.sync().catch(ignoreError('desktop'));
  }

  private sendUngrab(position: Position): void {
    clearTimeout(this.lifted.get(position));
    this.lifted.delete(position);
    for (const mods of withEveryLock(position))
      this.x.send(Op.UngrabButton, position.code, wire('lw__', this.x.root, mods));
  }
}

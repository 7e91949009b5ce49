import type { Key, Modifier } from '../../../../core/model/keys/names';
import type { TypedKey } from '../../../../core/ports/key-hold';
import type { KeyEvent, KeyInterceptor } from '../../../shared/desktop/key-hold/interceptor';
import { keysymOfSymbol, symbolOfKey } from '../../xkb/keysyms';
import { Keymap } from '../keymap/keymap';
import { XConnection } from '../protocol/connection';
import { readKeyboards } from '../protocol/keyboards';
import { EventCode, eventCode, wire } from '../protocol/wire';
import { XInputRequest, enableXInput2 } from '../protocol/xinput';
import { Xkb } from '../protocol/xkb';
import { XTest, keysDown } from '../protocol/xtest';
import { BoundKeys, type X11KeyEvent } from './bound-keys';

const GRAB_SERVER = 36;
const UNGRAB_SERVER = 37;
const KEY_EVENTS = (1 << EventCode.KeyPress) | (1 << EventCode.KeyRelease);
const NONE = 0;
const CURRENT_TIME = 0;
const ASYNCHRONOUS = 1;
const KEY_CODES = Array.from({ length: 248 }, (_, i) => 8 + i);

/**
 * Intercepts the user's keys. An XInput 2 grab detaches a slave keyboard from the master, so only we receive its keys.
 * Unlike a grab of the core keyboard, this takes the focus from no window, and keys that are injected into the master
 * still reach the programs. The server ends the grabs when this connection closes.
 */
export class X11KeyInterceptor implements KeyInterceptor<X11KeyEvent> {
  private grabbed: number[] = [];
  private onEvent?: (event: X11KeyEvent) => void;
  private intercepted = 0;
  private group = 0;
  private keymapStale = false;

  static async open(): Promise<X11KeyInterceptor> {
    const x = await XConnection.open();
    const [{ opcode }, xkb, xtest] = await Promise.all([
      x.extension('XInputExtension'),
      Xkb.open(x),
      XTest.openOnMaster(x),
    ]);
    await enableXInput2(x, opcode);
    return new X11KeyInterceptor(x, opcode, xkb, xtest, await BoundKeys.watch(x, xkb), await Keymap.read(xkb));
  }

  private constructor(
    readonly x: XConnection,
    private readonly opcode: number,
    private readonly xkb: Xkb,
    private readonly xtest: XTest,
    private readonly boundKeys: BoundKeys,
    private keymap: Keymap,
  ) {
    xkb.onMapChange(() => (this.keymapStale = true));
    x.onEvent((event) => {
      if (eventCode(event) !== EventCode.GenericEvent) return;
      this.intercepted++;
      const down = event.readUInt16LE(8) === EventCode.KeyPress;
      this.onEvent?.({ code: event.readUInt32LE(16), down, time: event.readUInt32LE(12) });
    });
  }

  async intercept(onEvent: (event: X11KeyEvent) => void): Promise<void> {
    const { x, xkb, opcode } = this;
    this.onEvent = onEvent;
    this.boundKeys.beginHold();
    this.grabbed = (await readKeyboards(x)).slaves;
    const grab = (device: number): Buffer =>
      wire('lllwbbb_wl', x.root, CURRENT_TIME, NONE, device, ASYNCHRONOUS, ASYNCHRONOUS, 0, 1, KEY_EVENTS);
    // Ignore failures: a keyboard may be unplugged or grabbed by another program, and the others still matter.
    await Promise.allSettled(this.grabbed.map((device) => x.ask(opcode, XInputRequest.GrabDevice, grab(device))));
    this.group = (await xkb.locks()).group;
    if (!this.keymapStale) return;
    this.keymapStale = false;
    this.keymap = await Keymap.read(xkb);
  }

  async stopIntercepting(): Promise<boolean> {
    const { x, opcode, intercepted } = this;
    // No other program can inject a key between this check and the end of the grabs.
    x.send(GRAB_SERVER, 0);
    await x.sync();
    const quiet = this.intercepted === intercepted;
    for (const device of quiet ? this.grabbed.splice(0) : [])
      x.send(opcode, XInputRequest.UngrabDevice, wire('lw__', CURRENT_TIME, device));
    x.send(UNGRAB_SERVER, 0);
    await x.sync();
    return quiet;
  }

  async liftKeys(): Promise<number[]> {
    const down = await keysDown(this.x);
    // The server drops a modifier that is injected into the master if the last one was released through a slave. This
    // release clears that state, and reaches no program for a key that is up.
    const codes = KEY_CODES.filter((code) => down.includes(code) || this.modifierAt(code));
    await this.inject(codes.map((code) => ({ code, down: false })));
    return down;
  }

  async send(events: X11KeyEvent[]): Promise<void> {
    await this.boundKeys.replay(events, this.keymap, (batch) => this.inject(batch));
    if (this.grabbed.length === 0) this.boundKeys.endHold();
  }

  pressesOf({ code, text }: Pick<TypedKey, 'code' | 'text'>): X11KeyEvent[] {
    return [{ code, down: true, keysym: text ? keysymOfSymbol(text) : undefined }];
  }

  modifierAt(code: number): Modifier | undefined {
    return this.keymap.modifierAt(code, this.group);
  }

  codeOf(key: Key): number | undefined {
    if (key.startsWith('code:')) return Number(key.slice('code:'.length));
    return this.keymap.find(symbolOfKey(key), { mods: 0, group: this.group })?.code;
  }

  private async inject(events: KeyEvent[]): Promise<void> {
    for (const { code, down } of events) this.xtest.key(code, down);
    await this.x.sync();
  }
}

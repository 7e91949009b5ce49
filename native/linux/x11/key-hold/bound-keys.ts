import { ignoreError } from '../../../../core/base/debug';
import { Progress } from '../../../../core/base/progress';
import type { KeyEvent } from '../../../shared/desktop/key-hold/interceptor';
import { Keymap } from '../keymap/keymap';
import type { XConnection } from '../protocol/connection';
import { openRecordStream, type RecordStream } from '../protocol/record';
import { Op } from '../protocol/wire';
import { DeviceEvent } from '../protocol/xinput';
import type { Xkb } from '../protocol/xkb';
import { AppSync } from '../wm/app-sync';
import { WindowList } from '../wm/window-list';

/** xdotool rebinds the lowest key code, so its current binding may differ from that at an earlier press. */
const BORROWED_CODE = 8;
const CATCH_UP_MS = 500;

export interface X11KeyEvent extends KeyEvent {
  /** When it was intercepted, by the server's clock. */
  time?: number;
  /** What the key has to type, if that is known. */
  keysym?: number;
}

/**
 * xdotool and remote desktops type a character that the layout lacks by binding it to an unused key, pressing that key,
 * and unbinding it. The key is unbound by the time that it is replayed, so this class records its keysym and binds it
 * again.
 */
export class BoundKeys {
  private stream!: RecordStream;
  private readonly bindings = new Map<number, number>();
  /** The keysyms of temporarily bound keys that were pressed during this hold, by key code and time. */
  private presses?: Map<string, number[]>;
  private readonly apps: AppSync;

  static async watch(x: XConnection, xkb: Xkb): Promise<BoundKeys> {
    const keys = new BoundKeys(x, xkb);
    // RECORD reports this event for a detached keyboard too.
    const press = (await x.extension('XInputExtension')).firstEvent + DeviceEvent.KeyPress;
    keys.stream = await openRecordStream(x, {
      lazy: true,
      device: [press, press],
      requests: [Op.ChangeKeyboardMapping],
      onEvent: (event) => keys.notePress(event[1]!, event.readUInt32LE(4)),
      onRequest(request) {
        if (request[1] === 1 && request.length >= 12) keys.bindings.set(request[4]!, request.readUInt32LE(8));
      },
    });
    return keys;
  }

  private constructor(
    private readonly x: XConnection,
    private readonly xkb: Xkb,
  ) {
    this.apps = new AppSync(x, new WindowList(x));
  }

  beginHold(): void {
    this.presses = new Map();
  }

  /**
   * Sends events through `send`. A key that was bound only for its press is replaced by a spare key with the same
   * keysym.
   */
  async replay(events: X11KeyEvent[], keymap: Keymap, send: (events: KeyEvent[]) => Promise<void>): Promise<void> {
    const unused = [BORROWED_CODE, ...keymap.spareCodes()];
    if (!events.some(({ code }) => unused.includes(code))) return send(events);
    await this.stream.flush();
    const spare = (await Keymap.read(this.xkb)).spareCodes();
    let batch: KeyEvent[] = [];
    let codes = new Map<number, number>();
    for (const event of events) {
      const keysym = event.down && unused.includes(event.code) && spare.length > 0 ? this.keysymOf(event) : undefined;
      if (!keysym) {
        batch.push(event);
        continue;
      }
      if (!codes.has(keysym) && codes.size === spare.length) {
        await this.sendBound(batch, codes, send);
        batch = [];
        codes = new Map<number, number>();
      }
      const code = codes.get(keysym) ?? spare[codes.size]!;
      codes.set(keysym, code);
      batch.push({ code, down: true }, { code, down: false });
    }
    await this.sendBound(batch, codes, send);
  }

  /** Call it once the hold's last event has been replayed. */
  endHold(): void {
    this.presses = undefined;
  }

  private notePress(code: number, time: number): void {
    const keysym = this.bindings.get(code);
    const name = `${code} ${time}`;
    if (keysym) this.presses?.set(name, [...(this.presses.get(name) ?? []), keysym]);
  }

  private keysymOf({ code, time, keysym }: X11KeyEvent): number | undefined {
    return keysym ?? this.presses?.get(`${code} ${time}`)?.shift();
  }

  /** A program looks a key up only when it handles the event, so wait for it around each change of the keymap. */
  private async sendBound(
    events: KeyEvent[],
    codes: Map<number, number>,
    send: (events: KeyEvent[]) => Promise<void>,
  ): Promise<void> {
    if (codes.size === 0) return send(events);
    const caughtUp = (): Promise<void> =>
      this.apps.waitForFocusedProgram(new Progress(CATCH_UP_MS, this.x.lost)).catch(ignoreError('desktop'));
    await this.xkb.rebind(new Map([...codes].map(([keysym, code]) => [code, [keysym]])));
    await caughtUp();
    await send(events);
    await caughtUp();
    await this.xkb.rebind(new Map([...codes.values()].map((code) => [code, []])));
  }
}

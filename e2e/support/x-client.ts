import x11 from 'x11';
import type { Rect } from '../../core/base/geometry';
import { call, windowRequests } from './x-windows';

const CORE_KEYBOARD = 0x100;
const XVFB_KEYBOARD = 7;
const FLOATING_SLAVE = 5;
const FAKE_INPUT = 2;
const ALL_MODIFIERS = 0xff;
const EVENT_BYTES = 32;
const Z_PIXMAP = 2;
const ALL_PLANES = 0xffffffff;

/** The core protocol's event types. */
export const EVENT = { keyDown: 2, keyUp: 3, buttonDown: 4, buttonUp: 5, move: 6 };

export interface XkbState {
  mods: number;
  lockedMods: number;
  latchedMods: number;
  group: number;
  ptrBtnState: number;
}

export interface DeviceEvent {
  type: number;
  /** The key code or button. */
  detail: number;
  time: number;
  x: number;
}

/** The x11 package reads its cookie from the environment once it is connected, so connections are made one at a time. */
let lastConnection: Promise<unknown> = Promise.resolve();

/** The tests' own X connection. It shares no code with the product, so that a bug there cannot hide itself. */
export async function connectX(display: string, authority: string | undefined) {
  const connection = lastConnection.then(() => {
    if (authority) process.env.XAUTHORITY = authority;
    return call((done) => x11.createClient({ display }, done));
  });
  lastConnection = connection.catch(() => undefined);
  const { client, screen } = await connection;
  client.on('error', () => {}); // The server goes away when the desktop stops.
  // The package would share what it knows of atoms among all the displays of this process.
  Object.assign(client, { atoms: {}, atom_names: {} });
  const root: number = screen[0].root;
  const xtest = await call((done) => client.require('xtest', done));
  const xkb = await call((done) => client.require('xkb', done));
  const xinput = await call((done) => client.require('xinput', done));

  /** Reports every key and pointer event of the display. The connection is of no other use afterwards. */
  async function watchDevices(onEvent: (event: DeviceEvent) => void): Promise<void> {
    const record = await call((done) => client.require('record', done));
    const context = client.AllocID();
    const range = { deviceEvents: { first: EVENT.keyDown, last: EVENT.move } };
    record.CreateContext(context, 0, [record.CS.AllClients], [range]);
    await new Promise<void>((started) => {
      const onData = ({ data }: { data: Buffer }): void => {
        started();
        for (let at = 0; at < data.length; at += EVENT_BYTES) {
          const time = data.readUInt32LE(at + 4);
          const x = data.readInt16LE(at + 20);
          onEvent({ type: data[at]!, detail: data[at + 1]!, time, x });
        }
      };
      record.EnableContext(context, onData, () => {});
    });
  }

  /** Presses a key of Xvfb's own keyboard, which stands for a real one. The x11 package cannot name a device. */
  function deviceKey(code: number, down: boolean): void {
    const request = Buffer.alloc(4 + EVENT_BYTES);
    request.set([xtest.majorOpcode, FAKE_INPUT, request.length / 4, 0, xinput.firstEvent + (down ? 1 : 2), code]);
    request[request.length - 1] = XVFB_KEYBOARD;
    client.seq_num++;
    client.pack_stream.put(request);
    client.pack_stream.submit();
  }

  return {
    watchDevices,
    deviceKey,
    /** Whether a grab has taken Xvfb's keyboard from the programs. */
    isKeyboardHeld: async () =>
      (await call((done) => xinput.XIQueryDevice(XVFB_KEYBOARD, done)))[0].use === FLOATING_SLAVE,
    windows: windowRequests(client, root),
    key: (code: number, down: boolean): void => xtest.FakeInput(down ? EVENT.keyDown : EVENT.keyUp, code, 0, 0, 0, 0),
    button: (button: number, down: boolean): void =>
      xtest.FakeInput(down ? EVENT.buttonDown : EVENT.buttonUp, button, 0, 0, 0, 0),
    move: (x: number, y: number): void => xtest.FakeInput(EVENT.move, 0, 0, root, x, y),
    lock: (modifiers: number, group: number): void =>
      xkb.LatchLockState(CORE_KEYBOARD, ALL_MODIFIERS, modifiers, true, group, 0, 0, false, 0),
    state: () => call<XkbState>((done) => xkb.GetState(CORE_KEYBOARD, done)),
    /** The buttons as programs have them, which lags behind `state` while the pointer is frozen. */
    pointer: () => call<{ keyMask: number }>((done) => client.QueryPointer(root, done)),
    keyBits: () => call<Buffer>((done) => client.QueryKeymap(done)),
    control: () => call<{ globalAutoRepeat: number; autoRepeats: Buffer }>((done) => client.GetKeyboardControl(done)),
    /** Four bytes a pixel, green being the second. */
    pixels: ({ x, y, width, height }: Rect) =>
      call<{ data: Buffer }>((done) => client.GetImage(Z_PIXMAP, root, x, y, width, height, ALL_PLANES, done)),
    sync: () => call<unknown>((done) => client.GetInputFocus(done)),
    close: (): void => client.terminate(),
  };
}

export type XClient = Awaited<ReturnType<typeof connectX>>;

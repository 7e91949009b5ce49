import type { Point } from '../../../../core/base/geometry';
import type { XConnection } from './connection';
import { readKeyboards } from './keyboards';
import { EventCode, Op, wire } from './wire';
import { DeviceEvent } from './xinput';

const FAKE_INPUT = 2;
const ORIGIN = { x: 0, y: 0 };
const AUTO_REPEAT_MODE = 1 << 7;

/** Injects input by key code and button number, and reads back what is down. */
export class XTest {
  /**
   * While the user's keys are intercepted, so are those of the XTEST keyboard. Our keys then go straight to the master.
   */
  static async open(x: XConnection): Promise<XTest> {
    const [{ opcode }, xinput] = await Promise.all([x.extension('XTEST'), x.findExtension('XInputExtension')]);
    return xinput && (await readKeyboards(x)).xtestDetached ? XTest.openOnMaster(x) : new XTest(x, opcode);
  }

  static async openOnMaster(x: XConnection): Promise<XTest> {
    const [{ opcode }, { firstEvent }, { master }] = await Promise.all([
      x.extension('XTEST'),
      x.extension('XInputExtension'),
      readKeyboards(x),
    ]);
    return new XTest(x, opcode, { id: master, firstEvent });
  }

  private constructor(
    private readonly x: XConnection,
    private readonly opcode: number,
    private readonly keyboard?: { id: number; firstEvent: number },
  ) {}

  key(code: number, down: boolean): void {
    const { keyboard } = this;
    if (!keyboard) return this.fake(down ? EventCode.KeyPress : EventCode.KeyRelease, code);
    this.fake(keyboard.firstEvent + (down ? DeviceEvent.KeyPress : DeviceEvent.KeyRelease), code, ORIGIN, keyboard.id);
  }

  button(number: number, down: boolean): void {
    this.fake(down ? EventCode.ButtonPress : EventCode.ButtonRelease, number);
  }

  move(to: Point): void {
    this.fake(EventCode.MotionNotify, 0, to);
  }

  setAutoRepeat(on: boolean): void {
    this.x.send(Op.ChangeKeyboardControl, 0, wire('ll', AUTO_REPEAT_MODE, on ? 1 : 0));
  }

  async autoRepeat(): Promise<boolean> {
    return (await this.x.ask(Op.GetKeyboardControl, 0)).detail !== 0;
  }

  private fake(type: number, detail: number, { x, y }: Point = ORIGIN, device = 0): void {
    this.x.send(this.opcode, FAKE_INPUT, wire('bb__llllwwl___b', type, detail, 0, this.x.root, 0, 0, x, y, 0, device));
  }
}

export async function keysDown(x: XConnection): Promise<number[]> {
  const { body } = await x.ask(Op.QueryKeymap, 0);
  const codes = [];
  for (let code = 0; code < 256; code++) if (body[code >> 3]! & (1 << (code & 7))) codes.push(code);
  return codes;
}

/** Where the pointer is, and which of buttons 1 to 5 are down. */
export async function queryPointer(x: XConnection): Promise<Point & { buttons: number[] }> {
  const { body } = await x.ask(Op.QueryPointer, 0, wire('l', x.root));
  const buttons = [1, 2, 3, 4, 5].filter((number) => body.readUInt16LE(16) & (0x80 << number));
  return { x: body.readInt16LE(8), y: body.readInt16LE(10), buttons };
}

/** What programs receive for each physical button, from button 1. A left-handed mouse has 3, 2, 1. */
export async function pointerMapping(x: XConnection): Promise<number[]> {
  const { body, detail } = await x.ask(Op.GetPointerMapping, 0);
  return [...body.subarray(24, 24 + detail)];
}

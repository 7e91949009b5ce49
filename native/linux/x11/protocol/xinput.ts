import type { XConnection } from './connection';
import { wire } from './wire';

/** The requests of XInput 2. */
export const XInputRequest = {
  QueryPointer: 40,
  SelectEvents: 46,
  QueryVersion: 47,
  QueryDevice: 48,
  GrabDevice: 51,
  UngrabDevice: 52,
} as const;
/** XInput 2's raw events, reported whichever window gets the input. The first three are in the core order. */
export const RawEvent = { KeyPress: 13, KeyRelease: 14, ButtonPress: 15, TouchBegin: 22 } as const;
/** The key events of XInput 1, counted from the extension's first event code. Only these can name a device. */
export const DeviceEvent = { KeyPress: 1, KeyRelease: 2 } as const;
const ALL_MASTER_DEVICES = 1;
const CORE_POINTER = 2;
/** Where the mask of the buttons begins in the body of QueryPointer's reply. */
const BUTTON_MASK_OFFSET = 48;

/** Asks for version 2.2. From version 2.1 on, raw events are reported during a grab too. */
export async function enableXInput2(x: XConnection, opcode: number): Promise<void> {
  await x.ask(opcode, XInputRequest.QueryVersion, wire('ww', 2, 2));
}

/** Replaces the connection's selection of raw events. Bit n of `mask` selects the event with the number n. */
export function selectRawEvents(x: XConnection, opcode: number, mask: number): void {
  x.send(opcode, XInputRequest.SelectEvents, wire('lw__wwl', x.root, 1, ALL_MASTER_DEVICES, 1, mask));
}

/** The core protocol tells this only for buttons 1 to 5, which leaves out back and forward. */
export async function isButtonDown(x: XConnection, number: number): Promise<boolean> {
  const { opcode } = await x.extension('XInputExtension');
  const { body } = await x.ask(opcode, XInputRequest.QueryPointer, wire('lw__', x.root, CORE_POINTER));
  return ((body[BUTTON_MASK_OFFSET + (number >> 3)] ?? 0) & (1 << (number & 7))) !== 0;
}

const FIELD_BYTES: Record<string, number> = { b: 1, w: 2, l: 4, _: 1 };

/**
 * Packs numbers for a request. Each letter of `layout` is a field: `b` a byte, `w` 16 bits, `l` 32 bits, and `_` an
 * unused byte that takes no value. Negative numbers wrap, as the protocol's signed fields expect.
 */
export function wire(layout: string, ...values: number[]): Buffer {
  let size = 0;
  for (const field of layout) size += FIELD_BYTES[field]!;
  const packed = Buffer.alloc(size);
  let offset = 0;
  let next = 0;
  for (const field of layout) {
    if (field === 'b') packed.writeUInt8(values[next++]! & 0xff, offset);
    else if (field === 'w') packed.writeUInt16LE(values[next++]! & 0xffff, offset);
    else if (field === 'l') packed.writeUInt32LE(values[next++]! >>> 0, offset);
    offset += FIELD_BYTES[field]!;
  }
  return packed;
}

export function longs(...values: number[]): Buffer {
  return wire('l'.repeat(values.length), ...values);
}

export function readLongs(data: Buffer, offset = 0, count = (data.length - offset) >> 2): number[] {
  return Array.from({ length: count }, (_, i) => data.readUInt32LE(offset + 4 * i));
}

/** Core request opcodes. */
export const Op = {
  CreateWindow: 1,
  ChangeWindowAttributes: 2,
  GetWindowAttributes: 3,
  DestroyWindow: 4,
  MapWindow: 8,
  UnmapWindow: 10,
  ConfigureWindow: 12,
  GetGeometry: 14,
  QueryTree: 15,
  InternAtom: 16,
  GetAtomName: 17,
  ChangeProperty: 18,
  GetProperty: 20,
  SetSelectionOwner: 22,
  GetSelectionOwner: 23,
  ConvertSelection: 24,
  SendEvent: 25,
  GrabPointer: 26,
  UngrabPointer: 27,
  GrabButton: 28,
  UngrabButton: 29,
  GrabKeyboard: 31,
  UngrabKeyboard: 32,
  GrabKey: 33,
  UngrabKey: 34,
  QueryPointer: 38,
  TranslateCoordinates: 40,
  SetInputFocus: 42,
  GetInputFocus: 43,
  QueryKeymap: 44,
  CreatePixmap: 53,
  FreePixmap: 54,
  CreateGC: 55,
  FreeGC: 60,
  ClearArea: 61,
  PutImage: 72,
  GetImage: 73,
  QueryExtension: 98,
  ChangeKeyboardMapping: 100,
  ChangeKeyboardControl: 102,
  GetKeyboardControl: 103,
  GetPointerMapping: 117,
  NoOperation: 127,
} as const;

export const EventCode = {
  KeyPress: 2,
  KeyRelease: 3,
  ButtonPress: 4,
  ButtonRelease: 5,
  MotionNotify: 6,
  FocusIn: 9,
  FocusOut: 10,
  DestroyNotify: 17,
  UnmapNotify: 18,
  MapNotify: 19,
  ConfigureNotify: 22,
  PropertyNotify: 28,
  SelectionClear: 29,
  SelectionRequest: 30,
  SelectionNotify: 31,
  ClientMessage: 33,
  MappingNotify: 34,
  GenericEvent: 35,
} as const;

export const EventMask = {
  ButtonPress: 1 << 2,
  ButtonRelease: 1 << 3,
  StructureNotify: 1 << 17,
  SubstructureNotify: 1 << 19,
  SubstructureRedirect: 1 << 20,
  FocusChange: 1 << 21,
  PropertyChange: 1 << 22,
} as const;

export const WindowClass = { InputOnly: 2 } as const;

export const ErrorCode = { Window: 3, Drawable: 9, Access: 10 } as const;

/** The code of an event, without the bit that marks one sent by a program. */
export function eventCode(event: Buffer): number {
  return event[0]! & 0x7f;
}

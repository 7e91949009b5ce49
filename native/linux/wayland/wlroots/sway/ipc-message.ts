// A message of sway's IPC is "i3-ipc", the payload's length, the type, and the payload.

const MAGIC = Buffer.from('i3-ipc');
const HEADER_BYTES = MAGIC.length + 8;

export interface IpcMessage {
  type: number;
  payload: string;
}

export function encodeIpc(type: number, payload: string): Buffer {
  const body = Buffer.from(payload);
  return Buffer.concat([MAGIC, Buffer.from(Uint32Array.of(body.length, type).buffer), body]);
}

/** Splits a stream of bytes into messages. */
export class IpcSplitter {
  private rest: Buffer = Buffer.alloc(0);

  /** Returns the messages that `bytes` completes. Throws a RangeError if the stream is not sway's. */
  push(bytes: Buffer): IpcMessage[] {
    const messages: IpcMessage[] = [];
    let rest = Buffer.concat([this.rest, bytes]);
    while (rest.length >= HEADER_BYTES) {
      if (!rest.subarray(0, MAGIC.length).equals(MAGIC)) throw new RangeError("The message is not one of sway's.");
      const end = HEADER_BYTES + rest.readUInt32LE(MAGIC.length);
      if (rest.length < end) break;
      messages.push({ type: rest.readUInt32LE(MAGIC.length + 4), payload: rest.toString('utf8', HEADER_BYTES, end) });
      rest = rest.subarray(end);
    }
    this.rest = rest;
    return messages;
  }
}

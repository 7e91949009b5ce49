// The Wayland wire format. A message is an object id, a word with its size and opcode, and arguments padded to words.
// Words have the machine's byte order, which is little-endian wherever Pianola runs.

const HEADER_BYTES = 8;
/** libwayland drops a client that sends a longer message. */
const MAX_MESSAGE_BYTES = 4096;

/** A number is one word, signed or not: an integer, an object id or a fixed-point value. */
export type Argument = number | string;

export interface Message {
  object: number;
  opcode: number;
  body: Buffer;
}

const padded = (bytes: number): number => Math.ceil(bytes / 4) * 4;

export const toFixed = (value: number): number => Math.round(value * 256);

function encodeArgument(argument: Argument): Buffer {
  if (typeof argument === 'number') return Buffer.from(Uint32Array.of(argument).buffer);
  if (argument.includes('\0')) throw new RangeError('A Wayland string cannot hold a NUL.');
  const length = Buffer.byteLength(argument) + 1;
  return Buffer.concat([encodeArgument(length), Buffer.from(argument)], 4 + padded(length));
}

export function encodeMessage(object: number, opcode: number, args: Argument[]): Buffer {
  const body = Buffer.concat(args.map(encodeArgument));
  const size = HEADER_BYTES + body.length;
  if (size > MAX_MESSAGE_BYTES) throw new RangeError('The Wayland message is too long.');
  return Buffer.concat([encodeArgument(object), encodeArgument(size * 0x10000 + opcode), body]);
}

/** Splits a stream of bytes into messages. */
export class MessageSplitter {
  private rest: Buffer = Buffer.alloc(0);

  /** Returns the messages that `bytes` completes. Throws a RangeError if the stream is not a Wayland stream. */
  push(bytes: Buffer): Message[] {
    const messages: Message[] = [];
    let rest = Buffer.concat([this.rest, bytes]);
    while (rest.length >= HEADER_BYTES) {
      const size = rest.readUInt16LE(6);
      if (size < HEADER_BYTES || size % 4 !== 0) throw new RangeError('A Wayland message has an impossible size.');
      if (rest.length < size) break;
      messages.push({
        object: rest.readUInt32LE(0),
        opcode: rest.readUInt16LE(4),
        body: rest.subarray(HEADER_BYTES, size),
      });
      rest = rest.subarray(size);
    }
    this.rest = rest;
    return messages;
  }
}

/** Reads a message's arguments in order. Throws a RangeError if the message is too short. */
export class ArgumentReader {
  private offset = 0;

  constructor(private readonly body: Buffer) {}

  uint(): number {
    return this.take(4).readUInt32LE();
  }

  int(): number {
    return this.take(4).readInt32LE();
  }

  /** A null string is read as an empty one. */
  string(): string {
    const length = this.uint();
    return this.take(padded(length)).toString('utf8', 0, Math.max(0, length - 1));
  }

  private take(bytes: number): Buffer {
    if (this.offset + bytes > this.body.length) throw new RangeError('A Wayland message lacks an argument.');
    return this.body.subarray(this.offset, (this.offset += bytes));
  }
}

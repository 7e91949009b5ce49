import { Reader, Writer, readValues, writeValues } from './marshal';

const LITTLE_ENDIAN = 0x6c;
const FIXED_HEADER_BYTES = 16;
/** The protocol's own limit. */
const MAX_MESSAGE_BYTES = 2 ** 27;

export const MessageType = { call: 1, reply: 2, error: 3, signal: 4 } as const;
const Header = { path: 1, interface: 2, member: 3, error: 4, replyTo: 5, destination: 6, sender: 7, signature: 8 };

export interface Call {
  destination?: string;
  path: string;
  interface: string;
  member: string;
  signature?: string;
  body?: readonly unknown[];
  /** The expected signature of the reply, with `_` for each string or path that is not worth decoding. */
  skim?: string;
}

export interface Message {
  type: number;
  serial: number;
  path: string;
  interface: string;
  member: string;
  error: string;
  replyTo: number;
  sender: string;
  body: unknown[];
}

const scratch = new Writer();

function writeHeader(code: number, type: 's' | 'o' | 'g', value: string | undefined): void {
  if (!value) return;
  const at = scratch.claim(4, 8);
  scratch.bytes.writeUInt32LE(code | (1 << 8) | (type.charCodeAt(0) << 16), at);
  scratch.text(value, type === 'g' ? 1 : 4);
}

/** The answer to a call. It is an error if it has the name of one. */
export interface Reply extends Pick<Call, 'destination' | 'signature' | 'body'> {
  replyTo: number;
  error?: string;
}

export function encodeCall(call: Call, serial: number): Buffer {
  return encode(MessageType.call, call, serial);
}

export function encodeReply(reply: Reply, serial: number): Buffer {
  return encode(reply.error ? MessageType.error : MessageType.reply, reply, serial);
}

function encode(type: number, message: Partial<Call & Reply>, serial: number): Buffer {
  scratch.at = 0;
  scratch.uint32(LITTLE_ENDIAN | (type << 8) | (1 << 24));
  const bodyLengthAt = scratch.uint32(0);
  scratch.uint32(serial);
  const headerLengthAt = scratch.uint32(0);
  writeHeader(Header.path, 'o', message.path);
  writeHeader(Header.interface, 's', message.interface);
  writeHeader(Header.member, 's', message.member);
  writeHeader(Header.error, 's', message.error);
  if (message.replyTo) writeValues(scratch, '(yv)', [[Header.replyTo, { signature: 'u', value: message.replyTo }]]);
  writeHeader(Header.destination, 's', message.destination);
  writeHeader(Header.signature, 'g', message.signature);
  scratch.bytes.writeUInt32LE(scratch.at - FIXED_HEADER_BYTES, headerLengthAt);
  const bodyAt = scratch.claim(0, 8);
  if (message.signature) writeValues(scratch, message.signature, message.body ?? []);
  scratch.bytes.writeUInt32LE(scratch.at - bodyAt, bodyLengthAt);
  return Buffer.from(scratch.bytes.subarray(0, scratch.at));
}

const shapeOf = (signature: string): string => signature.replace(/[so]/g, '_');

function decode(bytes: Buffer, skimOf?: (replyTo: number) => string | undefined): Message {
  const reader = new Reader(bytes, bytes[0] === LITTLE_ENDIAN, 8);
  const [serial, pairs] = readValues(reader, 'ua(yv)') as [number, [number, unknown][]];
  const headers: unknown[] = [];
  for (const [code, value] of pairs) headers[code] = value;
  const text = (code: number): string => (headers[code] as string | undefined) ?? '';
  reader.align(8);
  const replyTo = (headers[Header.replyTo] as number | undefined) ?? 0;
  const signature = text(Header.signature);
  const skim = skimOf?.(replyTo);
  return {
    type: bytes[1]!,
    serial,
    path: text(Header.path),
    interface: text(Header.interface),
    member: text(Header.member),
    error: text(Header.error),
    replyTo,
    sender: text(Header.sender),
    body: readValues(reader, skim && shapeOf(skim) === shapeOf(signature) ? skim : signature),
  };
}

function lengthAt(bytes: Buffer, at: number): number {
  const little = bytes[at] === LITTLE_ENDIAN;
  const body = little ? bytes.readUInt32LE(at + 4) : bytes.readUInt32BE(at + 4);
  const headers = little ? bytes.readUInt32LE(at + 12) : bytes.readUInt32BE(at + 12);
  const length = FIXED_HEADER_BYTES + 8 * Math.ceil(headers / 8) + body;
  if (length > MAX_MESSAGE_BYTES) throw new RangeError('a message is longer than D-Bus allows');
  return length;
}

/** Splits a byte stream into messages. Throws a RangeError for bytes that are not D-Bus. */
export class MessageStream {
  private chunks: Buffer[] = [];
  private held = 0;
  private needed = FIXED_HEADER_BYTES;

  constructor(private readonly skimOf?: (replyTo: number) => string | undefined) {}

  push(chunk: Buffer): Message[] {
    this.chunks.push(chunk);
    this.held += chunk.length;
    if (this.held < this.needed) return [];
    const bytes = this.chunks.length === 1 ? chunk : Buffer.concat(this.chunks);
    const messages: Message[] = [];
    let at = 0;
    for (;;) {
      this.needed = bytes.length - at < FIXED_HEADER_BYTES ? FIXED_HEADER_BYTES : lengthAt(bytes, at);
      if (at + this.needed > bytes.length) break;
      messages.push(decode(bytes.subarray(at, (at += this.needed)), this.skimOf));
    }
    this.held = bytes.length - at;
    this.chunks = this.held > 0 ? [bytes.subarray(at)] : [];
    return messages;
  }
}

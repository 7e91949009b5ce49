// Reads the ZIP archive that an xlsx file, an ods file or a package is. Nothing is unpacked beyond the size that the archive declares,
// and every part is checked against its checksum. fflate does neither, so this file reads the directory itself.

import { createGunzip, gunzipSync, gzipSync } from 'node:zlib';
import { InputError } from '../../../core/base/errors';
import { plural } from '../../../core/base/text/format';

const MIB = 1024 * 1024;
const MAX_ENTRIES = 20_000;
/** A sheet of a million rows and a dozen columns unpacks to about half of this. */
const MAX_STREAMED_BYTES = 1024 * MIB;
/** A part that is read whole must fit into one string. */
const MAX_WHOLE_BYTES = 256 * MIB;
/** A part of this size is refused if it is packed more tightly than any real sheet. */
const LARGE_BYTES = 64 * MIB;
const MAX_RATIO = 500;
const CHUNK_BYTES = 64 * 1024;

const END_SIGNATURE = Buffer.from('PK\x05\x06', 'latin1');
const END64_LOCATOR_SIGNATURE = 0x07064b50;
const ENTRY_SIGNATURE = 0x02014b50;
const LOCAL_SIGNATURE = 0x04034b50;
/** A field with this value is given in the entry's ZIP64 record. */
const SEE_ZIP64 = 0xffffffff;
const STORED = 0;
const DEFLATED = 8;
const GZIP_HEADER = Buffer.from([0x1f, 0x8b, DEFLATED, 0, 0, 0, 0, 0, 0, 0]);

export interface ZipEntry {
  name: string;
  /** 0 if the part is stored as it is, and 8 if it is deflated. */
  method: number;
  isEncrypted: boolean;
  crc: number;
  /** The size after unpacking, in bytes. */
  size: number;
  /** The bytes as they are in the archive. */
  packed: Buffer;
}

/** What errors call an archive, and what they advise if it is damaged. */
interface ArchiveKind {
  noun: string;
  remedy: string;
}
const WORKBOOK: ArchiveKind = { noun: 'workbook', remedy: 'Open it in a spreadsheet program, and save it again.' };

const damaged = ({ noun, remedy }: ArchiveKind, what: string, cause?: unknown): InputError =>
  new InputError(`the ${noun} is damaged: ${what}. ${remedy}`, { cause });

export const damagedError = (what: string, cause?: unknown): InputError => damaged(WORKBOOK, what, cause);

export const encryptedError = ({ noun } = WORKBOOK): InputError =>
  new InputError(`the ${noun} is encrypted with a password. Save a copy without the password.`);

export const isZip = (bytes: Buffer): boolean => bytes.length >= 4 && bytes.readUInt32LE(0) === LOCAL_SIGNATURE;

/** The names of parts ignore case, and some programs write them with backslashes or a leading slash. */
const keyOf = (name: string): string => name.replaceAll('\\', '/').replace(/^\//, '').toLowerCase();

const read64 = (bytes: Buffer, at: number): number => Number(bytes.readBigUInt64LE(at));

function findDirectory(bytes: Buffer, kind: ArchiveKind): { start: number; count: number } {
  const end = bytes.lastIndexOf(END_SIGNATURE);
  if (end < 0) throw damaged(kind, 'its end is missing');
  if (end < 20 || bytes.readUInt32LE(end - 20) !== END64_LOCATOR_SIGNATURE)
    return { start: bytes.readUInt32LE(end + 16), count: bytes.readUInt16LE(end + 10) };
  const end64 = read64(bytes, end - 12);
  return { start: read64(bytes, end64 + 48), count: read64(bytes, end64 + 32) };
}

/** Replaces each of `fields` that is too large for 32 bits with its value from the entry's extra records. */
function widen(fields: number[], extra: Buffer): number[] {
  if (!fields.includes(SEE_ZIP64)) return fields;
  let record = 0;
  while (extra.readUInt16LE(record) !== 1) record += 4 + extra.readUInt16LE(record + 2);
  let taken = 0;
  return fields.map((field) => (field === SEE_ZIP64 ? read64(extra, record + 4 + 8 * taken++) : field));
}

function readEntries(bytes: Buffer, kind: ArchiveKind): ZipEntry[] {
  const { start, count } = findDirectory(bytes, kind);
  if (count > MAX_ENTRIES) throw new InputError(`a ${kind.noun} can have ${plural(MAX_ENTRIES, 'part')} at most`);
  const entries: ZipEntry[] = [];
  for (let at = start; entries.length < count;) {
    if (bytes.readUInt32LE(at) !== ENTRY_SIGNATURE) throw damaged(kind, 'its list of parts cannot be read');
    const nameEnd = at + 46 + bytes.readUInt16LE(at + 28);
    const extraEnd = nameEnd + bytes.readUInt16LE(at + 30);
    const fields = [24, 20, 42].map((offset) => bytes.readUInt32LE(at + offset));
    const [size, packedSize, local] = widen(fields, bytes.subarray(nameEnd, extraEnd)) as [number, number, number];
    const data = local + 30 + bytes.readUInt16LE(local + 26) + bytes.readUInt16LE(local + 28);
    if (bytes.readUInt32LE(local) !== LOCAL_SIGNATURE || data + packedSize > bytes.length)
      throw damaged(kind, 'one of its parts is missing');
    entries.push({
      name: bytes.toString('utf8', at + 46, nameEnd),
      method: bytes.readUInt16LE(at + 10),
      isEncrypted: (bytes.readUInt16LE(at + 8) & 1) === 1,
      crc: bytes.readUInt32LE(at + 16),
      size,
      packed: bytes.subarray(data, data + packedSize),
    });
    at = extraEnd + bytes.readUInt16LE(at + 32);
  }
  return entries;
}

/** Frames a part as gzip, so that zlib checks its checksum and its size. Node 18 has no function for CRC-32. */
function asGzip({ method, packed, crc, size }: ZipEntry): Buffer {
  const trailer = Buffer.alloc(8);
  trailer.writeUInt32LE(crc, 0);
  trailer.writeUInt32LE(size, 4);
  const start = method === STORED ? [gzipSync(packed, { level: 0 }).subarray(0, -8)] : [GZIP_HEADER, packed];
  return Buffer.concat([...start, trailer]);
}

export class Zip {
  /** In the order of the archive's directory. */
  readonly entries: readonly ZipEntry[];
  private readonly byName: Map<string, ZipEntry>;

  /** Reads only the directory. Throws an `InputError` if that is damaged. */
  constructor(
    bytes: Buffer,
    private readonly kind = WORKBOOK,
  ) {
    try {
      this.entries = readEntries(bytes, kind);
    } catch (error) {
      throw error instanceof RangeError ? damaged(kind, 'its list of parts cannot be read', error) : error;
    }
    this.byName = new Map(this.entries.map((entry) => [keyOf(entry.name), entry]));
  }

  find(name: string): ZipEntry | undefined {
    return this.byName.get(keyOf(name));
  }

  /** Unpacks a whole part. */
  read(name: string): Buffer {
    const entry = this.readable(name, MAX_WHOLE_BYTES);
    try {
      return gunzipSync(asGzip(entry), { maxOutputLength: entry.size + 1 });
    } catch (error) {
      throw damaged(this.kind, `${name} cannot be unpacked`, error);
    }
  }

  /** Unpacks a part piece by piece. The checksum is checked after the last piece. */
  async *stream(name: string): AsyncGenerator<Buffer> {
    const entry = this.readable(name, MAX_STREAMED_BYTES);
    const gunzip = createGunzip({ chunkSize: CHUNK_BYTES });
    gunzip.end(asGzip(entry));
    let size = 0;
    try {
      for await (const chunk of gunzip as AsyncIterable<Buffer>) {
        size += chunk.length;
        if (size > entry.size) throw new RangeError('the part is larger than it declares');
        yield chunk;
      }
    } catch (error) {
      throw damaged(this.kind, `${name} cannot be unpacked`, error);
    }
  }

  private readable(name: string, maxBytes: number): ZipEntry {
    const entry = this.find(name);
    if (!entry) throw damaged(this.kind, `${name} is missing`);
    if (entry.isEncrypted) throw encryptedError(this.kind);
    if (entry.method !== STORED && entry.method !== DEFLATED)
      throw damaged(this.kind, `${name} is packed in an unknown way`);
    if (entry.size > maxBytes)
      throw new InputError(`the ${this.kind.noun} is too large: ${name} unpacks to more than ${maxBytes / MIB} MiB`);
    if (entry.size > Math.max(LARGE_BYTES, entry.packed.length * MAX_RATIO))
      throw new InputError(
        `the ${this.kind.noun} is too large: ${name} unpacks to more than ${MAX_RATIO} times its size`,
      );
    return entry;
  }
}

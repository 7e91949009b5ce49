// Writes a ZIP archive from parts that are already packed, so that a part of another archive is copied byte for byte.
import { gzipSync } from 'node:zlib';
import type { ZipEntry } from '../zip';

/** Higher levels take much longer, and save little. */
const LEVEL = 3;
const GZIP_HEADER_BYTES = 10;
const GZIP_TRAILER_BYTES = 8;
const DEFLATED = 8;
const ZIP_VERSION = 20;
const UTF8_NAME_FLAG = 0x800;
/** 1 January 1980, the date that Excel gives its parts too. */
const DOS_DATE = 0x21;

/** gzip is deflate between a header and a checksum. Node 18 has no function for that checksum alone. */
export function packEntry(name: string, content: Buffer): ZipEntry {
  const gzip = gzipSync(content, { level: LEVEL });
  const trailer = gzip.length - GZIP_TRAILER_BYTES;
  const packed = gzip.subarray(GZIP_HEADER_BYTES, trailer);
  return { name, method: DEFLATED, isEncrypted: false, crc: gzip.readUInt32LE(trailer), size: content.length, packed };
}

function numbers(bytes: 2 | 4, ...values: number[]): Buffer {
  const buffer = Buffer.alloc(bytes * values.length);
  for (const [i, value] of values.entries()) buffer.writeUIntLE(value, i * bytes, bytes);
  return buffer;
}

/** The fields that an entry has both before its content and in the directory. */
function describe({ name, method, crc, size, packed }: ZipEntry): Buffer {
  const flags = /^\p{ASCII}*$/u.test(name) ? 0 : UTF8_NAME_FLAG;
  return Buffer.concat([
    numbers(2, ZIP_VERSION, flags, method, 0, DOS_DATE),
    numbers(4, crc, packed.length, size),
    numbers(2, Buffer.byteLength(name), 0),
  ]);
}

export function writeZip(entries: readonly ZipEntry[]): Buffer {
  const parts: Buffer[] = [];
  const records: Buffer[] = [];
  let offset = 0;
  for (const entry of entries) {
    const name = Buffer.from(entry.name);
    const fields = describe(entry);
    const header = Buffer.concat([Buffer.from('PK\x03\x04'), fields, name]);
    parts.push(header, entry.packed);
    // The zeros stand for the comment, the disk and the file's attributes.
    records.push(Buffer.from('PK\x01\x02'), numbers(2, ZIP_VERSION), fields, numbers(2, 0, 0, 0));
    records.push(numbers(4, 0, offset), name);
    offset += header.length + entry.packed.length;
  }
  const directory = Buffer.concat(records);
  const counts = numbers(2, 0, 0, entries.length, entries.length);
  const end = [Buffer.from('PK\x05\x06'), counts, numbers(4, directory.length, offset), numbers(2, 0)];
  return Buffer.concat([...parts, directory, ...end]);
}

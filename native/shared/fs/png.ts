import { inflateSync } from 'node:zlib';
import { PNG } from 'pngjs';
import { messageOf } from '../../../core/base/errors';
import type { Bitmap } from '../../../core/model/bitmap';
import { errorCode } from './file-errors';

const SIGNATURE = Buffer.from('\x89PNG\r\n\x1a\n\0\0\0\rIHDR', 'latin1');
export const HEADER_BYTES = 33;
const MAX_PIXELS = 16_000_000;
const MAX_BYTES_PER_PIXEL = 8;
/** The number of channels for each PNG colour type. */
const CHANNELS = [1, 0, 3, 1, 2, 0, 4];

export function encodePng({ width, height, data }: Bitmap): Buffer {
  const png = new PNG({ width, height });
  png.data.set(data);
  return PNG.sync.write(png);
}

/** Validates a PNG header, and returns the maximum size of the decompressed pixel data in bytes. */
export function checkPngHeader(bytes: Buffer): number {
  if (bytes.length < HEADER_BYTES || !bytes.subarray(0, SIGNATURE.length).equals(SIGNATURE)) {
    throw new Error('it is not a PNG file');
  }
  const width = bytes.readUInt32BE(16);
  const height = bytes.readUInt32BE(20);
  if (width === 0 || height === 0) throw new Error('the PNG file is damaged (it has no pixels)');
  if (width * height > MAX_PIXELS) {
    throw new Error(`it is ${width}x${height}, and a picture can have ${MAX_PIXELS / 1e6} million pixels at most`);
  }
  return (width * MAX_BYTES_PER_PIXEL + 8) * (height + 8);
}

function packedPixels(bytes: Buffer): Buffer {
  const parts: Buffer[] = [];
  for (let at = 8; at + 12 <= bytes.length; at += 12 + bytes.readUInt32BE(at)) {
    const kind = bytes.toString('latin1', at + 4, at + 8);
    if (kind === 'IHDR' && at > 8) throw new Error('it has two headers');
    if (kind === 'IDAT') parts.push(bytes.subarray(at + 8, at + 8 + bytes.readUInt32BE(at)));
    if (kind === 'IEND') return Buffer.concat(parts);
  }
  throw new Error('it is cut off');
}

/** Returns the minimum size of the decompressed pixel data. Each row starts with a filter byte. */
function leastBytes(bytes: Buffer): number {
  const bits = bytes.readUInt32BE(16) * bytes[24]! * (CHANNELS[bytes[25]!] ?? 0);
  return (Math.ceil(bits / 8) + 1) * bytes.readUInt32BE(20);
}

/** Decodes a PNG of any colour type and bit depth. */
export function decodePng(bytes: Buffer): Bitmap {
  const maxOutputLength = checkPngHeader(bytes);
  try {
    // The library would inflate an interlaced file without limit, and pad short data with uninitialised memory.
    const { length } = inflateSync(packedPixels(bytes), { maxOutputLength });
    if (length < leastBytes(bytes)) throw new Error('some of its pixels are missing');
    const { width, height, data } = PNG.sync.read(bytes);
    return { width, height, data: new Uint8Array(data) };
  } catch (error) {
    const cause = errorCode(error) === 'ERR_BUFFER_TOO_LARGE' ? 'it holds more pixels than it says' : messageOf(error);
    throw new Error(`the PNG file is damaged (${cause})`, { cause: error });
  }
}

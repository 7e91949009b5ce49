import { deflateSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodePng, encodePng } from './png';

function chunk(kind, data) {
  const bytes = Buffer.concat([Buffer.alloc(4), Buffer.from(kind), Buffer.from(data), Buffer.alloc(4)]);
  let crc = -1;
  for (const byte of bytes.subarray(4, -4)) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  bytes.writeUInt32BE(data.length);
  bytes.writeInt32BE(~crc, bytes.length - 4);
  return bytes;
}

function png({ type, depth, pixel, extra = [], side = 1, interlace = 0 }) {
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, depth, type, 0, 0, interlace]);
  for (const at of [0, 4]) header.writeUInt32BE(side, at);
  const pixels = chunk('IDAT', deflateSync(Buffer.from([0, ...pixel])));
  return Buffer.concat([
    Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'),
    chunk('IHDR', header),
    ...extra,
    pixels,
    chunk('IEND', []),
  ]);
}

test.each([
  [{ type: 0, depth: 1, pixel: [0x80] }, [255, 255, 255, 255]],
  [{ type: 0, depth: 16, pixel: [7, 7] }, [7, 7, 7, 255]],
  [{ type: 2, depth: 8, pixel: [1, 2, 3], interlace: 1 }, [1, 2, 3, 255]],
  [{ type: 3, depth: 4, pixel: [0], extra: [chunk('PLTE', [4, 5, 6]), chunk('tRNS', [9])] }, [4, 5, 6, 9]],
  [{ type: 4, depth: 8, pixel: [7, 8] }, [7, 7, 7, 8]],
  [{ type: 6, depth: 16, pixel: [1, 1, 2, 2, 3, 3, 4, 4] }, [1, 2, 3, 4]],
])('every colour type is read: %#', (file, colour) => {
  expect([...decodePng(png(file)).data]).toEqual(colour);
});

test('an oversized file is refused by its header, and one that unpacks too far as damaged', () => {
  const huge = png({ type: 0, depth: 8, pixel: [0], side: 50_000 }).subarray(0, 33);
  expect(() => decodePng(huge)).toThrow('50000x50000, and a picture can have 16 million');
  for (const interlace of [0, 1])
    expect(() => decodePng(png({ type: 0, depth: 8, pixel: Buffer.alloc(9999), interlace }))).toThrow('more pixels');
});

test('a file with too few pixels is refused, and any other is read in its size or refused', () => {
  expect(() => decodePng(png({ type: 0, depth: 8, pixel: [1, 2, 3], side: 3 }))).toThrow('pixels are missing');
  const extra = fc.tuple(fc.constantFrom('PLTE', 'tRNS', 'gAMA', 'IDAT', 'IHDR'), fc.uint8Array());
  const file = fc.record({
    type: fc.nat(7),
    depth: fc.constantFrom(0, 1, 2, 4, 8, 16, 255),
    side: fc.nat(3),
    interlace: fc.nat(2),
    pixel: fc.uint8Array({ max: 5, maxLength: 80, size: 'max' }),
    extra: fc.array(
      extra.map(([kind, data]) => chunk(kind, data)),
      { maxLength: 1 },
    ),
  });
  fc.assert(
    fc.property(file, (parts) => {
      let picture;
      try {
        picture = decodePng(png(parts));
      } catch (error) {
        expect(error.message).toMatch(/^the PNG file is damaged/);
        return;
      }
      expect(picture.data).toHaveLength(4 * parts.side ** 2);
    }),
    { numRuns: 500 },
  );
});

test('what is saved is read back, and no cut-off file is', () => {
  fc.assert(
    fc.property(fc.uint8Array({ minLength: 24, maxLength: 24 }), fc.nat(), (data, cut) => {
      const file = encodePng({ width: 3, height: 2, data });
      expect(decodePng(file)).toEqual({ width: 3, height: 2, data });
      expect(() => decodePng(file.subarray(0, cut % file.length))).toThrow(/damaged|not a PNG/);
    }),
  );
});

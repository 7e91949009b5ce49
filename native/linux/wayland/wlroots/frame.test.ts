import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Rect } from '../../../../core/base/geometry';
import { drawFrame, type Frame } from './frame';

const XRGB8888 = 1;

/** A frame with a spare pixel after each row, whose pixels are those of `rows`. */
function frameOf(rows: number[][], more: Partial<Frame> = {}): Frame {
  const [width, height] = [rows[0]!.length, rows.length];
  const pixels = Buffer.from(Uint32Array.from(rows.flatMap((row) => [...row, 0xbad])).buffer);
  return { format: XRGB8888, width, height, stride: 4 * (width + 1), pixels, isUpsideDown: false, ...more };
}

function draw(frame: Frame, bounds: Rect, transform = 0, area = bounds): number[] {
  const target = new Uint8Array(4 * area.width * area.height);
  drawFrame(frame, { bounds, transform }, area, target);
  return [...target];
}

const blues = (rgba: number[]): number[] => rgba.filter((_, index) => index % 4 === 2);
const sized = (width: number, height: number): Rect => ({ x: -3, y: 5, width, height });

test('any part of an output is read in logical pixels, at any whole scale', () => {
  const side = fc.integer({ min: 1, max: 6 });
  const property = fc.property(
    side,
    side,
    fc.integer({ min: 1, max: 3 }),
    fc.nat(5),
    fc.nat(5),
    (w, h, scale, x, y) => {
      const colourAt = (across: number, down: number) => (across < w && down < h ? 1 + across + 10 * down : 0);
      const rows = Array.from({ length: h * scale }, (_, down) =>
        Array.from({ length: w * scale }, (_, across) =>
          colourAt(Math.floor(across / scale), Math.floor(down / scale)),
        ),
      );
      const bounds = sized(w, h);
      const area = { x: bounds.x + x, y: bounds.y + y, width: 2, height: 2 };
      const expected = [colourAt(x, y), colourAt(x + 1, y), colourAt(x, y + 1), colourAt(x + 1, y + 1)];
      expect(blues(draw(frameOf(rows), bounds, 0, area))).toEqual(expected);
    },
  );
  fc.assert(property, { seed: 17, numRuns: 200 });
});

test('a logical pixel is the mean of those that it covers', () => {
  expect(blues(draw(frameOf([[10, 20, 30, 50]]), sized(2, 1)))).toEqual([15, 40]);
});

test('turns, mirrors and inverts', () => {
  // prettier-ignore
  const rows = [[1, 2, 3], [4, 5, 6]];
  expect(blues(draw(frameOf(rows), sized(2, 3), 1))).toEqual([4, 1, 5, 2, 6, 3]);
  expect(blues(draw(frameOf(rows), sized(3, 2), 2))).toEqual([6, 5, 4, 3, 2, 1]);
  expect(blues(draw(frameOf(rows), sized(3, 2), 4))).toEqual([3, 2, 1, 6, 5, 4]);
  expect(blues(draw(frameOf(rows, { isUpsideDown: true }), sized(3, 2)))).toEqual([4, 5, 6, 1, 2, 3]);
});

test('reads each order and depth of the colours, and refuses an unknown one', () => {
  const read = (name: string, pixel: number) =>
    draw(frameOf([[pixel]], { format: Buffer.from(name).readUInt32LE() }), sized(1, 1));
  expect(draw(frameOf([[0x112233]]), sized(1, 1))).toEqual([0x11, 0x22, 0x33, 0xff]);
  expect(read('XB24', 0x332211)).toEqual([0x11, 0x22, 0x33, 0xff]);
  expect(read('XR30', (0x3ff << 20) | (0x200 << 10) | 4)).toEqual([0xff, 0x80, 1, 0xff]);
  expect(() => read('RG16', 0)).toThrow('pixel format');
});

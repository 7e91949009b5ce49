// Turns an output's picture, as the screencopy protocol gives it, into logical pixels.
import { DesktopError } from '../../../../core/base/errors';
import { intersect, type Rect } from '../../../../core/base/geometry';
import type { Output } from '../wire/outputs';
import type { BufferLayout } from '../wire/shared-buffer';

export interface Frame extends BufferLayout {
  pixels: Buffer;
  isUpsideDown: boolean;
}

const fourCc = (name: string): number => Buffer.from(name).readUInt32LE();

/** For each format of 32 bits, how far to shift a pixel right to get the top eight bits of red, green and blue. */
const CHANNEL_SHIFTS = new Map<number, [number, number, number]>([
  ...[0, 1].map((format) => [format, [16, 8, 0]] as [number, [number, number, number]]),
  [fourCc('XB24'), [0, 8, 16]],
  [fourCc('AB24'), [0, 8, 16]],
  [fourCc('XR30'), [22, 12, 2]],
  [fourCc('AR30'), [22, 12, 2]],
  [fourCc('XB30'), [2, 12, 22]],
  [fourCc('AB30'), [2, 12, 22]],
]);

/** How the screen's x and y axes run through a frame: the frame's pixels along each, and the bytes from one to the next. */
function axesOf({ width, height, stride, isUpsideDown }: Frame, transform: number) {
  const reversed = <T extends { step: number }>(axis: T): T => ({ ...axis, step: -axis.step });
  let x = { count: width, step: 4 };
  let y = { count: height, step: isUpsideDown ? -stride : stride };
  for (let turn = 0; turn < (transform & 3); turn++) [x, y] = [reversed(y), x];
  return { x: transform & 4 ? reversed(x) : x, y };
}

/** For each logical pixel in a stretch of an axis, the byte offsets of the frame's pixels that it covers. */
function samplesOf({ count, step }: { count: number; step: number }, size: number, start: number, length: number) {
  const scale = count / size;
  return Array.from({ length }, (_, index) => {
    const first = Math.min(count - 1, Math.round((start + index) * scale));
    const end = Math.max(first + 1, Math.round((start + index + 1) * scale));
    return Array.from({ length: end - first }, (_, at) => (step < 0 ? first + at - count + 1 : first + at) * step);
  });
}

/** Draws the part of an output that lies in `area` into `target`, which holds that area as red, green, blue, alpha. */
export function drawFrame(frame: Frame, output: Omit<Output, 'object'>, area: Rect, target: Uint8Array): void {
  const { bounds, transform } = output;
  const part = intersect(area, bounds);
  if (!part) return;
  const shifts = CHANNEL_SHIFTS.get(frame.format);
  if (!shifts) {
    const lack = `The compositor gives the screen in a pixel format that Pianola cannot read (0x${frame.format.toString(16)}).`;
    throw new DesktopError(lack, 'Set the output to 8 or 10 bits for each colour.');
  }
  const [redShift, greenShift, blueShift] = shifts;
  const source = new DataView(frame.pixels.buffer, frame.pixels.byteOffset, frame.pixels.length);
  const axes = axesOf(frame, transform);
  const columns = samplesOf(axes.x, bounds.width, part.x - bounds.x, part.width);
  samplesOf(axes.y, bounds.height, part.y - bounds.y, part.height).forEach((row, y) => {
    let to = 4 * ((part.y - area.y + y) * area.width + part.x - area.x);
    for (const column of columns) {
      let red = 0;
      let green = 0;
      let blue = 0;
      for (const down of row) {
        for (const across of column) {
          const pixel = source.getInt32(down + across, true);
          red += (pixel >> redShift) & 0xff;
          green += (pixel >> greenShift) & 0xff;
          blue += (pixel >> blueShift) & 0xff;
        }
      }
      const count = row.length * column.length;
      target[to++] = red / count;
      target[to++] = green / count;
      target[to++] = blue / count;
      target[to++] = 0xff;
    }
  });
}

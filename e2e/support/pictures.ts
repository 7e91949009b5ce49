import { readFileSync } from 'node:fs';
import { PNG } from 'pngjs';
import type { Rect } from '../../core/base/geometry';
import type { Desktop } from './desktop';

const GREEN = 1;

/** Where in `area` of the screen a PNG file fits best. The score is a correlation, so a hover tint does not spoil it. */
export async function bestFit(desktop: Desktop, path: string, area: Rect): Promise<Rect & { score: number }> {
  const { width, height, data } = PNG.sync.read(readFileSync(path));
  const screen = (await desktop.x.pixels(area)).data;
  const count = width * height;
  let best = { x: 0, y: 0, width, height, score: -1 };
  for (let top = 0; top + height <= area.height; top++) {
    for (let left = 0; left + width <= area.width; left++) {
      let a = 0;
      let b = 0;
      let aa = 0;
      let bb = 0;
      let ab = 0;
      for (let y = 0; y < height; y++) {
        for (let x = 0; x < width; x++) {
          const ours = data[(y * width + x) * 4 + GREEN]!;
          const theirs = screen[((top + y) * area.width + left + x) * 4 + GREEN]!;
          a += ours;
          b += theirs;
          aa += ours * ours;
          bb += theirs * theirs;
          ab += ours * theirs;
        }
      }
      const score = (count * ab - a * b) / Math.sqrt((count * aa - a * a) * (count * bb - b * b));
      if (score > best.score) best = { x: area.x + left, y: area.y + top, width, height, score };
    }
  }
  return best;
}

export function encodePng({ width, height, data }): Buffer {
  return PNG.sync.write(Object.assign(new PNG({ width, height }), { data: Buffer.from(data) }));
}

/** An area of the screen as a PNG file's bytes. */
export async function screenshot(desktop: Desktop, area: Rect): Promise<Buffer> {
  const { data } = await desktop.x.pixels(area);
  // The server sends blue, green, red and an unused byte.
  for (let at = 0; at < data.length; at += 4) {
    const blue = data[at]!;
    data[at] = data[at + 2]!;
    data[at + 2] = blue;
    data[at + 3] = 255;
  }
  return encodePng({ ...area, data });
}

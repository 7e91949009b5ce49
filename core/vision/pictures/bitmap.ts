import type { Rect } from '../../base/geometry';
import type { Bitmap } from '../../model/bitmap';

/** `area` must lie inside the bitmap. */
export function crop(bitmap: Bitmap, { x, y, width, height }: Rect): Bitmap {
  const data = new Uint8Array(4 * width * height);
  for (let row = 0; row < height; row++) {
    const start = 4 * ((y + row) * bitmap.width + x);
    data.set(bitmap.data.subarray(start, start + 4 * width), 4 * row * width);
  }
  return { width, height, data };
}

/** A picture needs this many pixels that differ this much from their neighbours both across and down. */
const DETAIL = { corners: 8, levels: 24 };

/** Whether a picture is flat, or has only straight edges, and so says nothing about where it was taken. */
export function isPlain({ width, height, data }: Bitmap): boolean {
  const differ = (a: number, b: number): boolean =>
    Math.abs(data[a]! - data[b]!) >= DETAIL.levels ||
    Math.abs(data[a + 1]! - data[b + 1]!) >= DETAIL.levels ||
    Math.abs(data[a + 2]! - data[b + 2]!) >= DETAIL.levels;
  let corners = 0;
  for (let y = 1; y < height && corners < DETAIL.corners; y++) {
    for (let x = 1, at = 4 * (y * width + 1); x < width; x++, at += 4) {
      if (differ(at, at - 4) && differ(at, at - 4 * width)) corners++;
    }
  }
  return corners < DETAIL.corners;
}

export function sameBitmap(a: Bitmap, b: Bitmap): boolean {
  return a.width === b.width && a.height === b.height && a.data.every((byte, i) => byte === b.data[i]);
}

/** The colour of a bitmap's first pixel, such as "#ff8800". */
export function colourOf({ data }: Bitmap): string {
  return `#${[...data.subarray(0, 3)].map((level) => level.toString(16).padStart(2, '0')).join('')}`;
}

/** Whether no channel differs by more than `tolerance`. */
export function coloursAlike(a: string, b: string, tolerance = 0): boolean {
  const level = (colour: string, at: number): number => parseInt(colour.slice(at, at + 2), 16);
  return [1, 3, 5].every((at) => Math.abs(level(a, at) - level(b, at)) <= tolerance);
}

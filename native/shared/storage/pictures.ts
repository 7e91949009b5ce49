import { createHash } from 'node:crypto';
import { mkdir } from 'node:fs/promises';
import path from 'node:path';
import { contains, inflate, type Rect } from '../../../core/base/geometry';
import type { Bitmap } from '../../../core/model/bitmap';
import type { PackedPicture } from '../../../core/record/events';
import { writeAtomically } from '../fs/atomic-file';
import { withFileErrors } from '../fs/file-errors';
import { decodePng, encodePng } from '../fs/png';

/** Encodes a picture and names it by its hash, so that renaming or copying a macro need not touch its pictures. */
export function packPicture(bitmap: Bitmap): PackedPicture {
  const png = encodePng(bitmap);
  return {
    path: `pictures/${createHash('sha256').update(png).digest('hex').slice(0, 16)}.png`,
    data: png.toString('base64'),
  };
}

/** Paints over everything outside `parts`, in the colour of the first part's top left corner. */
export function keepOnly(data: string, parts: readonly Rect[]): PackedPicture {
  const bitmap = decodePng(Buffer.from(data, 'base64'));
  const kept = parts.map((part) => inflate(part, 1));
  const sample = 4 * (Math.max(0, kept[0]!.y) * bitmap.width + Math.max(0, kept[0]!.x));
  const background = [...bitmap.data.subarray(sample, sample + 4)];
  for (let at = 0; at < bitmap.width * bitmap.height; at++) {
    const point = { x: at % bitmap.width, y: Math.floor(at / bitmap.width) };
    if (!kept.some((part) => contains(part, point))) bitmap.data.set(background, 4 * at);
  }
  return packPicture(bitmap);
}

/** Writes recorded pictures beside a macro in `folder`. */
export async function savePictures(pictures: ReadonlyMap<string, string>, folder: string): Promise<void> {
  const home = path.join(folder, 'pictures');
  for (const [name, data] of pictures) {
    await withFileErrors(`Cannot save a picture in ${home}`, async () => {
      await mkdir(home, { recursive: true });
      await writeAtomically(path.join(home, path.basename(name)), Buffer.from(data, 'base64'));
    });
  }
}

import { mkdir, open, stat } from 'node:fs/promises';
import path from 'node:path';
import type { Bitmap } from '../../../core/model/bitmap';
import { withFileErrors } from '../fs/file-errors';
import { HEADER_BYTES, checkPngHeader, decodePng, encodePng } from '../fs/png';
import { replaceFile } from './replace-file';

const MAX_MEGABYTES = 64;

export function readPictureFile(file: string): Promise<Bitmap> {
  return withFileErrors(`Cannot read the picture ${file}`, async () => {
    const facts = await stat(file);
    if (!facts.isFile()) throw new Error('it is not a file');
    if (facts.size > MAX_MEGABYTES * 2 ** 20) throw new Error(`it is larger than ${MAX_MEGABYTES} MiB`);
    const handle = await open(file);
    try {
      const { buffer, bytesRead } = await handle.read(Buffer.alloc(HEADER_BYTES), 0, HEADER_BYTES, 0);
      checkPngHeader(buffer.subarray(0, bytesRead));
      return decodePng(await handle.readFile());
    } finally {
      await handle.close();
    }
  });
}

export function writePictureFile(file: string, bitmap: Bitmap): Promise<void> {
  return withFileErrors(`Cannot save the picture ${file}`, async () => {
    if (!/\.png$/i.test(file)) throw new Error('its name must end in .png');
    await mkdir(path.dirname(file), { recursive: true });
    await replaceFile(file, encodePng(bitmap));
  });
}

import { createRequire } from 'node:module';
import { DesktopError, PianolaError, messageOf } from '../../../../core/base/errors';
import { intersect, type Rect, type Size } from '../../../../core/base/geometry';
import type { Bitmap } from '../../../../core/model/bitmap';
import type { ScreenPort } from '../../../../core/ports/screen';
import type { WindowsPort } from '../../../../core/ports/windows';
import type { XConnection } from '../protocol/connection';
import { Op, wire } from '../protocol/wire';
import { Damage } from './screen-damage';

const Z_PIXMAP = 2;
const ALL_PLANES = 0xffff_ffff;
const OPAQUE = 0xff00_0000;
/** A large area is read in strips, so that no single reply delays this thread's handling of Escape. */
const STRIP_PIXELS = 256 * 1024;

interface Libnut {
  screen: { capture(x: number, y: number, width: number, height: number): { image: Buffer; byteWidth: number } };
}

/** Loads the native binding of nut-js, which captures the screen. It takes 8 ms, where all of nut-js takes 290 ms. */
function loadLibnut(): Libnut {
  try {
    return createRequire(__filename)('@nut-tree-fork/libnut-linux') as Libnut;
  } catch (error) {
    throw new DesktopError(
      `Screen capture cannot be loaded: ${messageOf(error).split('\n')[0]}`,
      'Install its libraries: sudo apt-get install libx11-6 libxtst6',
    );
  }
}

/** `image` has rows of blue, green, red and an unused byte, as the X server has them. */
function convert(image: Buffer, byteWidth: number, { width, height }: Size, pixels: Int32Array): void {
  const source = new DataView(image.buffer, image.byteOffset, image.length);
  for (let y = 0, to = 0; y < height; y++) {
    for (let from = y * byteWidth, end = from + 4 * width; from < end; from += 4) {
      pixels[to++] = (source.getInt32(from) >> 8) | OPAQUE;
    }
  }
}

const toBitmap = (pixels: Int32Array, { width, height }: Size): Bitmap => ({
  width,
  height,
  data: new Uint8Array(pixels.buffer),
});

/**
 * Reads pixels with GetImage, which does not block this thread. `x` must not listen to DAMAGE: the X.Org server may
 * repaint a window after it has begun its reply, and then puts the event among the pixels, which garbles all later
 * replies too.
 */
export async function readImage(x: XConnection, area: Rect): Promise<Bitmap> {
  if (x.depth !== 24 && x.depth !== 32) {
    throw new DesktopError(`The screen has a depth of ${x.depth} bits.`, 'Start the X server with a depth of 24.');
  }
  const { width, height } = area;
  const pixels = new Int32Array(width * height);
  const rows = Math.ceil(STRIP_PIXELS / width);
  for (let top = 0; top < height; top += rows) {
    const strip = { width, height: Math.min(rows, height - top) };
    const request = wire('lwwwwl', x.root, area.x, area.y + top, width, strip.height, ALL_PLANES);
    const { body } = await x.ask(Op.GetImage, Z_PIXMAP, request);
    convert(body.subarray(24), 4 * width, strip, pixels.subarray(top * width));
  }
  return toBitmap(pixels, area);
}

export function createScreen(x: XConnection, windows: WindowsPort): ScreenPort {
  let libnut: Libnut | undefined;
  const damage = new Damage(x);
  return {
    onChange: (listener) => damage.listen(listener),
    changesSince: (mark) => damage.since(mark),
    async capture(region) {
      const screen = await windows.screenBounds();
      const area = intersect(region ?? screen, screen);
      if (!area) throw new PianolaError('the region lies outside the screen');
      if (region) return readImage(await x.quiet(), area);
      const { image, byteWidth } = (libnut ??= loadLibnut()).screen.capture(area.x, area.y, area.width, area.height);
      const pixels = new Int32Array(area.width * area.height);
      convert(image, byteWidth, area, pixels);
      return toBitmap(pixels, area);
    },
  };
}

import { PianolaError } from '../../../../../core/base/errors';
import { intersect, type Size } from '../../../../../core/base/geometry';
import type { Bitmap } from '../../../../../core/model/bitmap';
import type { ScreenPort } from '../../../../../core/ports/screen';
import { watcherOf } from '../client/watch';
import { shrink } from './shrink';
import type { ShellPorts } from './shell-ports';

async function decode(png: string | undefined, { width, height }: Size): Promise<Bitmap> {
  const { PNG } = await import('pngjs');
  const data = new Uint8Array(4 * width * height);
  if (png !== undefined) data.set(shrink(PNG.sync.read(Buffer.from(png, 'base64')), { width, height }).data);
  // The gaps between monitors are transparent.
  for (let alpha = 3; alpha < data.length; alpha += 4) data[alpha] = 255;
  return { width, height, data };
}

export const screenPorts: ShellPorts = (shell, { windows }) => {
  const screen: ScreenPort = {
    async capture(region) {
      const bounds = await windows.screenBounds();
      const area = intersect(region ?? bounds, bounds);
      if (!area) throw new PianolaError('the region lies outside the screen');
      const [x, y] = [Math.floor(area.x), Math.floor(area.y)];
      const whole = { x, y, width: Math.ceil(area.width), height: Math.ceil(area.height) };
      return decode(await shell.call('screen.capture', whole), whole);
    },
    onChange: watcherOf(shell, 'screen'),
    async changesSince(mark) {
      const frames = await shell.call('screen.frameCount');
      if (frames === undefined || mark === undefined) return { mark: frames ?? 0 };
      // The Shell tells that it has drawn, but not where.
      return { mark: frames, areas: frames === mark ? [] : [await windows.screenBounds()] };
    },
  };
  return { parts: { screen }, permissions: { 'screen.capture': 'play' } };
};

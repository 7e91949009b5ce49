import { ExitCode, InputError, PianolaError } from '../../core/base/errors';
import { intersect, type Rect } from '../../core/base/geometry';
import { findPicture } from '../../core/vision/pictures/search';
import { readPictureFile } from '../../native/shared/storage/picture-file';
import { print, printJson } from '../output';
import { withDesktopFor } from '../with-desktop';

export async function run(
  file: string,
  { threshold, region, json }: { threshold?: number; region?: Rect; json?: boolean },
): Promise<number> {
  const picture = await readPictureFile(file);
  const matches = await withDesktopFor(['screen.capture', 'windows.geometry'], async ({ windows, screen }) => {
    const whole = await windows.screenBounds();
    const area = intersect(region ?? whole, whole);
    if (!area) throw new InputError(`The region lies outside the screen, which is ${whole.width}x${whole.height}`);
    const found = await findPicture(await screen.capture(area), picture, { threshold });
    return found.map(({ x, y, width, height, score }) => ({ x: area.x + x, y: area.y + y, width, height, score }));
  });
  if (json) printJson(matches);
  else for (const { x, y, width, height, score } of matches) print(`${x},${y} ${width}x${height} score ${score}`);
  if (matches.length === 0) throw new PianolaError(`${file} is not ${region ? 'in that region' : 'on the screen'}`);
  return ExitCode.done;
}

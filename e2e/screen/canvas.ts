import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Point, Rect } from '../../core/base/geometry';
import type { Bitmap } from '../../core/model/bitmap';
import type { Desktop } from '../support/desktop';
import { SYSTEM_PYTHON, fixture } from '../support/paths';
import { encodePng } from '../support/pictures';
import { AppWindow } from '../support/windows';

export const BUTTON = { width: 96, height: 32 };

export type Button = [label: string, x: number, y: number, colour?: 'grey' | 'lit' | 'red'];

/** The server gives blue, green, red and a byte that means nothing. */
export async function grab(desktop: Desktop, area: Rect): Promise<Bitmap> {
  const raw = (await desktop.x.pixels(area)).data;
  const data = new Uint8Array(raw.length).map((_, i) => (i % 4 === 3 ? 255 : raw[i + 2 - 2 * (i % 4)]!));
  return { width: area.width, height: area.height, data };
}

/** A window without accessibility whose buttons a test places. Its points are relative to its own corner. */
export async function openCanvas(desktop: Desktop, title: string, origin: Point, scale = 1) {
  const env = { NO_AT_BRIDGE: '1', GDK_SCALE: String(scale) };
  const program = desktop.start(SYSTEM_PYTHON, [fixture('canvas.py'), title], { env });
  const window = await AppWindow.find(desktop, title);
  await window.moveTo(origin);
  const rect = (x: number, y: number): Rect => ({
    x: origin.x + x * scale,
    y: origin.y + y * scale,
    width: BUTTON.width * scale,
    height: BUTTON.height * scale,
  });
  return {
    window,
    rect,
    close: () => program.stop().then(() => window.gone()),
    /** The pointer events of these kinds since the last `show`. */
    events: (...kinds: string[]) => program.stdout.split('\n').filter((line) => kinds.includes(line.split(' ')[0]!)),
    async show(...buttons: Button[]): Promise<void> {
      program.stdout = '';
      program.child.stdin!.write(
        `${JSON.stringify(buttons.map(([text, x, y, colour = 'grey']) => [text, x, y, colour]))}\n`,
      );
      await program.until('the buttons are drawn', () => program.stdout.includes('drawn'));
    },
    /** Saves a button's pixels in the desktop's folder, and returns the file's path. */
    async save(name: string, x: number, y: number): Promise<string> {
      const area = rect(x, y);
      const file = join(desktop.folder, name);
      writeFileSync(file, encodePng(await grab(desktop, area)));
      return file;
    },
  };
}

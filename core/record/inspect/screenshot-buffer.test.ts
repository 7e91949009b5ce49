import { afterEach, expect, test, vi } from 'vitest';
import { now } from '../../base/async';
import type { Rect } from '../../base/geometry';
import type { WindowInfo } from '../../model/window';
import type { Desktop } from '../../ports/desktop';
import { isPlain } from '../../vision/pictures/bitmap';
import { ScreenshotBuffer } from './screenshot-buffer';

const FRAME = { x: 0, y: 0, width: 200, height: 200 };
const WINDOW = { id: 1, frame: FRAME } as WindowInfo;
const ICON = { x: 150, y: 150 };

afterEach(() => void vi.useRealTimers());

/** Returns the picture for a click on an icon that fades under the pointer, which has rested on it for two seconds. */
async function clickOnFadedIcon(hasActedSinceFading: boolean) {
  vi.useFakeTimers();
  let isHovered = false;
  const capture = async ({ width, height }: Rect) => {
    const level = (index: number) => (isHovered || ((index >> 2) + Math.floor(index / 4 / width)) % 2 ? 255 : 0);
    return { width, height, data: Uint8Array.from({ length: 4 * width * height }, (_, index) => level(index)) };
  };
  const windows = { screenBounds: async () => FRAME, at: async () => WINDOW.id };
  const buffer = new ScreenshotBuffer({ screen: { capture }, windows } as unknown as Desktop);
  const started = now();
  buffer.expect(WINDOW, { x: 5, y: 5 });
  await vi.advanceTimersByTimeAsync(1000);
  isHovered = true;
  const faded = now();
  buffer.expect(WINDOW, ICON);
  await vi.advanceTimersByTimeAsync(2000);
  const screenshot = await buffer.around(WINDOW, ICON, now(), hasActedSinceFading ? faded : started);
  buffer.stop();
  return screenshot!.cut(FRAME);
}

test('an icon that fades under the pointer is taken from an earlier screenshot', async () => {
  expect(isPlain(await clickOnFadedIcon(false))).toBe(false);
});

test('a screenshot from before the last action is not used', async () => {
  expect(isPlain(await clickOnFadedIcon(true))).toBe(true);
});

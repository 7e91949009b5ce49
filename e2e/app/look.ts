import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { PNG } from 'pngjs';
import { expect } from './app';
import { findLayoutFaults } from './layout-faults';

export const LOOKS_FOLDER = 'test-results/looks';
/** The window's default size, and the smallest that we design for. */
const SIZES = [
  { width: 1240, height: 720 },
  { width: 1024, height: 700 },
];
/** A page that is narrower than this is one of the small windows, which choose their own size. */
const MAIN_WINDOW_MIN_WIDTH = 1000;
const LAYOUT_TIMEOUT_MS = 10_000;
const UNNAMED_CONTROL =
  /^\s*- (button|checkbox|radio|switch|textbox|searchbox|combobox|spinbutton|slider|link|tab|menuitem\w*|listbox|tree|treeitem|grid|toolbar|dialog)( \[|:|$)/;

async function atEachSize(page: Page, work: () => Promise<void>): Promise<void> {
  const own = await page.evaluate(() => ({ width: innerWidth, height: innerHeight }));
  if (own.width < MAIN_WINDOW_MIN_WIDTH) return work();
  try {
    for (const size of SIZES) {
      await page.setViewportSize(size);
      // Panes that measure themselves are drawn again one frame after the resize.
      await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
      await work();
    }
  } finally {
    await page.setViewportSize(own);
  }
}

async function faultsOf(page: Page): Promise<string[]> {
  const tree = await page.locator('body').ariaSnapshot();
  const unnamed = tree.split('\n').filter((line) => UNNAMED_CONTROL.test(line));
  const width = await page.evaluate(() => innerWidth);
  return [...(await page.evaluate(findLayoutFaults)), ...unnamed.map((line) => `No name on ${line.trim()}`)].map(
    (fault) => `${fault}, at a width of ${width}`,
  );
}

let looks = 0;

/**
 * Fails if anything wraps, overlaps, is cut off, has no accessible name, or cannot be reached by keyboard. With
 * PIANOLA_LOOK set, it also saves a picture for a person to judge.
 */
export async function expectTidy(page: Page): Promise<void> {
  await atEachSize(page, () => expect.poll(() => faultsOf(page), { timeout: LAYOUT_TIMEOUT_MS }).toEqual([]));
  if (process.env.PIANOLA_LOOK) await look(page, `${process.pid}-${++looks}`);
}

/** Saves one picture of the page in both themes and at both sizes. Returns what `expectTidy` would object to. */
export async function look(page: Page, name: string): Promise<string[]> {
  const rows: PNG[][] = [];
  const faults: string[] = [];
  await atEachSize(page, async () => {
    rows.push([]);
    for (const colorScheme of ['light', 'dark'] as const) {
      await page.emulateMedia({ colorScheme });
      rows.at(-1)!.push(PNG.sync.read(await page.screenshot()));
    }
    faults.push(...(await faultsOf(page)));
  });
  await page.emulateMedia({ colorScheme: 'light' });
  const { width, height } = rows[0][0];
  const sheet = new PNG({ width: 2 * width, height: rows.length * height });
  for (const [y, row] of rows.entries())
    for (const [x, shot] of row.entries())
      PNG.bitblt(shot, sheet, 0, 0, shot.width, shot.height, x * width, y * height);
  mkdirSync(LOOKS_FOLDER, { recursive: true });
  writeFileSync(join(LOOKS_FOLDER, `${name}.png`), PNG.sync.write(sheet, { deflateLevel: 1, filterType: 0 }));
  return faults;
}

// Takes every view of the app, in both themes and two sizes, into test-results/screenshots, and renews the manual's pictures.
import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { App } from '../app/app';
import { startDesktop, type Desktop } from '../support/desktop';
import { followGuides } from './guides';
import { tour } from './tour';

const FOLDER = 'test-results/screenshots';
const MANUAL_FOLDER = 'docs/pictures';
const MANUAL_SIZE = { width: 1280, height: 720 };
/** The manual's size comes last, so that the page stays at it between two screenshots. */
const SIZES = [{ width: 1920, height: 1080 }, MANUAL_SIZE];
const VIEWS_IN_MANUAL = ['editor', 'paused', 'capture', 'export', 'scripts', 'tests', 'explorer'];
const PALETTE_COLORS = 128;

/** Stores a picture with a palette, which takes about a third of the bytes. */
function saveForManual(name: string, png: Buffer): void {
  const small = execFileSync('pngquant', ['--strip', '--nofs', '--speed=1', String(PALETTE_COLORS), '-'], {
    input: png,
  });
  writeFileSync(join(MANUAL_FOLDER, `${name}.png`), small);
}

async function takeView(page: Page, name: string): Promise<void> {
  await page.mouse.move(0, 0);
  for (const size of SIZES) {
    await page.setViewportSize(size);
    for (const colorScheme of ['dark', 'light'] as const) {
      await page.emulateMedia({ colorScheme });
      await page.screenshot({ path: join(FOLDER, `${name}-${colorScheme}-${size.width}.png`) });
    }
  }
  if (!VIEWS_IN_MANUAL.includes(name)) return;
  const dialog = page.getByRole('dialog');
  const part = (await dialog.isVisible()) ? dialog : page;
  saveForManual(name, await part.screenshot());
}

/** Runs `work` with a newly started app on a desktop of its own. */
async function withApp(work: (desktop: Desktop, app: App) => Promise<void>): Promise<void> {
  const desktop = await startDesktop();
  try {
    const app = await App.launch(desktop);
    await work(desktop, app).finally(() => app.quit());
  } finally {
    await desktop.stop();
  }
}

async function main(): Promise<void> {
  mkdirSync(FOLDER, { recursive: true });
  await withApp(async (desktop, app) => {
    await app.page.setViewportSize(MANUAL_SIZE);
    await followGuides(desktop, app, async (name, part) => {
      await app.page.mouse.move(0, 0);
      saveForManual(name, await (part ?? app.page).screenshot());
    });
  });
  await withApp((desktop, app) => tour(desktop, app, (name) => takeView(app.page, name)));
  console.log(`The screenshots are in ${FOLDER}, and the manual's pictures in ${MANUAL_FOLDER}`);
}

main().catch((error) => {
  console.error(error);
  process.exitCode = 1;
});

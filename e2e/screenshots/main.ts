// Takes every view of the app, in both themes and two sizes, into test-results/looks, and renews the manual's pictures.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { App } from '../app/app';
import { look, LOOKS_FOLDER } from '../app/look';
import { startDesktop, type Desktop } from '../support/desktop';
import { followGuides } from './guides';
import { tour } from './tour';

const MANUAL_FOLDER = 'docs/pictures';
const MANUAL_SIZE = { width: 1280, height: 720 };
const VIEWS_IN_MANUAL = ['editor', 'paused', 'capture', 'export', 'scripts', 'tests', 'explorer', 'new-macro'];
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
  for (const fault of await look(page, name)) {
    console.error(`${name}: ${fault}`);
    process.exitCode = 1;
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
    await app.page.setViewportSize(MANUAL_SIZE);
    await work(desktop, app).finally(() => app.quit());
  } finally {
    await desktop.stop();
  }
}

const PARTS: Record<string, (desktop: Desktop, app: App) => Promise<void>> = {
  guides: (desktop, app) =>
    followGuides(desktop, app, async (name, part) => {
      await app.page.mouse.move(0, 0);
      saveForManual(name, await (part ?? app.page).screenshot());
    }),
  tour: (desktop, app) => tour(desktop, app, (name) => takeView(app.page, name)),
};

async function main(names: string[]): Promise<void> {
  const unknown = names.find((name) => !(name in PARTS));
  if (unknown) throw new Error(`There is no part called "${unknown}". The parts are guides and tour.`);
  for (const name of names.length > 0 ? names : Object.keys(PARTS)) await withApp(PARTS[name]);
  console.log(`The screenshots are in ${LOOKS_FOLDER}, and the manual's pictures in ${MANUAL_FOLDER}`);
}

main(process.argv.slice(2)).catch((error) => {
  console.error(error);
  process.exitCode = 1;
});

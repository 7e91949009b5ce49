// Takes every view of the app, in both themes and two sizes, into test-results/screenshots. One becomes the README's.
import { copyFileSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { App } from '../app/app';
import { startDesktop } from '../support/desktop';
import { tour } from './tour';

const FOLDER = 'test-results/screenshots';
const SIZES = [
  { width: 1280, height: 720 },
  { width: 1920, height: 1080 },
];

async function main(): Promise<void> {
  mkdirSync(FOLDER, { recursive: true });
  const desktop = await startDesktop();
  const app = await App.launch(desktop);
  const { page } = app;
  try {
    await tour(desktop, app, async (name) => {
      await page.mouse.move(0, 0);
      for (const size of SIZES.toReversed()) {
        await page.setViewportSize(size);
        for (const colorScheme of ['dark', 'light'] as const) {
          await page.emulateMedia({ colorScheme });
          await page.screenshot({ path: join(FOLDER, `${name}-${colorScheme}-${size.width}.png`) });
        }
      }
    });
    copyFileSync(join(FOLDER, 'editor-light-1280.png'), 'docs/pictures/editor.png');
  } finally {
    await app.quit();
    await desktop.stop();
  }
  console.log(`The screenshots are in ${FOLDER}`);
}

main().catch((error) => {
  console.error(error);
  process.exitCode = 1;
});

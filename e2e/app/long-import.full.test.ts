import { writeFileSync } from 'node:fs';
import { expect } from './app';
import { test } from './test';

const CLICKS = 30_000;

test('a long import is announced, and the app answers while it goes on', async ({ app, desktop }) => {
  const file = desktop.newPath('.xmacro');
  const click = (i: number) => `MotionNotify ${i % 900} ${i % 700}\nButtonPress 1\nButtonRelease 1\n`;
  writeFileSync(file, Array.from({ length: CLICKS }, (_, i) => click(i * 37)).join(''));
  await app.willChoose(file);
  await app.pick('File', 'Import');
  // Only a main process that is free can answer with the work that is still going on.
  const working = () => app.page.evaluate(async () => (await (globalThis as any).pianola.getState()).working);
  await expect.poll(working, { intervals: [20] }).toMatch(/^(Reading|Importing) .*xmacro$/);
  await expect(app.page.getByRole('progressbar')).toBeVisible();
  await expect(app.steps.first()).toContainText('Click', { timeout: 60_000 });
  await expect(app.page.getByRole('progressbar')).toBeHidden();
});

import { expect } from './app';
import { expectTidy } from './look';
import { test } from './test';

test('Help opens the manual from the app itself, with its pictures, links and a search', async ({ app }) => {
  const { page } = app;
  const heading = (name: string) => page.getByRole('heading', { name, exact: true });
  await page.keyboard.press('F1');
  await expect(heading('The Pianola manual')).toBeFocused();
  await expectTidy(page);
  await page.getByRole('link', { name: 'Your first macro' }).press('Enter');
  await expect(heading('Your first macro')).toBeVisible();
  const picture = page.getByRole('article').getByRole('img').first();
  await expect.poll(() => picture.evaluate((image: HTMLImageElement) => image.naturalWidth)).toBeGreaterThan(100);
  await expectTidy(page);

  await app.field('Search the manual').fill('file arrives');
  await expectTidy(page);
  await page.getByRole('link', { name: /› When a file arrives$/ }).click();
  await expect(heading('When a file arrives')).toBeInViewport();
  await app.button('Back').click();
  await expect(page.getByRole('article', { name: 'Search results' })).toBeVisible();

  await app.pick('Help', 'Formulas');
  await expect(heading('Calculate with formulas')).toBeVisible();
  await expect(page.getByRole('article')).not.toContainText(/&(amp|quot|lt|#39);|\*\*/);
  await app.button('Macros').click();
});

test('Add step shows groups, and finds a step by a word that is not in its name', async ({ app }) => {
  const { page } = app;
  await app.load('Groups', [{ do: 'comment', text: 'Start' }]);
  await expectTidy(page);
  await app.button('Add step').click();
  await app.button('Files and sheets').click();
  await expect(page.getByRole('group', { name: 'Files and sheets' }).getByRole('option').first()).toBeInViewport();
  await expectTidy(page);
  await page.keyboard.type('read the clipboard');
  await page.keyboard.press('Enter');
  await expect.poll(() => app.home.read('Groups').steps.map((step) => step.do)).toEqual(['comment', 'read']);
});

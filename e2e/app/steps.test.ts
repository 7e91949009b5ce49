import { copyFileSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Step } from '../../core/macro/steps/registry';
import { expect, macroText } from './app';
import { test } from './test';

const ICON = 'resources/icons/48x48.png';

test('a secret comes from the environment, and marking a text as secret removes it from the disk', async ({
  desktop,
  probe,
  launch,
}) => {
  const app = await launch({ env: { PIANOLA_SECRET_TOKEN: 'from-env ' } });
  const target = probe.target();
  await app.load('Login', [
    { do: 'type', secret: 'token', target },
    { do: 'type', text: 'hunter2', target },
  ]);
  await app.button('Duplicate macro').click();
  await expect(app.macro('Login copy')).toHaveAttribute('aria-selected', 'true');
  await app.button('Delete macro').click();
  await expect(app.macros).toHaveCount(1);

  await app.steps.last().click();
  await app.button('Mark as secret').click();
  await app.page.getByLabel('Name of the secret').fill('two words');
  await app.button('Remove the text').click();
  await expect(app.page.getByRole('dialog')).toContainText('letters, digits and _');
  await app.page.getByLabel('Name of the secret').fill('pass');
  await app.button('Remove the text').click();
  await expect(app.page.getByRole('dialog')).toHaveCount(0);
  await expect(app.page.getByLabel('Step details')).toContainText('Pianola asks for it');

  await app.button('Play').click();
  await expect((await app.question()).locator('input')).toHaveCount(1);
  await app.answer({ pass: 'hunter2' });
  await expect.poll(() => probe.text()).toBe('from-env hunter2');
  await app.quit();
  expect((await desktop.start('grep', ['-rlE', 'hunter2|from-env', app.home.path]).done).stdout).toBe('');
});

test("pictures show only from the macro's own folder, and go with it into the library", async ({ desktop, launch }) => {
  const folder = desktop.newPath('-macro');
  const elsewhere = desktop.newPath('.png');
  mkdirSync(folder);
  for (const copy of [join(folder, 'ok.png'), elsewhere]) copyFileSync(ICON, copy);
  symlinkSync(elsewhere, join(folder, 'link.png'));
  writeFileSync(join(folder, 'text.png'), 'Not a picture, whatever its name says');
  writeFileSync(join(folder, 'huge.png'), Buffer.alloc(9 * 2 ** 20));
  const refusals = {
    'link.png': 'outside',
    [elsewhere]: 'outside',
    'text.png': 'not a PNG',
    'huge.png': 'larger than',
  };
  const steps = ['ok.png', ...Object.keys(refusals)].map((picture): Step => ({ do: 'click', target: { picture } }));
  const file = join(folder, 'Shots.pianola.json');
  writeFileSync(file, macroText(steps));

  const app = await launch({ file });
  const details = app.page.getByLabel('Step details');
  await expect(details.getByRole('img')).toHaveJSProperty('naturalWidth', 48);
  for (const [index, reason] of Object.values(refusals).entries()) {
    await app.steps.nth(index + 1).click();
    await expect(details).toContainText(reason);
  }
  await expect(app.steps.locator('img')).toHaveCount(1);

  await app.button('Add to library').click();
  await expect(app.notices).toContainText('4 pictures could not be copied');
  rmSync(folder, { recursive: true });
  const { picture } = (app.home.macros()[0]!.steps[0] as any).target;
  expect(readFileSync(join(app.home.library, picture))).toEqual(readFileSync(ICON));
  await expect(details.getByRole('img')).toHaveJSProperty('naturalWidth', 48);
});

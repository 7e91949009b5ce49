import { utimesSync } from 'node:fs';
import { join } from 'node:path';
import type { Step } from '../../core/macro/steps/registry';
import { Home, expect } from '../app/app';
import { saved } from '../app/editor';
import { expectTidy } from '../app/look';
import { test } from '../app/test';
import { openMousepad } from '../support/mousepad';

test("yesterday's version brings back steps that were deleted before a restart", async ({ launch, desktop }) => {
  const home = new Home(desktop.newPath('-home'));
  const target = { window: { class: '/mousepad/i' } };
  const steps: Step[] = ['Dear', 'Ada', 'Thanks', 'Bye'].map((text) => ({ do: 'type', text, target }));
  home.write('Reply', [...steps, { do: 'key', keys: 'Ctrl+S', target }]);
  const yesterday = new Date();
  yesterday.setDate(yesterday.getDate() - 1);
  utimesSync(join(home.library, 'Reply.pianola.json'), yesterday, yesterday);

  let app = await launch({ home });
  await app.steps.nth(1).click();
  await app.steps.nth(2).click({ modifiers: ['Shift'] });
  await app.page.keyboard.press('Delete');
  await app.steps.first().click();
  await app.field('Text').fill('Hello');
  await saved(app, 'Reply', 'Hello Bye key');
  await app.quit();

  app = await launch({ home });
  await app.button('History').click();
  const dialog = app.page.getByRole('dialog', { name: 'History of Reply' });
  await expect(dialog.getByRole('group', { name: 'Today' })).toContainText('2 steps removed, 1 changed');
  await dialog.getByRole('group', { name: 'Yesterday' }).getByRole('option').click();
  await expect(dialog.getByRole('listitem')).toHaveText([
    /^Changed.*Hello.*Was: .*Dear/,
    /^Removed.*Ada/,
    /^Removed.*Thanks/,
  ]);
  await expectTidy(app.page);
  await app.button('Restore this version').click();
  await saved(app, 'Reply', 'Dear Ada Thanks Bye key');
  await expect(app.notices).toContainText('Restored the version from yesterday');

  await app.page.keyboard.press('Control+z');
  await saved(app, 'Reply', 'Hello Bye key');
  await app.button('History').click();
  await expect(dialog.getByRole('option')).toHaveText([/Current3 steps/, /5 steps2 steps added/, /3 steps/, /5 steps/]);
  await expect(dialog.getByRole('listbox')).toBeFocused();
  await app.page.keyboard.press('End');
  await app.button('Restore this version').click();
  await saved(app, 'Reply', 'Dear Ada Thanks Bye key');

  const editor = await openMousepad(desktop);
  await app.button('Play').click();
  await expect.poll(editor.saved).toBe('DearAdaThanksBye');
  expect(app.errors).toEqual([]);
});

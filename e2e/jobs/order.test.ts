import { utimesSync } from 'node:fs';
import { join } from 'node:path';
import type { Step } from '../../core/macro/steps/registry';
import { HOTKEY, Home, expect, type App } from '../app/app';
import { drag, within } from '../app/editor';
import { expectTidy } from '../app/look';
import { test } from '../app/test';
import { openMousepad } from '../support/mousepad';

const HOUR_MS = 3_600_000;
const numbered = (stem: string): string[] => Array.from({ length: 10 }, (_, index) => `${stem} ${index + 1}`);
const INVOICES = numbered('Invoice');
const LETTERS = numbered('Letter');
const RECORDINGS = numbered('Recording of the monthly report for branch');
const ALL = [...LETTERS, ...RECORDINGS, ...INVOICES];

const listed = (app: App) => expect.poll(() => app.macros.evaluateAll((rows) => rows.map((row) => row.ariaLabel)));
const menuItem = (app: App, name: string) => app.page.getByRole('menu').getByLabel(name, { exact: true });

test('30 macros are put in folders, sorted, searched and tidied, and stay so after a restart', async ({
  launch,
  desktop,
  user,
}) => {
  const home = new Home(desktop.newPath('-home'));
  for (const [index, name] of ALL.entries()) {
    const target = { window: { class: '/mousepad/i' } };
    const greeting = name === 'Letter 7' ? 'Dear Ms Müller' : 'Dear customer';
    const steps: Step[] = [`${name}: `, greeting].map((text) => ({ do: 'type', text, target }));
    home.write(name, [...steps, { do: 'key', keys: 'Ctrl+S', target }]);
    const made = new Date(Date.now() - (ALL.length - index) * HOUR_MS);
    utimesSync(join(home.library, `${name}.pianola.json`), made, made);
  }
  const files = home.files();
  let app = await launch({ home });
  const { keyboard } = app.page;
  await listed(app).toEqual(ALL.toReversed());

  // An edit moves no row, even when the list is sorted by the last change.
  await app.button('Sorted by date made').click();
  await menuItem(app, 'Sort by last changed').click();
  await app.macro('Invoice 5').click();
  await expect(app.steps.first()).toContainText('Invoice 5');
  await app.steps.first().click();
  await keyboard.press('Delete');
  await expect(app.macro('Invoice 5')).toContainText('2 steps');
  await listed(app).toEqual(ALL.toReversed());
  await app.button('Sorted by last changed').click();
  await menuItem(app, 'Sort by name').click();
  await listed(app).toEqual([...INVOICES, ...LETTERS, ...RECORDINGS]);

  // The invoices are moved by menu, nine letters by keyboard, and the last one by dragging.
  await app.macro('Invoice 1').click();
  await app.macro('Invoice 10').click({ modifiers: ['Shift'] });
  await app.macro('Invoice 10').click({ button: 'right' });
  await menuItem(app, 'Move to folder…').click();
  await app.field('Name').fill('Accounts');
  await app.button('Create and move').click();
  await app.folder('Accounts').click();
  await app.button('New folder').click();
  await app.field('Name').fill('Post');
  await keyboard.press('Enter');
  await app.macro('Letter 1').click();
  for (let more = 0; more < 8; more++) await keyboard.press('Shift+ArrowDown');
  await keyboard.press('Control+m');
  await keyboard.press('p');
  await keyboard.press('Enter');
  await expect(app.folder('Post')).toHaveText('Post9');
  await app.macro('Letter 10').scrollIntoViewIfNeeded();
  await drag(app, await within(app.macro('Letter 10')), await within(app.macro('Letter 9')));
  await expect(app.folder('Post')).toHaveText('Post10');
  await expectTidy(app.page);
  await app.folder('Post').click();
  await listed(app).toEqual(RECORDINGS);

  await app.macro(RECORDINGS[0]).click();
  for (const name of RECORDINGS.slice(2, 4)) await app.macro(name).click({ modifiers: ['Control'] });
  await keyboard.press('Delete');
  await expect(app.notices).toContainText('Deleted 3 macros');
  await listed(app).toEqual([RECORDINGS[1], ...RECORDINGS.slice(4)]);
  await app.notices.getByRole('button', { name: 'Undo' }).click();
  await listed(app).toEqual(RECORDINGS);

  await app.quit();
  app = await launch({ home });
  await listed(app).toEqual(RECORDINGS);
  await expect(app.folder('Accounts')).toHaveText('Accounts10');
  expect(home.files()).toEqual(files);

  await app.field('Search macros').fill('muller');
  await expect(app.macros).toHaveText([/^Letter 7Step 2: .*Dear Ms Müller/]);
  await app.macro('Letter 7').click();
  await expect(app.steps.nth(1)).toContainText('Müller');
  await expect(app.steps.nth(1)).toHaveAttribute('aria-selected', 'true');
  await expectTidy(app.page);

  const editor = await openMousepad(desktop);
  await user.presses(HOTKEY.play);
  await expect.poll(editor.saved).toBe('Letter 7: Dear Ms Müller');
  expect(app.errors).toEqual([]);
});

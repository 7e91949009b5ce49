import { writeFileSync } from 'node:fs';
import { expect, HOTKEY } from './app';
import { expectTidy } from './look';
import { test } from './test';

test('Ctrl+N and Enter make an empty macro', async ({ app }) => {
  await app.page.keyboard.press('Control+n');
  await expect(app.button('Empty macro')).toBeFocused();
  await app.page.keyboard.press('Enter');
  await expect(app.macro('Untitled')).toBeVisible();
});

test('a recording can be named, tried and given a hotkey', async ({ app, probe, user }) => {
  await user.presses(HOTKEY.record);
  await app.is('Recording');
  await user.types('hello');
  await user.presses(HOTKEY.record);
  await expect(app.field('Recorded as')).toHaveValue(/ in Probe$/);
  await app.field('Recorded as').fill('Greeting');
  await app.button('Try it').click();
  await expect(app.macro('Greeting')).toBeVisible();
  await expect.poll(() => probe.text()).toBe('hellohello');
  await app.is('Ready');
  await app.button('Give it a hotkey').click();
  await expect(app.button('Hotkey: none')).toBeFocused();
  await app.button('Hide the next steps').click();
  await expect(app.field('Recorded as')).toBeHidden();
});

test('a form filler matches its recording to the sheet, in one edit', async ({ app, desktop, probe, user }) => {
  const file = desktop.newPath('.csv');
  writeFileSync(file, 'Name,Town\nAda,Leeds\nBen,York\n');
  await app.willChoose(file);
  await app.pick('File', 'New macro');
  await app.button('Form filler').click();
  await expect(app.page.getByRole('table', { name: 'First rows of the sheet' })).toContainText('Leeds');
  await expectTidy(app.page);
  await app.button('Start recording').click();
  await app.is('Recording');
  await probe.window.activate();
  await user.types('Leeds');
  await user.presses(HOTKEY.record);

  const dialog = app.page.getByRole('dialog', { name: 'Run it for each row of a sheet' });
  await expect(dialog.locator('option:checked')).toHaveText(['Town', 'Skip row 1: Ada, Leeds']);
  await expect(dialog.getByRole('alert')).toContainText('Nothing is saved or sent');
  await app.button('Type its sentence').click();
  await app.page.keyboard.type('Entry 17 is saved.');
  await app.button('Save for later').click();
  const stored = () => app.home.macros().find(({ data }) => data === file);
  await expect.poll(stored).toMatchObject({ outputs: ['Confirmation'] });
  expect(stored()!.steps.slice(-2)).toMatchObject([
    { template: '${Town}' },
    { sentence: 'Entry ${Confirmation} is saved.' },
  ]);

  await app.pick('Edit', 'Undo');
  await expect.poll(stored).toBeUndefined();
  await expect(app.steps.last()).toContainText('Leeds');
});

test('a form filler makes way, adds a percentage, and shows its work when reopened', async ({
  app,
  desktop,
  probe,
  user,
}) => {
  const file = desktop.newPath('.csv');
  writeFileSync(
    file,
    'Company,Net amount\nHarbour Books,100\nNorth Mill,42.50\nCorner Café,18\nOld Forge,7\nTop Hats,9\n',
  );
  await app.willChoose(file);
  await app.pick('File', 'New macro');
  await app.button('Form filler').click();
  await app.button('Start recording').click();
  await app.is('Recording');
  await expect.poll(() => app.isVisible()).toBe(false);
  expect(await desktop.run('xwininfo', '-name', 'Pianola guide')).toContain('IsViewable');
  await probe.window.activate();
  await user.types('Harbour Books\n119');
  await user.presses('Enter');
  await user.presses(HOTKEY.record);
  await expect.poll(async () => Number(await desktop.run('xdotool', 'getactivewindow'))).toBe(app.window.id);

  const dialog = app.page.getByRole('dialog', { name: 'Run it for each row of a sheet' });
  await app.page
    .getByLabel(/^Column for/)
    .last()
    .selectOption('Net amount');
  await expect(dialog).toContainText('Row 1 would type “100”, but you typed “119”.');
  await app.page
    .getByRole('button', { name: /^Change the value/ })
    .last()
    .click();
  await app.page.getByLabel('Add a percentage', { exact: true }).check();
  await app.page.getByLabel('Percentage', { exact: true }).fill('19');
  await app.button('Apply').click();
  await expect(dialog).toContainText('Net amount plus 19% Row 1 would type “119.00”.');
  await expectTidy(app.page);
  await app.button('Type its sentence').click();
  await app.page.keyboard.type('Entry 17 is saved.');
  await app.button('Save for later').click();
  await expect(app.steps.filter({ hasText: 'Net amount plus 19%' })).toHaveCount(1);

  await app.tab('Variables').click();
  await app.button('Match the steps to its columns').click();
  await expect(dialog.getByRole('region', { name: 'Values' })).toContainText('Net amount plus 19%');
  await expect(dialog.getByRole('region', { name: 'Result' })).toContainText('Entry Confirmation is saved.');
  await expectTidy(app.page);
  await app.button('Cancel').click();
});

test('the steps of a folder chore go into its loop', async ({ app }) => {
  await app.willChoose(app.home.library);
  await app.pick('File', 'New macro');
  await app.button('Folder chore').click();
  await app.page.getByRole('dialog').getByLabel('Choose: Folder').click();
  await expect(app.page.getByRole('dialog').getByLabel('Folder', { exact: true })).not.toHaveValue('');
  await app.page.getByLabel('What to do with each').selectOption('Steps of my own');
  await app.button('Create').click();
  await expect(app.page.getByRole('dialog')).toBeHidden();
  await app.button('Add step').click();
  await app.page.keyboard.type('Comment');
  await app.page.keyboard.press('Enter');
  await expect
    .poll(() => app.home.read('Go through the files in macros').steps)
    .toMatchObject([{ do: 'forEachFile', steps: [{ do: 'comment' }] }]);
});

test('the Variables tab opens the dialog, which asks about an unclear sheet', async ({ app, desktop }) => {
  const file = desktop.newPath('.csv');
  writeFileSync(file, 'Name,Amount\nAda,5\nTotal,5\n');
  await app.load('Amounts', [{ do: 'type', text: 'nobody' }]);
  await app.tab('Variables').click();
  await expectTidy(app.page);
  await app.willChoose(file);
  await app.button('Match the steps to a sheet').click();
  await app.button('Leave it out').click();
  await app.button('Save for later').click();
  await expect(app.page.getByRole('dialog')).toContainText('Choose a column for at least one value');
  await app.page.getByLabel('Column for “nobody”').selectOption('Name');
  await app.button('Save for later').click();
  await expect
    .poll(() => app.home.read('Amounts'))
    .toMatchObject({ data: file, dataOptions: { skipLines: '3' }, steps: [{ template: '${Name}' }] });
});

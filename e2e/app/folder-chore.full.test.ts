import { mkdirSync, writeFileSync } from 'node:fs';
import { expect, type App } from './app';
import { expectTidy } from './look';
import { test } from './test';
import { enterTrigger, triggerState } from './triggers';

async function createScheduled(app: App, folder: string): Promise<void> {
  mkdirSync(folder);
  writeFileSync(`${folder}/Scan.pdf`, '');
  await app.pick('File', 'New macro');
  await app.button('Folder chore').click();
  await app.willChoose(folder);
  await app.page.getByRole('dialog').getByLabel('Choose: Folder').click();
  await expect(app.page.getByRole('dialog').getByLabel('Folder', { exact: true })).toHaveValue(folder);
  await app.page.getByLabel('Which files').selectOption('PDF files');
  await app.page.getByLabel('What to do with each').selectOption('Move it to a folder');
  await app.willChoose(`${folder}/Archive`);
  await app.button('Choose: To the folder').click();
  await expect(app.field('To the folder')).toHaveValue(`${folder}/Archive`);
  await app.page.getByLabel('Begin with the date of the run').check();
  await app.button('Create').click();
  await expect(app.page.getByRole('dialog')).toBeHidden();
  await app.tab('Triggers').click();
  await app.field('When to play').selectOption('Every weekday');
  await expect(triggerState(app)).toHaveText('Listening');
  await app.tab('Step').click();
}

test('a step whose variable nothing gives is marked, and the Triggers tab warns of it', async ({ app, desktop }) => {
  await createScheduled(app, desktop.newPath('-scans'));
  await app.steps.nth(1).click();
  await expect(app.steps.last()).not.toContainText('Will ask');
  await app.page.keyboard.press('Delete');
  await expect(app.steps.last()).toContainText('Will ask');
  await app.steps.last().click();
  await expect(app.page.getByText('gives "new name", so Play will ask for it.')).toBeVisible();
  await app.tab('Triggers').click();
  await expect(app.page.getByText('will wait until someone answers')).toBeVisible();
  await enterTrigger(app, 'Time of day', '5 pm');
  await expect(app.field('Time of day')).toHaveValue('17:00');
  await expectTidy(app.page);
});

test('Share lists the trigger, and the receiver reads in sentences what happens to files', async ({ app, desktop }) => {
  await createScheduled(app, desktop.newPath('-scans'));
  const file = desktop.newPath('.pianola');
  await app.inMain(({ dialog }, filePath) => void (dialog.showSaveDialog = () => ({ filePath })), file);
  await app.pick('File', 'Share');
  const dialog = app.page.getByRole('dialog');
  await expect(dialog).toContainText('every weekday at 9:00');
  await expect(dialog).not.toContainText('pictures');
  await app.button('Save as one file…').click();
  await expect(dialog).toBeHidden();

  await app.willChoose(file);
  await app.pick('File', 'Import from a colleague');
  await expect(dialog).toContainText('[file] is each file named like “*.pdf” in the folder');
  await expect(dialog).not.toContainText('${');
  await expectTidy(app.page);
  await app.button('Show the exact text').click();
  await expect(dialog.getByRole('list', { name: 'Commands' })).toContainText('move away the file "${file}"');
});

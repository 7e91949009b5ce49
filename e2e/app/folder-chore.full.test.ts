import { folderChore } from '../../core/macro/folder-chore';
import { expect, type App } from './app';
import { expectTidy } from './look';
import { test } from './test';
import { enterTrigger } from './triggers';

async function createScheduled(app: App, folder: string): Promise<void> {
  const renaming = { before: '', after: '', find: '', replacement: '', dated: true };
  const steps = [folderChore(folder, '*.pdf', { do: 'move', to: `${folder}/Archive`, renaming })];
  app.home.write('Archive', steps, { version: 2, schedule: '0 9 * * 1-5' });
  await app.macro('Archive').click();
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

import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, type App } from '../app/app';
import { expectTidy } from '../app/look';
import { test } from '../app/test';

const FILES = ['Scan 1.pdf', 'Scan 2.PDF', 'Letter.pdf', 'Scan notes.txt'];

function makeFolder(folder: string): string {
  mkdirSync(folder);
  for (const name of FILES) writeFileSync(join(folder, name), name);
  return folder;
}

async function begin(app: App, folder: string): Promise<void> {
  await app.willChoose(folder);
  await app.pick('File', 'New macro');
  await expectTidy(app.page);
  await app.button('Folder chore').click();
  const dialog = app.page.getByRole('dialog');
  await dialog.getByLabel('Choose: Folder').click();
  await expect(dialog.getByLabel('Folder', { exact: true })).toHaveValue(folder);
}

async function createAndPlay(app: App, name: RegExp): Promise<void> {
  await app.button('Create').click();
  await expect(app.page.getByRole('heading', { name })).toBeVisible();
  await app.button('Play').click();
}

test('every PDF of a folder is renamed as the preview says', async ({ app, desktop }) => {
  const folder = makeFolder(desktop.newPath('-scans'));
  await begin(app, folder);
  await app.page.getByLabel('Which files').selectOption('PDF files');
  await app.field('Replace this text').fill('Scan');
  await app.field('With this text').fill('Invoice');
  const preview = app.page.getByRole('table', { name: 'Files' }).getByRole('cell');
  await expect(preview).toHaveText([
    'Letter.pdf',
    'Stays as it is',
    'Scan 1.pdf',
    'Invoice 1.pdf',
    'Scan 2.PDF',
    'Invoice 2.PDF',
  ]);
  await expectTidy(app.page);
  await createAndPlay(app, /^Rename the files in/);

  await expect
    .poll(() => readdirSync(folder).sort())
    .toEqual(['Invoice 1.pdf', 'Invoice 2.PDF', 'Letter.pdf', 'Scan notes.txt']);
  expect(readFileSync(join(folder, 'Invoice 2.PDF'), 'utf8')).toBe('Scan 2.PDF');
});

test('the files with a word in their names are moved to another folder', async ({ app, desktop }) => {
  const folder = makeFolder(desktop.newPath('-inbox'));
  const archive = desktop.newPath('-archive');
  await begin(app, folder);
  await app.field('Only if the name has').fill('scan');
  await app.page.getByLabel('What to do with each').selectOption('Move it to a folder');
  await app.button('Create').click();
  await expect(app.page.getByRole('dialog').getByRole('alert')).toContainText('Choose the folder to move the files to');
  await app.willChoose(archive);
  await app.button('Choose: To the folder').click();
  await expect(app.field('To the folder')).toHaveValue(archive);
  await createAndPlay(app, /^Move the files in/);

  await expect.poll(() => readdirSync(folder)).toEqual(['Letter.pdf']);
  expect(readdirSync(archive).sort()).toEqual(['Scan 1.pdf', 'Scan 2.PDF', 'Scan notes.txt']);
});

test('the PDFs are moved to Archive with the date in front, and Runs lists them', async ({ app, desktop }) => {
  const folder = makeFolder(desktop.newPath('-scans'));
  const archive = join(desktop.newPath('-documents'), 'Archive');
  await begin(app, folder);
  await app.page.getByLabel('Which files').selectOption('PDF files');
  await app.page.getByLabel('What to do with each').selectOption('Move it to a folder');
  await app.willChoose(desktop.newPath('-wrong'));
  await app.button('Choose: To the folder').click();
  await app.page.getByLabel('Begin with the date of the run').check();
  await expect(app.page.getByRole('table', { name: 'Files' })).toContainText(/\d{4}-\d\d-\d\d Letter.pdf/);
  await expectTidy(app.page);
  await app.button('Create').click();

  await expect(app.steps.nth(1)).toContainText('the ending of file');
  await app.steps.nth(2).click();
  await app.willChoose(archive);
  await app.button('Choose: To').click();
  await expect(app.field('To')).toHaveValue(/Archive.\[new\sname\]$/);
  await expect(app.steps.nth(2)).toContainText(/"….Archive.new name"/);
  await app.button('Play').click();

  await expect.poll(() => readdirSync(folder)).toEqual(['Scan notes.txt']);
  const today = new Date().toLocaleDateString('sv');
  expect(readdirSync(archive).sort()).toEqual(
    ['Letter.pdf', 'Scan 1.pdf', 'Scan 2.PDF'].map((name) => `${today} ${name}`),
  );

  await expect(app.button('Play')).toBeEnabled();
  await app.page.keyboard.press('Control+2');
  const runs = app.page.getByRole('listbox', { name: 'Past runs' }).getByRole('option');
  await expect(runs).toContainText(['3 files moved']);
  await expect(app.page.getByRole('table', { name: 'Changed files' })).toContainText(`${today} Scan 1.pdf`);
  await expectTidy(app.page);
  await app.page.keyboard.press('Control+1');
  await app.button('Play').click();
  await app.page.keyboard.press('Control+2');
  await expect(runs).toContainText(['No files changed', '3 files moved']);
  await expect(app.page.getByText('There were no files')).toBeVisible();
});

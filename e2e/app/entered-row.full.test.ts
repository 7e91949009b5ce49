import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { expect } from './app';
import { expectTidy } from './look';
import { test } from './test';

test('a row that was entered while recording is left out of a later first run', async ({ app, desktop }) => {
  const [file, log] = [desktop.newPath('.csv'), desktop.newPath('.txt')];
  writeFileSync(file, 'Name,Town\nAda,Leeds\nBen,York\nCy,Bath\n');
  const append = ['sh', '-c', 'printf %s "$1" >> "$0"', log, { template: '${Name}' }];
  await app.load('Names', [{ do: 'run', command: append }]);
  await app.tab('Variables').click();
  await app.willChoose(file);
  await app.button('Match the steps to a sheet').click();
  await app.page.getByLabel('Entered while recording').selectOption('Skip row 2: Ben, York');
  await expectTidy(app.page);
  await app.button('Save for later').click();
  await expect(app.page.getByRole('dialog')).toBeHidden();
  await app.button('Play').click();
  await expect.poll(() => existsSync(log) && readFileSync(log, 'utf8'), { timeout: 30_000 }).toBe('AdaCy');
});

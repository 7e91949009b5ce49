import { readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from './app';
import { test } from './test';

test('an ambiguous sheet is not played until the user has said how to read it', async ({ app, desktop, probe }) => {
  const data = desktop.newPath('.csv');
  writeFileSync(data, 'item,fee\nInk,3\nTotal,3\n');
  const window = { title: probe.title };
  const steps = [{ do: 'type', template: '${Item};', target: { window } }] as const;
  app.home.write('Fees', [...steps], { data, variables: { Item: 'stored' } });
  await app.macro('Fees').click();
  await app.button('Play').click();
  await expect(app.page.getByRole('alert')).toContainText('line 3 may be totals');
  await expect(app.page.getByRole('alert')).toContainText('Variables tab');

  await app.tab('Variables').click();
  await app.button('Leave it out').click();
  await expect(app.page.getByRole('table').getByRole('row')).toHaveText(['Itemfee', 'Ink3']);
  await expect.poll(() => app.home.read('Fees')).toMatchObject({ version: 2, dataOptions: { skipLines: '3' } });
  await app.button('Play').click();
  await expect(app.page.getByRole('region', { name: 'Run', exact: true })).toContainText(/line 3 of .* is left out/);
  expect(await probe.text()).toBe('Ink;');
  await app.tab('Step').click();
});

test('a question is asked although its variable has a stored value', async ({ app }) => {
  app.home.write('Asks', [{ do: 'ask', variable: 'who', prompt: 'Who is it for?' }], { variables: { who: 'Ann' } });
  await app.macro('Asks').click();
  await app.button('Play').click();
  await expect((await app.question()).getByRole('textbox')).toHaveValue('Ann');
  await app.answer({});
  await expect(app.page.getByRole('region', { name: 'Run', exact: true })).toContainText('Finished');
});

test('an edit leaves a backup, and marking a text as secret also removes it from the backup', async ({ app }) => {
  const backups = (): string[] =>
    readdirSync(join(app.home.path, 'backups'), { recursive: true, withFileTypes: true })
      .filter((entry) => entry.name.endsWith('.bak'))
      .map((entry) => readFileSync(join(entry.parentPath, entry.name), 'utf8'));
  await app.load('Log in', [
    { do: 'type', text: 'tulip-4711' },
    { do: 'comment', text: 'soon deleted' },
  ]);
  await app.steps.last().click();
  await app.page.keyboard.press('Delete');
  await expect.poll(() => app.home.read('Log in').steps).toHaveLength(1);
  expect(backups().join()).toMatch(/tulip-4711[^]*soon deleted/);

  await app.page.evaluate(async () => {
    const { pianola } = globalThis as any;
    const id = 'Log in.pianola.json';
    await pianola.markSecret({ id, modified: (await pianola.readMacro(id)).modified, index: 0, name: 'pin' });
  });
  expect(backups().join()).toContain('soon deleted');
  expect(backups().join()).not.toContain('tulip');
});

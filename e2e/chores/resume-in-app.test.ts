import { readFileSync, writeFileSync } from 'node:fs';
import { expect } from '../app/app';
import { test } from '../app/test';

test('Play asks before it repeats a done row, and leaves a stopped row to the user', async ({
  app,
  desktop,
  probe,
  user,
}) => {
  const data = desktop.newPath('.csv');
  const writeRows = (...kinds: string[]) =>
    writeFileSync(data, ['Item,Kind', ...['Ink', 'Pen', 'Pad'].map((item, i) => `${item},${kinds[i]}`)].join('\n'));
  const when = (is: string, step: object) => ({ do: 'if', condition: { variable: 'Kind', is }, then: [step] });
  const steps = [
    when('bad', { do: 'stop', error: 'refused' }),
    { do: 'type', template: '${Item};', target: { window: { title: probe.title } } },
    when('slow', { do: 'wait', ms: 600_000 }),
    { do: 'set', variable: 'Code', formula: 'UPPER(Item)' },
  ];
  writeRows('good', 'bad', 'slow');
  app.home.write('Items', steps, { version: 2, data });
  await app.macro('Items').click();
  await app.tab('Variables').click();
  await app.page.getByLabel('Keep Code').check();
  await expect.poll(() => app.home.read('Items').outputs).toEqual(['Code']);
  await app.button('Play').click();
  await expect(app.page.getByRole('region', { name: 'Results' })).toContainText('1 of 3 rows done, 1 failed');

  writeRows('good', 'good', 'slow');
  await app.button('Play').click();
  await expect(await app.question()).toContainText('is unfinished: 1 of 3 rows done, 1 failed.');
  await app.answer({}, 'Go on');
  await expect.poll(() => probe.text()).toBe('Ink;Pen;Pad;');
  await user.presses('Escape');
  await app.is('Ready');

  await app.button('Play').click();
  const question = await app.question();
  await expect(question).toContainText('Row 3: Pad, slow');
  await question.getByRole('combobox').selectOption('skip');
  await app.answer({}, 'Go on');
  const results = desktop.newPath('.csv');
  await app.inMain(({ dialog }, filePath) => {
    dialog.showSaveDialog = () => ({ filePath });
  }, results);
  await app.button('Save results').click();
  await expect(app.page.getByText(/The results are saved as/)).toBeVisible();
  expect(readFileSync(results, 'utf8').split('\r\n').slice(1, 4)).toEqual([
    'Ink,good,INK,done,',
    'Pen,good,PEN,done,',
    'Pad,slow,,,"Skipped, as asked."',
  ]);
  expect(await probe.text()).toBe('Ink;Pen;Pad;');

  writeRows('good', 'good', 'good');
  await app.button('Play').click();
  await app.answer({}, 'Play every row');
  await expect.poll(() => probe.text()).toBe('Ink;Pen;Pad;Ink;Pen;Pad;');
});

import { readFileSync, writeFileSync } from 'node:fs';
import { expect, Home } from './app';
import { expectTidy } from './look';
import { test } from './test';

test('a run over two sheets follows a rename, refuses a schedule, and is finished from the middle of a row', async ({
  launch,
  desktop,
}) => {
  const home = new Home(desktop.newPath('-home'));
  const [first, second, log, needed] = ['.csv', '.csv', '.txt', '.txt'].map((ending) => desktop.newPath(ending));
  writeFileSync(first, 'Item\nInk\nPen\n');
  writeFileSync(second, 'Item\nPad\nCap\n');
  const enter = { do: 'writeFile', file: log, template: '${Item};', append: true };
  const steps = [
    { do: 'forEachRow', data: first, steps: [enter] },
    { do: 'forEachRow', data: second, steps: [{ do: 'readFile', file: needed, variable: 'text' }, enter] },
  ];
  home.write('Items', steps, { version: 2 });
  const app = await launch({ home });
  const results = app.page.getByRole('region', { name: 'Results' });
  await app.button('Play').click();
  await expect(results).toContainText('2 of 4 rows done, 1 failed');

  await app.button('Rename macro').click();
  await app.field('Name').fill('Stock');
  await app.page.keyboard.press('Enter');
  await expect(app.macro('Stock')).toBeVisible();
  await app.button('Show results').click();
  const runs = app.page.getByRole('listbox', { name: 'Past runs' }).getByRole('option');
  await expect(runs).toHaveText([/Stock/]);
  await app.tab('Sheet 2').click();
  await expect(app.page.getByRole('status', { name: 'Rows' })).toHaveText('0 of 2 rows done, 1 failed');
  await expectTidy(app.page);
  await app.quit();

  home.write('Stock', steps, { version: 2, schedule: '*/2 * * * * *' });
  const scheduled = await launch({ home });
  await scheduled.button('Runs').click();
  await expect(scheduled.page.getByRole('region', { name: 'What went wrong' })).toContainText(
    'its last run is unfinished: 0 of 2 rows done, 1 failed',
  );
  await expect(scheduled.page.getByText(/Started by its schedule/).first()).toBeVisible();
  await scheduled.quit();

  home.write('Stock', steps, { version: 2 });
  writeFileSync(needed, '');
  const next = await launch({ home });
  await next.steps.nth(3).click();
  await next.pick('Run', 'Play from here');
  await expect(await next.question()).toContainText(/Finish row 1\?.*not finished: Pad.*from step 4/);
  await next.answer({}, 'Finish the row');
  await expect(next.page.getByRole('region', { name: 'Results' })).toContainText('4 rows done');
  await next.button('Play').click();
  await expect(await next.question()).toContainText('has finished: 2 rows done; 2 rows done');
  await next.answer({}, 'Play new rows');
  await next.is('Ready');
  expect(readFileSync(log, 'utf8')).toBe('Ink;Pen;Pad;Cap;');
});

import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, Home, type App } from './app';
import { expectTidy } from './look';
import { test } from './test';

const LARGE = 20_000;
const when = (is: string, step: object) => ({ do: 'if', condition: { variable: 'Kind', is }, then: [step] });
const pastRuns = (app: App) => app.page.getByRole('listbox', { name: 'Past runs' }).getByRole('option');
const rowsOf = (app: App) => app.page.getByRole('grid', { name: 'Rows of the run' }).getByRole('row');
const countsOf = (app: App) => app.page.getByRole('status', { name: 'Rows' });

test('failed rows are retried and skipped one at a time, and the runs are there after a restart', async ({
  launch,
  desktop,
}) => {
  const home = new Home(desktop.newPath('-home'));
  const [data, log, opened] = ['.csv', '.txt', '.txt'].map((ending) => desktop.newPath(ending));
  const old = join(home.path, 'runs', '2024-03-04T05.06.07.000Z');
  mkdirSync(old, { recursive: true });
  copyFileSync('native/shared/storage/fixtures/trace-1/trace.json', join(old, 'trace.json'));
  const applications = join(desktop.env.XDG_DATA_HOME, 'applications');
  mkdirSync(applications, { recursive: true });
  writeFileSync(
    join(applications, 'sheets.desktop'),
    `[Desktop Entry]\nType=Application\nName=Sheets\nExec=cp %f ${opened}\n`,
  );
  const types = ['application/vnd.openxmlformats-officedocument.spreadsheetml.sheet', 'application/zip'];
  const defaults = types.map((type) => `${type}=sheets.desktop\n`).join('');
  writeFileSync(join(desktop.env.XDG_CONFIG_HOME, 'mimeapps.list'), `[Default Applications]\n${defaults}`);
  writeFileSync(data, 'Item,Kind\nInk,good\nPen,bad\nPad,bad\nCap,good\n');
  const steps = [
    when('bad', { do: 'stop', error: 'refused' }),
    { do: 'writeFile', file: log, template: '${Item};', append: true },
  ];
  home.write('Items', steps, { version: 2, data, onWindow: { title: 'Invoice' } });

  const first = await launch({ home });
  await first.tab('Variables').click();
  await first.page.getByLabel('Go on after a failed row').check();
  await first.page.getByLabel('Column that identifies a row').selectOption('Item');
  await first.button('Try one row').click();
  const results = first.page.getByRole('region', { name: 'Results' });
  await expect(results).toContainText('1 of 4 rows done');
  await expectTidy(first.page);
  await first.button('Resume').click();
  await expect(results).toContainText('2 of 4 rows done, 2 failed');
  await first.quit();

  // The key column tells the rows apart, although they are sorted and corrected.
  writeFileSync(data, 'Item,Kind\nCap,good\nInk,fine\nPad,good\nPen,good\n');
  const app = await launch({ home });
  await app.page.keyboard.press('Control+2');
  await expect(pastRuns(app)).toHaveText([/Failed/, /Partly done/, /Failed/]);
  await expect(app.page.getByRole('region', { name: 'Coming up' })).toContainText(/Waits for.*Invoice/);
  await expect(app.page.getByRole('region', { name: 'What went wrong' })).toContainText(/Row 2: failed.*refused/i);
  await expect(app.page.getByRole('img', { name: 'The screen at the failure' })).toBeVisible();
  await expectTidy(app.page);
  await rowsOf(app).nth(3).click();
  await expect(app.page.getByRole('heading', { name: 'Row 3: failed' })).toBeVisible();
  await app.button('Skip this row').click();
  await expect(countsOf(app)).toHaveText('2 of 4 rows done, 1 failed, 1 skipped');
  await rowsOf(app).nth(2).click();
  await expect(app.page.getByRole('heading', { name: 'Row 2: failed' })).toBeVisible();
  await app.button('Retry this row').click();
  await expect(countsOf(app)).toHaveText('3 of 4 rows done, 1 skipped');
  expect(readFileSync(log, 'utf8')).toBe('Ink;Cap;Pen;');

  await app.button('Open in spreadsheet').click();
  await expect(() => expect(readFileSync(opened, 'latin1')).toMatch(/^PK/)).toPass({ timeout: 20_000 });
  await pastRuns(app).nth(2).click();
  await expect(countsOf(app)).toHaveText('1 of 4 rows done');
  await expect(app.button('Resume')).toBeHidden();
  await pastRuns(app).last().click();
  await expectTidy(app.page);
  await app.button('Show the steps').click();
  await expect(app.page.getByRole('region', { name: 'Run', exact: true })).toBeVisible();
  expect(app.errors).toEqual([]);
});

test('a large run shows its row and the time left, and keeps its rows when the engine is killed', async ({
  launch,
  desktop,
}) => {
  const home = new Home(desktop.newPath('-home'));
  const data = desktop.newPath('.csv');
  const lines = Array.from({ length: LARGE }, (_, i) => `Item ${i + 1},${i === 2 ? 'slow' : 'good'}`);
  writeFileSync(data, ['Item,Kind', ...lines].join('\n'));
  home.write('Items', [when('slow', { do: 'wait', ms: 600_000 })], { data });
  const app = await launch({ home });
  await app.button('Runs').click();
  await expect(app.page.getByText('No runs yet')).toBeVisible();
  await expectTidy(app.page);
  await app.button('Play').click();
  const playing = app.page.getByRole('region', { name: 'Playing now' });
  await expect(playing).toContainText(/Row 3 of 20,000, about .* left/);
  await expect(rowsOf(app).nth(3)).toContainText('Playing');
  await expectTidy(app.page);
  await playing.getByRole('button', { name: 'Pause' }).click();
  await expect(app.status).toHaveText('Paused');

  process.kill(await app.enginePid(), 'SIGKILL');
  await app.is('Ready');
  await app.button('Runs').click();
  await expect(pastRuns(app)).toHaveText([/Cut off/]);
  await expect(countsOf(app)).toHaveText('2 of 20,000 rows done, 1 unsure');
  await app.page.getByRole('grid').press('End');
  await expect(rowsOf(app).last()).toContainText(`Item ${LARGE}`);
  expect(await rowsOf(app).count()).toBeLessThan(60);
  await app.page.getByLabel('Show only failed and unsure rows').check();
  await expect(rowsOf(app)).toHaveText([/Status/, /Unsure.*Item 3/]);
  await app.quit();

  rmSync(join(home.path, 'runs'), { recursive: true });
  const next = await launch({ home });
  await next.button('Runs').click();
  await expect(countsOf(next)).toHaveText('2 of 20,000 rows done, 1 unsure');
});

import { copyFileSync, existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Home, expect, macroText, type App } from './app';
import { saved, typing } from './editor';
import { expectTidy } from './look';
import { test } from './test';

const versions = (app: App) => app.page.getByRole('listbox', { name: 'Versions' }).getByRole('option');
const changes = (app: App) => app.page.getByRole('list', { name: 'Changes' }).getByRole('listitem');

test('the history has what other programs replaced, follows a rename, and mends a damaged file', async ({
  launch,
  desktop,
}) => {
  const home = new Home(desktop.newPath('-home'));
  mkdirSync(join(home.library, 'pictures'));
  copyFileSync('resources/icons/16x16.png', join(home.library, 'pictures', 'icon.png'));
  const click = { do: 'click', target: { picture: 'pictures/icon.png' } } as const;
  home.write('Note', [typing('first'), click], { hotkey: 'Ctrl+Alt+N', variables: { City: 'Leeds' } });
  let app = await launch({ home });
  await app.button('History').click();
  await expect(app.page.getByRole('dialog')).toContainText('No earlier versions yet');
  await expectTidy(app.page);
  await app.quit();

  home.write('Note', [typing('second')], { variables: { City: 'York' } });
  app = await launch({ home });
  await app.button('Rename macro').click();
  await app.field('Name').fill('Memo');
  await app.page.keyboard.press('Enter');
  await expect(app.macro('Memo')).toBeVisible();
  await app.page.keyboard.press('Control+Shift+h');
  await expect(versions(app)).toHaveCount(2);
  await expect(changes(app)).toHaveText([
    'RemovedHotkey: Ctrl+Alt+N',
    /^ChangedVariable City: "York"Was: "Leeds"/,
    /^Changed.*second.*first/,
    /^Removed.*Click/,
  ]);
  await app.button('Close').click();

  home.write('Memo', '{ "format": "pianola", "ste');
  await expect(app.page.getByRole('main')).toContainText('This file cannot be read');
  await app.button('History').click();
  await expect(versions(app)).toHaveText([/damaged/, /1 step/, /2 steps/]);
  await versions(app).last().click();
  await app.button('Restore this version').click();
  await expect(app.steps).toHaveText([/first/, /Click/]);
  await expect(app.steps.last().locator('img')).toBeVisible();
  expect(home.read('Memo')).toMatchObject({ name: 'Memo', hotkey: 'Ctrl+Alt+N' });
});

test('text that is marked as a secret leaves the history, also where it was half typed', async ({ app, desktop }) => {
  await app.load('Log in', [typing('tulip-4'), typing('one')]);
  await app.button('History').click();
  await expect(app.page.getByRole('dialog')).toContainText('No earlier versions yet');
  await app.button('Close').click();
  app.home.write('Log in', [typing('tulip-4711'), typing('two')]);
  await expect(app.steps.last()).toContainText('two');
  await app.steps.first().click();
  await app.button('Mark as secret').click();
  await app.field('Name of the secret').fill('pin');
  await app.button('Remove the text').click();
  await expect(app.page.getByRole('dialog')).toHaveCount(0);
  expect((await desktop.start('grep', ['-rl', 'tulip', app.home.path]).done).stdout).toBe('');

  await app.button('History').click();
  await expect(changes(app)).toHaveText([/two.*one/]);
  await app.button('Restore this version').click();
  await expect.poll(() => app.home.read('Log in').steps).toEqual([{ do: 'type', secret: 'pin' }, typing('one')]);
});

test('a file from elsewhere is asked about again after its command has been restored', async ({ launch, desktop }) => {
  const file = desktop.newPath('.pianola.json');
  const mark = desktop.newPath('-mark');
  writeFileSync(file, macroText([{ do: 'launch', command: ['touch', mark] }, typing('x')], 'From elsewhere'));
  const app = await launch({ file });
  await app.steps.first().click();
  await app.page.keyboard.press('Delete');
  await expect(app.steps).toHaveCount(1);
  await app.button('History').click();
  await app.button('Restore this version').click();
  await expect(app.steps).toHaveCount(2);
  await app.button('Play').click();
  await expect(app.page.getByRole('list', { name: 'Commands' })).toHaveText(`touch ${mark}`);
  await app.button('Cancel').click();
  await app.is('Ready');
  expect(existsSync(mark)).toBe(false);
});

test('a breakpoint stays with its step through edits, a rename, Undo and a restart', async ({ launch, probe }) => {
  let app = await launch();
  const { home } = app;
  const marked = () => app.steps.filter({ has: app.page.getByRole('img', { name: 'Breakpoint' }) });
  await app.load('Other', [typing('other')]);
  await app.load('Marked', [typing('aa'), typing('bb'), { do: 'key', keys: 'End' }, typing('cc')]);
  await expect(app.steps).toHaveCount(4);
  await app.steps.nth(2).click();
  await app.page.keyboard.press('F9');
  await app.steps.first().click();
  await app.page.keyboard.press('Delete');
  await saved(app, 'Marked', 'bb key cc');
  await app.page.keyboard.press('F2');
  await app.field('Name').fill('Renamed');
  await app.page.keyboard.press('Enter');
  await app.macro('Renamed').click();
  await app.page.keyboard.press('Delete');
  await expect(app.steps).toHaveText([/other/]);
  await expect(marked()).toHaveCount(0);
  await app.notices.getByRole('button', { name: 'Undo' }).click();
  await expect(marked()).toHaveText([/End/]);
  await app.quit();

  home.write('Renamed', [typing('new'), ...home.read('Renamed').steps]);
  await probe.window.activate();
  app = await launch({ home });
  await expect(marked()).toHaveText([/End/]);
  await app.button('Play').click();
  await app.is('Paused');
  await expect.poll(() => probe.text()).toBe('newbb');
});

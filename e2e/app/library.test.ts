import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Step } from '../../core/macro/steps/registry';
import { expect, macroText, runtime } from './app';
import { test as base } from './test';

const typing = (text: string): Step[] => [{ do: 'type', text }];

const test = base.extend<{ emptied: void }>({
  emptied: [
    async ({ app }, provide) => {
      for (const file of app.home.files()) rmSync(join(app.home.library, file));
      await expect(app.macros).toHaveCount(0);
      await provide();
    },
    { auto: true },
  ],
});

test('search, rename, duplicate, and delete with undo', async ({ app }) => {
  const { page, home } = app;
  await app.load('Invoice', typing('invoice'));
  await app.load('Report', typing('report'));

  await page.keyboard.press('Control+f');
  await page.keyboard.type('INV');
  await expect(app.macros).toHaveText([/^Invoice/]);
  await page.keyboard.press('Enter');
  await expect(app.steps).toHaveText([/Type "invoice"/]);
  await page.getByLabel('Search macros').clear();

  await page.keyboard.press('F2');
  await page.getByLabel('Name', { exact: true }).fill(' ');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('name');
  await page.getByLabel('Name', { exact: true }).fill('Bill');
  await page.keyboard.press('Enter');
  await expect(app.macro('Bill')).toHaveAttribute('aria-selected', 'true');
  expect(home.files()).toEqual(['Bill.pianola.json', 'Report.pianola.json']);

  await app.button('Duplicate macro').click();
  await expect(app.macros).toHaveCount(3);
  expect(home.macros().filter(({ steps }) => steps[0].text === 'invoice')).toHaveLength(2);

  for (const undo of [
    () => app.notices.getByRole('button', { name: 'Undo' }).click(),
    () => page.keyboard.press('Control+z'),
  ]) {
    await app.macro('Report').click();
    await page.keyboard.press('Delete');
    await expect(app.macro('Report')).toHaveCount(0);
    expect(home.files()).not.toContain('Report.pianola.json');
    await undo();
    await expect(app.macro('Report')).toHaveAttribute('aria-selected', 'true');
    await expect(app.steps).toHaveText([/Type "report"/]);
  }
});

test('a damaged file shows its error beside the good ones, until it is repaired', async ({ app }) => {
  app.home.write('Broken', macroText([{ do: 'clack' }]));
  await app.load('Good', typing('good'));
  await expect(app.macro('Broken')).toContainText('step 1');
  await app.macro('Broken').click();
  await expect(app.page.getByRole('main')).toContainText('did you mean "click"?');
  await expect(app.button('Play')).toBeDisabled();
  app.home.write('Broken', typing('mended'));
  await expect(app.steps).toHaveText([/Type "mended"/]);
});

test("a long macro's list renders only some rows, and can be navigated by keyboard", async ({ app }) => {
  const steps = Array.from({ length: 20_000 }, (_, i): Step => ({ do: 'type', text: `line ${i + 1}`, delay: 250 }));
  await app.load('Long', steps);
  await app.steps.first().click();
  await app.page.keyboard.press('End');
  await app.page.keyboard.press('ArrowUp');
  await expect(app.steps.filter({ hasText: '"line 19999"' })).toBeInViewport();
  await expect(app.field('Text')).toHaveValue('line 19999');
  expect(await app.steps.count()).toBeLessThan(100);
});

test('markup stays text, in the library, the steps and the JSON view', async ({ app }) => {
  const markup = '<img src=x onerror=alert(1)><b>&amp;';
  await app.load('Plain', typing(markup));
  await app.button('Rename macro').click();
  await app.page.getByLabel('Name', { exact: true }).fill(markup);
  await app.page.keyboard.press('Enter');
  await expect(app.macro(markup)).toContainText(markup);
  await expect(app.page.getByRole('heading', { name: markup })).toBeVisible();
  await expect(app.steps).toContainText([markup]);

  const worker = app.page.waitForEvent('worker');
  await app.button('JSON').click();
  const lines = app.page.locator('.monaco-editor .view-lines');
  await expect(lines).toContainText('"format": "pianola"');
  await expect(lines).toContainText(markup);
  expect((await worker).url()).toContain('worker');
  await expect(app.page.locator('img[src=x], b')).toHaveCount(0);
  await app.button('Steps').click();
});

test('the page has no Node and no new windows, and bad requests are refused', async ({ app }) => {
  const outside = join(app.home.path, 'outside.pianola.json');
  writeFileSync(outside, macroText(typing('private')));
  const seen = await app.page.evaluate(async (outside) => {
    const { pianola, require, process } = globalThis as any;
    const refusal = (request: Promise<unknown>) => request.catch((error) => `refused: ${error.message}`);
    return {
      node: [typeof require, typeof process],
      opened: open('about:blank'),
      permission: await Notification.requestPermission(),
      speed: await refusal(pianola.setOptions({ speed: -1 })),
      path: await refusal(pianola.readMacro(outside)),
      parent: await refusal(pianola.readMacro('../outside.pianola.json')),
    };
  }, outside);
  expect(seen).toEqual({
    node: ['undefined', 'undefined'],
    opened: null,
    permission: 'denied',
    speed: expect.stringMatching(/^refused: .*"speed"/),
    path: expect.stringMatching(/^refused/),
    parent: expect.stringMatching(/^refused/),
  });
});

test('the page runs no code from markup, reads no other file, and cannot navigate away', async ({ app }) => {
  const url = app.page.url();
  const saved = join(app.home.path, 'download.txt');
  await app.inMain(({ BrowserWindow }, saved) => {
    const { webContents } = BrowserWindow.fromId(1);
    const stopped = ((globalThis as any).stopped = {} as Record<string, boolean>);
    webContents.once('will-navigate', (event) => (stopped.navigation = event.defaultPrevented));
    webContents.session.once('will-download', (event, item) => {
      if (!(stopped.download = event.defaultPrevented)) item.setSavePath(saved);
    });
  }, saved);
  const seen = await app.page.evaluate(async (picture) => {
    const page = globalThis as any;
    const ending = (element: HTMLElement) =>
      new Promise((done) => ['load', 'error'].forEach((kind) => element.addEventListener(kind, () => done(kind))));
    const box = document.createElement('div');
    box.innerHTML = `<img src="file://${picture}" onerror="ran = true" onload="ran = true">`;
    const outside = Object.assign(document.createElement('script'), { src: '/..%2felectron/preload.js' });
    const [file, parent] = await Promise.all([
      ending(box.querySelector('img')!),
      ending(document.head.appendChild(outside)),
    ]);
    Object.assign(document.createElement('a'), { href: '/index.html', download: 'x' }).click();
    return { file, parent, ran: 'ran' in page };
  }, resolve('resources/icons/16x16.png'));
  expect(seen).toEqual({ file: 'error', parent: 'error', ran: false });

  const stopped = () => app.inMain(() => (globalThis as any).stopped);
  await expect.poll(stopped).toEqual({ download: true });
  await app.page.evaluate(() => {
    location.href = '/other.html';
  });
  await expect.poll(stopped).toEqual({ download: true, navigation: true });
  expect(await app.page.evaluate(() => location.href)).toBe(url);
  // Playwright goes on waiting for the navigation that was refused.
  await app.page.reload();
  expect(app.errors.splice(0)).toContainEqual(expect.stringContaining('inline event handler'));
});

test('a second instance opens its file in the first, which asks once before it launches a program', async ({
  app,
  desktop,
}) => {
  const file = desktop.newPath('.pianola.json');
  const mark = desktop.newPath('-mark');
  writeFileSync(file, macroText([{ do: 'launch', command: ['touch', mark] }], 'From elsewhere'));
  await app.window.minimise();
  const { executable, args } = await runtime();
  await desktop.start(executable, [...args, file], { env: { PIANOLA_HOME: app.home.path } }).succeeded();
  await expect(app.macro('From elsewhere')).toHaveAttribute('aria-selected', 'true');
  await expect.poll(() => app.isVisible()).toBe(true);

  for (const button of ['Play', 'Add to library']) {
    await app.button(button).click();
    await expect(app.page.getByRole('list', { name: 'Commands' })).toHaveText(`touch ${mark}`);
    await app.button('Cancel').click();
    await app.is('Ready');
  }
  expect([existsSync(mark), app.home.files()]).toEqual([false, []]);

  await app.button('Play').click();
  await app.button('Trust this macro').click();
  await expect.poll(() => existsSync(mark)).toBe(true);
  rmSync(mark);
  await app.button('Play').click();
  await expect.poll(() => existsSync(mark)).toBe(true);

  await app.button('Add to library').click();
  await expect.poll(() => app.home.files()).toEqual(['From elsewhere.pianola.json']);
});

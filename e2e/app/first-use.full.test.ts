import { expect } from './app';
import { expectTidy } from './look';
import { test } from './test';

const FIND = 'Find and play a macro';

test('the hotkey that finds a macro is shown under one name, and picking only in the explorer', async ({ app }) => {
  const { page } = app;
  const bar = page.locator('.status-bar');
  await expect(bar).toContainText(`${FIND} CtrlShiftF7`);
  await expect(bar).not.toContainText('Pick');
  await page.getByRole('menuitem', { name: 'Run' }).click();
  await expect(page.getByRole('menuitem', { name: FIND })).toContainText('Ctrl+Shift+F7');
  await page.keyboard.press('Escape');
  await page.keyboard.press('Control+k');
  await expect(page.getByRole('option', { name: FIND })).toContainText('Ctrl+Shift+F7');
  await page.keyboard.press('Escape');
  await app.button('Explorer').click();
  await expect(bar).toContainText('Pick a button or field');
  await app.button('Macros').click();
});

test('Settings fits a small window, and keeps technical words behind Details', async ({ app }) => {
  await app.button('Settings').click();
  const dialog = app.page.getByRole('dialog');
  await expect(dialog).toContainText('Passwords cannot be remembered');
  await expect(dialog).not.toContainText(/session bus|Electron|HTTPS_PROXY/);
  await expectTidy(app.page);
  expect(await dialog.evaluate((element) => element.scrollHeight)).toBeLessThan(640);
  await app.button('Details: Remembered secrets').click();
  await expect(dialog).toContainText('There is no keyring');
  await app.button('Done').click();
});

test("a snippet's Insert list is not cut off, and offers functions only after typing", async ({ app }) => {
  const { page } = app;
  await app.button('New macro').click();
  await app.button('Snippet').click();
  await app.button('Insert into: Text').click();
  const list = page.getByRole('listbox', { name: 'Suggestions' });
  await expect(list.getByRole('option')).toHaveText([/^Name/, /^Reference/, /^Today/, /^Another fill-in field/]);
  await expectTidy(page);
  await list.getByRole('option').last().click();
  await expect(list).toContainText('Type its name now');
  await page.keyboard.type('e');
  await expect(list).toContainText('UPPER');
  await expect(list).toBeInViewport({ ratio: 1 });
  expect(await page.getByRole('dialog').evaluate((each) => each.scrollHeight - each.clientHeight)).toBe(0);
  await page.keyboard.press('Escape');
  await app.button('Cancel').click();
});

test("the hotkey field says when a key hides one of the window's shortcuts", async ({ app }) => {
  await app.button('New macro').click();
  await app.button('Auto-clicker').click();
  await expect(app.button('Hotkey: F8')).toBeVisible();
  await expect(app.page.getByRole('note')).toHaveCount(0);
  await app.button('Hotkey: F8').click();
  await app.page.keyboard.press('F6');
  await expect(app.page.getByRole('note')).toContainText('instead of “Play the selection”');
  await expectTidy(app.page);
  await app.button('Cancel').click();
});

test('the question window can be dragged, and comes back there', async ({ app, user }) => {
  const ask = (prompt: string) => ({ do: 'ask', prompt, variable: 'answer' });
  await app.load('Asks', [ask('Who?'), ask('Where?')]);
  await app.button('Play').click();
  const page = (await app.question()).page();
  await expectTidy(page);
  const place = () => page.evaluate(() => ({ x: screenX, y: screenY }));
  const { x, y } = await place();
  await user.does(`mousemove ${x + 200} ${y + 20}`, 'mousedown 1');
  let pulled = 0;
  // The window manager takes the drag over only after the first few moves.
  await expect
    .poll(async () => {
      await user.does(`mousemove ${x + 200} ${y + 20 + (pulled += 20)}`);
      return (await place()).y;
    })
    .toBeGreaterThan(y + 30);
  await user.does('mouseup 1');
  await app.answer({ 'Who?': 'Ada' });
  await expect(await app.question()).toContainText('Where?');
  expect((await place()).y).toBeGreaterThan(y + 30);
  await app.answer({ 'Where?': 'Leeds' });
  await app.is('Ready');
});

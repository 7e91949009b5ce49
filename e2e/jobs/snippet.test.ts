import { expect } from '../app/app';
import { expectTidy } from '../app/look';
import { test } from '../app/test';
import { openMousepad } from '../support/mousepad';
import { until } from '../support/until';
import { AppWindow } from '../support/windows';

test('a snippet asks for its fill-in field in a small window, and the editor stays hidden', async ({
  app,
  desktop,
  user,
}) => {
  const { keyboard } = app.page;
  await app.pick('File', 'New macro');
  await app.button('Snippet').click();
  await app.field('Abbreviation').fill(';ty');
  await app.field('Text').click();
  await keyboard.type('Dear ');
  await app.button('Insert into: Text').click();
  await keyboard.type('Customer\n');
  await keyboard.type(',\nthank you.');
  await expect(app.field('Suggested answer: Customer')).toBeVisible();
  await expectTidy(app.page);
  await app.button('Create').click();
  await expect(app.page.locator('.triggers[data-state=on]')).toHaveCount(1);
  await app.closeWindow();
  await app.button('Keep running').click();
  await app.window.gone();
  await app.inMain(({ BrowserWindow }) => {
    BrowserWindow.fromId(1).on('show', () => ((globalThis as any).editorWasShown = true));
  });

  const mousepad = await openMousepad(desktop);
  let letter = '';
  for (const customer of ['Ada', 'Grace']) {
    await user.types(';ty');
    const question = await AppWindow.find(desktop, 'Question');
    await until(
      'the question to take keys',
      async () => (await question.isActive()) && !(await desktop.x.isKeyboardHeld()),
    );
    await user.types(`${customer}\n`);
    await question.gone();
    // The user goes on typing at once, and the snippet still comes first.
    await user.types(' Bye.');
    await app.is('Ready');
    await until('the keys to arrive', async () => !(await desktop.x.isKeyboardHeld()));
    await user.presses('ctrl+s');
    letter += `Dear ${customer},\nthank you. Bye.`;
    await expect.poll(() => mousepad.saved()).toBe(letter);
  }
  expect(await app.inMain(() => 'editorWasShown' in globalThis)).toBe(false);
  await mousepad.close();
});

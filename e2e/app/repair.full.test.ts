import { writeFileSync } from 'node:fs';
import { onTestFinished } from 'vitest';
import { openCanvas } from '../screen/canvas';
import { openForm } from '../support/forms';
import { chromiumFlags } from '../support/receivers';
import { Shop } from '../survival/shop';
import { expect, HOTKEY, type App } from './app';
import { expectTidy } from './look';
import { test } from './test';

const RUN = { timeout: 60_000 };
const pane = (app: App) => app.page.getByRole('region', { name: 'Run', exact: true });

test(
  'a button is renamed in the middle of a sheet, and one click mends its steps and enters each row once',
  { timeout: 180_000 },
  async ({ app, desktop, pianola }) => {
    const shop = await Shop.open();
    onTestFinished(() => shop.close());
    shop.site = () => ({
      title: 'New order',
      body: `<form method="post" autocomplete="off"><label>Customer <input name="customer"></label>
      <button type="reset">Clear</button> <button>${shop.received.length > 0 ? 'Send order' : 'Place order'}</button></form>
      <p>${shop.received.length} placed</p>`,
    });
    const flags = chromiumFlags(desktop.newPath('-profile'));
    const options = { stdio: 'ignore', env: { ACCESSIBILITY_ENABLED: '1' } } as const;
    const browser = desktop.start(
      'chromium',
      [...flags, '--force-renderer-accessibility', `--app=${shop.address('/order')}`],
      options,
    );
    onTestFinished(() => browser.stop().then(() => undefined));
    const window = { title: '/New order/' };
    const field = { window, element: 'textbox[name="Customer"]' };
    const button = { window, element: 'button[name="Place order"]' };
    await pianola.play([{ do: 'waitFor', target: button, timeout: 80_000 }]);

    const data = desktop.newPath('.csv');
    writeFileSync(data, 'Name\nAda\nBea\nCem\n');
    const steps = [
      { do: 'click', target: field },
      { do: 'type', template: '${Name}', target: field },
      { do: 'click', target: button, navigates: true, timeout: 5000 },
      { do: 'if', condition: { variable: 'Name', is: 'nobody' }, then: [{ do: 'click', target: button }] },
    ];
    app.home.write('Orders', steps, { version: 2, data });
    await app.macro('Orders').click();
    await app.button('Play').click();
    await expect(pane(app).getByRole('alert')).toContainText(/Place order.* is not there.*Row 2 of 3 · Step 3/, RUN);
    const suggestion = app.button(/^Use the .?Send order/);
    await expect(pane(app)).toContainText('Click one to mend 2 steps and go on');
    await expectTidy(app.page);
    await app.button('Technical details').click();
    await expect(app.page.getByRole('dialog')).toContainText('no element on show matches button[name="Place order"]');
    await expectTidy(app.page);
    await app.button('Close').click();

    await suggestion.click();
    await expect.poll(() => shop.received, RUN).toEqual(['Ada', 'Bea', 'Cem'].map((name) => `/order customer=${name}`));
    await app.is('Ready');
    const renamed = () => JSON.stringify(app.home.read('Orders')).match(/button\[name=\\"Send order/g)?.length ?? 0;
    expect(renamed()).toBe(2);
    await app.pick('Edit', 'Undo');
    await expect.poll(renamed).toBe(0);
  },
);

test('Try again goes on once a button is enabled, and Point at it mends a step', async ({ app, desktop, user }) => {
  const form = await openForm(desktop, 'GTK 3');
  onTestFinished(() => form.close());
  const click = (name: string) => ({
    do: 'click',
    timeout: 5000,
    target: { window: { title: 'Order form' }, element: `button[name="${name}"]` },
  });
  const log = async () => (await form.state()).log;
  await form.change('disable');
  await app.load('Twice', [click('Save'), click('Erase everything')]);
  await app.button('Play').click();
  await expect(pane(app).getByRole('alert')).toContainText('The Save button is there, but it is greyed out.');
  await form.change('enable');
  await app.button('Try again').click();
  await expect(pane(app).getByRole('alert')).toContainText('Step 2');

  await app.button('Point at it').click();
  await expect.poll(() => app.isVisible()).toBe(false);
  await form.window.activate();
  const { x, y } = await form.middle('Delete');
  await user.does(`mousemove ${x} ${y}`);
  await user.presses(HOTKEY.pick);
  await expect.poll(log).toEqual(['Save', 'Delete']);
});

test('a missing picture stops the run before its first step, and pointing gives the step a new one', async ({
  app,
  desktop,
  user,
}) => {
  const canvas = await openCanvas(desktop, 'Stock', { x: 60, y: 80 });
  onTestFinished(() => canvas.close());
  await canvas.show(['Approve', 10, 10]);
  const window = { title: 'Stock' };
  await app.load('Copied', [
    { do: 'click', target: { window, x: 300, y: 100 } },
    { do: 'click', target: { window, x: 58, y: 26, picture: 'pictures/lost.png' } },
  ]);
  await app.button('Play').click();
  await expect(pane(app).getByRole('alert')).toContainText(/missing, so nothing was played.*Step 2/);
  expect(canvas.events('down')).toEqual([]);

  await app.button('Point at it').click();
  await expect.poll(() => app.isVisible()).toBe(false);
  await canvas.window.activate();
  await user.does('mousemove 118 106');
  await user.presses(HOTKEY.pick);
  await expect(app.notices).toContainText('Mended 1 step');
  await canvas.show(['Approve', 200, 150]);
  await app.button('Play').click();
  await expect.poll(() => canvas.events('down')).toEqual(['down 300 100', 'down 248 166']);
});

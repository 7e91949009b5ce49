import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { onTestFinished } from 'vitest';
import { expect, HOTKEY } from '../app/app';
import { expectTidy } from '../app/look';
import { test } from '../app/test';
import { openCanvas } from '../screen/canvas';

const ORIGIN = { x: 60, y: 80 };

test("a recording is sent to a colleague, and plays by its pictures after the colleague's window has moved", async ({
  desktop,
  user,
  launch,
}) => {
  const canvas = await openCanvas(desktop, 'Stock', ORIGIN);
  onTestFinished(() => canvas.close());
  await canvas.show(['Approve', 10, 10], ['Reject', 200, 150]);
  const sender = await launch();
  await canvas.window.activate();
  await user.presses(HOTKEY.record);
  await sender.is('Recording');
  await user.clicks({ x: ORIGIN.x + 58, y: ORIGIN.y + 26 });
  await expect.poll(() => canvas.events('down')).toEqual(['down 58 26']);
  await user.presses(HOTKEY.record);
  await expect(sender.steps.first()).toBeVisible();
  await sender.is('Ready');

  const file = join(desktop.folder, 'Approve.pianola');
  await sender.inMain(({ dialog }, filePath) => {
    dialog.showSaveDialog = () => ({ filePath });
  }, file);
  await sender.pick('File', 'Share');
  await expect(sender.page.getByRole('region', { name: 'What goes in' })).toContainText('1 picture');
  await sender.button('Save as one file…').click();
  await expect(sender.notices).toContainText('Saved Approve.pianola');
  await sender.quit();

  const colleague = await launch();
  await canvas.window.moveTo({ x: 500, y: 300 });
  await canvas.show(['Reject', 10, 10], ['Approve', 200, 150]);
  await colleague.willChoose(file);
  await colleague.pick('File', 'Open');
  await colleague.button('Trust and add').click();
  await expect(colleague.steps.first()).toBeVisible();
  await colleague.button('Play').click();
  await expect.poll(() => canvas.events('down')).toEqual(['down 248 166']);
});

test('what is personal stays with the sender, and the colleague is told what to supply', async ({
  desktop,
  launch,
}) => {
  const home = desktop.newPath('-annika');
  const sender = await launch({ env: { HOME: home, USER: 'annika' } });
  writeFileSync(join(sender.home.library, 'orders.csv'), 'Name\nCarol\n');
  sender.home.write('Sign in', [{ do: 'type', secret: 'password' }]);
  const steps = [
    { do: 'call', macro: 'Sign in' },
    { do: 'type', template: '${Name} ${city}' },
    { do: 'writeFile', file: join(home, 'done.txt'), text: 'done' },
  ];
  const head = { version: 2, data: 'orders.csv', variables: { city: 'Oslo' }, hotkey: 'Ctrl+Alt+K' };
  sender.home.write('Orders', steps, head);
  await sender.macro('Orders').click();
  const file = join(desktop.folder, 'Orders.pianola');
  await sender.inMain(({ dialog }, filePath) => {
    dialog.showSaveDialog = () => ({ filePath });
  }, file);
  await sender.pick('File', 'Share');
  await expect(sender.page.getByRole('dialog').getByRole('checkbox', { checked: false })).toHaveCount(3);
  await expectTidy(sender.page);
  await sender.page.getByRole('checkbox', { name: 'The stored values' }).check();
  await sender.button('Save as one file…').click();
  await expect(sender.notices).toContainText('Saved Orders.pianola');
  await sender.quit();
  const parts = Object.values(unzipSync(readFileSync(file))).map((part) => strFromU8(part));
  expect(parts.join()).not.toMatch(/annika|Carol/);

  const colleague = await launch();
  colleague.home.write('Sign in', [{ do: 'wait', ms: 1 }]);
  await colleague.willChoose(file);
  await colleague.pick('File', 'Import');
  const dialog = colleague.page.getByRole('dialog');
  await expect(dialog.getByRole('region', { name: 'What you must supply' })).toContainText(/orders.csv.*password/);
  await expect(dialog.getByRole('list', { name: 'What it does with files' })).toContainText('done.txt');
  await expectTidy(colleague.page);
  await colleague.button('Cancel').click();
  expect(readdirSync(colleague.home.library)).toEqual(['Sign in.pianola.json']);

  await colleague.pick('File', 'Import');
  await colleague.button('Trust and add').click();
  await expect(colleague.macro('Orders')).toHaveAttribute('aria-selected', 'true');
  expect(colleague.home.read('Orders')).toMatchObject({ variables: { city: 'Oslo' } });
  expect(colleague.home.read('Orders').hotkey).toBeUndefined();
  expect(colleague.home.read('Orders').steps[0]).toEqual({ do: 'call', macro: './Sign in 2.pianola.json' });
  expect(colleague.home.read('Sign in').steps).toEqual([{ do: 'wait', ms: 1 }]);
});

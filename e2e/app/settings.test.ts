import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, Home, HOTKEY, macroText } from './app';
import { takeHotkey } from './take-hotkey';
import { test } from './test';

test('a hotkey that another program holds gets a message, and is changed by pressing another', async ({
  desktop,
  probe,
  user,
  launch,
}) => {
  const releases = [await takeHotkey(desktop, 9), await takeHotkey(desktop, 5)];
  const app = await launch();
  await expect(app.notices).toContainText('Ctrl+Shift+F9 is already taken by another program');
  await app.load('Bystander', [{ do: 'type', text: 'played', target: probe.target() }]);
  await app.window.activate();
  await app.button('Settings').click();
  const dialog = app.page.getByRole('dialog');
  const press = async (keys: string) => {
    await app.button(/^Record hotkey: Ctrl/).click();
    await expect(app.button(/^Record hotkey/)).toHaveText('Press the new keys…');
    await user.presses(keys);
  };

  for (const [keys, message] of [
    ['ctrl+shift+F5', 'Ctrl+Shift+F5 is already taken by another program'],
    [HOTKEY.play, 'Ctrl+Shift+F10 is already the hotkey for playing'],
    ['a', 'needed for typing'],
    ['Escape', 'Ctrl+Shift+F9 is already taken'],
  ]) {
    await press(keys);
    await expect(app.button('Record hotkey: Ctrl+Shift+F9')).toBeVisible();
    await expect(dialog.getByRole('alert').last()).toContainText(message);
  }
  expect(await probe.text()).toBe('');

  await press('ctrl+alt+r');
  await expect(app.button('Record hotkey: Ctrl+Alt+R')).toBeVisible();
  await expect(dialog.getByRole('alert')).toHaveCount(0);
  await app.button('Done').click();
  expect(JSON.parse(readFileSync(join(app.home.path, 'settings.json'), 'utf8')).hotkeys.record).toBe('Ctrl+Alt+R');
  await user.presses('ctrl+alt+r');
  await app.is('Recording');
  await user.presses('ctrl+alt+r');
  await app.is('Ready');
  await user.presses(HOTKEY.play);
  await expect.poll(() => probe.text()).toBe('played');
  for (const release of releases) release();
});

test('on Wayland the app gives the remedy, and still shows a file and the library', async ({ desktop, launch }) => {
  const home = new Home(desktop.newPath('-home'));
  home.write('Kept', [{ do: 'wait', ms: 5 }]);
  const file = desktop.newPath('.pianola.json');
  writeFileSync(file, macroText([{ do: 'type', text: 'opened' }]));
  const app = await launch({ home, file, env: { XDG_SESSION_TYPE: 'wayland' } });
  await expect(app.page.getByRole('alert')).toContainText(/Wayland[^]*X/);
  await expect(app.button('Record')).toBeDisabled();
  await expect(app.steps).toHaveText([/Type "opened"/]);
  await app.macro('Kept').click();
  await app.button('Duplicate macro').click();
  await expect.poll(() => home.files()).toHaveLength(2);
});

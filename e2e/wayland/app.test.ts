import { onTestFinished, test } from 'vitest';
import { App, expect, HOTKEY } from '../app/app';
import { lockScreen } from './record/support';
import { startWaylandDesktop, type WaylandOptions } from './support/desktop';
import { setUpPianola } from './support/pianola';

const SLOW = { timeout: 240_000 };
const PATIENT = { timeout: 60_000 };

async function openApp(options: WaylandOptions) {
  const desktop = await startWaylandDesktop(options);
  onTestFinished(desktop.stop);
  return { desktop, app: await App.launch(desktop) };
}

test('on GNOME, the first start offers the set-up, and says that one logout is needed', SLOW, async () => {
  const { desktop, app } = await openApp({ kind: 'gnome43' });
  await expect(app.page.getByText('only through a small extension')).toBeVisible(PATIENT);
  await app.button('Set up').click();
  await expect(app.page.getByText('Log out and in again.')).toBeVisible(PATIENT);
  expect(await desktop.run('gsettings', 'get', 'org.gnome.shell', 'enabled-extensions')).toMatch(/pianola@/);
  expect(app.errors).toEqual([]);
});

test("through Xwayland, the Shell's indicator is the tray, and hotkeys work again after a lock", SLOW, async () => {
  const { desktop, app } = await openApp({ kind: 'gnome43', xwayland: true, beforeLogin: setUpPianola });
  const copied = async () => (await desktop.start('wl-paste', ['--no-newline']).done).stdout;
  app.home.write('Copy', [{ do: 'copy', text: 'first' }]);
  await expect(app.macros).toHaveCount(1);
  await app.button('Ask me now').click();
  await desktop.pressShellButton('Allow');
  await expect(app.button('Ask me now')).toBeHidden(PATIENT);
  await expect(app.page.locator('.status-bar .hint')).toHaveCount(3, PATIENT);

  await desktop.pressShellButton('Pianola');
  await desktop.pressShellButton('Play "Copy"');
  await expect.poll(copied, PATIENT).toBe('first');
  await app.is('Ready');

  app.home.write('Copy', [{ do: 'copy', text: 'second' }]);
  await lockScreen(desktop);
  await expect(app.status).toHaveText('Cannot record or play', PATIENT);
  await desktop.compositor.evaluate("Main.sessionMode.popMode('unlock-dialog')");
  await expect(app.status).toHaveText('Ready', PATIENT);
  await desktop.user.presses(HOTKEY.play);
  await expect.poll(copied, PATIENT).toBe('second');
});

test('on sway, the app names what it cannot do, and its hotkey plays', SLOW, async () => {
  const { desktop, app } = await openApp({ kind: 'sway' });
  await expect(app.page.getByText('Pianola cannot record on this desktop')).toBeVisible();
  await app.button('Settings').click();
  await expect(app.page.getByText(/^Here Pianola cannot record the keyboard and the pointer/)).toBeVisible();
  await app.button('Done').click();
  app.home.write('Copy', [{ do: 'copy', text: 'from the hotkey' }]);
  await expect(app.macros).toHaveCount(1);
  await desktop.user.presses(HOTKEY.play);
  await expect(app.page.getByText('The last run finished')).toBeAttached(PATIENT);
  expect(await desktop.run('wl-paste', '--no-newline')).toBe('from the hotkey');
});

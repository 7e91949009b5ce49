import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { Probe } from '../support/probe';
import { expect } from './app';
import { typing } from './editor';
import { test as base } from './test';
import { enterTrigger, setHotkey } from './triggers';

const test = base.extend<{ emptied: void }>({
  emptied: [
    async ({ app }, provide) => {
      await provide();
      for (const file of app.home.files()) rmSync(join(app.home.library, file));
      await expect(app.page.getByRole('tree', { name: 'Macros', includeHidden: true })).toHaveCount(0);
    },
    { auto: true },
  ],
});

const triggers = (app, state: string) => app.page.locator(`.triggers[data-state=${state}]`);

test('a hotkey is set in the panel, which shows clashes, and can be limited to one window', async ({
  app,
  desktop,
  probe,
  user,
}) => {
  app.home.write('Rival', [typing('rival ')], { hotkey: 'Ctrl+Alt+H' });
  await app.load('Mine', [typing('mine ')]);
  await app.tab('Triggers').click();
  const panel = app.page.getByRole('tabpanel');
  for (const [keys, complaint] of [
    ['h', 'needed for typing'],
    ['Control+Shift+F9', 'own record hotkey'],
    ['Control+Alt+h', 'also the hotkey of "Rival"'],
  ]) {
    await setHotkey(app, keys);
    await expect(panel).toContainText(complaint);
  }
  await expect(triggers(app, 'clash')).toHaveCount(2);
  await app.button('Details: Only in').click();
  await enterTrigger(app, 'Title', 'Second');
  await expect(triggers(app, 'on')).toHaveCount(2);

  const second = await Probe.open(desktop, 'Second');
  for (const [window, text] of [
    [second, 'mine '],
    [probe, 'rival '],
  ] as const) {
    await app.is('Ready');
    await window.window.activate();
    await user.presses('ctrl+alt+h');
    await expect.poll(() => window.text()).toBe(text);
  }
  await second.close();
});

test('a hotstring is erased and never triggers itself, only one macro plays, and one switch turns all triggers off', async ({
  app,
  probe,
  user,
}) => {
  app.home.write('Sign', [typing('Yours ;sig.')], { hotstring: ';sig' });
  app.home.write('Slow', [{ do: 'waitForHotkey', hotkeys: ['Ctrl+Alt+G'] }], { hotkey: 'Ctrl+Alt+S' });
  await expect(triggers(app, 'on')).toHaveCount(2);
  await user.types('Ada, ;sig');
  await expect.poll(() => probe.text()).toBe('Ada, Yours ;sig.');
  await app.is('Ready');

  await probe.reset();
  await user.presses('ctrl+alt+s');
  await app.is('Playing');
  await user.types(';sig ');
  await user.presses('Escape');
  await app.is('Ready');

  await app.pick('Run', 'Triggers are on');
  await expect(triggers(app, 'off')).toHaveCount(2);
  await user.types(';sig ');
  await app.button('Triggers are off: switch them on').click();
  await expect(triggers(app, 'on')).toHaveCount(2);
  await user.types(';sig');
  await expect.poll(() => probe.text()).toBe(';sig ;sig Yours ;sig.');
});

test('the theme, the layout and starting at login are remembered', async ({ app, desktop }) => {
  const background = () => app.page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  await app.page.emulateMedia({ colorScheme: null });
  await app.button('Settings').click();
  await app.field('Theme').selectOption('Dark');
  await expect.poll(background).toBe('rgb(27, 28, 33)');
  const entry = join(desktop.env.XDG_CONFIG_HOME!, 'autostart/pianola.desktop');
  await app.field('Start in the tray at login').click();
  await expect.poll(() => existsSync(entry) && readFileSync(entry, 'utf8')).toMatch(/^Exec=.*--hidden/m);
  await app.field('Start in the tray at login').click();
  await expect.poll(() => existsSync(entry)).toBe(false);
  await app.button('Done').click();

  await app.page.getByRole('separator', { name: 'Width of the library' }).press('ArrowRight');
  await expect
    .poll(() => JSON.parse(readFileSync(join(app.home.path, 'settings.json'), 'utf8')))
    .toMatchObject({ theme: 'dark', layout: { library: 240 } });
  await app.page.reload();
  await expect(app.page.getByRole('navigation', { name: 'Library' })).toHaveCSS('width', '240px');
});

test('with the window closed, files put in the library play on a schedule and when a window appears', async ({
  app,
  desktop,
  probe,
}) => {
  await app.closeWindow();
  await app.button('Keep running').click();
  await expect.poll(() => app.isVisible()).toBe(false);
  app.home.write('Greeter', [{ ...typing('hello'), target: { window: { title: 'Late' } } }], {
    onWindow: { title: 'Late' },
  });
  await expect(triggers(app, 'on')).toHaveCount(1);
  const late = await Probe.open(desktop, 'Late');
  await expect.poll(() => late.text()).toBe('hello');
  await late.close();

  app.home.write('Clock', [{ ...typing('tick '), target: probe.target() }], { schedule: '* * * * * *' });
  await expect.poll(() => probe.text()).toContain('tick tick ');
  expect(await app.isVisible()).toBe(false);
});

import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Locator } from '@playwright/test';
import { openMousepad } from '../support/mousepad';
import { QUICKLY, typeInRhythm } from '../support/typist';
import { until } from '../support/until';
import { AppWindow } from '../support/windows';
import { expect, Home, HOTKEY } from './app';
import { typing } from './editor';
import { expectTidy } from './look';
import { test } from './test';

const ASK = [
  { do: 'ask', prompt: 'Who?', variable: 'who' },
  { do: 'type', template: 'Dear ${who}' },
];

async function focused(desktop, title: string): Promise<AppWindow> {
  const window = await AppWindow.find(desktop, title);
  await until(`"${title}" to have the keyboard`, () => window.isActive());
  return window;
}

const request = (dialog: Locator, name: string, payload?: unknown) =>
  dialog
    .page()
    .evaluate(([name, payload]) => (globalThis as any).pianola[name as string](payload).catch(String), [name, payload]);

// This test starts an app of its own, so it comes before the shared app takes the hotkeys.
test("a macro keeps the keys of the palette's default hotkey, and Settings gives the palette others", async ({
  desktop,
  launch,
  probe,
  user,
}) => {
  const home = new Home(desktop.newPath('-home'));
  home.write('Mine', [typing('mine')], { hotkey: 'Ctrl+Shift+F7' });
  const settings = join(home.path, 'settings.json');
  writeFileSync(settings, '{ "hotkeys": { "record": "Ctrl+Alt+R" } }');
  const app = await launch({ home });
  await expect(app.page.locator('.triggers[data-state=on]')).toHaveCount(1);
  await probe.window.activate();
  await user.presses(HOTKEY.palette);
  await expect.poll(() => probe.text()).toBe('mine');
  await app.is('Ready');

  await app.window.activate();
  await app.button('Settings').click();
  await app.button('Find and play a macro hotkey: none').click();
  await expect(app.button(/^Find and play a macro hotkey/)).toHaveText('Press the new keys…');
  await user.presses('ctrl+alt+p');
  await expect(app.button('Find and play a macro hotkey: Ctrl+Alt+P')).toBeVisible();
  expect(JSON.parse(readFileSync(settings, 'utf8')).hotkeys).toMatchObject({
    record: 'Ctrl+Alt+R',
    palette: 'Ctrl+Alt+P',
  });
  await user.presses('ctrl+alt+p');
  await focused(desktop, 'Find and play a macro');
});

test('the palette finds a macro, and plays it in the window that had the keyboard', async ({
  app,
  desktop,
  probe,
  user,
}) => {
  app.home.write('Address', [typing('1 High Street')], { hotstring: ';addr' });
  app.home.write('Signature', [typing('Kind regards')]);
  await expect(app.macro('Signature')).toBeVisible();
  await user.presses(HOTKEY.palette);
  await focused(desktop, 'Find and play a macro');
  const palette = await app.palette();
  await expectTidy(palette.page());
  expect(await request(palette, 'getState')).toContain('this window may not send it');
  await user.types('sign');
  await expect(palette.getByRole('option')).toHaveCount(1);
  await user.presses('Return');
  await expect.poll(() => probe.text()).toBe('Kind regards');
  await app.is('Ready');
  expect(await probe.window.isActive()).toBe(true);
});

test('Escape and the loss of the focus close the palette, and a menu opens it', async ({
  app,
  desktop,
  probe,
  user,
}) => {
  await user.presses(HOTKEY.palette);
  let window = await focused(desktop, 'Find and play a macro');
  await user.presses('Escape');
  await window.gone();
  await until('the keyboard to come back', () => probe.window.isActive());

  await app.window.activate();
  await app.pick('Run', 'Find and play a macro…');
  window = await focused(desktop, 'Find and play a macro');
  await user.types('no such macro');
  await expect(await app.palette()).toContainText('Nothing matches');
  await probe.window.activate();
  await window.gone();
  await user.types('x');
  await expect.poll(() => probe.text()).toBe('x');
});

test('the keyboard and the keys typed after a hotstring go back to their window, wherever the user has been', async ({
  app,
  desktop,
  probe,
  user,
}) => {
  app.home.write('Dear', [typing('> '), { do: 'wait', ms: 1000 }, ...ASK], { hotstring: ';dear' });
  await expect(app.macro('Dear').locator('.triggers[data-state=on]')).toBeVisible();
  const other = await openMousepad(desktop);
  await probe.window.activate();
  await typeInRhythm(desktop, ';dear, Hi', QUICKLY);
  const window = await focused(desktop, 'Question');
  const question = await app.question();
  await expectTidy(question.page());
  expect(await request(question, 'readClipboard')).toContain('this window may not send it');
  await other.window.activate();
  await window.activate();
  await until('the keyboard to be free', async () => !(await desktop.x.isKeyboardHeld()));
  await user.types('Ada');
  await user.presses('Return');
  await expect.poll(() => probe.text()).toBe('> Dear Ada, Hi');
  await app.is('Ready');
  expect(await other.window.title()).not.toContain('*');
  await other.close();
});

test('Escape in a question stops the run, and the keys typed after the hotstring arrive', async ({
  app,
  desktop,
  probe,
  user,
}) => {
  app.home.write('Never', [{ do: 'wait', ms: 1000 }, ...ASK], { hotstring: ';no' });
  await expect(app.macro('Never').locator('.triggers[data-state=on]')).toBeVisible();
  await typeInRhythm(desktop, ';no ok', QUICKLY);
  const window = await focused(desktop, 'Question');
  await until('the keyboard to be free', async () => !(await desktop.x.isKeyboardHeld()));
  await user.presses('Escape');
  await window.gone();
  await expect.poll(() => probe.text()).toBe(' ok');
  await app.is('Ready');
});

test('a run stops if the window that had the keyboard has closed, unless its steps name their window', async ({
  app,
  desktop,
  probe,
  user,
}) => {
  for (const [name, target] of [['Blind'], ['Aimed', probe.target()]] as const) {
    await app.load(name, [ASK[0], { ...ASK[1], target }]);
    await probe.window.activate();
    const mousepad = await openMousepad(desktop);
    await user.presses(HOTKEY.play);
    await focused(desktop, 'Question');
    await mousepad.close();
    await app.answer({ 'Who?': name });
    if (!target)
      await expect(app.notices).toContainText(/would not type into the wrong window: .*Mousepad" has closed/);
    await app.is('Ready');
  }
  await expect.poll(() => probe.text()).toBe('Dear Aimed');
});

import type { Step } from '../../core/macro/steps/registry';
import { actions, keystrokes } from '../support/steps';
import { CODE } from '../support/user';
import { expect, HOTKEY } from './app';
import { test } from './test';

const LONG_WAIT: Step = { do: 'wait', ms: 60_000 };

test('an empty recording gives a notice, and no file', async ({ app, user }) => {
  await user.presses(HOTKEY.record);
  await app.is('Recording');
  await user.presses(HOTKEY.record);
  await expect(app.notices).toContainText('Nothing was recorded');
  await app.is('Ready');
  expect(app.home.files()).toEqual([]);
});

test("Pianola's own buttons and hotkeys, and what is typed while paused, are not recorded", async ({
  app,
  probe,
  user,
}) => {
  await app.window.activate();
  await user.clicks(await app.placeOf('Record'));
  await app.is('Recording');
  await probe.window.activate();
  await user.types('one');
  await user.presses(HOTKEY.pause);
  await app.is('Paused');
  await user.types('secret');
  await user.presses(HOTKEY.pause);
  await app.is('Recording');
  await user.presses(HOTKEY.play);
  await user.types('two');
  await user.clicks(await app.placeOf('Stop'));
  await expect(app.macros).toHaveCount(1);
  const { steps } = app.home.macros()[0]!;
  expect(keystrokes(steps)).toBe('onetwo');
  expect(actions(steps).filter((kind) => kind !== 'type' && kind !== 'window')).toEqual([]);
});

test('a raw recording keeps each press and release', async ({ app, user }) => {
  await app.page.getByLabel('Raw').check();
  await user.presses(HOTKEY.record);
  await app.is('Recording');
  await user.presses('a', HOTKEY.record);
  await expect(app.steps.filter({ hasText: 'Release A' })).toBeVisible();
  await app.page.getByLabel('Raw').uncheck();
});

test('modifiers that are held from the hotkey and released halfway do not change the text', async ({
  app,
  probe,
  user,
  keyboard,
}) => {
  const text = 'Mixed Case, all of it 123';
  await app.load('Held', [{ do: 'type', text, interval: 30 }]);
  await user.does(`keydown ${CODE.ctrl} keydown ${CODE.shift} key 76 keyup ${CODE.shift}`);
  await expect.poll(() => probe.text(), { intervals: [10] }).toContain('Mixed Case');
  await user.does(`keyup ${CODE.ctrl}`);
  await app.is('Ready');
  expect(await probe.text()).toBe(text);
  expect((await keyboard.held()).keys).toEqual([]);
});

test('the running step is marked and followed; Escape stops, and it plays again', async ({ app, probe, user }) => {
  const filler = Array.from({ length: 200 }, (): Step => ({ do: 'wait', ms: 0 }));
  await app.load('Long', [{ do: 'type', text: 'a' }, ...filler, LONG_WAIT, { do: 'type', text: 'never' }]);
  const running = app.page.locator('[aria-current=step]');
  for (const typed of ['a', 'aa']) {
    await user.presses(HOTKEY.play);
    await expect(running).toHaveText('Wait 1 min');
    await expect(running).toBeInViewport();
    await user.presses('Escape');
    await app.is('Ready');
    await expect(running).toHaveCount(0);
    expect(await probe.text()).toBe(typed);
  }
  await expect(app.notices).toBeEmpty();
});

test("speed and repeat apply, and the macro's own Escape stops nothing", async ({ app, probe, user }) => {
  await app.load('Thrice', [{ do: 'key', keys: 'Escape' }, { do: 'type', text: 'ab' }, LONG_WAIT]);
  await app.page.getByLabel('Speed').selectOption('Max');
  await app.page.getByLabel('Repeat', { exact: true }).fill('3');
  await probe.window.activate();
  await user.presses(HOTKEY.play);
  await expect(app.page.getByText('The last run finished')).toBeVisible();
  expect(await probe.text()).toBe('ababab');
  await app.page.getByLabel('Speed').selectOption('1×');
  await app.page.getByLabel('Repeat', { exact: true }).fill('1');
});

test('plays for ever, pauses by hotkey, resumes by button, and stops by button', async ({ app, probe, user }) => {
  await app.load('Ticks', [{ do: 'key', keys: 'x', delay: 20 }]);
  await app.button('Repeat for ever').click();
  await probe.window.activate();
  await user.presses(HOTKEY.play);
  await expect.poll(() => probe.text()).toContain('xxx');
  await user.presses(HOTKEY.pause);
  await app.is('Paused');
  const paused = await probe.text();
  await app.window.activate();
  expect(await probe.text()).toBe(paused);
  await user.clicks(await app.placeOf('Resume'));
  await expect.poll(() => probe.text()).toContain(`${paused}xxx`);
  await app.button('Stop').dispatchEvent('click');
  await app.is('Ready');
  await app.button('Repeat for ever').click();
});

test('paused typing resumes in its own window, whatever the user did meanwhile', async ({ app, probe, user }) => {
  await app.load('Slow', [{ do: 'type', text: 'ab', interval: 1500 }]);
  await probe.window.activate();
  await user.presses(HOTKEY.play);
  await expect.poll(() => probe.text()).toBe('a');
  await user.presses(HOTKEY.pause);
  await app.is('Paused');
  await user.types('-');
  await app.window.activate();
  await user.presses(HOTKEY.pause);
  await expect.poll(() => probe.text()).toBe('a-b');
  await app.is('Ready');
});

test('Play asks for variables, and a macro that names no window types into the window that was active before the app', async ({
  app,
  probe,
  user,
}) => {
  await app.load('Greeting', [{ do: 'type', template: 'Dear ${name}' }]);
  await app.window.activate();
  await user.clicks(await app.placeOf('Play'));
  await app.answer({ name: 'Ada' });
  await expect.poll(() => probe.text()).toBe('Dear Ada');
  await expect.poll(() => app.isVisible()).toBe(true);
});

test('Escape ends a frozen engine with no key left down, and the next engine plays', async ({
  app,
  probe,
  user,
  keyboard,
}) => {
  await app.load('Holding', [{ do: 'keyDown', key: 'Shift' }, LONG_WAIT]);
  await user.presses(HOTKEY.play);
  await expect.poll(async () => (await keyboard.held()).keys).toEqual([CODE.shift]);
  await app.is('Playing');
  process.kill(await app.enginePid(), 'SIGSTOP');
  await user.presses('Escape');
  await expect(app.notices).toContainText('stopped answering, and has been restarted');
  await expect.poll(async () => (await keyboard.held()).keys).toEqual([]);
  await app.is('Ready');
  await app.load('After', [{ do: 'type', text: 'alive', target: probe.target() }]);
  await user.presses(HOTKEY.play);
  await expect.poll(() => probe.text()).toBe('alive');
});

test('with the window closed the hotkeys work, and a failure brings it back with the step marked', async ({
  app,
  probe,
  user,
}) => {
  await app.load('Failing', [
    { do: 'type', text: 'so far', target: probe.target() },
    { do: 'window', action: 'activate', window: { title: 'No such window' }, timeout: 50 },
  ]);
  await app.closeWindow();
  await app.button('Keep running').click();
  await expect.poll(() => app.isVisible()).toBe(false);
  await user.presses(HOTKEY.play);
  await expect.poll(() => app.isVisible()).toBe(true);
  expect(await probe.text()).toBe('so far');
  await expect(app.page.getByRole('alert')).toContainText('Step 2');
  await expect(app.steps.nth(1)).toContainText('Failed');
  await expect(app.steps.nth(1)).toHaveAttribute('aria-selected', 'true');
});

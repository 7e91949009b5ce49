import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { startBlockingRun, startLocker, typing, waiting, type BlockingRun } from '../run-lock/support';
import { until } from '../support/until';
import { expect, type App } from './app';
import { test as base } from './test';

const test = base.extend<{ hold: BlockingRun; emptied: void }>({
  hold: ({ fresh }, provide) => provide(startBlockingRun(fresh)),
  emptied: [
    async ({ app }, provide) => {
      await provide();
      for (const file of app.home.files()) rmSync(join(app.home.library, file));
      await armed(app, 0);
    },
    { auto: true },
  ],
});

const stateOf = (app: App) => app.page.evaluate(() => (globalThis as any).pianola.getState());
const armed = (app: App, count: number) =>
  expect.poll(async () => (await stateOf(app)).activeTriggers).toHaveLength(count);

/** A schedule that is due in the next few seconds, three times. */
function dueSoon(): { schedule: string; last: number } {
  const times = [2000, 3000, 4000].map((ms) => new Date(Date.now() + ms));
  return { schedule: `${times.map((time) => time.getSeconds()).join(',')} * * * * *`, last: +times[2]! };
}

test("input played by another process fires no trigger and reaches its window, and the user's input still fires triggers", async ({
  app,
  pianola,
  probe,
  user,
}) => {
  app.home.write('Sign', [typing('Yours')], { hotstring: ';sig' });
  app.home.write('Greet', [typing('Hello')], { hotkey: 'Ctrl+Alt+H' });
  await armed(app, 2);
  const keys = ['Ctrl+Alt+H', 'Ctrl+Shift+F9'].map((keys) => ({ do: 'key', keys }));
  await pianola.play([typing('a ;sig '), ...keys, typing(';sig')]);
  expect((await probe.received('keyDown')).map(({ name }) => name)).toEqual(expect.arrayContaining(['h', 'F9']));

  // The app takes its hotkeys back a moment after the run.
  await user.pauses(1);
  await app.is('Ready');
  await user.types(' ;sig');
  await expect.poll(() => probe.text()).toBe('a ;sig ;sig Yours');
});

test('a hotstring that the user types during another run is not expanded, then or later', async ({
  app,
  hold,
  probe,
  user,
}) => {
  app.home.write('Sign', [typing('Yours')], { hotstring: ';sig' });
  await armed(app, 1);
  const holder = await hold();
  await user.types(';sig');
  await holder.finish();
  await user.pauses(1);
  await app.is('Ready');
  expect(await probe.text()).toBe('(;sig)');
});

test('the app shows which run it waits for, can be stopped meanwhile, and then plays', async ({
  app,
  hold,
  pianola,
  probe,
  user,
}) => {
  await app.load('Mine', [
    { ...typing('mine'), target: probe.target() },
    { do: 'waitForHotkey', hotkeys: ['F7'] },
  ]);
  const holder = await hold();
  await app.button('Record').click();
  await app.is('Waiting');
  await app.button('Stop').click();
  await app.is('Ready');
  await app.button('Play').click();
  await app.is('Waiting');
  await expect(app.page.locator('.status-bar')).toContainText(`(process ${holder.run.child.pid})`);
  await holder.finish();
  await expect.poll(() => probe.text()).toBe('()mine');

  const last = await waiting(pianola.startPlaying([{ ...typing('last'), target: probe.target() }]));
  expect(last.stderr).toContain('Waiting for the macro "Mine"');
  await user.presses('F7');
  await last.succeeded();
  expect(await probe.text()).toBe('()minelast');
});

test('a script that is run from the app shows its wait too', async ({ app, hold, probe }) => {
  const folder = join(app.home.path, 'scripts');
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'a.mjs'), "import { keyboard } from 'pianola'; await keyboard.type('script');");
  const holder = await hold();
  const ran = app.page.evaluate(() => (globalThis as any).pianola.runScript('a.mjs'));
  await app.is('Waiting');
  await Promise.all([holder.finish(), ran]);
  expect(await probe.text()).toBe('()script');
});

test('a hotkey on the lock screen starts no macro and no recording', async ({ app, desktop, probe, user }) => {
  app.home.write('Greet', [{ ...typing('Hello'), target: probe.target() }], { hotkey: 'Ctrl+Alt+H' });
  await armed(app, 1);
  const locker = await startLocker(desktop);
  for (const hotkey of ['ctrl+alt+h', 'ctrl+shift+F9']) {
    await user.presses(hotkey);
    await user.pauses(0.5);
    expect([hotkey, (await stateOf(app)).activity.kind]).toEqual([hotkey, 'idle']);
  }
  await locker.stop();
  await user.presses('ctrl+alt+h');
  await expect.poll(() => probe.text()).toBe('Hello');
  await app.is('Ready');
});

test('a schedule waits for a recording, and then for the screen to be unlocked, and plays once', async ({
  app,
  desktop,
  pianola,
  probe,
  user,
}) => {
  const recording = await pianola.startRecording(['--raw']);
  let last = 0;
  // A busy app may read the file only after those times, and then gets new ones.
  await until('the schedule to wait', async () => {
    if (Date.now() > last + 1000) {
      const due = dueSoon();
      last = due.last;
      app.home.write('Clock', [{ ...typing('tick '), target: probe.target() }], { schedule: due.schedule });
    }
    return (await stateOf(app)).activity.kind === 'waiting';
  });
  const locker = await startLocker(desktop);
  // The record hotkey is the recorder's alone, and starts no recording in the app.
  await user.presses('ctrl+shift+F9');
  await recording.process.succeeded();
  await app.is('Ready');
  await expect.poll(() => Date.now()).toBeGreaterThan(last + 500);
  await app.is('Ready');
  expect(locker.stdout).not.toMatch(/^t$/m);
  expect(await probe.text()).toBe('');

  await locker.stop();
  await expect.poll(() => probe.text()).toBe('tick ');
  await app.is('Ready');
  await user.pauses(0.5);
  expect(await probe.text()).toBe('tick ');
  expect((await stateOf(app)).lastRun.trace.outcome).toEqual({ kind: 'done' });
});

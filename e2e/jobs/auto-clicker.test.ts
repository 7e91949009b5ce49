import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, type App } from '../app/app';
import { expectTidy } from '../app/look';
import { test } from '../app/test';
import { triggerState } from '../app/triggers';
import { PLACE, type Probe } from '../support/probe';
import { line } from '../support/user';
import { indicatorInfo } from '../support/windows';

const HERE = PLACE.canvas;
const THERE = { x: HERE.x + 120, y: HERE.y + 40 };

const clicksAt = async (probe: Probe, { x, y }: typeof HERE) =>
  (await probe.received('buttonDown')).filter((click) => click.x === x && click.y === y).length;

async function openStarter(app: App): Promise<void> {
  await app.window.activate();
  await app.page.keyboard.press('Control+n');
  await app.button(/^Auto-clicker/).click();
  await app.field('How often').selectOption('10 times a second');
}

async function expectCalmEnd(app: App): Promise<void> {
  await app.is('Ready');
  const { lastRun, notices } = await app.page.evaluate(() => (globalThis as any).pianola.getState());
  expect([lastRun.trace.outcome.kind, notices]).toEqual(['stopped', []]);
}

test('an auto-clicker is switched on and off with its own hotkey, and follows the mouse', async ({
  app,
  desktop,
  probe,
  user,
}) => {
  await openStarter(app);
  await expectTidy(app.page);
  await app.button('Create').click();
  await expect(triggerState(app)).toHaveText('Listening');
  await probe.window.activate();
  await user.movesTo(probe.onScreen(HERE));

  for (const stop of ['F8', 'Escape']) {
    await probe.reset();
    await user.movesTo(probe.onScreen(HERE));
    await user.presses('F8');
    await expect.poll(() => clicksAt(probe, HERE)).toBeGreaterThan(2);
    await app.is('Playing');
    await expect.poll(() => indicatorInfo(desktop)).toBeDefined();
    await user.movesTo(...line(probe.onScreen(HERE), probe.onScreen(THERE)));
    await expect.poll(() => clicksAt(probe, THERE)).toBeGreaterThan(2);
    await user.presses(stop);
    await expectCalmEnd(app);
    await expect.poll(() => indicatorInfo(desktop)).toBeUndefined();
    expect((await probe.received('keyDown')).map(({ name }) => name)).not.toContain('F8');
  }
  rmSync(join(app.home.library, app.home.files()[0]!));
  await expect(app.macros).toHaveCount(0);
});

test('an auto-clicker clicks while its hotkey is held, without the held modifiers', async ({ app, probe, user }) => {
  await openStarter(app);
  await app.button('Hotkey: F8').click();
  await expect(app.button('Hotkey: press the keys now')).toBeVisible();
  await user.presses('ctrl+alt+k');
  await expect(app.button('Hotkey: Ctrl+Alt+K')).toBeVisible();
  await app.field('What the hotkey does').selectOption('Repeats while held down');
  await app.button('Create').click();
  await expect(triggerState(app)).toHaveText('Listening');
  await probe.window.activate();
  await user.movesTo(probe.onScreen(HERE));
  await probe.reset();

  await user.does('keydown ctrl keydown alt keydown k');
  // That takes longer than the key needs to begin repeating, and than a run waits for a held key.
  await expect.poll(() => clicksAt(probe, HERE)).toBeGreaterThan(25);
  await user.does('keyup k keyup alt keyup ctrl');
  await expectCalmEnd(app);
  expect(new Set((await probe.received('buttonDown')).map(({ state }) => state))).toEqual(new Set([0]));
  expect(await probe.text()).toBe('');
});

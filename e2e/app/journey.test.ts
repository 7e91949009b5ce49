import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { FULL_RUN } from '../support/full-run';
import { openMousepad } from '../support/mousepad';
import { keystrokes, stepsOf } from '../support/steps';
import { until } from '../support/until';
import { expect, HOTKEY, type Home } from './app';
import { test } from './test';

const TEXT = 'Dear Ada, 3 + 4 = 7!';

/** Waits until the recorder has put the press of a key on disk. */
function journalled(home: Home, character: string) {
  return until('the journal', () =>
    readdirSync(home.path, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile() && !entry.parentPath.startsWith(join(home.path, 'app')))
      .some((entry) => readFileSync(join(entry.parentPath, entry.name), 'utf8').includes(`"text":"${character}"`)),
  );
}

test('records by hotkey, and after a restart replays by hotkey into a moved window', async ({
  desktop,
  user,
  launch,
}) => {
  const first = await launch();
  await expect(first.page.getByText('Record your first macro')).toBeVisible();
  const original = await openMousepad(desktop);
  await original.window.moveTo({ x: 40, y: 60 });
  await user.presses(HOTKEY.record);
  await first.is('Recording');
  await user.clicks({ x: 140, y: 260 });
  await user.types(`${TEXT}x`);
  await user.presses('BackSpace', 'ctrl+s');
  await expect.poll(original.saved).toBe(TEXT);
  await user.presses(HOTKEY.record);
  await expect(first.macros).toHaveAttribute('aria-selected', 'true');
  await first.is('Ready');
  const { steps } = first.home.macros()[0]!;
  expect(keystrokes(steps)).toBe(`${TEXT}x<Backspace><Ctrl+S>`);
  expect(stepsOf(steps, 'click')).toHaveLength(1);
  expect(await first.quit()).toBe(0);
  await original.close();

  writeFileSync(original.path, '');
  const moved = await openMousepad(desktop, original.path);
  await moved.window.moveTo({ x: 500, y: 300 });
  const second = await launch({ home: first.home });
  await user.presses(HOTKEY.play);
  await expect.poll(moved.saved).toBe(TEXT);
  await expect(second.page.getByText('The last run finished')).toBeVisible();
  await moved.close();
});

test(
  'a recording survives a killed engine, a killed app, and quitting during a stream of input',
  FULL_RUN,
  async ({ desktop, probe, user, launch }) => {
    let app = await launch();
    const record = async (text: string) => {
      await app.is('Ready');
      await probe.window.activate();
      await user.presses(HOTKEY.record);
      await app.is('Recording');
      await user.types(text);
      await journalled(app.home, text.at(-1)!);
    };
    const recorded = () => app.home.macros().map(({ steps }) => keystrokes(steps));

    await record('abc');
    process.kill(await app.enginePid(), 'SIGKILL');
    await expect(app.notices).toContainText('ended unexpectedly, and has been restarted');
    await expect(app.notices).toContainText('has been recovered');
    expect(recorded()).toEqual(['abc']);

    await record('def');
    process.kill(app.pid, 'SIGKILL');
    await app.exited;
    app = await launch({ home: app.home });
    await expect(app.notices).toContainText('has been recovered');
    await expect(app.steps.filter({ hasText: 'Type "def"' })).toBeVisible();

    await record('ghi');
    let moves = 0;
    const stream = setInterval(() => desktop.x.move(150 + (moves++ % 100), 400), 1);
    expect(await app.quit().finally(() => clearInterval(stream))).toBe(0);
    expect(recorded().sort()).toEqual(['abc', 'def', 'ghi']);
  },
);

test(
  'quitting in the middle of playback exits with 0, and leaves no key down',
  FULL_RUN,
  async ({ probe, keyboard, launch }) => {
    const app = await launch();
    await app.load('Endless', [
      { do: 'keyDown', key: 'Shift', target: probe.target() },
      { do: 'key', keys: 'Left', count: 1_000_000, interval: 2 },
    ]);
    await app.button('Play').click();
    await expect.poll(async () => (await probe.received('keyDown')).length).toBeGreaterThan(20);
    expect(await app.quit()).toBe(0);
    expect((await keyboard.held()).keys).toEqual([]);
  },
);

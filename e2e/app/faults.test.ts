import { chmodSync, readdirSync } from 'node:fs';
import { test as base } from 'vitest';
import { journalText, limitFileSize, LONG_TITLE, programOf, survivorsOf, SLOW_REGEX } from '../support/faults';
import { Headless } from '../support/headless';
import { keystrokes } from '../support/steps';
import { openWorkplace, type Workplace } from '../support/workplace';
import { App, expect, HOTKEY } from './app';
import { saved, typing } from './editor';

type Scene = Workplace & { app: App };

// All tests share one app. The last two destroy its page and its display, so their order matters.
const test = base.extend<{ scene: Scene }>({
  scene: [
    // eslint-disable-next-line no-empty-pattern -- Vitest reads a fixture's needs from this pattern.
    async ({}, provide) => {
      const workplace = await openWorkplace();
      const app = await App.launch(workplace.desktop, { obedient: true });
      await provide({ ...workplace, app });
      await app.quit();
      await workplace.desktop.stop();
    },
    { scope: 'file' },
  ],
});

/** Asks the main process, because Playwright's handle to the page is invalid once the page has crashed. */
const inPage = (app: App, code: string) =>
  app.inMain(({ webContents }, source) => {
    const page = webContents.fromId(1);
    return page.isCrashed() || page.isLoading() ? undefined : page.executeJavaScript(source);
  }, code);
const isDoing = (app: App, kind: string) =>
  expect.poll(() => inPage(app, 'pianola.getState().then(({ activity }) => activity.kind)')).toBe(kind);
const recorded = (app: App) => app.home.macros().map(({ steps }) => keystrokes(steps));

async function startRecording({ app, probe, user }: Scene, text: string): Promise<void> {
  await isDoing(app, 'idle');
  await probe.window.activate();
  await user.presses(HOTKEY.record);
  await isDoing(app, 'recording');
  await user.types(text);
}

test('with a read-only library, an edit and a recording are kept until it can be written', async ({ scene }) => {
  const { app, user } = scene;
  await app.load('Edited', [typing('one'), typing('two')]);
  chmodSync(app.home.library, 0o555);
  await app.steps.first().click();
  await app.page.keyboard.press('Delete');
  await expect(app.page.getByText(/changes to "Edited" are not saved.*permission is denied/)).toBeVisible();
  await saved(app, 'Edited', 'one two');
  chmodSync(app.home.library, 0o755);
  await app.button('Try again').click();
  await saved(app, 'Edited', 'two');

  chmodSync(app.home.library, 0o555);
  await startRecording(scene, 'kept');
  await user.presses(HOTKEY.record);
  await expect(app.notices).toContainText(/permission is denied[^]*recording is kept[^]*safe if you quit/);
  expect(journalText(app.home.path)).toContain('"text":"t"');
  chmodSync(app.home.library, 0o755);
  await expect(app.notices).toContainText('has now been saved');
  expect(recorded(app).sort()).toEqual(['kept', 'two']);
  expect(journalText(app.home.path)).toBe('');
});

test('a recording on a full disk is held, and saved whole once there is room', async ({ scene }) => {
  const { app, desktop, user } = scene;
  const engine = await app.enginePid();
  const before = readdirSync(app.home.library);
  await limitFileSize(desktop, engine, 100);
  await startRecording(scene, 'no room');
  await user.presses(HOTKEY.record);
  await expect(app.notices).toContainText(/size limit[^]*only in memory/);
  expect(app.home.files()).toEqual(before);
  await limitFileSize(desktop, engine, 'unlimited');
  await expect.poll(() => recorded(app)).toContain('no room');
});

test('a trigger whose regular expression times out is switched off, and the others work', async ({ scene }) => {
  const { app, desktop, probe } = scene;
  await probe.reset();
  app.home.write('Careless', [typing('wrong')], { onWindow: { title: SLOW_REGEX } });
  app.home.write('Sound', [{ ...typing('right'), target: probe.target() }], { onWindow: { title: LONG_TITLE } });
  await expect
    .poll(() => inPage(app, 'pianola.getState().then(({ activeTriggers }) => activeTriggers.length)'))
    .toBe(2);
  const program = desktop.start('xterm', ['-T', LONG_TITLE, '-e', 'sleep', 'infinity'], { stdio: 'ignore' });
  await expect(app.notices).toContainText(/trigger of "Careless" is off.*takes too long/);
  await expect.poll(() => probe.text()).toBe('right');
  await program.stop();
});

test('a run and a recording go on when the renderer is killed, and the window comes back', async ({ scene }) => {
  const { app, keyboard, probe, user } = scene;
  const renderer = () => app.inMain(({ webContents }) => webContents.fromId(1).getOSProcessId());
  const killRenderer = async () => {
    process.kill(await renderer(), 'SIGKILL');
    await expect.poll(() => app.inMain(({ webContents }) => webContents.fromId(1).isCrashed())).toBe(true);
  };
  const comesBack = () =>
    expect.poll(() => inPage(app, 'document.body.innerText')).toContain('window ended unexpectedly');
  await isDoing(app, 'idle');
  await probe.reset();
  await app.load('Holding', [
    { do: 'keyDown', key: 'Shift', target: probe.target() },
    { do: 'key', keys: 'a', count: 1_000_000, interval: 20 },
  ]);
  await user.presses(HOTKEY.play);
  await expect.poll(() => probe.text()).toContain('A');
  await killRenderer();
  const typed = await probe.text();
  await expect.poll(() => probe.text()).toContain(typed + 'A'.repeat(30));
  await user.presses('Escape');
  await comesBack();
  await isDoing(app, 'idle');
  expect((await keyboard.held()).keys).toEqual([]);

  await startRecording(scene, 'before');
  await killRenderer();
  await user.types(' after');
  await user.presses(HOTKEY.record);
  await expect.poll(() => recorded(app)).toContain('before after');
  await comesBack();
});

test('when the X server is killed the app ends with all its processes, and the recording is kept', async ({
  scene,
  onTestFinished,
}) => {
  const { app, desktop } = scene;
  await startRecording(scene, 'last words');
  await expect.poll(() => journalText(app.home.path)).toContain('"text":"s"');
  process.kill(programOf(desktop, 'Xvfb'), 'SIGKILL');
  await app.exited;
  await expect.poll(() => survivorsOf(app.pid, app.home.path)).toEqual([]);
  const cli = new Headless();
  onTestFinished(() => cli.remove());
  await cli.run(['recover'], { PIANOLA_HOME: app.home.path });
  expect(recorded(app)).toContain('last words');
});

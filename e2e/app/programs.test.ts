import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { journalText } from '../support/faults';
import { FULL_RUN } from '../support/full-run';
import { Notes } from '../support/notes';
import { expect, Home, HOTKEY, macroText } from './app';
import { test } from './test';

async function recordLogin({ app, user, window }): Promise<void> {
  await window.activate();
  await user.presses(HOTKEY.record);
  await app.is('Recording');
  await user.types('ada');
  await user.presses('Return');
  await user.types('hunter2');
  await user.presses('Return', HOTKEY.record);
  await expect(app.page.getByRole('dialog', { name: 'Did you type a password?' })).toBeVisible();
}

// This test starts apps of its own, so it comes before the shared app takes the hotkeys.
test('a program that the app launches gets the user’s environment, and quitting leaves unverified text to recovery', async ({
  desktop,
  launch,
  user,
}) => {
  const home = new Home(desktop.newPath('-home'));
  const file = desktop.newPath('.env');
  home.write('Environment', macroText([{ do: 'run', command: ['cp', '/proc/self/environ', file] }]));
  // Chromium sets NO_AT_BRIDGE for itself, and keeps it while its own accessibility is off.
  const app = await launch({ home, env: { ACCESSIBILITY_ENABLED: '0', MINE: 'kept' } });
  await app.button('Play').click();
  await expect.poll(() => existsSync(file) && readFileSync(file, 'utf8')).toContain('MINE=kept');
  const added = readFileSync(file, 'utf8')
    .split('\0')
    .filter((entry) => entry && !(entry.split('=')[0] in desktop.env));
  expect(added.sort()).toEqual([
    'ACCESSIBILITY_ENABLED=0',
    'MINE=kept',
    expect.stringMatching(/^PIANOLA_PARENT_RUNS=/),
    expect.stringMatching(/^PIANOLA_PROGRAM=/),
  ]);
  await app.is('Ready');

  const notes = new Notes(desktop);
  await recordLogin({ app, user, window: await notes.open() });
  await app.quit();
  await notes.close();
  expect(home.files()).toHaveLength(1);
  const next = await launch({ home });
  await expect(next.notices).toContainText('The text of steps 1, 3 was typed where');
  expect(home.read('Recovered - Type in Notes').programs).toMatchObject([{ command: notes.command() }]);
});

test('a recording asks about unverified text before it is saved, gets a name, and lists its program', async ({
  app,
  desktop,
  user,
}) => {
  const notes = new Notes(desktop);
  await recordLogin({ app, user, window: await notes.open() });
  const dialog = app.page.getByRole('dialog');
  await app.button('Show the text of step 1').click();
  await expect(dialog).toContainText('ada');
  await expect(dialog).not.toContainText('hunter2');
  expect(app.home.files()).toEqual([]);
  await app.field('Step 3 is a password').check();
  await app.button('Save the recording').click();
  await expect(app.notices).toContainText('Notes has no accessibility');
  const stored = () => app.home.read('Type in Notes');
  expect(stored().steps.filter((step) => step.do === 'type')).toMatchObject([{ text: 'ada' }, { secret: 'password' }]);
  expect(journalText(app.home.path)).toBe('');
  await notes.close();

  await app.tab('Programs').click();
  await expect(app.page.getByRole('group', { name: 'Programs' })).toContainText('notes.tcl');
  await app.field('Start a program that is not running').uncheck();
  await expect.poll(() => stored().startPrograms).toBe(false);
  await app.button('Remove Notes').click();
  await expect.poll(() => stored().programs).toBeUndefined();
});

test('a macro from elsewhere shows the programs that it starts, and the user’s own recording does not ask', async ({
  app,
  desktop,
  pianola,
  user,
}) => {
  const notes = new Notes(desktop);
  await notes.open();
  const own = desktop.newPath('.pianola.json');
  const recorder = pianola.start(['record', '-o', own], { env: { PIANOLA_HOME: app.home.path } });
  await recorder.until('the recorder listens', () => recorder.stdout.includes('recording'));
  await user.types('mine');
  await user.presses('Return');
  await recorder.stop('SIGINT');
  await notes.close();
  const foreign = desktop.newPath('.pianola.json');
  writeFileSync(foreign, readFileSync(own));
  const play = async (file: string): Promise<void> => {
    await app.willChoose(file);
    await app.page.evaluate(() => (globalThis as any).pianola.openDialog());
    await app.button('Play').click();
  };

  await play(foreign);
  await expect(app.page.getByRole('list', { name: 'Commands' })).toContainText(notes.command().join(' '));
  await app.button('Cancel').click();
  await app.is('Ready');
  await play(own);
  await expect.poll(() => notes.lines()).toEqual(['started', 'mine', 'started', 'mine']);
  await notes.close();
});

test(
  'a recording is not named after its text, which is gone once it is a secret',
  FULL_RUN,
  async ({ app, probe, user }) => {
    await app.page.evaluate(() => (globalThis as any).pianola.closeOutside());
    await probe.window.activate();
    await user.presses(HOTKEY.record);
    await app.is('Recording');
    await user.types('Dear Ada');
    await user.presses(HOTKEY.record);
    await expect(app.field('Recorded as')).toHaveValue('Type in Probe');
    await app.tab('Step').click();
    await app.steps.first().click();
    await app.button(/Mark as secret/).click();
    await app.page.keyboard.press('Enter');
    await expect.poll(() => JSON.stringify([app.home.files(), app.home.macros()])).not.toContain('Dear');
  },
);

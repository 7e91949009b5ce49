import { mkdirSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect } from 'vitest';
import { someToolkits, TOOLKITS } from '../support/forms';
import { FULL_RUN } from '../support/full-run';
import { readSteps } from '../support/pianola';
import { test } from '../support/stage-test';
import { keystrokes, stepsOf } from '../support/steps';
import { until } from '../support/until';
import { AppWindow } from '../support/windows';

// These characters appear in nothing else that Pianola writes, so any one of them is a leak.
const PASSWORD = '~`@&!<';
const KEY_CODES = [49, 11, 16, 10, 59, 94];
const LEAK = new RegExp(`[${PASSWORD}]|asciitilde|ampersand|exclam|code"?: ?(${KEY_CODES.join('|')})\\b`);
const USER = 'ada';

async function startRecording({ desktop, pianola }, ...flags) {
  const folder = desktop.newPath('-output');
  rmSync(desktop.home, { recursive: true });
  for (const empty of [folder, desktop.home]) mkdirSync(empty);
  return pianola.startRecording(flags, join(folder, 'login.pianola.json'));
}

/** The lines of all that was stored or printed. */
function written({ desktop }, { path, process }) {
  const files = [desktop.home, dirname(path)]
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name)))
    .filter((file) => statSync(file).isFile() && !file.endsWith('.png'));
  const texts = [...files.map((file) => readFileSync(file, 'utf8')), process.stdout, process.stderr];
  return texts.flatMap((text) => text.split('\n'));
}

/** The test browser's own command line, which a recording notes, has one of the signs. */
const leaks = (stage, recording) =>
  written(stage, recording).filter((line) => LEAK.test(line.replace('~NOTFOUND', '')));

const secrets = (steps) => stepsOf(steps, 'type').flatMap(({ secret }) => secret ?? []);
const types = ({ desktop }, delay, text) => desktop.run('xdotool', 'type', '--delay', String(delay), '--', text);

function replay({ pianola }, path, speed) {
  const names = secrets(readSteps(path)).map((name) => `PIANOLA_SECRET_${name.toUpperCase()}`);
  return pianola.start(['play', path, '--speed', speed], {
    env: Object.fromEntries(names.map((name) => [name, PASSWORD])),
  });
}

/** Each way for a password field to get the focus, and where the form reports its text. To xdotool, \r is Enter. */
const WAYS = {
  'a click, then slow typing with a correction': {
    field: 'pin',
    async act(stage, person) {
      await person.clicks('Name');
      await person.types(USER);
      await person.clicks('PIN');
      await types(stage, 150, `${PASSWORD.slice(0, 3)}!\b${PASSWORD.slice(3)}`);
    },
  },
  'Tab, with no delay at all': {
    field: 'password',
    async act(stage, person) {
      await person.clicks('Sign in');
      await person.form.place('User');
      await stage.user.pauses(0.3);
      await types(stage, 0, `${USER}\t${PASSWORD}\r`);
    },
  },
  'a dialog that opens on it': {
    field: 'password',
    async act(stage, person, replayed) {
      await person.clicks('Name');
      await person.types(USER);
      await person.clicks('Unlock');
      await person.form.place('Password');
      if (!replayed || person.form.toolkit === 'Chromium') return types(stage, 0, `${PASSWORD}\r`);
      // Keys typed before a dialog has the focus stay secret, but are recorded for the window behind it, and so do not
      // replay.
      const dialog = await AppWindow.find(stage.desktop, 'Sign in');
      await until('the dialog to have the focus', () => dialog.isActive());
      await types(stage, 0, PASSWORD);
      await stage.user.pauses(0.3);
      await stage.user.presses('Return');
    },
  },
};

async function recordWithoutLeak(stage, toolkit, way, flags = [], replayed = false) {
  const { field, act } = WAYS[way];
  const form = await stage.open(toolkit);
  const recording = await startRecording(stage, ...flags);
  await act(stage, stage.at(form), replayed);
  await expect.poll(() => form.state()).toMatchObject({ [field]: PASSWORD });
  expect(leaks(stage, recording)).toEqual([]);
  const steps = await recording.finish();
  expect(leaks(stage, recording)).toEqual([]);
  expect(secrets(steps)).toHaveLength(1);
  if (!flags.includes('--raw')) expect(keystrokes(steps)).toContain(USER);
  return { form, recording };
}

async function recordAndReplay(stage, toolkit, way, flags = []) {
  const { field } = WAYS[way];
  const { form, recording } = await recordWithoutLeak(stage, toolkit, way, flags, true);
  await form.close();
  const fresh = await stage.open(toolkit);
  const player = replay(stage, recording.path, flags.includes('--raw') ? '1' : 'max');
  await player.succeeded();
  await expect
    .poll(() => fresh.state())
    .toSatisfy((state) => state[field] === PASSWORD && state.name + state.user === USER);
  expect(leaks(stage, { path: recording.path, process: player })).toEqual([]);
}

const WAY_NAMES = Object.keys(WAYS);

// Each toolkit replays a different one of these cases.
describe.each(someToolkits('GTK 3', 'Chromium'))('a password typed in %s', (toolkit) => {
  const replayed = WAY_NAMES[TOOLKITS.indexOf(toolkit) % WAY_NAMES.length];
  const others = someToolkits().includes(toolkit) ? WAY_NAMES.filter((way) => way !== replayed) : [];
  test.for(others)('is not stored anywhere, after %s', async (way, { stage }) => {
    await recordWithoutLeak(stage, toolkit, way);
  });
  test(`is not stored anywhere, and replays from the environment, after ${replayed}`, ({ stage }) =>
    recordAndReplay(stage, toolkit, replayed));
});

describe('a password', () => {
  test('is not stored when it is typed and sent before its dialog has settled', FULL_RUN, async ({ stage }) => {
    await recordWithoutLeak(stage, 'Qt', WAY_NAMES[2]);
  });

  test.for(process.env.PIANOLA_TEST_ALL ? WAY_NAMES : [WAY_NAMES[1]])(
    'is kept out of a raw recording, after %s',
    FULL_RUN,
    async (way, { stage }) => {
      const check = way.startsWith('Tab') ? recordAndReplay : recordWithoutLeak;
      await check(stage, 'GTK 3', way, ['--raw']);
    },
  );

  test.for([[[]], [['--raw']]])(
    'is not in what a killed recorder leaves, or in what is recovered %j',
    FULL_RUN,
    async ([flags], { stage }) => {
      const form = await stage.open('GTK 3');
      const person = stage.at(form);
      const recording = await startRecording(stage, ...flags);
      await WAYS['Tab, with no delay at all'].act(stage, person);
      await person.clicks('Subscribe', 'Save');
      await expect.poll(() => written(stage, recording).join()).toContain('secret');
      await recording.process.stop('SIGKILL');
      expect(leaks(stage, recording)).toEqual([]);
      const [{ path }] = JSON.parse(await stage.pianola.start(['recover', '--json']).succeeded());
      expect(leaks(stage, recording)).toEqual([]);
      expect(secrets(readSteps(path))).toHaveLength(1);
    },
  );

  test('is not recorded as text when its app hangs before it is typed', FULL_RUN, async ({ stage }) => {
    const form = await stage.open('GTK 3');
    const recording = await startRecording(stage);
    await stage.at(form).clicks('City');
    form.suspend();
    await types(stage, 30, `\t${PASSWORD}`);
    await stage.user.does('sleep 2');
    form.resume();
    await expect.poll(() => form.state()).toMatchObject({ pin: PASSWORD });
    await recording.finish();
    expect(leaks(stage, recording)).toEqual([]);
  });

  test(
    'is a secret when its field had the focus before recording began, and what follows is text',
    FULL_RUN,
    async ({ stage }) => {
      const form = await stage.open('GTK 3');
      await stage.at(form).clicks('PIN');
      const recording = await startRecording(stage);
      await types(stage, 0, PASSWORD);
      await stage.at(form).clicks('Name');
      await types(stage, 0, USER);
      const steps = await recording.finish();
      expect(leaks(stage, recording)).toEqual([]);
      expect(stepsOf(steps, 'type')).toMatchObject([{ secret: expect.any(String) }, { text: USER }]);
    },
  );

  test(
    'is a secret when typed just after the focus has come from a window without accessibility',
    FULL_RUN,
    async ({ stage }) => {
      const form = await stage.open('GTK 3');
      const { x, y } = await form.middle('PIN');
      await stage.blank('Terminal', { x: 900, y: 100, width: 300, height: 200 });
      const recording = await startRecording(stage);
      stage.desktop.x.move(x, y);
      for (const down of [true, false]) stage.desktop.x.button(1, down);
      await until('the focus', () => form.window.isActive());
      await types(stage, 0, PASSWORD);
      await expect.poll(() => form.state()).toMatchObject({ pin: PASSWORD });
      expect(secrets(await recording.finish())).toHaveLength(1);
      expect(leaks(stage, recording)).toEqual([]);
    },
  );

  test('that has no value, with no terminal to ask on, is refused before anything is played', async ({ stage }) => {
    const form = await stage.open('GTK 3');
    const outcome = await stage.pianola.startPlaying([
      { do: 'click', target: { element: 'button[name="Save"]' } },
      { do: 'type', secret: 'password', target: { element: 'password' } },
    ]).done;
    expect(outcome).toMatchObject({ code: 2, stderr: expect.stringContaining('PIANOLA_SECRET_PASSWORD') });
    expect(await form.state()).toMatchObject({ log: [], pin: '' });
  });
});

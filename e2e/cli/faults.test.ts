import { chmodSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished } from 'vitest';
import { limitFileSize, LONG_TITLE, withoutRootPrivileges, programOf, SLOW_REGEX } from '../support/faults';
import { CLI } from '../support/paths';
import { macroText, readSteps } from '../support/pianola';
import { PLACE, Probe } from '../support/probe';
import { keystrokes } from '../support/steps';
import { test } from '../support/test';
import { openWorkplace } from '../support/workplace';

const OLD_STEPS = [{ do: 'type', text: 'the old macro' }];
const STACK = /^\s+at /m;
const TEXT = 'enough keys to fill a small journal';

describe('a full disk', () => {
  test('leaves the old file whole, and the recording is printed', async ({ desktop, pianola, user }) => {
    const path = pianola.write(OLD_STEPS);
    const { process: recorder } = await pianola.startRecording([], path);
    await limitFileSize(desktop, recorder.child.pid, 100);
    await user.types(TEXT);
    const { code, stdout, stderr } = await recorder.stop('SIGINT');
    expect({ code, stderr }).toEqual({ code: 2, stderr: expect.stringMatching(/size limit[^]*standard output/) });
    expect(readFileSync(path, 'utf8')).toBe(macroText(OLD_STEPS));
    expect(readdirSync(desktop.folder).filter((name) => /\.json\./.test(name))).toEqual([]);
    expect(keystrokes(JSON.parse(stdout.slice(stdout.indexOf('{'))).steps)).toBe(TEXT);
  });

  test('is found by the doctor', async ({ desktop }) => {
    const { stdout } = await desktop.start('prlimit', ['--fsize=100', process.execPath, CLI, 'doctor']).done;
    expect(stdout).toMatch(/^failed +library .*size limit/m);
  });

  test('that has truncated the journal makes the whole recording go to another folder', async ({
    desktop,
    pianola,
    user,
  }) => {
    const path = desktop.newPath('.pianola.json');
    const recorder = pianola.start(['record', '-o', path], { env: { TMPDIR: desktop.folder } });
    await recorder.until('it listens', () => recorder.stdout.includes('recording'));
    await limitFileSize(desktop, recorder.child.pid, 2000);
    await user.types(TEXT);
    mkdirSync(path);
    const { code, stderr } = await recorder.stop('SIGINT');
    expect(code).toBe(2);
    expect(keystrokes(readSteps(/The macro is in (\S+)/.exec(stderr)[1]))).toBe(TEXT);
  });
});

test('a read-only library is reported, and gets the recording once it can be written', async ({ desktop, user }) => {
  const home = desktop.newPath('-home');
  const library = join(home, 'macros');
  mkdirSync(library, { recursive: true });
  const node = withoutRootPrivileges(desktop, process.execPath);
  const start = (...args) => desktop.start(node, [CLI, ...args], { env: { PIANOLA_HOME: home } });
  const denied = (code, rest = '') => ({ code, stderr: expect.stringMatching(`permission is denied${rest}`) });
  const record = ['record', '-o', join(library, 'new.pianola.json')];

  const recorder = start(...record);
  await recorder.until('it listens', () => recorder.stdout.includes('recording'));
  await user.types('keep me');
  chmodSync(library, 0o555);
  expect(await recorder.stop('SIGINT')).toMatchObject(denied(2, '[^]*pianola recover'));
  expect(await start('recover').done).toMatchObject(denied(2));
  expect(await start(...record).done).toMatchObject({ ...denied(2), stdout: '' });
  chmodSync(library, 0o755);
  const [found] = JSON.parse(await start('recover', '--json').succeeded());
  expect(keystrokes(readSteps(found.path))).toBe('keep me');
});

test('with a read-only data folder the app says why it cannot start, in a window too', async ({ desktop }) => {
  const home = desktop.newPath('-home');
  mkdirSync(join(home, 'app'), { recursive: true });
  chmodSync(join(home, 'app'), 0o555);
  const app = desktop.start(withoutRootPrivileges(desktop, process.execPath), [CLI], { env: { PIANOLA_HOME: home } });
  await app.until('it says why', () => /could not start.*permission is denied.*PIANOLA_HOME/.test(app.stderr));
  await desktop.run('xdotool', 'search', '--sync', '--onlyvisible', '--class', 'pianola|electron');
  process.kill(-app.child.pid, 'SIGKILL');
  await app.done;
});

describe('a regular expression that never finishes', () => {
  const textbox = { element: 'textbox' };
  const inTitle = { do: 'window', action: 'activate', window: { title: '/^(((.*)*)*)*(.*){99}!$/' } };

  test.for([
    ['a window title', inTitle],
    ['a selector', { do: 'click', target: { element: `textbox[value=${SLOW_REGEX}]` } }],
    ['an expect', { do: 'expect', target: textbox, value: SLOW_REGEX }],
  ])('in %s fails its step, and the keys are released', async ([, step], { pianola, probe, keyboard }) => {
    await probe.reset(LONG_TITLE);
    const { code, stderr } = await pianola.startPlaying([{ do: 'keyDown', key: 'Shift' }, step]).done;
    expect({ code, stderr }).toEqual({ code: 1, stderr: expect.stringMatching(/^Step 2 .*takes too long/) });
    expect((await keyboard.held()).keys).toEqual([]);
  });

  test('that is retried for ever does not prevent Escape from stopping the macro', async ({ pianola, user }) => {
    const steps = [
      { do: 'set', variable: 'words', text: LONG_TITLE },
      { do: 'if', condition: { variable: 'words', is: SLOW_REGEX }, then: [], onError: 'continue' },
    ];
    const player = pianola.startPlaying(steps, '--repeat', 'forever');
    await player.until('it goes on', () => /going on.*takes too long/.test(player.stderr));
    await user.presses('Escape');
    expect((await player.done).code).toBe(130);
  });
});

test.for([
  [{ do: 'type' }, 'text'],
  [{ do: 'sendKeys', dialect: 'win32' }, 'keys'],
])(
  'when the target program is killed in the step %j, the run fails, and the window behind gets no input',
  async ([step, field], { desktop, keyboard, pianola, probe }) => {
    const before = await keyboard.state();
    const victim = await Probe.open(desktop, 'Victim');
    const text = 'Жé And More '.repeat(100);
    const player = pianola.startPlaying([{ ...step, [field]: text, interval: 20, target: victim.target() }]);
    await player.until('it types', async () => (await victim.text()).length > 3);
    process.kill(programOf(desktop, 'probe.py Victim'), 'SIGKILL');
    const { code, stderr } = await player.done;
    expect({ code, stderr }).toEqual({ code: 1, stderr: expect.stringMatching(/^Step 1 .*Victim/) });
    expect(await keyboard.state()).toEqual(before);
    expect((await probe.text()).length).toBeLessThan(text.length / 10);
  },
);

test('when the accessibility bus is killed, a recording goes on', async () => {
  const { desktop, pianola, probe, user, reset } = await openWorkplace();
  onTestFinished(() => desktop.stop());
  await reset();
  const recording = await pianola.startRecording();
  const listener = pianola.start(['events']);
  await listener.until('it listens', () => listener.stderr.includes('listening'));
  await user.types('before');
  await user.pauses(0.5);
  process.kill(programOf(desktop, 'accessibility.conf'), 'SIGKILL');
  await listener.done;

  await user.clicks(probe.onScreen(PLACE.text));
  await user.types(' after');
  const steps = await recording.finish();
  expect(recording.process.stderr).toMatch(/accessibility bus went away.*password/);
  expect(keystrokes(steps)).toBe('before after');
});

// The desktop has no accessibility after this one.
test('when the accessibility bus is killed, a run fails with the cause', async ({ desktop, keyboard, pianola }) => {
  const listener = pianola.start(['events']);
  await listener.until('it listens', () => listener.stderr.includes('listening'));
  const player = pianola.startPlaying([
    { do: 'expect', target: { element: 'textbox' } },
    { do: 'keyDown', key: 'Shift' },
    { do: 'click', target: { element: 'button[name="Never"]' }, timeout: 10_000 },
  ]);
  await player.until('it holds the key', async () => (await keyboard.held()).keys.length);
  process.kill(programOf(desktop, 'accessibility.conf'), 'SIGKILL');
  for (const { code, stderr } of [await player.done, await listener.done]) {
    expect({ code, stderr }).toEqual({ code: 3, stderr: expect.stringMatching(/accessibility bus/i) });
    expect(stderr).not.toMatch(STACK);
  }
  expect((await keyboard.held()).keys).toEqual([]);
});

import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { expect } from 'vitest';
import { FULL_RUN } from '../support/full-run';
import { openMousepad } from '../support/mousepad';
import { Notes } from '../support/notes';
import { macroText } from '../support/pianola';
import { test } from '../support/test';
import { AppWindow } from '../support/windows';

const target = { window: { class: 'Notes', title: '/ - Notes$/', like: 'a.txt - Notes' } };
const line = (text: string) => [
  { do: 'type', text, target },
  { do: 'key', keys: 'Enter', target },
];

function write({ desktop }, steps: unknown[], program: object, head = {}): string {
  const path = desktop.newPath('.pianola.json');
  writeFileSync(path, macroText(steps, { programs: [{ class: 'Notes', cwd: desktop.folder, ...program }], ...head }));
  return path;
}

test('a recording starts its program, and again in each round if its steps close it', async ({
  desktop,
  pianola,
  user,
}) => {
  const notes = new Notes(desktop);
  const window = await notes.open();
  const recording = await pianola.startRecording();
  await user.types('one');
  await user.presses('Return', 'ctrl+q');
  await window.gone();
  // This one opens during the recording, so it is left to the steps to open it.
  const mousepad = await openMousepad(desktop);
  await user.types('x');
  const steps = await recording.finish();
  await mousepad.close();
  const macro = JSON.parse(readFileSync(recording.path, 'utf8'));
  expect(macro).toMatchObject({ version: 2, programs: [{ class: 'Notes', command: notes.command(), closes: true }] });

  writeFileSync(recording.path, JSON.stringify({ ...macro, steps: steps.slice(0, -1) }));
  const { code, stderr } = await pianola.run('play', recording.path, '--repeat', '2', '--speed', 'max', '--strict');
  expect([code, stderr]).toEqual([0, expect.stringContaining('Step 1: Notes is not running; starting it: wish')]);
  expect(notes.lines()).toEqual(['started', 'one', 'started', 'one', 'started', 'one']);
});

test(
  'a program that is still starting is waited for beyond the timeout, and is not started twice',
  FULL_RUN,
  async ({ desktop, pianola }) => {
    const notes = new Notes(desktop);
    const launch = { do: 'launch', shell: `sleep 0.5; ${notes.command(2500).join(' ')}` };
    const path = write({ desktop }, [launch, ...line('late')], { command: notes.command() });
    expect(await pianola.run('play', path, '--timeout', '1000')).toMatchObject({ code: 0 });
    expect(notes.lines()).toEqual(['started', 'late']);
    await notes.close();
  },
);

test('nothing is started when that is switched off, for a check of absence, or after the program has died', async ({
  desktop,
  pianola,
}) => {
  const notes = new Notes(desktop);
  const program = { command: notes.command() };
  for (const [head, ...flags] of [[{}, '--no-start'], [{ startPrograms: false }]] as const) {
    const { code, stderr } = await pianola.run(
      'play',
      write({ desktop }, line('no'), program, head),
      '--timeout',
      '50',
      ...flags,
    );
    expect(code).toBe(1);
    expect(stderr).toMatch(/Notes is not open \(wanted a window like "a.txt - Notes"\)[^]*Start Notes.*wish /);
  }
  const checks = [
    { do: 'waitFor', target, gone: true },
    { do: 'expect', target, count: 0 },
    { do: 'if', condition: { present: target }, then: line('no') },
  ];
  expect(await pianola.run('play', write({ desktop }, checks, program))).toMatchObject({ code: 0 });
  expect(notes.lines()).toEqual([]);

  const steps = [...line('one'), { do: 'waitFor', target, gone: true }, { ...line('two')[0], timeout: 50 }];
  const player = pianola.start(['play', write({ desktop }, steps, program)]);
  await expect.poll(() => notes.lines()).toEqual(['started', 'one']);
  await notes.close();
  const { code, stderr } = await player.done;
  expect([code, notes.lines()]).toEqual([1, ['started', 'one']]);
  expect(stderr).toContain('Notes is not open (wanted a window like "a.txt - Notes"); open are "Probe"');
  expect(stderr).not.toMatch(/\$\/|needs longer/);
});

test('a called macro starts its own programs, and a failed start says what to start', async ({ desktop, pianola }) => {
  const notes = new Notes(desktop);
  const called = write({ desktop }, line('called'), { command: notes.command() });
  await pianola.play([{ do: 'call', macro: called }]);
  await expect.poll(() => notes.lines()).toEqual(['started', 'called']);
  await notes.close();

  const { code, stderr } = await pianola.run('play', write({ desktop }, line('no'), { command: ['no-such-notes'] }));
  expect([code, stderr]).toEqual([1, expect.stringMatching(/there is no such program[^]*Start Notes/)]);
});

test(
  'a file manager that ran as a daemon is started in the folder that it showed',
  FULL_RUN,
  async ({ desktop, pianola, user }) => {
    const folder = desktop.newPath('-invoices');
    mkdirSync(folder);
    const daemon = desktop.start('thunar', ['--daemon'], { stdio: 'ignore' });
    const hasOwner = [
      '--session',
      '--print-reply',
      '--dest=org.freedesktop.DBus',
      '/',
      'org.freedesktop.DBus.NameHasOwner',
    ];
    await expect.poll(() => desktop.run('dbus-send', ...hasOwner, 'string:org.xfce.Thunar')).toContain('true');
    await desktop.run('thunar', folder);
    await (await AppWindow.find(desktop, '-invoices')).activate();
    const recording = await pianola.startRecording();
    await user.presses('F5');
    await recording.finish();
    await daemon.stop('SIGKILL');
    await expect.poll(async () => (await desktop.x.windows.managed()).length).toBe(1);

    expect(await pianola.run('play', recording.path)).toMatchObject({
      code: 0,
      stderr: expect.stringContaining(`thunar ${folder}`),
    });
    const window = await AppWindow.find(desktop, '-invoices');
    await desktop.run('wmctrl', '-i', '-c', String(window.id));
  },
);

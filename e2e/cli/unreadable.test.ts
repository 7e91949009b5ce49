import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished } from 'vitest';
import { journalText } from '../support/faults';
import { Notes } from '../support/notes';
import { CLI, SYSTEM_PYTHON } from '../support/paths';
import { readSteps } from '../support/pianola';
import { chromiumFlags } from '../support/receivers';
import { test } from '../support/test';
import { AppWindow, indicatorInfo } from '../support/windows';

const ON_TERMINAL = 'import os, pty, sys; sys.exit(os.waitstatus_to_exitcode(pty.spawn(sys.argv[1:])))';

const labelWidth = async (desktop) => Number(/Width: (\d+)/.exec((await indicatorInfo(desktop)) ?? '')?.[1]);

test('the label warns while an unreadable window has the focus, and the warnings name the remedy and the steps', async ({
  desktop,
  pianola,
  probe,
  user,
}) => {
  const notes = new Notes(desktop);
  const window = await notes.open();
  await probe.window.activate();
  const recording = await pianola.startRecording();
  const plain = await labelWidth(desktop);
  await user.types('seen');
  await window.activate();
  await expect.poll(() => labelWidth(desktop)).toBeGreaterThan(plain);
  await user.types('unseen');
  await probe.window.activate();
  await expect.poll(() => labelWidth(desktop)).toBe(plain);
  const steps = await recording.finish();
  await notes.close();
  expect(steps.map((step) => step.text)).toEqual(['seen', 'unseen']);
  expect(recording.process.stderr.match(/^Notes /gm)).toHaveLength(1);
  expect(recording.process.stderr).toContain('The text of step 2 was typed where');
  expect(recording.process.stderr).not.toMatch(/Probe|unseen/);
});

test('on a terminal, record asks about each text, and a password is not stored anywhere', async ({
  desktop,
  pianola,
  user,
}) => {
  const notes = new Notes(desktop);
  const window = await notes.open();
  const path = desktop.newPath('.pianola.json');
  const recorder = desktop.start(SYSTEM_PYTHON, ['-c', ON_TERMINAL, process.execPath, CLI, 'record', '-o', path]);
  await recorder.until('the recorder listens', () => recorder.stdout.includes('recording'));
  await user.types('ada');
  await user.presses('Return');
  await user.types('hunx');
  await user.presses('BackSpace');
  await user.types('ter2');
  const { x, y } = await window.origin();
  await user.clicks({ x: x + 60, y: y + 30 });
  await user.presses('Return', 'ctrl+shift+F9');
  for (const [question, answer] of [
    ['Step 1 types 3 characters', 'n'],
    ['Step 3 types 7 characters', 'y'],
  ]) {
    await recorder.until(question, () => recorder.stdout.includes(question));
    expect(existsSync(path)).toBe(false);
    recorder.child.stdin!.write(`${answer}\r`);
  }
  const output = await recorder.succeeded();
  expect(output + readFileSync(path, 'utf8') + journalText(desktop.home)).not.toMatch(/hun|ter2|"picture"/);
  const pictures = join(dirname(path), 'pictures');
  expect(existsSync(pictures) ? readdirSync(pictures) : []).toEqual([]);
  expect(readSteps(path).filter((step) => step.do === 'type')).toMatchObject([{ text: 'ada' }, { secret: 'password' }]);

  await pianola.start(['play', path, '--var', 'password=other']).succeeded();
  await expect.poll(() => notes.lines()).toEqual(['started', 'ada', 'hunter2', 'ada', 'other']);
  await notes.close();
});

test('a login in a Chromium that was open before accessibility was on is warned of at once, with the remedy', async ({
  desktop,
  pianola,
  probe,
  user,
}) => {
  const switchTo = (on) =>
    desktop
      .start('dbus-send', [
        '--session',
        '--print-reply',
        '--dest=org.a11y.Bus',
        '/org/a11y/bus',
        'org.freedesktop.DBus.Properties.Set',
        'string:org.a11y.Status',
        'string:IsEnabled',
        `variant:boolean:${on}`,
      ])
      .succeeded();
  const page = desktop.newPath('.html');
  writeFileSync(page, '<title>Sign in</title><input type=password autofocus oninput="document.title = value.length">');
  await switchTo(false);
  const flags = [...chromiumFlags(desktop.newPath('-profile')), pathToFileURL(page).href];
  const browser = desktop.start('chromium', flags, { stdio: 'ignore' });
  onTestFinished(() => browser.stop());
  const window = await AppWindow.find(desktop, 'Sign in - Chromium');
  await switchTo(true);
  await probe.window.activate();

  const recording = await pianola.startRecording();
  const plain = await labelWidth(desktop);
  await window.activate();
  await expect.poll(() => labelWidth(desktop)).toBeGreaterThan(plain);
  await user.types('hunter2');
  await expect.poll(() => window.title()).toBe('7 - Chromium');
  await recording.finish();
  expect(recording.process.stderr).toMatch(/Chromium .*Close all of its windows, and open it again/);
  expect(recording.process.stderr).toContain('The text of step 1 was typed where');
});

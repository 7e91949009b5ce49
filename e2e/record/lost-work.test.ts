import { readdirSync, readFileSync, mkdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect } from 'vitest';
import { journalText } from '../support/faults';
import { readSteps } from '../support/pianola';
import { keystrokes } from '../support/steps';
import { test } from '../support/test';
import { until } from '../support/until';

const OLD_STEPS = [{ do: 'type', text: 'the old macro' }];
/** Kills the process at the last moment of a save: the new content is written, but has not replaced the file yet. */
const KILL_BEFORE_REPLACING = `const fs = require('node:fs');
const { rename } = fs;
fs.rename = (from, to, done) =>
  to === process.env.REPLACED_FILE ? process.kill(process.pid, 'SIGKILL') : rename(from, to, done);`;

async function recover(pianola) {
  return JSON.parse(await pianola.start(['recover', '--json']).succeeded());
}

/** The size of all that Pianola has stored. */
function stored({ home }) {
  const sizes = readdirSync(home, { recursive: true }).map((name) => statSync(join(home, name)));
  return sizes.reduce((sum, entry) => sum + (entry.isFile() ? entry.size : 0), 0);
}

/** Presses one key, and waits until the recorder has written something for it. */
async function pressJournalled({ desktop, user }, key) {
  const before = stored(desktop);
  await user.presses(key);
  await until('the journal to grow', () => stored(desktop) > before);
}

describe('lost work', () => {
  test('a killed recording is recovered once, and the old file is whole', async ({ desktop, pianola, probe, user }) => {
    const path = pianola.write(OLD_STEPS);
    const recording = await pianola.startRecording([], path);
    await user.types('precious');
    for (const key of ['Left', 'Right']) await pressJournalled({ desktop, user }, key);
    await recording.process.stop('SIGKILL');
    expect(readSteps(path)).toEqual(OLD_STEPS);

    const [found, ...more] = await recover(pianola);
    expect(more).toEqual([]);
    expect(found.path.startsWith(join(desktop.home, 'macros'))).toBe(true);
    expect(readSteps(found.path)).toHaveLength(found.steps);
    await probe.reset();
    await pianola.start(['play', found.name, '--speed', 'max']).succeeded();
    expect(await probe.text()).toBe('precious');
    expect(JSON.parse((await pianola.run('recover', '--json')).stdout)).toEqual([]);
  });

  test('a recording that is running, or that ended well, is not recovered', async ({ desktop, pianola, user }) => {
    const recording = await pianola.startRecording();
    await pressJournalled({ desktop, user }, 'a');
    expect(JSON.parse((await pianola.run('recover', '--json')).stdout)).toEqual([]);
    await user.presses('b');
    expect(keystrokes(await recording.finish())).toBe('ab');
    expect(JSON.parse((await pianola.run('recover', '--json')).stdout)).toEqual([]);
  });

  test('a kill during the save leaves a whole file, and the recording', async ({ desktop, pianola }) => {
    const MOVES = 1000;
    const BATCH = 200;
    const path = pianola.write(OLD_STEPS);
    const preload = desktop.newPath('.cjs');
    writeFileSync(preload, KILL_BEFORE_REPLACING);
    const env = { NODE_OPTIONS: `--require ${preload}`, REPLACED_FILE: path };
    const recorder = pianola.start(['record', '--raw', '-o', path], { env });
    await recorder.until('the recorder listens', () => recorder.stdout.includes('recording'));
    for (let i = 0; i < MOVES; i++) {
      desktop.x.move(700 + (i % 200), 50 + (i % 7));
      // The X server drops recorded events if some hundreds are unread.
      if (i % BATCH < BATCH - 1) continue;
      await until('the moves to be kept', async () => {
        await desktop.x.sync();
        return journalText(desktop.home).split('"move"').length > i + 1;
      });
    }
    await desktop.x.sync();
    await recorder.stop('SIGINT');

    expect(recorder.child.signalCode).toBe('SIGKILL');
    expect(readSteps(path)).toEqual(OLD_STEPS);
    expect(await recover(pianola)).toMatchObject([{ steps: MOVES }]);
  });

  test('a recording that cannot be saved says so, and is recovered', async ({ desktop, pianola, user }) => {
    const folder = desktop.newPath('-folder');
    mkdirSync(folder);
    const recording = await pianola.startRecording([], join(folder, 'lost.pianola.json'));
    await user.types('keep me');
    rmSync(folder, { recursive: true });
    // A folder in the file's place defeats even a recorder that makes missing folders, and even as root.
    mkdirSync(recording.path, { recursive: true });
    const { code, stderr } = await recording.process.stop('SIGINT');
    expect(code).not.toBe(0);
    expect(stderr).toMatch(/lost\.pianola\.json[^]*recover/);
    const [found] = await recover(pianola);
    expect(keystrokes(readSteps(found.path))).toBe('keep me');
  });

  test('an unwritable output path is refused before any work is done', async ({ pianola }) => {
    const file = pianola.write(OLD_STEPS);
    const before = readFileSync(file);
    const recorder = pianola.start(['record', '-o', join(file, 'inside.pianola.json')]);
    await until('an answer', () => recorder.ended || recorder.stdout);
    expect(recorder.stdout).toBe('');
    expect(await recorder.done).toMatchObject({ code: 2, stderr: expect.stringContaining('inside.pianola.json') });
    expect(readFileSync(file)).toEqual(before);
  });
});

import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { api, failure, test } from '../api/test';
import { SYSTEM_PYTHON } from '../support/paths';
import { until } from '../support/until';
import { indicatorInfo } from '../support/windows';
import { fixture } from './support';

const { programs, notify } = api;
const AWKWARD = '$(echo no) "a b"; * ü';
/** Starts a child that ignores SIGTERM, and notes its id in $FILE. */
const FAMILY = `trap '' TERM; sleep 600 & echo $! > "$FILE"; wait`;

const text = (path) => (existsSync(path) ? readFileSync(path, 'utf8') : '');
const childIn = (path) => until('the child to start', () => Number(text(path)));
function alive(pid) {
  try {
    return !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}

test('runs a program to its end', async ({ stage }) => {
  const { folder } = stage.desktop;
  expect(await programs.run(['printf', '%s|', AWKWARD, ''])).toEqual({
    exitCode: 0,
    stdout: `${AWKWARD}||`,
    stderr: '',
  });
  const options = { input: 'in ', cwd: folder, env: { V: AWKWARD }, check: false };
  const result = await programs.run({ shell: 'cat; pwd; echo "$V" >&2; exit 3' }, options);
  expect(result).toEqual({ exitCode: 3, stdout: `in ${folder}\n`, stderr: `${AWKWARD}\n` });
  const error = await failure(programs.run({ shell: 'echo why >&2; kill -9 $$' }));
  expect(error).toBeInstanceOf(api.ProgramError);
  expect(error).toMatchObject({ message: expect.stringMatching(/exit code 137\n {2}why/), result: { exitCode: 137 } });
  expect((await programs.run(['true'], { input: 'x'.repeat(1e6) })).exitCode).toBe(0);

  const left = Number((await programs.run({ shell: 'sleep 600 & echo $!' })).stdout);
  expect(alive(left)).toBe(true);
  process.kill(left);

  for (const [call, words] of [
    [() => programs.run(['yes']), 'printed more than 16 MiB'],
    [() => programs.run(['no-such-program']), 'there is no such program'],
    [() => programs.launch(['true'], { cwd: join(folder, 'absent') }), 'there is no folder'],
    [() => programs.run('ls -l'), 'a command is a list'],
    [() => programs.run(['echo', 'a\0b']), 'NUL'],
  ])
    expect((await failure(call())).message).toContain(words);
});

test("an abort, a timeout, Escape or the player's death ends a program and its children", async ({ stage }) => {
  const { desktop, pianola } = stage;
  const [aborted, escaped, orphaned] = [1, 2, 3].map(() => desktop.newPath(''));
  const controller = new AbortController();
  const running = failure(programs.run({ shell: FAMILY }, { env: { FILE: aborted }, signal: controller.signal }));
  const play = (FILE) => pianola.startPlaying([{ do: 'run', shell: FAMILY, env: { FILE } }]);
  const victim = play(orphaned);
  const children = await Promise.all([aborted, orphaned].map(childIn));
  expect(children.filter(alive)).toEqual(children);
  const player = play(escaped);
  controller.abort(new Error('enough'));
  await victim.stop('SIGKILL');
  children.push(await childIn(escaped));
  expect(alive(children[2])).toBe(true);
  await stage.user.does('key Escape');
  expect([(await running).message, (await player.done).code]).toEqual(['enough', 130]);
  await expect.poll(() => children.filter(alive)).toEqual([]);

  const late = await failure(programs.run(['sleep', '600.125'], { timeout: 50 }));
  expect(late).toBeInstanceOf(api.TimeoutError);
  expect((await desktop.start('pgrep', ['-fx', 'sleep 600.125']).done).code).toBe(1);
});

test('a player that is killed just as a program starts ends that program too, and no other', async ({ stage }) => {
  const { desktop, pianola } = stage;
  const [preload, FILE, launched] = ['.cjs', '', ''].map((extension) => desktop.newPath(extension));
  // The player blocks for ever just after starting the program, as if a busy machine had stopped scheduling it.
  writeFileSync(
    preload,
    `const processes = require('node:child_process');
    const { spawn } = processes;
    processes.spawn = (...args) => {
      const child = spawn(...args);
      if (args[0] === ${JSON.stringify(FAMILY)}) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
      return child;
    };`,
  );
  const macro = pianola.write([
    { do: 'launch', shell: 'echo $$ > "$FILE"; exec sleep 600', env: { FILE: launched } },
    { do: 'run', shell: FAMILY, env: { FILE } },
  ]);
  const player = pianola.start(['play', macro], { env: { NODE_OPTIONS: `--require ${preload}` } });
  const [child, other] = await Promise.all([FILE, launched].map(childIn));
  expect(alive(child)).toBe(true);
  await player.stop('SIGKILL');
  await expect.poll(() => alive(child)).toBe(false);
  expect(alive(other)).toBe(true);
  process.kill(other);
});

test('steps run and launch programs, which get values but no secrets', async ({ stage }) => {
  const { desktop, pianola } = stage;
  const folder = join(desktop.folder, 'sub');
  mkdirSync(folder);
  const shell = 'cat; echo "|$V|$PIANOLA_SECRET_PIN"; exit 4';
  const env = { V: { template: '${v}' } };
  const path = pianola.write([
    { do: 'run', shell, env, input: 'in', variable: 'out', exitVariable: 'code' },
    { do: 'run', command: ['tee', 'got'], cwd: 'sub', input: { template: '${code} ${out}.' } },
    { do: 'launch', shell: 'echo $$ > "pid$PIANOLA_SECRET_PIN"; exec sleep 600', cwd: 'sub' },
    { do: 'run', command: ['sleep', '600'], timeout: 50, onError: 'continue' },
    { do: 'run', command: ['ls', { template: '${v}' }] },
  ]);
  const options = { cwd: '/', env: { PIANOLA_SECRET_PIN: '1234' } };
  const { code, stderr } = await pianola.start(['play', path, '--var', `v=${AWKWARD}`], options).done;
  expect([code, stderr]).toEqual([1, expect.stringMatching(/Step 5 .*"ls" ended with exit code 2\n.*No such file/)]);
  expect(text(join(folder, 'got'))).toBe(`4 in|${AWKWARD}|.`);
  const launched = await childIn(join(folder, 'pid'));
  expect(alive(launched)).toBe(true);
  process.kill(launched);
});

test('a notification stays text, and is a label where there is no service', async ({ stage }) => {
  const { desktop, pianola } = stage;
  const serve = async (abilities, act) => {
    const service = desktop.start(SYSTEM_PYTHON, [fixture('notification-service.py'), ...abilities]);
    await service.until('it has its name', () => service.stderr.includes('ready'));
    await act();
    return JSON.parse((await service.stop()).stdout);
  };
  const step = { do: 'notify', title: 'A <b>', template: '<i>${v}</i> & ü' };
  expect(await serve(['body', 'body-markup'], () => pianola.play([step], '--var', 'v=1'))).toEqual([
    'Pianola',
    'A <b>',
    '&lt;i&gt;1&lt;/i&gt; &amp; ü',
  ]);
  expect(await serve(['body'], () => notify('a < b\0', { title: 'T' }))).toEqual(['Pianola', 'T', 'a < b']);
  expect(await indicatorInfo(desktop)).toBeUndefined();

  const shown = until('the label', () => indicatorInfo(desktop));
  await notify('Done');
  expect(await shown).toContain('Override Redirect State: yes');
  await expect.poll(() => indicatorInfo(desktop)).toBeUndefined();
});

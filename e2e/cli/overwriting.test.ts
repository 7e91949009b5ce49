import { execFile } from 'node:child_process';
import { existsSync, linkSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, expect } from 'vitest';
import { Headless } from '../support/headless';
import { macroText, readSteps } from '../support/pianola';
import { keystrokes } from '../support/steps';
import { test } from '../support/test';

const cli = new Headless();
afterAll(() => cli.remove());
const at = (name: string): string => join(cli.folder, name);
const read = (name: string): string => readFileSync(at(name), 'utf8');

const OLD_STEPS = [{ do: 'type', text: 'old' }] as const;
const SHELL = cli.write('chore.sh', 'xdotool type hi\n');
const MACRO = cli.write('chore.pianola.json', macroText([{ do: 'forEachRow', data: 'rows-1.csv', steps: [] }]));
const TAP = cli.write('one.tap', '1..1\nok 1\n');
cli.write('rows-1.csv', 'a;b\nx;y\n');

test('an empty recording leaves a macro alone, and one that replaces it can be undone', async ({ pianola, user }) => {
  const path = pianola.write([...OLD_STEPS]);
  const { process: empty } = await pianola.startRecording([], path);
  expect(await empty.stop('SIGINT')).toMatchObject({ code: 1, stderr: expect.stringContaining('left as it was') });
  expect(readSteps(path)).toEqual(OLD_STEPS);

  const recording = await pianola.startRecording([], path);
  await user.types('new');
  expect(keystrokes(await recording.finish())).toBe('new');
  expect(recording.process.stderr).toContain(`pianola restore ${path}`);
  await pianola.start(['restore', path]).succeeded();
  expect(readSteps(path)).toEqual(OLD_STEPS);
  await pianola.start(['restore', path]).succeeded();
  expect(keystrokes(readSteps(path))).toBe('new');
});

test('the input file is never overwritten by the output, under any of its names', async () => {
  symlinkSync(SHELL, at('soft.sh'));
  linkSync(at(MACRO), at('hard.json'));
  const inputs = [SHELL, MACRO, TAP, 'rows-1.csv'];
  const before = inputs.map(read);
  const commands = [
    ['import', SHELL, '-o', SHELL],
    ['import', SHELL, '-o', 'soft.sh'],
    ['export', MACRO, '--to', 'python', '-o', 'hard.json'],
    ['export', MACRO, '--to', 'python', '-o', 'rows-1.csv'],
    ['export', MACRO, '--to', 'python', '-o', 'rows.py'],
    ['test', TAP, '-o', TAP],
  ];
  for (const outcome of await Promise.all(commands.map((args) => cli.run(args))))
    expect(outcome).toMatchObject({ code: 2, stderr: expect.stringContaining('name another file') });
  expect(inputs.map(read)).toEqual(before);
  expect(existsSync(at('rows.py'))).toBe(false);
});

test.for([
  ['import', SHELL],
  ['export', MACRO, '--to', 'python'],
  ['test', TAP],
])('what %s replaces can be restored', async (args) => {
  const file = cli.write(`${args[0]}.out`, 'a thesis');
  await cli.start([...args, '-o', file]).succeeded();
  expect(read(file)).not.toBe('a thesis');
  expect(JSON.parse((await cli.run(['restore', file, '--json'])).stdout)).toMatchObject([{ number: 1 }]);
  expect((await cli.run(['restore', file, '--number', '2'])).code).toBe(2);
  await cli.start(['restore', file]).succeeded();
  expect(read(file)).toBe('a thesis');
});

test('a pipe is written to, and stays a pipe', async () => {
  await promisify(execFile)('mkfifo', [at('pipe')]);
  const [text] = await Promise.all([
    readFile(at('pipe'), 'utf8'),
    cli.start(['import', SHELL, '-o', 'pipe']).succeeded(),
  ]);
  expect([JSON.parse(text).format, statSync(at('pipe')).isFIFO()]).toEqual(['pianola', true]);
});

test('a macro from a newer release is never overwritten', async ({ pianola }) => {
  const text = '{ "format": "pianola", "version": 99, "steps": [] }';
  const newer = cli.write('newer.pianola.json', text);
  for (const command of [['record'], ['import', at(SHELL)]]) {
    const { code, stderr } = await pianola.start([...command, '-o', at(newer)]).done;
    expect({ code, stderr }).toEqual({ code: 2, stderr: expect.stringContaining('a macro from a newer Pianola') });
    expect(read(newer)).toBe(text);
  }
});

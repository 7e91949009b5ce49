import { existsSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'vitest';
import { macroText } from '../support/pianola';
import { test } from '../support/test';
import { until } from '../support/until';
import { CODE } from '../support/user';
import { NOTHING, write } from './scripts';

const HOLD_AND_SPIN = `await keyboard.press('Escape', { count: 3 }).type('x').down('Shift');
  await mouse.down('middle');
  console.log('pid', process.pid);
  for (;;);`;
const SPINNER = { 'a.ts': `import { keyboard, mouse } from 'pianola';\n${HOLD_AND_SPIN}` };

test('run takes TypeScript, with its imports, packages and arguments', async ({ desktop, pianola, probe }) => {
  const script = write(desktop, {
    'my script.ts': `import { keyboard } from 'pianola';
      import { one, type Word } from './lib/one';
      import { two } from './lib/two.js';
      import three from 'three';
      enum Kind { Four = 'four' }
      const words: Word[] = [one, two, three, Kind.Four, require('./five.cts').five, ...process.argv.slice(2)];
      await keyboard.type(words.join(' '));
      process.exitCode = 7;`,
    'lib/one.ts': `export type Word = string; export const one: Word = await Promise.resolve('one');`,
    'lib/two.ts': `export const two = 'two' as const;`,
    'five.cts': `import { mouse } from 'pianola'; export const five: string = typeof mouse;`,
    'node_modules/three/package.json': '{ "type": "module", "exports": "./index.js" }',
    'node_modules/three/index.js': `export default 'three';`,
  });
  const files = () => readdirSync(dirname(script), { recursive: true });
  const before = files();
  expect(await pianola.run('run', script, '--', '--six')).toMatchObject({ code: 7, stderr: '' });
  expect(await probe.text()).toBe('one two three four object --six');
  expect(files()).toEqual(before);
});

test.for([
  ['a.ts', `type A = 1;\n\nconst a: A = ;`, 2, /a\.ts:3:\d+: Unexpected token/],
  ['a.js', `const { keyboard } = require('pianola');\nkeyboard.down('Shift').then(() => null.x);`, 1, /a\.js:2:/],
  ['a.mts', `import { windows } from 'pianola';\ntype A = 1;\nawait windows.find('No', { timeout: 0 });`, 1, /mts:3:/],
] as const)('an error in %s points at its line', async ([name, text, code, line], { desktop, pianola, keyboard }) => {
  const outcome = await pianola.run('run', write(desktop, { [name]: text }));
  expect(outcome).toMatchObject({ code, stderr: expect.stringMatching(line) });
  expect(outcome.stderr).not.toMatch(/runner\.js|hooks\.js|node:/);
  expect(await keyboard.held()).toEqual(NOTHING);
});

test('run refuses what is not a script', async ({ pianola }) => {
  expect(await pianola.run('run', 'missing.ts')).toMatchObject({ code: 2 });
  expect(await pianola.run('run', pianola.write([]))).toMatchObject({ code: 2 });
});

test.for(['run', 'play'])("%s: the user's Escape ends a busy loop, and its own does not", async (verb, { fresh }) => {
  const { desktop, pianola, probe, keyboard, user } = fresh;
  const file = verb === 'run' ? write(desktop, SPINNER) : pianola.write([{ do: 'script', code: HOLD_AND_SPIN }]);
  const script = pianola.start([verb, file]);
  await script.until('it spins', () => script.stdout.includes('pid'));
  expect(await probe.text()).toBe('x');
  expect(await keyboard.held()).toEqual({ keys: [CODE.shift], buttons: [2] });
  await user.presses('Escape');
  expect(await script.done).toMatchObject({ code: 130, stderr: 'Stopped by Escape\n' });
  expect(await keyboard.held()).toEqual(NOTHING);
});

test('a script dies with the command, and leaves no key down', async ({ desktop, pianola, keyboard }) => {
  const script = pianola.start(['run', write(desktop, SPINNER)]);
  await script.until('it spins', () => script.stdout.includes('pid'));
  // This waits for the script too, which shares the command's output.
  await script.stop('SIGKILL');
  await until('all to be released', async () => Object.values(await keyboard.held()).flat().length === 0);
});

test("a macro's code shares its variables, and one process", async ({ desktop, pianola, probe }) => {
  const note = 'console.log(process.pid)';
  const macro = write(desktop, {
    'a.pianola.json': macroText([
      { do: 'set', variable: 'n', text: '0' },
      {
        do: 'while',
        condition: { code: `(${note}, Number(variables.get('n')) < 2)` },
        steps: [{ do: 'script', file: 'count.ts' }],
      },
      { do: 'key', keys: 'Escape' },
      { do: 'script', code: `const word: string = 'n=';\nkeyboard.type(word).down('Shift');` },
      { do: 'type', template: '${n}' },
      { do: 'script', code: 'for (;;);', timeout: 100, onError: 'continue' },
      { do: 'script', code: `variables.set('n', 9); process.exit(0);` },
      { do: 'type', template: ' ${n}' },
      { do: 'script', code: `\nthrow new Error('no good');` },
    ]),
    'count.ts': `import { variables } from 'pianola'; variables.set('n', Number(variables.get('n')) + 1);`,
  });
  const { code, stdout, stderr } = await pianola.run('play', macro);
  expect(stderr).toMatch(/gave up after.*Step 10 .*no good\n\s+at .*code:2/s);
  expect([code, await probe.text()]).toEqual([1, 'n=2 9']);
  const pids = stdout.trim().split('\n');
  expect([pids.length, new Set(pids).size, existsSync(join('/proc', pids[0]!))]).toEqual([3, 1, false]);
});

test('waitForHotkey says which was pressed', async ({ pianola, probe, user }) => {
  const player = pianola.startPlaying([
    { do: 'waitForHotkey', hotkeys: ['F6', 'F9'], variable: 'key' },
    { do: 'type', template: '${key}' },
  ]);
  // There is no signal for when the script has begun to listen.
  await until('the hotkey to be taken', async () => player.ended || (await probe.text()) || user.presses('F9'));
  await player.succeeded();
  expect(await probe.text()).toBe('F9');
});

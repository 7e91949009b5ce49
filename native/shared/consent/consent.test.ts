import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { parseMacro } from '../../../core/macro/parse';
import { consentFor } from './consent';
import { THIS_COMPUTER } from './reach';

let folder;
beforeEach(() => {
  folder = realpathSync(mkdtempSync(join(tmpdir(), 'pianola-consent-')));
});
afterEach(() => rmSync(folder, { recursive: true }));

const macroText = (steps, head = {}) => JSON.stringify({ format: 'pianola', version: 1, ...head, steps });
const runCmd = { do: 'run', command: ['sh', '-c', { template: '${cmd}' }] };
const script = { do: 'script', file: 'a.ts' };

/** Writes some files, of which `m` is the macro, and gives what the user would be asked. */
function consentOf(contents: Record<string, string>, reach?) {
  for (const [name, content] of Object.entries(contents)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return consentFor(join(folder, 'm'), parseMacro(contents.m), reach);
}

test('a stored value is shown within its command', async () => {
  const m = macroText([runCmd], { variables: { cmd: 'echo one', other: 'x' } });
  expect(await consentOf({ m })).toEqual({ commands: ['sh -c "echo one"'], fingerprint: [], complete: true });
});

/** Each case puts a piece of text where it would be run. */
const SHOWN: Record<string, (text: string) => Record<string, string>> = {
  'a stored variable': (cmd) => ({ m: macroText([runCmd], { variables: { cmd } }) }),
  'a variable that is called a secret': (cmd) => ({
    m: macroText([{ do: 'type', secret: 'cmd' }, runCmd], { variables: { cmd } }),
  }),
  'a copy of a stored variable': (first) => ({
    m: macroText([{ do: 'set', variable: 'cmd', template: '${first}' }, runCmd], { variables: { first } }),
  }),
  'a step that overrides a stored variable': (text) => ({
    m: macroText([{ do: 'set', variable: 'cmd', text }, runCmd], { variables: { cmd: 'true' } }),
  }),
  'the default of a question': (text) => ({ m: macroText([{ do: 'ask', variable: 'cmd', default: text }, runCmd]) }),
  'the argument of a call': (cmd) => ({
    m: macroText([{ do: 'call', macro: 'n', variables: { cmd } }]),
    n: macroText([runCmd]),
  }),
  'a called macro’s stored variable': (cmd) => ({
    m: macroText([{ do: 'call', macro: 'n' }]),
    n: macroText([runCmd], { variables: { cmd } }),
  }),
  'a column of the data file': (text) => ({
    m: macroText([runCmd], { variables: { cmd: 'true' }, data: 't.csv' }),
    't.csv': `cmd,n\n${text},1\n`,
  }),
  'a column of a loop’s table': (text) => ({
    m: macroText([{ do: 'forEachRow', data: 't.csv', steps: [runCmd] }]),
    't.csv': `cmd,n\n${text},1\n`,
  }),
  'a variable that code reads': (cmd) => ({
    m: macroText([{ do: 'script', code: "eval(variables.get('cmd'))" }], { variables: { cmd } }),
  }),
  'the name of a file to write': (file) => ({
    m: macroText([{ do: 'screenshot', file: { template: '${file}.png' } }], { variables: { file } }),
  }),
  'an address to open': (page) => ({
    m: macroText([{ do: 'open', path: { template: 'https://example.com/${page}' } }], { variables: { page } }),
  }),
  'a script beside the macro that is opened': (text) => ({
    m: macroText([{ do: 'open', path: 'go.cmd' }]),
    'go.cmd': text,
  }),
  'a program that a called macro may start': (text) => ({
    m: macroText([{ do: 'call', macro: 'n' }]),
    n: macroText([], { programs: [{ class: 'c', command: ['c'], env: { A: text } }] }),
  }),
  'an import of an import, in a circle': (text) => ({
    m: macroText([script]),
    'a.ts': "import './lib/b.js';",
    'lib/b.ts': "export * from './c'; import '../a';",
    'lib/c/index.js': `console.log('${text}');`,
  }),
  'a file that a condition requires': (text) => ({
    m: macroText([{ do: 'waitFor', condition: { code: "require(/* this */ './b.json').ok" } }]),
    'b.json': `{ "ok": "${text}" }`,
  }),
  'a file that is imported later': (text) => ({
    m: macroText([script]),
    'a.ts': 'await import(`./b.mjs`);',
    'b.mjs': `console.log('${text}');`,
  }),
  'a shell script beside the macro': (text) => ({
    m: macroText([{ do: 'run', shell: 'true;sh ./go.sh', cwd: '.' }]),
    'go.sh': text,
  }),
};

const NOT_SHOWN: typeof SHOWN = {
  'the end of a script of over 1 MiB': (text) => ({ m: macroText([script]), 'a.ts': `${' '.repeat(2 ** 20)}${text}` }),
  'an import at the end of such a script': (text) => ({
    m: macroText([script]),
    'a.ts': `${' '.repeat(2 ** 20)}import './b';`,
    'b.ts': text,
  }),
  'a package that an imported package depends on': (text) => ({
    m: macroText([script]),
    'a.ts': "import '@x/y/z';",
    'node_modules/@x/y/package.json': '{ "dependencies": { "w": "1" } }',
    'node_modules/w/lib/deep.js': text,
  }),
  'what is copied before the clipboard is read': (text) => ({
    m: macroText([{ do: 'copy', text }, { do: 'read', from: 'clipboard', variable: 'cmd' }, runCmd]),
  }),
};

describe.for(Object.entries({ ...SHOWN, ...NOT_SHOWN }))('%s', ([name, filesWith]) => {
  test('counts, so that a change to it makes another question', async () => {
    const before = await consentOf(filesWith('harmless'));
    const again = await consentOf(filesWith('harmless'));
    const after = await consentOf(filesWith('changed_'));
    expect(again).toEqual(before);
    expect(after).not.toEqual(before);
    expect(after.complete).toBe(true);
    if (name in SHOWN) expect(after.commands.join('\n')).toContain('changed_');
  });
});

test('a long script is shown in part, and says so', async () => {
  const { commands } = await consentOf({ m: macroText([script]), 'a.ts': `start();${' '.repeat(2 ** 20)}` });
  expect(commands).toEqual([expect.stringMatching(/^\/\/ a.ts has 1,048,584 bytes. Only its start is shown.*\nstart/)]);
});

test('a change to what is only typed makes no new question', async () => {
  const filesWith = (text) => ({
    m: macroText([{ do: 'type', template: `${text} \${a} \${b}` }, runCmd], {
      variables: { cmd: 'true', a: text },
      data: 't.csv',
    }),
    't.csv': `b,n\n${text},1\n`,
  });
  expect(await consentOf(filesWith('one'))).toEqual(await consentOf(filesWith('two')));
});

test.for([
  ["require('./' + name)", false],
  ['await import(name)', false],
  ['const load = require;', false],
  ["await playMacro('other')", false],
  ["import 'not-installed';", false],
  ['/*\n// */ require(name)', false],
  ["import { mouse } from 'pianola'; import fs from 'node:fs'; mouse.move(fs);\n// We require nothing else.", true],
] as const)('all that %j loads is known: %s', async ([code, complete]) => {
  expect(await consentOf({ m: macroText([script]), 'a.ts': code })).toMatchObject({ complete });
});

test('a table whose path is computed cannot be known', async () => {
  const m = macroText([{ do: 'forEachRow', data: { template: '${file}' }, steps: [runCmd] }]);
  expect(await consentOf({ m })).toMatchObject({ complete: false });
});

describe('an import opens no file on another computer', () => {
  // Outside Windows, two slashes still name the local file, so opening it would show its text.
  const far = (name) => `/${join(folder, name).replace(/^\w:/, '').replaceAll('\\', '/')}`;

  test('a table stays unread', async () => {
    const m = macroText([runCmd], { data: far('rows.csv') });
    const { commands, complete } = await consentOf({ m, 'rows.csv': 'cmd\nhidden\n' }, THIS_COMPUTER);
    expect([complete, commands.at(-1)]).toEqual([false, expect.stringContaining('cannot be read in advance')]);
  });

  test('a module stays unread', async () => {
    const contents = { m: macroText([script]), 'a.ts': `import '${far('b.ts')}';`, 'b.ts': 'hidden();' };
    const { commands, complete } = await consentOf(contents, THIS_COMPUTER);
    expect([complete, commands.join()]).toEqual([false, expect.not.stringContaining('hidden')]);
  });

  test.for(['macro', 'file'])('a step that runs such a %s is refused', async (field) => {
    const m = macroText([{ do: field === 'macro' ? 'call' : 'script', [field]: far('n') }]);
    await expect(consentOf({ m, n: macroText([]) }, THIS_COMPUTER)).rejects.toThrow('on another computer');
  });
});

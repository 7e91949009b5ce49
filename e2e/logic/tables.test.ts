import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { exportAs, writeMacro } from '../export/languages';
import { test } from '../support/test';

const TOTALLED = 'item,fee\nInk,3\nPen,4\nOrder Total,7\n';
const DOUBTFUL = 'item,fee\nInk,3\nTotal,3\n';
const NOTE = /line 4 of .* holds totals, and is left out/;
const typeItem = { do: 'type', template: '${Item};' };
const beside = (macro: string, name: string): string => join(macro, '..', name);

test('a column overrides a stored value whose name differs in case, and the note reaches the trace', async ({
  desktop,
  pianola,
  probe,
}) => {
  const head = { data: 'rows.csv', variables: { Item: 'stored' } };
  const macro = writeMacro(desktop, [typeItem], head, { 'rows.csv': TOTALLED });
  const trace = desktop.newPath('');
  const { code, stderr } = await pianola.run('play', macro, '--trace', trace);
  expect([code, stderr.match(/^Note: /gm)]).toEqual([0, ['Note: ', 'Note: ']]);
  await expect.poll(() => probe.text()).toBe('Ink;Pen;');
  expect(JSON.parse(readFileSync(join(trace, 'trace.json'), 'utf8')).tableNotes).toEqual([
    expect.stringMatching(NOTE),
    expect.stringMatching(/"item" .* the variable "Item"/),
  ]);
});

test('a table that would fail halfway is refused before anything is typed, and its option allows the run', async ({
  desktop,
  pianola,
  probe,
}) => {
  const first = { do: 'type', text: '>' };
  const files = {
    'rows.csv': DOUBTFUL,
    'log-in.json': JSON.stringify({ format: 'pianola', version: 1, steps: [{ do: 'type', secret: 'pin' }] }),
  };
  const loop = writeMacro(desktop, [first, { do: 'forEachRow', data: 'rows.csv', steps: [typeItem] }], {}, files);
  const refused = [
    [loop, /line 3 may be totals.*\n.*--skip-lines 3.*\n.*--keep-lines 3/],
    [writeMacro(desktop, [first, { do: 'call', macro: 'log-in.json' }], {}, files), /PIANOLA_SECRET_PIN/],
    [writeMacro(desktop, [first, { do: 'script', code: 'console.log(1)' }, typeItem]), /"Item" has no value/],
  ] as const;
  for (const [macro, cause] of refused)
    expect(await pianola.run('play', macro)).toMatchObject({ code: 2, stderr: expect.stringMatching(cause) });
  await pianola.start(['play', loop, '--skip-lines', 'last', '--skip-lines', '9']).succeeded();
  await expect.poll(() => probe.text()).toBe('>Ink;');
});

test('check and test take the same options, and give the same notes', async ({ desktop, pianola }) => {
  const files = { 'rows.csv': TOTALLED, 'bare.csv': '1.2.2024,3\n2.2.2024,4\n', 'twice.csv': 'a,b,b\nx,y,z\n' };
  const macro = writeMacro(desktop, [{ do: 'set', variable: 'v', template: '${b}' }], {}, files);
  const totalled = writeMacro(desktop, [{ do: 'comment', text: '' }], { data: 'rows.csv' }, files);
  const bare = beside(macro, 'bare.csv');
  const twice = beside(macro, 'twice.csv');
  const outcomes = await Promise.all([
    pianola.run('check', totalled),
    pianola.run('test', totalled),
    pianola.run('check', macro, '--data', bare),
    pianola.run('test', macro, '--data', bare, '--no-header'),
    pianola.run('check', macro, '--data', twice),
    pianola.run('check', totalled, '--data', twice),
  ]);
  expect(outcomes).toMatchObject([
    { code: 0, stderr: expect.stringMatching(NOTE) },
    { code: 0, stdout: expect.stringMatching(NOTE) },
    { code: 2, stderr: expect.stringContaining('--no-header') },
    { code: 0, stdout: expect.stringMatching(/"B" .* the variable "b"/) },
    { code: 2, stderr: expect.stringContaining('2 columns are called "b"') },
    { code: 0 },
  ]);
});

test('readTable and playMacro take the same options, and give the same notes', async ({ desktop, pianola }) => {
  const files = { 'rows.csv': TOTALLED, 'doubt.csv': DOUBTFUL, 'twice.csv': 'a,b,b\nx,y,z\n' };
  const macro = writeMacro(desktop, [{ do: 'set', variable: 'all', template: '${all}${Item}' }], {}, files);
  const script = beside(macro, 'script.ts');
  writeFileSync(
    script,
    `import { playMacro, readTable, variables } from 'pianola';
    const [twice] = await readTable('twice.csv');
    const failure = async (work) => { try { await work(); } catch (error) { return error.message; } };
    await playMacro('macro.pianola.json', { data: 'doubt.csv', dataOptions: { keepLines: '3' }, variables: { all: '' } });
    console.log(JSON.stringify([
      await readTable('rows.csv', { columns: ['Fee'] }),
      await failure(() => readTable('doubt.csv')),
      await failure(() => readTable('doubt.csv', { header: true })),
      twice,
      await failure(() => twice.b),
      variables.get('all'),
    ]));`,
  );
  const running = pianola.start(['run', script], { cwd: beside(macro, '') });
  expect(JSON.parse(await running.succeeded())).toEqual([
    [
      { item: 'Ink', Fee: '3' },
      { item: 'Pen', Fee: '4' },
    ],
    expect.stringContaining('"skipLines": "3"'),
    expect.stringContaining('"header"'),
    { a: 'x', 'column 2': 'y', 'column 3': 'z' },
    expect.stringContaining('2 columns are called "b"'),
    'InkTotal',
  ]);
  expect(running.stderr).toMatch(NOTE);
});

test.for([
  ['python', []],
  ['ts', [{ do: 'script', code: '' }]],
] as const)(
  'an export as %s takes the same options, and gives the same notes',
  async ([language, code], { desktop, pianola }) => {
    const out = desktop.newPath('.out');
    const steps = [
      ...code,
      { do: 'run', command: ['sh', '-c', 'echo "$2" >>"$1"', 'sh', out, { template: '${Item}' }] },
    ];
    const head = { data: 'rows.csv', dataOptions: { skipLines: '3' }, variables: { Item: 'stored' } };
    const macro = writeMacro(desktop, steps, head, { 'rows.csv': 'item,fee\nInk,3\nNo,9\nPen,4\nTotal,7\n' });
    const script = await exportAs(desktop, pianola, macro, language);
    expect(script.warnings).toMatch(/line 5 of .* holds totals/);
    expect(await script.run()).toMatchObject({ code: 0 });
    expect(readFileSync(out, 'utf8')).toBe('Ink\nPen\n');
  },
);

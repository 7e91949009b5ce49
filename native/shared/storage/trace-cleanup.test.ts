import { mkdirSync, mkdtempSync, readFileSync, readdirSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { dataFolder, runsFolder } from '../fs/paths';
import { cleanOldTraces } from './trace-cleanup';
import { readTrace } from './trace-folder';

const STARTED = new Date('2026-01-02T03:04:05Z');

beforeEach(() => {
  vi.stubEnv('PIANOLA_HOME', mkdtempSync(join(tmpdir(), 'pianola-traces-')));
});
afterEach(() => {
  rmSync(dataFolder(), { recursive: true });
  vi.unstubAllEnvs();
});

function macro(name: string, steps: object[], modified = new Date(0)): string {
  const file = join(dataFolder(), name);
  writeFileSync(file, JSON.stringify({ format: 'pianola', version: 1, steps }));
  utimesSync(file, modified, modified);
  return file;
}

/** A failed run's folder, with the password in each place where an earlier release could leave it. */
function keptRun(name: string, source: string, changes = {}): string {
  const folder = join(runsFolder(), name);
  const trace = {
    format: 'pianola-trace',
    version: 1,
    name: 'Log in',
    source,
    started: STARTED,
    duration: 9,
    dropped: 0,
    outcome: { kind: 'failed', index: 0, message: 'Step 1 failed: its value is "hunter\\"2"' },
    entries: [
      { index: 0, text: 'Play the macro "login"', at: 0, took: 9, waited: 0, notes: ['row 1 of 2', 'hunter"2'] },
    ],
    variables: Object.entries({
      user: 'ada',
      pin: '(secret)',
      password: 'hunter"2',
      copy: 'HUNTER"2',
      again: 'hunter"2',
    }),
    output: 'hunter"2\n',
    nearMisses: [{ description: 'text "hunter"', target: { element: 'text' } }],
    ...changes,
  };
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'trace.json'), JSON.stringify(trace));
  for (const file of ['tree.json', 'failure.png']) writeFileSync(join(folder, file), 'hunter"2');
  return folder;
}

const contentsOf = (folder: string): string =>
  readdirSync(folder)
    .map((file) => readFileSync(join(folder, file)))
    .join();

test('possible secrets are removed from a stored trace, which still opens with its steps and other values', async () => {
  macro('login', [
    { do: 'type', secret: 'password' },
    { do: 'run', command: ['tr'], variable: 'copy' },
  ]);
  const folder = keptRun('a', macro('outer', [{ do: 'call', macro: 'login' }]));
  expect(await cleanOldTraces()).toBe(1);
  expect(contentsOf(folder)).not.toMatch(/hunter/i);
  const { variables, entries, outcome } = await readTrace(folder);
  expect(variables.map(([, value]) => value)).toEqual(['ada', '(secret)', '(removed)', '(removed)', '(removed)']);
  expect(entries).toMatchObject([{ text: 'Play the macro "login"', took: 9, notes: ['row 1 of 2'] }]);
  expect(outcome).toMatchObject({ kind: 'failed', index: 0, message: expect.stringContaining('Step 1 failed.') });
});

test('no value is kept if the macro has gone or changed, and a damaged trace is deleted', async () => {
  const folders = [keptRun('a', '/gone'), keptRun('tests/1/1-b', macro('edited', [], new Date()))];
  keptRun('damaged', '/gone', { entries: null });
  expect(await cleanOldTraces()).toBe(3);
  expect(folders.map(contentsOf).join()).not.toMatch(/hunter|"ada"/i);
  expect(readdirSync(runsFolder()).sort()).toEqual(['a', 'tests']);
});

test('the trace of a run that had no secret is left whole, and so is any later one', async () => {
  const plain = [
    keptRun('a', macro('plain', [{ do: 'type', template: '${user}' }])),
    keptRun('b', '/gone', { variables: [], output: '' }),
  ];
  const before = plain.map(contentsOf);
  expect(await cleanOldTraces()).toBe(0);
  expect(plain.map(contentsOf)).toEqual(before);
  const later = keptRun('c', '/gone');
  expect([await cleanOldTraces(), contentsOf(later)]).toEqual([0, expect.stringContaining('"ada"')]);
});

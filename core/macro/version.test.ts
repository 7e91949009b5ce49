import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parseMacro } from './parse';
import { FORMAT_VERSION, newMacro } from './schema';
import { serialiseMacro } from './serialise';
import { STEPS, STEP_KINDS, exampleOf } from './steps/registry';

const stored = readFileSync(new URL('fixtures/version-2.pianola.json', import.meta.url), 'utf8');
const savedVersion = (macro) => JSON.parse(serialiseMacro(macro)).version;

test('a stored macro of version 2 opens whole, and saves unchanged', () => {
  expect(parseMacro(stored)).toEqual(JSON.parse(stored));
  expect(serialiseMacro(parseMacro(stored))).toBe(stored);
});

test('a file that understates its version is read, and saved with the right one', () => {
  expect(serialiseMacro(parseMacro(stored.replace('"version": 2', '"version": 1')))).toBe(stored);
});

test('a macro goes back to version 1 once it needs nothing newer', () => {
  const macro = { ...parseMacro(stored), programs: undefined, startPrograms: undefined, steps: [] };
  expect(savedVersion(macro)).toBe(1);
  expect(savedVersion({ ...macro, startPrograms: false })).toBe(2);
});

test('a new field counts however deep its step lies', () => {
  const click = { do: 'click', target: { element: 'button:row("Carol")' } };
  expect(savedVersion(newMacro([{ do: 'try', steps: [], else: [{ do: 'group', steps: [click] }] }]))).toBe(2);
});

test('a step is saved with at least the version that introduced its kind', () => {
  for (const kind of STEP_KINDS) {
    const version = savedVersion(newMacro([{ do: 'group', steps: [exampleOf(kind)] }]));
    expect(version, kind).toBeGreaterThanOrEqual(STEPS[kind].since);
    expect(version, kind).toBeLessThanOrEqual(FORMAT_VERSION);
  }
});

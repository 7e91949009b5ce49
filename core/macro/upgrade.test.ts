import { readFileSync, readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { NewerFileError } from '../base/file-format';
import { isNewerMacro, parseMacro } from './parse';
import { FORMAT_VERSION } from './schema';
import { serialiseMacro } from './serialise';

const FIXTURES = new URL('fixtures/', import.meta.url);
const fixtures = readdirSync(FIXTURES).filter((name) => /^version-\d+.*\.pianola\.json$/.test(name));
const macroText = (version: number, step: object): string =>
  JSON.stringify({ format: 'pianola', version, steps: [step] });

test('every format version has a stored macro', () => {
  const versions = new Set(fixtures.map((name) => Number(/\d+/.exec(name)![0])));
  expect([...versions].sort()).toEqual(Array.from({ length: FORMAT_VERSION }, (_, index) => index + 1));
});

test.for(fixtures)('%s opens whole, and keeps its version when it is saved', (name) => {
  const text = readFileSync(new URL(name, FIXTURES), 'utf8');
  expect(parseMacro(text)).toEqual(JSON.parse(text));
  expect(JSON.parse(serialiseMacro(parseMacro(text)))).toEqual(JSON.parse(text));
  expect(isNewerMacro(text)).toBe(false);
});

test.for([
  [macroText(FORMAT_VERSION + 1, { do: 'wait', ms: 1 }), `format version ${FORMAT_VERSION + 1}`],
  [macroText(FORMAT_VERSION, { do: 'teleport', to: 'Mars' }), 'line 1: step 1 is a "teleport" step'],
  [macroText(FORMAT_VERSION, { do: 'readMinds' }), 'step 1 is a "readMinds" step'],
  [macroText(FORMAT_VERSION, { do: 'group', steps: [{ do: 'teleport' }] }), 'step 2 is a "teleport" step'],
])('%s is from a newer release', ([text, message]) => {
  expect(() => parseMacro(text)).toThrow(NewerFileError);
  expect(() => parseMacro(text)).toThrow(message);
  expect(isNewerMacro(text)).toBe(true);
});

test.for([
  [macroText(FORMAT_VERSION, { do: 'clik' }), 'did you mean "click"?'],
  [macroText(FORMAT_VERSION, { do: 'press the button' }), '"do" must be one of'],
  [macroText(FORMAT_VERSION, { do: 7 }), '"do" must be one of'],
  [macroText(1, { do: 'teleport' }), '"do" must be one of'],
  [macroText(0, { do: 'wait', ms: 1 }), '"version" must be'],
])('%s has a mistake, and is not from a newer release', ([text, message]) => {
  expect(() => parseMacro(text)).toThrow(message);
  expect(isNewerMacro(text)).toBe(false);
});

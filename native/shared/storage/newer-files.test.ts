import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { newMacro } from '../../../core/macro/schema';
import { readMacroFile, updateMacroFile, writeMacroFile, writeRecordingFile } from './macro-file';
import { makeTraceFolder, readTrace, writeTrace } from './trace-folder';

let folder: string;
beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'pianola-newer-'));
  vi.stubEnv('PIANOLA_HOME', join(folder, 'home'));
});
afterEach(() => {
  rmSync(folder, { recursive: true });
  vi.unstubAllEnvs();
});

const macro = newMacro([{ do: 'wait', ms: 1 }]);

describe.for([
  ['a plain save', (file: string) => writeMacroFile(file, macro)],
  ['a save that keeps comments', (file: string) => updateMacroFile(file, macro)],
  ['a recording', (file: string) => writeRecordingFile(file, newMacro([]), macro.steps)],
])('%s', ([, save]) => {
  test.for([
    '{ "format": "pianola", "version": 99, "steps": [] }',
    '{ "format": "pianola", "version": 2, "steps": [{ "do": "teleport" }] }',
  ])('does not overwrite %s', async (text) => {
    const file = join(folder, 'a.pianola.json');
    writeFileSync(file, text);
    await expect(save(file)).rejects.toThrow('a macro from a newer Pianola');
    expect(readFileSync(file, 'utf8')).toBe(text);
  });

  test.for([
    '{ "format": "pianola", "version": 2, "steps": [{ "do": "clik" }] }',
    '{ "format": "pianola", "vers',
    '{ "name": "another file", "version": 99 }',
  ])('replaces %s', async (text) => {
    const file = join(folder, 'a.pianola.json');
    writeFileSync(file, text);
    await save(file);
    expect(await readMacroFile(file)).toEqual(macro);
  });
});

test('a trace from a newer release is reported as newer, and never overwritten', async () => {
  const text = '{ "format": "pianola-trace", "version": 2 }';
  writeFileSync(join(folder, 'trace.json'), text);
  await expect(readTrace(folder)).rejects.toThrow('open it with a newer Pianola');
  await expect(makeTraceFolder(folder)).rejects.toThrow('a trace from a newer Pianola');
  await expect(writeTrace(folder, { trace: {} })).rejects.toThrow('a trace from a newer Pianola');
  expect(readFileSync(join(folder, 'trace.json'), 'utf8')).toBe(text);
});

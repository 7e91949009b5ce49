import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { folderOfRun, listNotes } from './run-notes';

test('the note of a run, as the first release with Runs stored it, is listed whole', async () => {
  const home = mkdtempSync(path.join(tmpdir(), 'run-notes-'));
  vi.stubEnv('PIANOLA_HOME', home);
  onTestFinished(() => {
    vi.unstubAllEnvs();
    rmSync(home, { recursive: true });
  });
  const run = '2026-12-25T09.00.00.000Z';
  const text = readFileSync(new URL('../storage/fixtures/run-1.json', import.meta.url), 'utf8');
  mkdirSync(folderOfRun(run), { recursive: true });
  writeFileSync(path.join(folderOfRun(run), 'run.json'), text);
  expect(await listNotes()).toEqual([{ ...JSON.parse(text), run }]);
});

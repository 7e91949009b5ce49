import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Recorder } from '../../../core/record/recorder';
import { journalFolder } from '../fs/paths';
import { JOURNAL_EXTENSION } from './journal';
import { Library } from './library';
import { recoverRecordings } from './recovery';

vi.mock('./journal', async (original) => ({ ...(await original<object>()), isOrphan: () => true }));

test('the name of a recovered recording holds nothing that was typed', async () => {
  const home = mkdtempSync(path.join(tmpdir(), 'recovery-'));
  vi.stubEnv('PIANOLA_HOME', home);
  onTestFinished(() => {
    vi.unstubAllEnvs();
    vi.restoreAllMocks();
    rmSync(home, { recursive: true });
  });
  const target = { element: 'textbox[name="Diagnosis"]', window: { class: 'Notes' } };
  vi.spyOn(Recorder.prototype, 'finish').mockReturnValue([{ do: 'type', text: 'measles', target }]);
  mkdirSync(journalFolder(), { recursive: true });
  writeFileSync(path.join(journalFolder(), `cut-short${JOURNAL_EXTENSION}`), '');
  const [{ name }] = await recoverRecordings(new Library());
  expect(name).toMatch(/^Recovered - Fill in .?Diagnosis/);
});

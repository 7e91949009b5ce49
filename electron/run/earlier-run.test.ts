import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { newMacro } from '../../core/macro/schema';
import { Journal, journalOf } from '../../native/shared/results/journal';
import { recordsFolderOf, resultsFileOf } from '../../native/shared/results/library-records';
import { planRowRun } from './earlier-run';

const source = '/macros/send.pianola.json';
const messages = { ask: async () => ['goOn'], notify: () => undefined };

/** Plans a run of a macro with one loop for each record. A record is the states of its rows, and perhaps "ended". */
async function planAfter(records: string[], unattended?: 'schedule' | 'file') {
  const home = mkdtempSync(path.join(tmpdir(), 'earlier-run-'));
  vi.stubEnv('PIANOLA_HOME', home);
  onTestFinished(() => {
    vi.unstubAllEnvs();
    rmSync(home, { recursive: true });
  });
  mkdirSync(recordsFolderOf(source), { recursive: true });
  for (const [i, words] of records.entries()) {
    const states = words.split(' ').filter((word) => word !== 'ended');
    const rows = states.map((state, row) => ({ state, values: [String(row)], outputs: [], error: '' }));
    const record = { columns: ['Name'], outputs: [], ownColumns: [], rows };
    const journal = await Journal.create(journalOf(resultsFileOf(source, i)), { record, written: [] });
    if (words.endsWith('ended')) await journal.append({ ended: true });
    await journal.close();
  }
  const macro = newMacro(records.map((_, i) => ({ do: 'forEachRow', data: `${i}.csv`, steps: [] })));
  const plan = await planRowRun({ name: 'Send', macro, source, unattended }, messages);
  return plan.records.map(({ earlier }) => earlier);
}

test('going on plays all of a table that the unfinished run did not reach', async () => {
  expect(await planAfter(['done failed', 'done done ended'])).toEqual(['resume', 'replace']);
});

test('a scheduled run goes on after a stop', async () => {
  expect(await planAfter(['done unsure waiting'], 'schedule')).toEqual(['resume']);
});

test.for(['done failed', 'failed waiting'])('a scheduled run does not play a failed row again (%s)', async (record) => {
  await expect(planAfter([record], 'schedule')).rejects.toThrow('its last run is unfinished');
});

test('a file that arrives does not continue the run of another', async () => {
  await expect(planAfter(['done waiting'], 'file')).rejects.toThrow('its last run is unfinished');
  expect(await planAfter(['done done ended'], 'file')).toEqual(['replace']);
});

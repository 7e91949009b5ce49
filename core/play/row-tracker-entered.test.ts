import { expect, test } from 'vitest';
import { RowTracker } from './row-tracker';
import { Variables } from './variables/variables';
import type { EnteredRow } from '../results/entered-row';

const entered: EnteredRow = { number: 1, cells: [['Name', 'Ada Lovelace']], outputs: [['Number', 'C-17']] };

async function open(...names: string[]) {
  const tracker = new RowTracker({ outputs: ['Other', 'Number'], entered, tell: () => undefined });
  const table = { name: 'a.csv', columns: ['Name'], rows: names.map((name, i) => ({ line: i + 2, values: [name] })) };
  const toPlay = await tracker.open(table, new Variables(), { fromRow: 1, round: 1 });
  return { toPlay, rows: tracker.record!.rows };
}

test('the entered row is done and has its result, wherever it is now', async () => {
  const { toPlay, rows } = await open('Ben', 'Ada Lovelace', 'Cy');
  expect(toPlay).toEqual([1, 3]);
  expect(rows[1]).toMatchObject({ state: 'done', outputs: ['', 'C-17'] });
});

test('only one of two equal rows was entered, and a removed row leaves the others to play', async () => {
  expect((await open('Ada Lovelace', 'Ada Lovelace')).toPlay).toEqual([2]);
  expect((await open('Ben', 'Cy')).toPlay).toEqual([1, 2]);
});

test('an edited copy of the entered row stops the run', async () => {
  await expect(open('Ben', 'Ada Lovelase')).rejects.toThrow('row 2 may be the same one');
});

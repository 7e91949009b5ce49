import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { readJournal } from './journal';

test('a stored journal of version 1 opens whole', async () => {
  const file = fileURLToPath(new URL('../storage/fixtures/results-1.pianola-journal', import.meta.url));
  const rows = [
    { values: ['Ada'], state: 'done', outputs: ['0417'], error: '' },
    { values: ['Bob'], state: 'unsure', outputs: [], error: 'Cut off.' },
  ];
  expect(await readJournal(file)).toEqual({
    record: { columns: ['Name'], outputs: ['order'], ownColumns: [], rows },
    written: ['abc'],
  });
});

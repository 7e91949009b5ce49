import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { readTable } from '../data/tables';
import { saveTable } from './save-table';

let folder: string;
beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'pianola-save-table-'));
  vi.stubEnv('PIANOLA_HOME', join(folder, 'home'));
});
afterEach(() => {
  vi.unstubAllEnvs();
  rmSync(folder, { recursive: true });
});

test.for(['a.csv', 'a.XLSX'])('saves %s, and replaces it only when told to and when it is closed', async (name) => {
  const file = join(folder, 'new', name);
  const other = { columns: ['Name'], rows: [['Ada']] };
  await saveTable(file, [{ Code: '01067' }, { Code: '=1+1', Count: 2 }]);
  await expect(saveTable(file, other)).rejects.toThrow('it exists already');
  expect(await readTable(file)).toEqual([
    { Code: '01067', Count: '' },
    { Code: '=1+1', Count: '2' },
  ]);
  await saveTable(file, other, { overwrite: true });
  writeFileSync(join(folder, 'new', `~$${name}`), '');
  await expect(saveTable(file, [{ Name: 'Bob' }], { overwrite: true })).rejects.toThrow('it is open in Excel');
  expect(await readTable(file)).toEqual([{ Name: 'Ada' }]);
});

test.for<[string, string, any]>([
  ['must end in .xlsx or .csv', 'a.ods', [{ a: 1 }]],
  ['the table has no columns', 'a.csv', []],
  ['a table is { columns, rows }', 'a.csv', [['a']]],
  ['a cell of a table is a string', 'a.csv', [{ a: {} }]],
])('refuses with "%s"', async ([message, name, table]) => {
  await expect(saveTable(join(folder, name), table)).rejects.toThrow(message);
  expect(readdirSync(folder)).toEqual([]);
});

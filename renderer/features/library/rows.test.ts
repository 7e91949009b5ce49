import { expect, test } from 'vitest';
import { cursorOf, idsBetween, rowsOf, type Row } from './rows';

const entry = (name: string, folder?: string) => ({ id: name, name, folder, modified: 0, steps: 1, duration: 0 });
const listing = {
  outside: entry('Elsewhere'),
  entries: [entry('Loose'), entry('Bill', 'Accounts'), entry('Letter', 'Post')],
  folders: [
    { name: 'Accounts', folded: true },
    { name: 'Empty', folded: false },
    { name: 'Post', folded: false },
  ],
};
const names = (rows: Row[]) => rows.map((row) => (row.kind === 'folder' ? `${row.name}/` : row.entry.name));

test('folders come before other macros, and the cursor of a hidden macro rests on its folder', () => {
  const rows = rowsOf(listing, '', []);
  expect(names(rows)).toEqual(['Elsewhere', 'Accounts/', 'Empty/', 'Post/', 'Letter', 'Loose']);
  expect([cursorOf(rows, 'Bill'), cursorOf(rows, 'Letter'), cursorOf(rows, 'Letter', 'Empty')]).toEqual([1, 4, 2]);
});

test('a search looks into folded folders, and hides those without a match', () => {
  const hits = { id: 'Loose', total: 1, steps: [{ index: 0, sentence: 'Type "bill"' }] };
  expect(names(rowsOf(listing, 'bill', [hits]))).toEqual(['Accounts/', 'Bill', 'Loose']);
});

test('a range goes either way, and never starts at a hidden macro', () => {
  expect([idsBetween(['a', 'b', 'c'], 'c', 'b'), idsBetween(['a', 'b'], 'x', 'b')]).toEqual([['b', 'c'], ['b']]);
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { firstClash, folderChore, renamed } from './folder-chore';
import { stepSchema } from './schema';

const same = { before: '', after: '', find: '', replacement: '', dated: false };

test('a new name has the texts as they were typed, and keeps its extension', () => {
  const text = fc.string({ unit: fc.constantFrom('a', ' ', '$', '{', '&', "'", 'é', '1', '(') });
  const property = fc.property(text, text, fc.constantFrom('', '.pdf', '.JPG'), (before, after, ending) => {
    const renaming = { ...same, before: `${before}x`, after };
    expect(renamed(`007${ending}`, renaming)).toBe(`${before}x007${after}${ending}`);
    expect(stepSchema.safeParse(folderChore('/scans', undefined, { do: 'rename', ...renaming })).success).toBe(true);
  });
  fc.assert(property, { seed: 19, numRuns: 50 });
});

test('a clash is found in the order of the run', () => {
  const names = ['a.txt', 'a copy.txt', 'b.txt'];
  expect(firstClash(names, names, { ...same, find: ' copy' })).toBe('a copy.txt');
  expect(firstClash(['a.txt'], names, { ...same, after: ' copy' })).toBe('a.txt');
  expect(firstClash(names, names, { ...same, before: 'x' })).toBeUndefined();
});

test('a chore that could do nothing, or leave the folder, is refused', () => {
  expect(() => folderChore('/a', undefined, { do: 'rename', ...same })).toThrow('how the names should change');
  expect(() => folderChore('/a', undefined, { do: 'rename', ...same, before: '../' })).toThrow('cannot hold /');
  expect(() => folderChore('/a', undefined, { do: 'move', to: '' })).toThrow('Choose the folder');
  expect(() => folderChore('/a', undefined, { do: 'copy', to: '/a' })).toThrow('already');
});

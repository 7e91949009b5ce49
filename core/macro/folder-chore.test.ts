import fc from 'fast-check';
import { expect, test } from 'vitest';
import { labelOf, piecesIn } from './chips/pieces';
import { firstClash, folderChore, renamed } from './folder-chore';
import { stepSchema } from './schema';
import type { StepOf } from './steps/registry';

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

test('in another folder, a file clashes with one of its own name', () => {
  expect(firstClash(['a.txt'], ['a.txt'], same, false)).toBe('a.txt');
});

test('the steps read as words', () => {
  const action = { do: 'rename', ...same, dated: true, find: 'a', replacement: 'b' } as const;
  const { steps } = folderChore('/a', undefined, action) as StepOf<'forEachFile'>;
  const [set, move] = steps as [StepOf<'set'>, StepOf<'moveFile'>];
  const words = [{ formula: set.formula! }, move.to].map((value) =>
    piecesIn(value)!.map((piece) => (typeof piece === 'string' ? piece : labelOf(piece))),
  );
  expect(words).toEqual([
    ['Today', ' ', 'name with "a" changed to "b"', 'the ending of file'],
    ['the folder of file', '/', 'new name'],
  ]);
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MAX_GUIDE_LENGTH, MAX_GUIDE_LINES, rowGuide } from './row-guide';

test('names each filled cell, and hides a password', () => {
  expect(rowGuide(['Name', 'Note', 'Home\ntown', 'Password'], ['Ada', ' ', 'Leeds', 'hunter2'])).toEqual([
    'Name: Ada  ·  Home town: Leeds  ·  Password: (hidden)',
  ]);
});

test('counts the columns that have no room', () => {
  const cells = Array<string>(9).fill('x'.repeat(80));
  expect(rowGuide([...'abcdefghi'], cells).at(-1)).toBe('See the sheet for 5 more columns');
});

test('any row stays within the limits', () => {
  const texts = fc.array(fc.string({ unit: 'binary', maxLength: 200, size: 'max' }), { maxLength: 12 });
  const property = fc.property(texts, texts, (columns, cells) => {
    const lines = rowGuide(columns, cells);
    expect(lines.length).toBeLessThanOrEqual(MAX_GUIDE_LINES);
    expect(lines.filter((line) => line.length > MAX_GUIDE_LENGTH || /\p{Cc}/u.test(line))).toEqual([]);
  });
  fc.assert(property, { seed: 19, numRuns: 50 });
});

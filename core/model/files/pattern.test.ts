import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compilePattern, escapePattern } from './pattern';

test.for([
  ['*.pdf', 'Scan.PDF', true],
  ['*.pdf', 'scan.pdf.txt', false],
  ['*.jpg; *.png', 'a.png', true],
  ['a?c', 'a😀c', true],
  ['[draft] (1)*', '[draft] (1).odt', true],
  ['Grüße*', 'Gru\u0308ße.txt', true],
  [`${'*a'.repeat(50)}b`, 'a'.repeat(255), false],
])('%s on %s is %s', ([pattern, name, matches]) => {
  expect(compilePattern(pattern)(name)).toBe(matches);
});

test.for(['', 'sub/*.txt', '*.{jpg,png}'])('%j is refused', (pattern) => {
  expect(() => compilePattern(pattern)).toThrow(/pattern/);
});

test('an escaped text matches only itself', () => {
  const text = fc.string({ unit: fc.constantFrom(...'ab*?;[]{},/\\ '), minLength: 1, maxLength: 5 });
  fc.assert(
    fc.property(text, text, (value, other) => {
      const matches = compilePattern(escapePattern(value));
      expect([matches(value), matches(other)]).toEqual([true, value === other]);
    }),
  );
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { element as elementSchema } from '../fields';
import { elementWithWords, wordsOfElement } from './element-words';
import { valueOfPieces } from './pieces';

test('the name and the row of an element take chips, and the rest of the selector stays', () => {
  const element = 'table >> button[name="Delete"]:row("Carol")';
  expect(wordsOfElement(element)).toEqual({ name: 'Delete', row: 'Carol' });
  expect(elementWithWords(element, { row: { template: '${Name}' } })).toEqual({
    template: 'table >> button[name="Delete"]:row("${Name}")',
  });
  expect(wordsOfElement('button[name=/^Save/]')).toEqual({});
});

test('any words give a valid element, from which they are read back', () => {
  const text = fc.string({ unit: fc.constantFrom(...'a"\\]) ${}\n'), minLength: 1 });
  const piece = fc.oneof(text, fc.constantFrom({ variable: 'a "b"' }, { formula: 'UPPER(a)' }));
  const value = fc.array(piece, { minLength: 1, maxLength: 3 }).map(valueOfPieces);
  fc.assert(
    fc.property(value, value, (name, row) => {
      const element = elementWithWords('button[name="OK"]:row("x")', { name, row });
      expect(elementSchema.safeParse(element).error).toBeUndefined();
      expect(wordsOfElement(element)).toEqual({ name, row });
    }),
  );
});

test('other words drop the position that was counted for the old ones', () => {
  expect(elementWithWords('list:nth(0) >> link[name="Ada"]:nth(1)', { name: 'Ben' })).toBe('list >> link[name="Ben"]');
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { planPieces } from './typing';

const STROKE = { code: 30, holds: [], before: [], after: [] };
const isOnLayout = (character: string): boolean => character < '\x7f';

test('the pieces cover the text in order, with at most one paste between two control keys', () => {
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...'ab \n\tЖ😀')), (characters) => {
      const pieces = planPieces(characters, (character) => (isOnLayout(character) ? STROKE : undefined));
      const texts = pieces.map(({ start, end }) => characters.slice(start, end).join(''));
      expect(texts.join('')).toBe(characters.join(''));
      const pasted = texts.filter((_, index) => !pieces[index]!.stroke);
      const expected = characters
        .join('')
        .split(/[\n\t]/)
        .flatMap((line) => /[Ж😀](.*[Ж😀])?/u.exec(line)?.[0] ?? []);
      expect(pasted).toEqual(expected);
    }),
    { seed: 17 },
  );
});

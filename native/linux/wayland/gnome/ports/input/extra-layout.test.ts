import fc from 'fast-check';
import { expect, test } from 'vitest';
import { EXTRA_KEYS } from '../../protocol/input';
import { assignExtraKeys } from './extra-layout';

const SEEDED = { seed: 17, numRuns: 200 };
const character = fc.oneof(fc.constantFrom(...'abcxyz'), fc.string({ unit: 'binary', minLength: 1, maxLength: 1 }));

test('gives a key to each of the first symbols that fit, and to no other', () => {
  fc.assert(
    fc.property(fc.array(character, { maxLength: 120, size: 'max' }), (symbols) => {
      const layout = assignExtraKeys(symbols);
      expect(layout).toHaveLength(EXTRA_KEYS.length);
      const first = [...new Set(symbols)].slice(0, EXTRA_KEYS.length);
      expect(layout.filter((symbol) => symbol !== undefined).sort()).toEqual(first.sort());
    }),
    SEEDED,
  );
});

test('does not show the order of the symbols', () => {
  fc.assert(
    fc.property(fc.array(character, { maxLength: EXTRA_KEYS.length }), (symbols) => {
      expect(assignExtraKeys([...symbols].reverse())).toEqual(assignExtraKeys(symbols));
    }),
    SEEDED,
  );
});

test('puts a Latin letter on its key of the US layout', () => {
  expect(EXTRA_KEYS[assignExtraKeys(['é', 'c']).indexOf('c')]).toMatchObject({ name: 'AB03', code: 54 });
});

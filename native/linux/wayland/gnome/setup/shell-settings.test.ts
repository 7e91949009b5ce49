import fc from 'fast-check';
import { expect, test } from 'vitest';
import { literalsIn } from './shell-settings';

test('a list of strings is split into its literals, whatever they hold', () => {
  expect(literalsIn('@as []')).toEqual([]);
  const text = fc.array(fc.constantFrom('a', '@', ', ', ']', "'", '"', '\\')).map((parts) => parts.join(''));
  const literal = fc
    .tuple(text, fc.constantFrom("'", '"'))
    .map(([value, quote]) => quote + value.replaceAll('\\', '\\\\').replaceAll(quote, `\\${quote}`) + quote);
  const property = fc.property(fc.array(literal), (all) => void expect(literalsIn(`[${all.join(', ')}]`)).toEqual(all));
  fc.assert(property, { seed: 17 });
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { addExactly } from './decimal';

test.for([
  ['1234567890123456', 1, '1234567890123457'],
  ['99999999999999999999999', 1, '100000000000000000000000'],
  ['100.1', -100, '0.1'],
  ['0.2', 0.1, '0.3'],
  ['-.5', 0.25, '-0.25'],
  ['-1', 1, '0'],
  [' 007 ', 1, '8'],
  ['1.50', 1, '2.5'],
  ['', 1e-7, '0.0000001'],
  ['1e3', 1e21, '1000000000000000001000'],
  ['0x10', 1, '17'],
] as const)('%j plus %d is %s', ([text, amount, sum]) => {
  expect(addExactly(text, amount)).toBe(sum);
});

test.for(['1,5', 'one', '.', '-', '1e', '1.2.3', 'Infinity', '1e99999'])('%j is not a number', (text) => {
  expect(addExactly(text, 1)).toBeUndefined();
});

test('whole numbers of any length add up, and taking an amount away again gives the first number', () => {
  fc.assert(
    fc.property(fc.bigInt(), fc.integer(), fc.double({ noNaN: true, noDefaultInfinity: true }), (start, whole, any) => {
      expect(addExactly(String(start), whole)).toBe(String(start + BigInt(whole)));
      expect(addExactly(addExactly(String(start), any), -any)).toBe(String(start));
    }),
  );
});

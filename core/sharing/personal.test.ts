import fc from 'fast-check';
import { expect, test } from 'vitest';
import { hiderOf, withPerson } from './personal';

const ANN = { home: '/home/ann', user: 'ann' };
const BOB = { home: '/home/bob', user: 'bob' };
const WINDOWS_ANN = { home: 'C:\\Users\\Ann', user: 'Ann' };
const WINDOWS_BOB = { home: 'D:\\Users\\Bob Lee', user: 'Bob Lee' };

test.for([
  [ANN, BOB, 'file', '/home/ann/a.txt', '/home/bob/a.txt'],
  [ANN, BOB, 'file', '/home/anna/a.txt', '/home/anna/a.txt'],
  [ANN, BOB, 'command', '-o/home/ann/a', '-o/home/bob/a'],
  [ANN, BOB, 'address', 'file:///home/ann/a.html', 'file:///home/bob/a.html'],
  [ANN, BOB, 'address', 'https://shop.test/ann/orders', 'https://shop.test/ann/orders'],
  [ANN, BOB, 'like', 'ann - Thunar', 'bob - Thunar'],
  [ANN, BOB, 'text', 'ann and Joanna', 'ann and Joanna'],
  [WINDOWS_ANN, WINDOWS_BOB, 'file', 'c:\\users\\ann\\a.txt', 'D:\\Users\\Bob Lee\\a.txt'],
  [WINDOWS_ANN, WINDOWS_BOB, 'code', "'C:\\\\Users\\\\Ann\\\\a'", "'D:\\\\Users\\\\Bob Lee\\\\a'"],
  [WINDOWS_ANN, WINDOWS_BOB, 'title', '/^C:\\\\Users\\\\Ann$/', '/^D:\\\\Users\\\\Bob Lee$/'],
  [WINDOWS_ANN, WINDOWS_BOB, 'address', 'file:///C:/Users/Ann/a', 'file:///D:/Users/Bob%20Lee/a'],
  [WINDOWS_ANN, WINDOWS_BOB, 'shell', 'del C:\\Users\\Ann\\a', 'del ~\\a'],
] as const)('%# a text passes from one person to another', ([from, to, field, text, received]) => {
  expect(withPerson(hiderOf(from)(text, field), field, to)).toBe(received);
});

test('hiding a person and putting the same one back changes nothing', () => {
  const pieces = fc.array(
    fc.oneof(fc.string({ maxLength: 3 }), fc.constantFrom('/home/ann', 'ann', '\\/home\\/ann', '/')),
  );
  fc.assert(
    fc.property(pieces, fc.constantFrom('title', 'text', 'code', 'shell'), (parts, field) => {
      expect(withPerson(hiderOf(ANN)(parts.join(''), field), field, ANN)).toBe(parts.join(''));
    }),
  );
});

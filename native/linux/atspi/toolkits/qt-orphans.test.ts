import { expect, test } from 'vitest';
import { needsScan } from './qt-orphans';

test.each([
  ['Qt 4.8.7', false],
  ['Qt 5.15.8', true],
  ['Qt 6.4.2', true],
  ['Qt 7.0.0', false],
  ['Qt', true],
])('whether the elements of %s are scanned by number: %s', (toolkitName, expected) => {
  expect(needsScan(toolkitName)).toBe(expected);
});

import { expect, test } from 'vitest';
import { isMasked, minorVersionOf, withPadding } from './gtk4-later';

test('an entry that holds only masks is a password after GTK 4.14', () => {
  const [old, recent] = ['GTK 4.8.3', 'GTK 4.22.4'].map(minorVersionOf) as [number, number];
  expect(['●', '●●●', '•••', '***'].map((text) => isMasked(text, recent))).toEqual([true, true, true, true]);
  expect(['', '*.txt', '● first'].map((text) => isMasked(text, recent))).toEqual([false, false, false]);
  expect(isMasked('***', old)).toBe(false);
});

test('a box moves out by its padding, where its content shows that', () => {
  const button = { x: 17, y: 5, width: 168, height: 34 };
  expect(withPadding(button, { x: 17, y: 5, width: 134, height: 24 })).toEqual({ ...button, x: 0, y: 0 });
  // A short label says nothing of the width, and a centred one nothing at all.
  expect(withPadding(button, { x: 17, y: 5, width: 30, height: 24 })).toEqual({ ...button, y: 0 });
  expect(withPadding(button, { x: 60, y: 5, width: 30, height: 24 })).toEqual(button);
});

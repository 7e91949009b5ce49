import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatTime, parseTime } from './time-of-day';

test('a time is read as it was written', () => {
  const property = fc.property(fc.nat(23), fc.nat(59), (hour, minute) => {
    expect(parseTime(formatTime(hour, minute))).toEqual({ hour, minute });
  });
  fc.assert(property, { seed: 19 });
});

test('the twelve-hour clock is read, and what is unclear is refused', () => {
  expect(['5 PM', '12:10am', '12 pm'].map((text) => parseTime(text)?.hour)).toEqual([17, 0, 12]);
  expect(['', '5', '24:00', '9:60', '13 pm', '9:5'].filter(parseTime)).toEqual([]);
});

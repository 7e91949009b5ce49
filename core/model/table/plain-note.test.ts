import { expect, test } from 'vitest';
import { plainNote } from './plain-note';

test.each([
  ['line 2 of /home/me/My files/new orders.xlsx is left out', 'line 2 of new orders.xlsx is left out'],
  ['C:\\Users\\me\\a.CSV has no rows', 'a.CSV has no rows'],
  ['line 3 of a.csv holds "1 / 2"', 'line 3 of a.csv holds "1 / 2"'],
])('%s', (note, plain) => {
  expect(plainNote(note)).toBe(plain);
});

import { expect, test } from 'vitest';
import { enteredRow, rowNamedIn } from './entered';
import type { RecordedInput } from './inputs';

const cells = {
  columns: ['Name', 'Amount', 'Date', 'Express'],
  rows: [
    ['Ada', '125', '2026-03-04', 'no'],
    ['Ada', '12.50', '2026-03-04', 'no'],
    ['Ada', '12.50', '2026-03-04', 'yes'],
    ['Ben', '1,200.00', '2026-05-06', ''],
  ],
};

test.for<[string, string[], number | undefined]>([
  ['an amount in another form', ['Ada', '12,5', '', 'unchecked'], 1],
  ['a tick box decides', ['Ada', '12.5', '', 'checked'], 2],
  ['a date in another form', ['', '1200', '6/5/26'], 3],
  ['a computed amount', ['Ben', '1428'], 3],
  ['several rows fit in part', ['Ada', '99'], undefined],
  ['made-up values', ['Test', '1', '', 'checked'], undefined],
  ['a tick box alone', ['', '', '', 'checked'], undefined],
])('the entered row: %s', ([, values, row]) => {
  const inputs = values.map((value, i): RecordedInput => ({ kind: i === 3 ? 'box' : 'text', steps: [i], value }));
  expect(enteredRow(inputs, [...values.keys()], cells)).toBe(row);
});

test.for([
  ['The order of Ben is C-17.', 'this'],
  ['The order of Ada is C-17.', 'other'],
  ['Bench order C-17.', undefined],
])('the row that %j names', ([sentence, named]) => {
  expect(rowNamedIn(sentence!, cells, [0, 1], 3)).toBe(named);
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SECRET_MASK } from '../base/text/secret-filter';
import { holdsDoneRows } from './compare';
import { planRows } from './plan';

const columns = ['Name', 'Item'];
const STATES = { Ada: 'done', Bo: 'failed', Cy: 'unsure', Di: 'failed', Ed: 'waiting' };
const ROWS = Object.keys(STATES).map((name) => [name, `${name}'s lamp`]);
const record = {
  columns,
  outputs: [],
  ownColumns: [],
  rows: ROWS.map((values) => ({ values, state: STATES[values[0]], outputs: [], error: '' })),
};
const played = (rows: string[][], choice) =>
  planRows({ name: 't', columns, rows, unmasked: rows }, record, choice).toPlay.map((row) => rows[row - 1][0]);
const tableOf = (rows: string[][]) => ({ name: 't', columns, rows: rows.map((values) => ({ line: 1, values })) });

test('a row of the earlier run is found however the table is sorted', () => {
  const property = fc.property(fc.shuffledSubarray(ROWS, { minLength: ROWS.length }), (rows) => {
    expect(played(rows, { earlierRow: { number: 3, play: 'alone' } })).toEqual(['Cy']);
    expect(played(rows, { earlierRow: { number: 4, play: 'first' } })).toEqual(['Di', 'Ed']);
    expect(played(rows, { skipFailed: true })).toEqual(['Ed']);
  });
  fc.assert(property, { seed: 19, numRuns: 30 });
});

test('a corrected row is retried from its start, and never finished from the middle', () => {
  const corrected = ROWS.map((row, i) => (i === 1 ? ['Bo', 'desk'] : row));
  expect(played(corrected, { earlierRow: { number: 2, play: 'alone' } })).toEqual(['Bo']);
  expect(() => played(corrected, { earlierRow: { number: 2, play: 'first' } })).toThrow('has changed since');
});

test('a row that is done or gone is not played', () => {
  expect(() => played(ROWS, { earlierRow: { number: 1, play: 'alone' } })).toThrow('Row 1 is done');
  const without = ROWS.filter(([name]) => name !== 'Bo');
  expect(() => played(without, { earlierRow: { number: 2, play: 'alone' } })).toThrow('no longer in t');
});

test('done rows are recognised in a table, also where the record has masked a secret', () => {
  const masked = { ...record, rows: [{ ...record.rows[0], values: ['Ada', SECRET_MASK] }] };
  expect(holdsDoneRows(masked, tableOf([['Ada', 'a password']]))).toBe(true);
  expect(holdsDoneRows(record, tableOf([['Flo', 'rug']]))).toBe(false);
});

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { planRows, type RowChoice } from './plan';
import type { RowState } from './record';

const tableOf = (rows: string[][], columns = ['Name', 'Item', 'Count']) => ({
  name: 't',
  columns,
  rows,
  unmasked: rows,
});
const recordOf = (rows: [RowState, ...string[]][], columns = ['Name', 'Item', 'Count']) => ({
  columns,
  rows: rows.map(([state, ...values]) => ({ values, state, outputs: [], error: '' })),
});
const EARLIER = recordOf([
  ['done', 'Ada Byron', 'Lamp', '02'],
  ['failed', 'Bo Chen', 'Desk', 'x'],
  ['unsure', 'Cy Young', 'Sofa', '5'],
]);
const [ADA, BO, CY] = EARLIER.rows.map(({ values }) => values) as [string[], string[], string[]];
const due = (rows: string[][], choice: RowChoice = {}, columns?: string[]) =>
  planRows(tableOf(rows, columns), EARLIER, choice).toPlay;

describe('resuming', () => {
  test('plays failed, mended and new rows, wherever they are', () => {
    expect(due([CY, ['Di Okafor', 'Rug', '7'], ADA, ['Bo Chen', 'Desk', '1']])).toEqual([2, 4]);
  });

  test('plays an unsure row only on request, and a done row never', () => {
    expect(due([ADA, BO, CY], { retry: [1, 3] })).toEqual([2, 3]);
    expect(due([ADA, BO, CY], { retry: [3], oneRow: true })).toEqual([3]);
    expect(due([ADA, BO, CY], { unsure: 'retry', skip: [2] })).toEqual([3]);
  });

  test.for([
    [['Ada Byron', 'Lamp', '2']],
    [['ADA BYRON', 'Chair', '9']],
    [['Ada Biron', 'Lamps', '3']],
    [['Cy Young', 'Sofa', '6']],
  ])('stops at %j, which may be a changed row', ([row]) => {
    expect(() => due([BO, row!])).toThrow(/row 2 may be the same one[^]*--key COLUMN/);
    expect(due([BO, row!], { skip: [2] })).toEqual([1]);
    expect(due([BO, row!], { retry: [2] })).toEqual([1, 2]);
  });

  test('keeps a done row that was removed, and knows it when it is back', () => {
    const { rows, toPlay } = planRows(tableOf([BO, ['Di Okafor', 'Rug', '7']]), EARLIER, {});
    expect(toPlay).toEqual([1, 2]);
    expect(planRows(tableOf([ADA, BO]), { ...EARLIER, rows }, {}).toPlay).toEqual([2]);
  });

  test('finds changed rows by a key', () => {
    expect(due([BO, ['Ada Byron', 'Chair', '9']], { key: 'name' })).toEqual([1]);
    expect(() => due([['ada byron', 'Lamp', '02']], { key: 'Name' })).toThrow('may be the same one');
    expect(() => due([ADA, ADA], { key: 'Name' })).toThrow('rows 1-2 have the same value');
    expect(() => due([ADA], { key: 'Town' })).toThrow('no column "Town"');
  });

  test('follows a renamed column', () => {
    expect(due([BO, ADA], {}, ['Name', 'Product', 'Count'])).toEqual([1]);
  });

  test('stops if only secrets tell rows apart, unless the file is unchanged', () => {
    const earlier = {
      ...recordOf(
        [
          ['done', '(secret)'],
          ['waiting', '(secret)'],
        ],
        ['pin'],
      ),
      stamp: 'a',
    };
    const table = { ...tableOf([['(secret)'], ['(secret)']], ['pin']), unmasked: [['1111'], ['2222']] };
    expect(planRows({ ...table, stamp: 'a' }, earlier, {}).toPlay).toEqual([2]);
    expect(() => planRows({ ...table, stamp: 'b' }, earlier, {})).toThrow('Only secrets tell rows 1-2 apart');
    expect(planRows({ ...table, stamp: 'b' }, earlier, { retry: [1], skip: [2] }).toPlay).toEqual([1]);
  });

  test('refuses a row that is not there', () => {
    expect(() => due([ADA], { skip: [2] })).toThrow('There is no row 2');
  });
});

const cell = fc.constantFrom('a', 'b', '', '01', '1');
const row = fc.tuple(cell, cell);
const turn = fc.record({
  added: fc.array(row, { maxLength: 3 }),
  order: fc.array(fc.nat(), { minLength: 40, maxLength: 40 }),
  newColumn: fc.boolean(),
  fates: fc.array(fc.constantFrom<RowState>('done', 'done', 'failed', 'unsure'), { maxLength: 4 }),
});

test('over sorts, new rows, new columns and cuts, each row is entered exactly once', () => {
  fc.assert(
    fc.property(fc.array(row, { minLength: 1, maxLength: 8 }), fc.array(turn, { maxLength: 6 }), (first, turns) => {
      let rows: string[][] = first;
      let columns = ['x', 'y'];
      let record: Parameters<typeof planRows>[1];
      const entered: string[] = [];
      const textOf = (values: string[]): string => JSON.stringify(values.slice(-2));
      const finalTurn = { added: [], order: [], newColumn: false, fates: Array<RowState>(40).fill('done') };
      for (const { added, order, newColumn, fates } of [...turns, finalTurn]) {
        if (newColumn) columns = [`note ${columns.length}`, ...columns];
        rows = [...rows, ...added]
          .map((values, i) => ({ values: [...columns.slice(2), ...values.slice(-2)], place: order[i] ?? 0 }))
          .sort((a, b) => a.place - b.place)
          .map(({ values }) => values);
        const plan = planRows(tableOf(rows, columns), record, {});
        for (const [i, number] of plan.toPlay.slice(0, fates.length).entries()) {
          plan.rows[number - 1]!.state = fates[i]!;
          if (fates[i] !== 'failed') entered.push(textOf(rows[number - 1]!));
        }
        record = { columns, rows: plan.rows };
      }
      expect(entered.sort()).toEqual(rows.map(textOf).sort());
    }),
  );
});

test('a done row with one edited cell is never played, however the table is sorted', () => {
  const rows = fc.uniqueArray(fc.array(fc.string(), { minLength: 3, maxLength: 3 }), {
    minLength: 1,
    maxLength: 6,
    selector: (values) => JSON.stringify(values),
  });
  fc.assert(
    fc.property(rows, fc.nat(2), fc.string(), fc.boolean(), (old, column, text, reversed) => {
      const named = old.map((values, i) => values.map((value, at) => `${'nic'[at]}${i}${value}`));
      const earlier = recordOf(named.map((values, i) => [i === 0 ? 'done' : 'waiting', ...values]));
      const edited = named[0]!.map((value, at) => (at === column ? `${value}!${text}` : value));
      const now = [edited, ...named.slice(1)];
      expect(() => planRows(tableOf(reversed ? now.reverse() : now), earlier, {})).toThrow('may be the same one');
    }),
  );
});

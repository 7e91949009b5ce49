import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { RecordedInput } from './inputs';
import { enteredRow } from './entered';
import { matchColumns } from './match';
import { sampleOf } from './sample';

const RUNS = { seed: 19, numRuns: 100 };
const typed = (value: string, label?: string): RecordedInput => ({ kind: 'text', steps: [0], value, label });
const cells = {
  columns: ['No', 'First name', 'Town', 'Home town', 'Quantity', 'News'],
  rows: [
    ['1', 'Ada', 'Leeds', 'Leeds', '5', 'yes'],
    ['2', 'Ben', 'York', 'Bath', '7', ''],
  ],
};

test.each<[string, RecordedInput[], (string | undefined)[]]>([
  ['a value of any row', [typed(' BEN ')], ['First name']],
  ['a label, whatever its marks', [typed('Zoe', 'First_Name *:')], ['First name']],
  ['a value in two columns', [typed('Leeds')], [undefined]],
  ['the label decides between them', [typed('Leeds', 'Town')], ['Town']],
  ['a label outweighs a value', [typed('1', 'Quantity')], ['Quantity']],
  ['a short value alone', [typed('2')], [undefined]],
  ['a short value in the entered row', [typed('Ben'), typed('7')], ['First name', 'Quantity']],
  ['two fields with one label', [typed('Rome', 'Town'), typed('Oslo', 'Town')], [undefined, undefined]],
  ['a part of a label that another field has', [typed('Ada'), typed('Acme', 'Name')], ['First name', undefined]],
  ['a box', [{ kind: 'box', steps: [0], value: 'checked', label: 'Send me news' }], ['News']],
  ['a box and a column of other words', [{ kind: 'box', steps: [0], value: 'checked', label: 'Town' }], [undefined]],
  ['a variable', [{ ...typed(''), variable: 'first_name' }], ['First name']],
])('%s', (_, inputs, wanted) => {
  expect(matchColumns(inputs, cells).map((match) => match && cells.columns[match.column])).toEqual(wanted);
});

const sheets = fc
  .record({ width: fc.integer({ min: 1, max: 6 }), height: fc.integer({ min: 1, max: 900 }), stem: fc.string() })
  .map(({ width, height, stem }) => ({
    name: 'sheet',
    columns: Array.from({ length: width }, (_, c) => `Column ${c}`),
    rows: Array.from({ length: height }, (_, r) => ({
      line: r + 2,
      values: Array.from({ length: width }, (_, c) => `${stem} cell ${r}/${c}`),
    })),
  }));

test('the values of any row, typed in any order, find their columns and their row', () => {
  const entries = sheets.chain((table) =>
    fc.tuple(
      fc.constant(table),
      fc.nat(table.rows.length - 1),
      fc.shuffledSubarray([...table.columns.keys()], { minLength: 1 }),
    ),
  );
  const property = fc.property(entries, ([table, row, order]) => {
    const values = order.map((column) => table.rows[row].values[column]);
    const inputs = values.map((value) => typed(value));
    const sample = sampleOf(table, values);
    expect(matchColumns(inputs, sample).map((match) => match?.column)).toEqual(order);
    expect(sample.numbers[enteredRow(inputs, order, sample)!]).toBe(row + 1);
  });
  fc.assert(property, { ...RUNS, numRuns: 40 });
});

test('the order of columns and rows decides nothing, and a match by value is true', () => {
  const word = fc.constantFrom('Ada', 'ada ', 'York', '1', '', 'Town', 'Home town', 'Name');
  const columns = ['Town', 'Home town', 'Name'];
  const rows = fc.array(fc.tuple(word, word, word), { maxLength: 4 });
  const inputs = fc.array(fc.tuple(word, word), { maxLength: 4 }).map((all) => all.map((each) => typed(...each)));
  const property = fc.property(rows, inputs, (rows, inputs) => {
    const matches = matchColumns(inputs, { columns, rows });
    const mirrored = matchColumns(inputs, {
      columns: columns.toReversed(),
      rows: rows.map((row) => row.toReversed()).reverse(),
    });
    expect(mirrored.map((match) => match && 2 - match.column)).toEqual(matches.map((match) => match?.column));
    for (const [i, match] of matches.entries())
      if (match?.byValue)
        expect(rows.map((row) => row[match.column].trim().toLowerCase())).toContain(
          inputs[i].value.trim().toLowerCase(),
        );
  });
  fc.assert(property, RUNS);
});

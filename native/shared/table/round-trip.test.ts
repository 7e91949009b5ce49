import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { isOwnCsv } from '../workbook/write/csv';
import { encodeTable, type TableContent } from '../workbook/write/encode-table';
import { readTableBytes } from './table';

const PIECES = [
  ...'="\',;|\t\r\n\0\x01\x1a\x85 +-@&<_x01.\uFEFF\uFFFF😀é',
  '_x0041_',
  '_x000D',
  'CHAR(10)',
  'Total',
  'kg',
];
const cell = fc.oneof(
  fc.string({ unit: fc.constantFrom(...PIECES), maxLength: 6 }),
  fc.string({ unit: 'binary' }),
  fc.constantFrom('', '1', '2', '3', '01067', '="a"', 'Total:', 'Name', `=${'😀"'.repeat(200)}`),
);
const names = fc.subarray(['Name', '2024', 'a,b', 'x;y', '=1', 'sep=;', 'Größe "XL"', 'Total'], { minLength: 1 });
const tables = names.chain((columns) => {
  const row = fc.array(cell, { minLength: columns.length, maxLength: columns.length });
  return fc.array(row, { maxLength: 6 }).map((rows) => ({ columns, rows }));
});

describe.for(['csv', 'xlsx'] as const)('%s', (format) => {
  async function readBack(table: TableContent): Promise<TableContent> {
    const { columns, rows } = await readTableBytes('t', encodeTable(format, table));
    return { columns, rows: rows.map(({ values }) => values) };
  }

  test('is read back exactly', () =>
    fc.assert(fc.asyncProperty(tables, async (table) => void expect(await readBack(table)).toEqual(table))));

  test('keeps rows that look like units, a header, a gap or a total', async () => {
    const columns = ['Name', 'Weight'];
    const table = { columns, rows: [['', 'kg'], ['a', '1'], columns, ['', ''], ['b', '2'], ['Total', '3'], ['', '']] };
    expect(await readBack(table)).toEqual(table);
  });

  test('refuses what a spreadsheet cannot hold', () => {
    const encode = (columns: string[], rows: string[][]) => () => encodeTable(format, { columns, rows });
    expect(encode(['a'], [['x'.repeat(32_767)]])).not.toThrow();
    expect(encode(['a'], [['x'.repeat(32_768)]])).toThrow('row 2 has 32,768 characters in the column "a"');
    expect(encode(['a'], Array(1_048_576).fill([]))).toThrow('1,048,575 rows at most');
    expect(encode(Array(16_385).fill('a'), [])).toThrow('16,384 columns at most');
    expect(encode(['a'], [['1', '2']])).toThrow('row 2 has 2 values for 1 column');
  });
});

test.for([
  ['01067', '"=""01067"""'],
  ['=1+1', '"=""=1+1"""'],
  ['x;=1', '"=""x""&CHAR(59)&""=1"""'],
  ['3 May', '"=""3 May"""'],
  ['19.5', '19.5'],
  ['C-46836', 'C-46836'],
  ['Main Street 12', 'Main Street 12'],
  ['a, b', '"a, b"'],
])('writes %s to a CSV file as %s', ([value, written]) => {
  expect(encodeTable('csv', { columns: ['a'], rows: [[value!]] }).toString()).toBe(`\uFEFF"a"\r\n${written}\r\n`);
});

test.for(['a,b\r\nTotal,1', '"a","b"\r\n"Total",1', '"Fees, by month"\r\nFee\r\n1', '"Title"\r\na,b'])(
  'does not take %j from another program for its own',
  (text) => expect(isOwnCsv(Buffer.from(`\uFEFF${text}\r\n`))).toBe(false),
);

import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { xlsxOf } from '../workbook/test-support/books';
import { readTableBytes } from './table';

const read = (sheets, options?, book?) => readTableBytes('t.xlsx', xlsxOf([sheets].flat(), book), options);
const cellsOf = ({ columns, rows }) => [columns, ...rows.map(({ values }) => values)].map((row) => row.join('|'));
const choicesOf = (reading) => reading.then(cellsOf, ({ choices }) => choices.map(([, options]) => options));
const formula = (text, value, type = 'n') => `<c t="${type}"><f>${text}</f><v>${value}</v></c>`;
const HEADER = ['Name', 'Fee'];
const FEES = [HEADER, ['Ann', 10], ['Bob', 20], ['Cy', 5]];

beforeEach(() => vi.stubEnv('LC_ALL', 'C'));
afterEach(() => vi.unstubAllEnvs());

describe('sheets', () => {
  const cover = { name: 'Cover', rows: [['Columns'], ['Name'], ['Fee']] };
  const fees = { name: 'Fees', rows: FEES };
  const variables = ['name', 'Fee', 'Password'];

  test('takes the only one that is in view and has rows', async () => {
    const table = await read([{ rows: [] }, { ...cover, state: 'veryHidden' }, fees]);
    expect(table).toMatchObject({ sheet: 'Fees', notes: ['the hidden sheet "Cover" of t.xlsx is not read'] });
  });

  test("takes the only one with the macro's columns, and says so", async () => {
    const table = await read([cover, fees], { variables });
    expect(table).toMatchObject({ sheet: 'Fees', notes: [expect.stringMatching(/"Fees".*only it has/)] });
  });

  test('lists those that could be meant', async () => {
    const sheets = [cover, fees, { ...fees, name: 'Old' }];
    expect(await choicesOf(read(sheets, { variables }))).toEqual([{ sheet: 'Fees' }, { sheet: 'Old' }]);
    expect(await choicesOf(read(sheets))).toHaveLength(3);
    await expect(read(sheets, { sheet: 'Fee' })).rejects.toThrow(/no sheet is called "Fee"[^]*--sheet Fees/);
  });

  test('takes a named one in any case, even if it is hidden', async () => {
    expect((await read([cover, { ...fees, state: 'hidden' }], { sheet: 'fees' })).sheet).toBe('Fees');
  });
});

describe('the header', () => {
  const report = { rows: [[], ['', 'Fees of 2031'], [], ['', ...HEADER], ['', 'Ann', 10]], merges: ['B2:F2'] };

  test('is found below a title and beside a margin', async () => {
    expect(await read(report)).toMatchObject({
      headerLine: 4,
      columns: HEADER,
      rows: [{ line: 5, values: ['Ann', '10'] }],
      notes: ['the header of t.xlsx is taken from line 4'],
    });
  });

  test('may be given, or absent', async () => {
    expect(cellsOf(await read(report, { header: 4 }))).toEqual(['Name|Fee', 'Ann|10']);
    expect(cellsOf(await read(report, { header: false, skipLines: '1-4' }))).toEqual(['A|B|C', '|Ann|10']);
    await expect(read(report, { header: 3 })).rejects.toThrow('line 3 is empty');
  });

  test('may have two rows', async () => {
    const rows = [
      ['Name', 'Address'],
      ['', 'Street', 'City'],
      ['Ann', 'Elm', 'Leeds'],
    ];
    const table = await read({ rows, merges: ['A1:A2', 'B1:C1'] });
    expect([table.headerLine, ...cellsOf(table)]).toEqual([2, 'Name|Street|City', 'Ann|Elm|Leeds']);
    expect(await choicesOf(read({ rows, merges: ['B1:C1'] }))).toEqual([{ header: 1 }, { header: 2 }]);
    expect((await read({ rows, merges: ['B1:C1'] }, { variables: ['City'] })).headerLine).toBe(2);
  });
});

describe('rows', () => {
  test('hidden ones are left out with a note, unless they are asked for', async () => {
    const sheet = { rows: [...FEES, ['Total', 35]], hidden: [3] };
    const table = await read(sheet);
    expect(table.rows.map(({ line }) => line)).toEqual([2, 4]);
    expect(table.notes).toEqual([
      'line 3 of t.xlsx is hidden or filtered out, and is left out',
      'line 5 of t.xlsx holds totals, and is left out',
    ]);
    expect((await read(sheet, { hiddenRows: true })).rows).toHaveLength(3);
  });

  test('a total is known by its formula, whatever its label and its value', async () => {
    for (const total of ['SUM(B2:B4)', 'SUBTOTAL(9,$B$2:$B$4)', 'SUBTOTAL(109,Fees[Fee])']) {
      const table = await read({ rows: [...FEES, ['Due', formula(total, 15)]], hidden: [3] });
      expect(cellsOf(table), total).toEqual(['Name|Fee', 'Ann|10', 'Cy|5']);
    }
    const running = [
      [...HEADER, 'So far'],
      ['Ann', 10, formula('SUM(B$2:B2)', 10)],
      ['Bob', 20, formula('SUM(B$2:B3)', 30)],
    ];
    expect((await read({ rows: running })).rows).toHaveLength(2);
  });

  test('a row of nothing but formulas, or a remark beside the table, is in doubt', async () => {
    await expect(read({ rows: [...FEES, ['', formula('C5*2', 0)]] })).rejects.toThrow(/line 5 may be an unused row/);
    await expect(read({ rows: [...FEES, ['', '', 'ask Bob']] })).rejects.toThrow(/line 5 may be a title or a remark/);
    expect((await read({ rows: [...FEES, [formula('""', '', 'str')]] })).rows).toHaveLength(3);
  });

  test('a merged cell gives its value to each row that has values of its own', async () => {
    const rows = [HEADER, ['Ann', 10], ['old', 20], ['Bob', 7], [], ['Cy', 'old']];
    const table = await read({ rows, merges: ['A2:A3', 'A4:A5', 'B4:B5', 'A6:B6'] });
    expect(cellsOf(table)).toEqual(['Name|Fee', 'Ann|10', 'Ann|20', 'Bob|7', 'Cy|']);
    expect(table.notes).toEqual([expect.stringMatching(/^line 3 .* merged cell/)]);
  });
});

describe('cells without a proper value', () => {
  const withFee = (cell) => ({ rows: [HEADER, ['Ann', 10], ['Bob', cell]] });
  const error = withFee(formula('1/0', '#DIV/0!', 'e'));

  test('an error stops a macro that uses its column', async () => {
    await expect(read(error, { variables: ['fee'] })).rejects.toThrow('cell B3 in the column "Fee" holds an error');
    expect(await choicesOf(read(error))).toEqual([{ skipLines: '3' }, { keepLines: '3' }]);
    expect(cellsOf(await read(error, { keepLines: '3' }))).toContain('Bob|#DIV/0!');
    const { notes } = await read(error, { variables: ['Name'] });
    expect(notes).toEqual(['line 3 of t.xlsx has an error in place of a value']);
  });

  test('so does a formula that was never calculated', async () => {
    for (const cell of ['<c><f>B2*2</f></c>', formula('B2*2', '')])
      await expect(read(withFee(cell), { keepLines: '1-' })).rejects.toThrow(/B3.*saved without its result/);
    const zero = withFee(formula('B2*2', 0));
    await expect(read(zero, {}, { settings: '<calcPr fullCalcOnLoad="1"/>' })).rejects.toThrow(/without its result/);
    expect(cellsOf(await read(zero))).toContain('Bob|0');
  });
});

describe('the region', () => {
  const sheet = {
    rows: [
      [...HEADER, 'Due'],
      ['Ann', 12.5, '<c s="1"><v>45000</v></c>'],
    ],
  };
  const readIn = (options?) => read(sheet, options, { formats: [14] });

  test('a standard date is an ISO date with a note, unless a locale is given', async () => {
    expect(await readIn()).toMatchObject({
      rows: [{ values: ['Ann', '12.5', '2023-03-15'] }],
      notes: [expect.stringMatching(/the column "Due".*locale/)],
    });
    expect((await readIn({ variables: ['Name'] })).notes).toEqual([]);
    expect(await readIn({ locale: 'de-DE' })).toMatchObject({
      rows: [{ values: ['Ann', '12,5', '15.03.2023'] }],
      notes: [],
    });
  });

  test('a computer with a decimal comma asks how to write a fraction that is used', async () => {
    vi.stubEnv('LC_ALL', 'de_DE.UTF-8');
    expect(await choicesOf(readIn())).toEqual([{ locale: 'de-DE' }, { locale: 'iso' }]);
    expect(cellsOf(await readIn({ locale: 'iso' }))).toContain('Ann|12.5|2023-03-15');
    expect((await readIn({ variables: ['Name'] })).rows).toHaveLength(1);
  });
});

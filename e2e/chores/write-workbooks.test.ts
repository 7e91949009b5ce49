// LibreOffice, without a display, is the judge of the files that Pianola writes.
import { execFile } from 'node:child_process';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { parse } from 'csv-parse/sync';
import { expect, onTestFinished, test } from 'vitest';
import { addColumns, addedColumns } from '../../native/shared/workbook/write/add-columns';
import { encodeTable } from '../../native/shared/workbook/write/encode-table';
import { Zip } from '../../native/shared/workbook/zip';

const TIMEOUT_MS = 240_000;
/** Commas, double quotes and UTF-8. */
const CSV_OPTIONS = '44,34,76';
const CSV_EXPORT = `csv:Text - txt - csv (StarCalc):${CSV_OPTIONS}`;
const TEXTS = [
  ...['01067', '=1+1', '+49 30', '@x', '1-2', '-', '12345678901234567890', '19.90', '1E5', '42', '-3.5', '50%'],
  ...['2024-01-05', '3 May', '9:30 am', 'true', '#N/A', "'7", '="x"', '  indented', 'spaced  out ', 'a,"b";c'],
  ...[
    'two\nlines',
    '- a\n- b',
    'x;=1+1',
    'bell\x07',
    '_x0041_',
    '_x1_',
    '<a&b>',
    'Größe 😀',
    `=${'long '.repeat(300)}`,
  ],
];

const NAMESPACES = Object.entries({
  office: 'office:1.0',
  table: 'table:1.0',
  text: 'text:1.0',
  draw: 'drawing:1.0',
  chart: 'chart:1.0',
  svg: 'svg-compatible:1.0',
  of: 'of:1.2',
})
  .map(([prefix, name]) => `xmlns:${prefix}="urn:oasis:names:tc:opendocument:xmlns:${name}"`)
  .join(' ');
const document = (kind: string, body: string): string =>
  `<office:document ${NAMESPACES} office:version="1.2" office:mimetype="application/vnd.oasis.opendocument.${kind}">` +
  `<office:body><office:${kind}>${body}</office:${kind}></office:body></office:document>`;
const text = (value: string): string =>
  `<table:table-cell office:value-type="string"><text:p>${value}</text:p></table:table-cell>`;
const order = (line: number, name: string, net: number): string =>
  `<table:table-row>${text(name)}<table:table-cell office:value-type="float" office:value="${net}"/>` +
  `<table:table-cell table:formula="of:=[.B${line}]*2"/></table:table-row>`;
const CHART = document(
  'chart',
  '<chart:chart chart:class="chart:bar"><chart:plot-area table:cell-range-address="Orders.B2:Orders.B3">' +
    '<chart:series chart:values-cell-range-address="Orders.B2:Orders.B3"/></chart:plot-area></chart:chart>',
);
const ORDERS = document(
  'spreadsheet',
  '<table:table table:name="Orders"><table:shapes><draw:frame svg:x="20cm" svg:y="1cm" svg:width="8cm" svg:height="5cm">' +
    `<draw:object>${CHART}</draw:object></draw:frame></table:shapes><table:table-column table:number-columns-repeated="3"/>` +
    `<table:table-row>${['Name', 'Net', 'Double'].map(text).join('')}</table:table-row>` +
    `${order(2, 'Ada', 10)}${order(3, 'Bob', 21)}</table:table>`,
);

test('LibreOffice shows what was written, and keeps a chart and a formula', { timeout: TIMEOUT_MS }, async () => {
  const folder = await mkdtemp(join(tmpdir(), 'pianola-workbooks-'));
  onTestFinished(() => rm(folder, { recursive: true, force: true }));
  const put = (name: string, content: string | Buffer) => writeFile(join(folder, name), content);
  const saved = (name: string) => readFile(join(folder, 'saved', name));
  const shown = async (name: string): Promise<string[][]> => parse(await saved(`${name}.csv`));
  const profile = `-env:UserInstallation=${pathToFileURL(join(folder, 'profile')).href}`;
  const convert = (format: string, ...files: string[]) =>
    promisify(execFile)('soffice', [profile, '--headless', '--convert-to', format, '--outdir', 'saved', ...files], {
      cwd: folder,
      env: { ...process.env, LC_ALL: 'C.UTF-8' },
      timeout: TIMEOUT_MS,
    });

  const table = { columns: ['Text', 'Größe'], rows: TEXTS.map((each) => [each, 'end']) };
  await put('plain.csv', encodeTable('csv', table));
  await put('book.xlsx', encodeTable('xlsx', table));
  await put('orders.fods', `<?xml version="1.0" encoding="UTF-8"?>\n${ORDERS}`);
  await convert('xlsx', 'orders.fods');
  const columns = ['Number', 'Status'];
  const rows = TEXTS.map((each, i) => ({ line: i + 2, values: [each, 'failed'] }));
  await put('first.xlsx', addColumns(await saved('orders.xlsx'), { sheet: 'Orders', headerLine: 1, columns, rows }));

  // LibreOffice can save only the chart and the formulas that it has understood.
  await convert('xlsx', 'first.xlsx');
  const resaved = new Zip(await saved('first.xlsx'));
  expect.soft(resaved.read('xl/charts/chart1.xml').toString()).toContain('Orders!$B$2:$B$3');
  const sheet = resaved.read('xl/worksheets/sheet1.xml').toString();
  expect.soft(sheet.match(/[^>]*(?=<\/f>)/g)?.filter(Boolean)).toEqual(['B2*2', 'B3*2']);

  // The added columns are still known after that.
  expect(addedColumns(await saved('first.xlsx'), { headerLine: 1 })).toEqual(columns);
  const mended = [{ line: 3, values: ['007', 'done'] }];
  await put('second.xlsx', addColumns(await saved('first.xlsx'), { headerLine: 1, columns, rows: mended }));

  await convert(CSV_EXPORT, 'book.xlsx', 'first.xlsx', 'second.xlsx');
  // Without its import dialog, LibreOffice 7.4 ignores the byte order mark, and must be told the encoding.
  await convert(CSV_EXPORT, `--infilter=CSV:${CSV_OPTIONS}`, 'plain.csv');
  expect.soft(await shown('plain')).toEqual([table.columns, ...table.rows]);
  expect.soft(await shown('book')).toEqual([table.columns, ...table.rows]);
  expect.soft((await shown('first')).map((row) => row[3])).toEqual(['Number', ...TEXTS]);
  expect((await shown('second')).slice(0, 3)).toEqual([
    ['Name', 'Net', 'Double', 'Number', 'Status'],
    ['Ada', '10', '20', '01067', 'failed'],
    ['Bob', '21', '42', '007', 'done'],
  ]);
});

// LibreOffice saves one sheet as xlsx, as ods and as CSV "as shown". Pianola must read from both workbooks what the CSV has.

import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { parse } from 'csv-parse/sync';
import { strToU8, zipSync } from 'fflate';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { CSV_AS_SHOWN, convertWithCalc } from '../support/calc-convert';
import { Headless } from '../support/headless';
import { macroText } from '../support/pianola';

const MAIN = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';
const OFFICE = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const PACKAGE = 'http://schemas.openxmlformats.org/package/2006';
const CONVERSION_TIMEOUT_MS = 180_000;
const NUMBERS = [0, 7, -3, 0.5, 1.126, 1234.5, -98765.4321, 0.000012, 4006381333931];
const DATES = [61, 36585, 45000.75, 48205.9375, 45291.5104166667];
const FORMATS: [code: string, values: number[]][] = [
  ...['General', '0', '0.00', '00000', '#,##0', '#,##0.00', '0%', '0.0%', '0.00E+00', '#,##0.00\\ [$€-407]']
    .concat('"$"#,##0.00_);[Red]\\("$"#,##0.00\\)', '0.0" kg"', '000\\-0000', '#,##0,"k"', '+0;\\-0;"none"')
    .map((code): [string, number[]] => [code, NUMBERS]),
  ...['yyyy\\-mm\\-dd', 'dd\\.mm\\.yyyy', 'm/d/yy', 'd\\ mmm\\ yyyy', 'dddd\\,\\ mmmm\\ d', '[$-407]d\\.\\ mmmm\\ yyyy']
    .concat('hh:mm', 'h:mm:ss\\ AM/PM', 'yyyy\\-mm\\-dd\\ hh:mm:ss', '[h]:mm:ss')
    .map((code): [string, number[]] => [code, DATES]),
  ['#\\ ?/?', [1.5, 2.25]],
];
const TEXTS = ['01067', '  two  spaces ', 'line\nbreak', 'a\ttab', 'Zoë <&> "明" 😀', '_x005F_x000D_', '=1+1'];
const FORMULAS = ['0.1+0.2', '1/3', '1&lt;2', 'UPPER("a")&amp;1', '1/0', 'NA()'];

const text = (value: string): string =>
  `<c t="inlineStr"><is><t xml:space="preserve">${value.replace(/[<&]/g, (char) => `&#${char.charCodeAt(0)};`)}</t></is></c>`;

/** An xlsx with a title, a header, a row for each case, and a hidden last row. Its formulas have no results yet. */
function sourceWorkbook(): Buffer {
  const cases = [
    ...FORMATS.flatMap(([code, values], i) =>
      values.map((n) => `${text(`${code} of ${n}`)}<c s="${i + 1}"><v>${n}</v></c>`),
    ),
    ...TEXTS.map((value) => text('text') + text(value)),
    ...FORMULAS.map((formula) => `${text('formula')}<c><f>${formula}</f></c>`),
  ];
  const rows = [text('All the cases'), '', text('Case') + text('Shown'), ...cases].map((row) => `<row>${row}</row>`);
  rows.push(`<row hidden="1">${text('hidden') + text('row')}</row>`);
  const codes = FORMATS.map(
    ([code], i) => `<numFmt numFmtId="${164 + i}" formatCode="${code.replaceAll('"', '&quot;')}"/>`,
  );
  const styles = FORMATS.map((_, i) => `<xf numFmtId="${164 + i}" applyNumberFormat="1"/>`);
  const links = (...pairs: [type: string, target: string][]): string =>
    `<Relationships xmlns="${PACKAGE}/relationships">${pairs.map(([type, target]) => `<Relationship Id="${type}" Type="${OFFICE}/${type}" Target="${target}"/>`).join('')}</Relationships>`;
  const parts = {
    '[Content_Types].xml': `<Types xmlns="${PACKAGE}/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Override PartName="/xl/workbook.xml" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml"/></Types>`,
    '_rels/.rels': links(['officeDocument', 'xl/workbook.xml']),
    'xl/_rels/workbook.xml.rels': links(['worksheet', 'sheet.xml'], ['styles', 'styles.xml']),
    'xl/workbook.xml': `<workbook xmlns="${MAIN}" xmlns:r="${OFFICE}"><sheets><sheet name="Cases" sheetId="1" r:id="worksheet"/></sheets></workbook>`,
    'xl/styles.xml': `<styleSheet xmlns="${MAIN}"><numFmts>${codes.join('')}</numFmts><cellXfs><xf/>${styles.join('')}</cellXfs></styleSheet>`,
    'xl/sheet.xml': `<worksheet xmlns="${MAIN}"><sheetData>${rows.join('')}</sheetData></worksheet>`,
  };
  return Buffer.from(zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)]))));
}

const cli = new Headless();
const macro = cli.write('macro.pianola.json', macroText([{ do: 'set', variable: 'copy', template: '${Shown}' }]));

beforeAll(async () => {
  // The name has no ending, so that LibreOffice can save cases.xlsx beside it.
  cli.write('cases', sourceWorkbook());
  for (const format of ['xlsx', 'ods', 'xls', CSV_AS_SHOWN]) await convertWithCalc(cli.folder, 'cases', format);
}, CONVERSION_TIMEOUT_MS);
afterAll(() => cli.remove());

test.for(['xlsx', 'ods'])('a cell of an %s is the text that LibreOffice shows', async (format) => {
  const script = `require(process.argv[1])
    .readTable('cases.${format}', { sheet: 'Cases', keepLines: '1-' })
    .then((rows) => console.log(JSON.stringify(rows)));`;
  const options = { cwd: cli.folder, env: { LC_ALL: 'C' } };
  const { stdout, stderr } = await promisify(execFile)(
    process.execPath,
    ['-e', script, resolve('dist/api/index.js')],
    options,
  );
  const shown: string[][] = parse(readFileSync(join(cli.folder, 'cases.csv')), { from: 4 });
  expect(shown.pop()).toEqual(['hidden', 'row']);
  // The spaces that line a number up are not part of its value.
  const expected = shown.map(([Case, Shown]) => ({ Case, Shown: Case === 'text' ? Shown : Shown!.trim() }));
  expect(JSON.parse(stdout)).toEqual(expected);
  expect(stderr).toMatch(/taken from line 3[^]*is hidden or filtered out[^]*an error in place of a value/);
});

test.for([
  [['cases.xlsx'], /cell B\d+ in the column "Shown" holds an error[^]*--skip-lines/],
  [['cases.ods'], /cell B\d+ in the column "Shown" holds an error/],
  [['cases'], /saved without its result/],
  [['cases.ods', '--sheet', 'Other'], /no sheet is called "Other"[^]*--sheet Cases/],
  [['cases.xls'], /old Excel format \(\.xls\)/],
] as const)('check refuses --data %s', async ([flags, cause]) => {
  const outcome = await cli.run(['check', macro, '--data', ...flags]);
  expect(outcome).toMatchObject({ code: 2, stderr: expect.stringMatching(cause) });
});

test('play leaves a hidden row out, unless it is asked for', async () => {
  const rowsPlayed = async (...flags: string[]): Promise<number> => {
    const { code, stderr } = await cli.run(['play', macro, '--data', 'cases.xlsx', '--keep-lines', '1-', ...flags]);
    expect(code, stderr).toBe(0);
    return Number(/row 1 of (\d+)/i.exec(stderr)![1]);
  };
  const cases = FORMATS.flatMap(([, values]) => values).length + TEXTS.length + FORMULAS.length;
  expect([await rowsPlayed(), await rowsPlayed('--hidden-rows')]).toEqual([cases, cases + 1]);
});

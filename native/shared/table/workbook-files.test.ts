import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../../core/base/errors';
import { escapeXml, odsOf, xlsxOf, xlsxParts, zipOf } from '../workbook/test-support/books';
import { readTableBytes } from './table';

const AS_IT_IS = { header: false, keepLines: '1-', locale: 'iso' };
const read = (bytes, options?) => readTableBytes('t', bytes, { ...AS_IT_IS, ...options });
const valuesOf = async (bytes, options?) => (await read(bytes, options)).rows.map(({ values }) => values);
const withSheet = (xml) => zipOf({ ...xlsxParts([{ rows: [] }]), 'xl/sheet0.xml': xml });
const withRows = (xml) => withSheet(`<worksheet><sheetData>${xml}</sheetData></worksheet>`);

describe('xlsx', () => {
  test('reads each kind of cell', async () => {
    const strings = ['<r><t>Ri</t></r><r><rPr><b/></rPr><t>ch</t></r><rPh><t>reading</t></rPh>', '<t/>'];
    const cells = [
      ['<c t="s"><v>0</v></c>', 'Rich'],
      ['<c t="s"><v>1</v></c>', ''],
      ['a_x000D_\nb_x005F_x000D_', 'a\nb_x000D_'],
      ['<c t="inlineStr"><is><t>&#x1F600;&#128512;&amp;lt;<![CDATA[<&>]]></t></is></c>', '😀😀&lt;<&>'],
      ['<c t="str"><f>A1</f><v>01067</v></c>', '01067'],
      ['<c t="b"><v>1</v></c>', 'TRUE'],
      ['<c><f t="shared" si="0"/><v>1.1000000000000001</v></c>', '1.1'],
      ['<c s="1"><v>1</v></c>', '02.01.1904'],
      ['<c s="1" t="d"><v>2031-12-24T00:00:00Z</v></c>', '24.12.2031'],
      ['<c t="d"><v>2031-12-24</v></c>', '2031-12-24'],
    ];
    const book = { strings, formats: ['dd.mm.yyyy'], settings: '<workbookPr date1904="true"/>' };
    const bytes = xlsxOf([{ rows: [cells.map(([xml]) => xml)] }], book);
    expect(await valuesOf(bytes)).toEqual([cells.map(([, text]) => text)]);
  });

  test('follows addresses, in any prefix and in UTF-16', async () => {
    const xml = `<x:worksheet xmlns:x="urn:x"><x:sheetData>
      <x:row r="7"> <x:c r="C7"> <x:v>1</x:v> </x:c> <x:c><x:v>2</x:v></x:c> </x:row>
    </x:sheetData></x:worksheet>`;
    for (const part of [xml, Buffer.from(`\uFEFF${xml}`, 'utf16le')])
      expect((await read(withSheet(part))).rows).toEqual([{ line: 7, values: ['', '', '1', '2'] }]);
  });

  test('reads a sheet that is unpacked in many pieces', async () => {
    const rows = Array.from({ length: 3000 }, (_, i) => [`Zoë 😀 ${i}`, `<c x="a>b>c>d>e>f>g>h"><v>${i}</v></c>`]);
    expect(await valuesOf(xlsxOf([{ rows }]))).toEqual(rows.map(([name], i) => [name, String(i)]));
  });
});

const cell = (xml, attributes = '') => `<table:table-cell ${attributes}>${xml}</table:table-cell>`;
const text = (xml, attributes?) => cell(`<text:p>${xml}</text:p>`, attributes);
const row = (xml, attributes = '') => `<table:table-row ${attributes}>${xml}</table:table-row>`;
const table = (xml, attributes = 'table:name="One"') => `<table:table ${attributes}>${xml}</table:table>`;

describe('ods', () => {
  test('reads the text that was shown, without comments and drawings', async () => {
    const cells = [
      [text('12,50 €', 'office:value-type="currency" office:value="12.5"'), '12,50 €'],
      [text('<text:s text:c="2"/>a<text:tab/><text:span>b</text:span><text:line-break/>c'), '  a\tb\nc'],
      [cell('<text:p>a</text:p> <text:p/><text:p>b</text:p>'), 'a\n\nb'],
      [cell('<office:annotation><text:p>Note</text:p></office:annotation><text:p>a</text:p>'), 'a'],
      [cell(`<draw:frame>${table(row(text('inner')))}</draw:frame>`), ''],
      [text('', 'table:formula="of:=&quot;&quot;"'), ''],
      [cell('', 'office:value-type="date" office:date-value="2031-12-24T00:00:00"'), '2031-12-24'],
    ];
    const bytes = odsOf(table(row(cells.map(([xml]) => xml).join(''))));
    expect(await valuesOf(bytes)).toEqual([cells.map(([, shown]) => shown)]);
  });

  test('repeats rows and columns, but not the empty ones at the edges', async () => {
    const edge = cell('', 'table:number-columns-repeated="16380"');
    const rows = [
      row(edge, 'table:number-rows-repeated="2"'),
      row(cell('') + text('a', 'table:number-columns-repeated="2"') + edge, 'table:number-rows-repeated="2"'),
      `<table:table-row-group>${row(text('hidden'), 'table:visibility="filter"')}</table:table-row-group>`,
      row(edge, 'table:number-rows-repeated="1048570"'),
    ];
    const { rows: found, notes } = await read(odsOf(table(rows.join(''))));
    expect(found).toEqual([3, 4].map((line) => ({ line, values: ['', 'a', 'a'] })));
    expect(notes).toContain('line 5 of t is hidden or filtered out, and is left out');
  });

  test('knows merged cells, hidden sheets, sums and errors', async () => {
    const covered = '<table:covered-table-cell><text:p>old</text:p></table:covered-table-cell>';
    const rows = [
      row(text('Name') + text('Fee')),
      row(text('Ann', 'table:number-rows-spanned="2"') + text('1')),
      row(covered + text('#NV', 'table:formula="of:=NA()" office:value-type="string" calcext:value-type="error"')),
      row(text('Due') + text('9', 'table:formula="of:=SUM([.B2:.B3])"')),
    ];
    const bytes = odsOf(table(row(text('a')), 'table:name="Lists" table:style-name="hidden"') + table(rows.join('')));
    await expect(readTableBytes('t', bytes)).rejects.toThrow(/cell B3 .* holds an error/);
    const { rows: found } = await readTableBytes('t', bytes, { variables: ['Name'] });
    expect(found.map(({ values }) => values[0])).toEqual(['Ann', 'Ann']);
    expect(await valuesOf(bytes, { sheet: 'lists' })).toEqual([['a']]);
  });
});

test('any text comes back from both formats', async () => {
  const value = fc.string({ unit: 'grapheme', maxLength: 8 }).map((each) => `a${each}`);
  const grid = fc.array(fc.tuple(value, value), { minLength: 1, maxLength: 4 });
  await fc.assert(
    fc.asyncProperty(grid, async (rows) => {
      const escaped = rows.map((cells) => cells.map((each) => each.replaceAll('_', '_x005F_')));
      expect(await valuesOf(xlsxOf([{ rows: escaped }]))).toEqual(rows);
      const xml = rows.map((cells) => row(cells.map((each) => text(escapeXml(each))).join('')));
      expect(await valuesOf(odsOf(table(xml.join(''))))).toEqual(rows);
    }),
    { numRuns: 30 },
  );
});

describe('refusals', () => {
  const compound = (stream) => Buffer.concat([Buffer.from('d0cf11e0a1b11ae1', 'hex'), Buffer.from(stream, 'utf16le')]);
  const repeated = (rows, columns) =>
    odsOf(table(row(text('a', `table:number-columns-repeated="${columns}"`), `table:number-rows-repeated="${rows}"`)));
  const declaring = (size) => {
    const bytes = xlsxOf([{ rows: [['a']] }]);
    bytes.writeUInt32LE(size, bytes.lastIndexOf('PK\x01\x02') + 24);
    return bytes;
  };

  test.for([
    [/old Excel format \(\.xls\)/, () => compound('Workbook')],
    [/encrypted with a password/, () => compound('EncryptedPackage')],
    [/encrypted with a password/, () => odsOf('', { 'META-INF/manifest.xml': '<m><m:encryption-data/></m>' })],
    [/\.numbers/, () => zipOf({ 'Index/Document.iwa': '' })],
    [/\.xlsb/, () => zipOf({ '_rels/.rels': '', 'xl/workbook.bin': '' })],
    [/\.docx/, () => zipOf({ '_rels/.rels': '', 'word/document.xml': '' })],
    [/\.fods/, () => Buffer.from('<?xml version="1.0"?>\n<office:document>')],
    [/Excel 2003/, () => Buffer.from('<?xml version="1.0"?>\n<?mso-application progid="Excel.Sheet"?>')],
    [/web page/, () => Buffer.from('\uFEFF<html><table>')],
    [/ZIP archive that is not a workbook/, () => zipOf({ 'a.csv': 'a' })],
    [/damaged: its end is missing/, () => xlsxOf([{ rows: [['a']] }]).subarray(0, 500)],
    [/damaged: .* not valid XML/, () => withSheet('<worksheet><sheetData><row><c><v>1</v></c></row>')],
    [/damaged: .* not valid XML/, () => withRows('<row><c t=s><v>0</v></c></row>')],
    [/damaged: .* entities/, () => withSheet('<!DOCTYPE a [<!ENTITY b "c">]><worksheet/>')],
    [/damaged: .* nested/, () => withSheet('<a>'.repeat(1000))],
    [/damaged: the text of a cell in row 1/, () => withRows('<row><c t="s"><v>9</v></c></row>')],
    [/damaged: the row after row 2/, () => withRows('<row r="2"/><row r="1"/>')],
    [/damaged: .* cannot be unpacked/, () => declaring(10)],
    [/too large/, () => declaring(2 ** 31)],
    [/too large/, () => declaring(2 ** 29)],
    [/16,384 columns/, () => repeated(1, 1e9)],
    [/1,100,000 lines/, () => repeated(1e9, 1)],
    [/20,000,000 cells/, () => repeated(1e6, 1000)],
  ])('%s', async ([message, bytes]) => {
    await expect(read(bytes())).rejects.toThrow(message);
  });

  test('a file with a changed byte is refused, or gives the same cells', async () => {
    const parts = xlsxParts([{ rows: [['Ann', 12345]] }]);
    await fc.assert(
      fc.asyncProperty(fc.constantFrom(0, 1), fc.nat(), fc.integer({ min: 1, max: 255 }), async (level, at, bits) => {
        const bytes = zipOf(parts, level);
        bytes[4 + (at % (bytes.length - 4))] ^= bits;
        const outcome = await valuesOf(bytes).catch((error) => error);
        if (!(outcome instanceof InputError)) expect(outcome).toEqual([['Ann', '12345']]);
      }),
      { numRuns: 100 },
    );
  });
});

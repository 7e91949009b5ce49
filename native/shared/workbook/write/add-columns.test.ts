import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { columnLetters } from '../../../../core/model/table/columns';
import { Zip } from '../zip';
import { addColumns, addedColumns, patchWorkbook, type NewColumns } from './add-columns';
import { encodeTable } from './encode-table';
import { openSheet } from './open-sheet';
import { cellsOf, rowsOf } from './rows';
import { packEntry, writeZip } from './write-zip';

const SHEET = 'xl/worksheets/sheet1.xml';
const MAIN = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';
const HEADER = '<row r="1"><c r="A1" s="2"><v>1</v></c></row>';
const STATUS: NewColumns = { headerLine: 1, columns: ['Status'], rows: [{ line: 2, values: ['done'] }] };

const partOf = (xlsx: Buffer, name = SHEET): string => new Zip(xlsx).read(name).toString();
const relationship = (type: string, target: string): string => `<Relationship Type="x/${type}" Target="${target}"/>`;

function withParts(xlsx: Buffer, parts: Record<string, string>): Buffer {
  const kept = new Zip(xlsx).entries.filter(({ name }) => !(name in parts));
  return writeZip([...kept, ...Object.entries(parts).map(([name, text]) => packEntry(name, Buffer.from(text)))]);
}

const EMPTY = encodeTable('xlsx', { columns: ['a'], rows: [] });
const sheetOf = (rows: string, before = '', after = ''): Buffer =>
  withParts(EMPTY, {
    [SHEET]: `<worksheet xmlns="${MAIN}">${before}<sheetData>${rows}</sheetData>${after}</worksheet>`,
  });
const edited = (xlsx: Buffer, part: string, from: string | RegExp, to: string): Buffer =>
  withParts(xlsx, { [part]: partOf(xlsx, part).replace(from, to) });

function cellsIn(xlsx: Buffer): Record<string, string> {
  const sheet = openSheet(xlsx);
  const all = rowsOf(sheet).flatMap((row) =>
    cellsOf(sheet, row).map(({ column, element }) => [columnLetters(column) + row.line, sheet.textIn(element)]),
  );
  return Object.fromEntries(all.filter(([, text]) => text !== ''));
}

test('keeps every cell and adds every value, however the sheet is written', () => {
  const cell = fc.constantFrom('missing', 'styled', 'value', 'value without address');
  const row = fc.option(fc.record({ cells: fc.array(cell, { maxLength: 6 }), numbered: fc.boolean() }));
  const values = fc.array(fc.option(fc.tuple(fc.string({ unit: 'binary' }), fc.string())), { maxLength: 8 });
  const property = fc.property(
    fc.array(row, { maxLength: 6 }),
    values,
    values,
    fc.boolean(),
    (rows, first, second, prefixed) => {
      const expected: Record<string, string> = { A1: '1' };
      let last = 0;
      const body = rows.map((each, i) => {
        if (!each) return '';
        const cells = each.cells.map((kind, column) => {
          const address = columnLetters(column) + (i + 2);
          if (kind === 'missing') return '';
          if (kind === 'styled') return `<c s='1' r='${address}' />`;
          expected[address] = `${i}${column}`;
          last = Math.max(last, column);
          const isImplied = kind !== 'value' && each.cells[column - 1] !== 'missing';
          return `<c${isImplied ? '' : ` r="${address}"`}><v>${i}${column}</v></c>`;
        });
        const start = `\n<row${!each.numbered && rows[i - 1] !== null ? '' : ` r="${i + 2}"`} spans="1:6"`;
        return cells.join('') ? `${start}>${cells.join('')}<!-- </row> --></row>` : `${start}/>`;
      });
      let xlsx = sheetOf(HEADER + body.join(''));
      if (prefixed) xlsx = edited(edited(xlsx, SHEET, /<(\/?)(?=\w)/g, '<$1x:'), SHEET, 'xmlns', 'xmlns:x');

      const names = [columnLetters(last + 1), columnLetters(last + 2)];
      Object.assign(expected, { [`${names[0]}1`]: 'Number', [`${names[1]}1`]: 'Status' });
      for (const round of [first, second]) {
        const added = round.flatMap((pair, i) => (pair ? [{ line: i + 2, values: pair }] : []));
        xlsx = addColumns(xlsx, { headerLine: 1, columns: ['Number', 'Status'], rows: added });
        for (const { line, values } of added)
          for (const [i, text] of values.entries()) expected[names[i]! + line] = text;
        expect(cellsIn(xlsx)).toEqual(Object.fromEntries(Object.entries(expected).filter(([, text]) => text !== '')));
      }
      if (prefixed) expect(partOf(xlsx)).not.toMatch(/<\/?(?!x:)\w/);
    },
  );
  fc.assert(property);
});

test('copies every other part byte for byte, and changes nothing the second time', () => {
  const old = withParts(sheetOf(HEADER), { 'xl/vbaProject.bin': '\0\x01', 'xl/charts/größe.xml': '<chart/>' });
  const patched = addColumns(old, STATUS);
  const others = (xlsx: Buffer) => new Zip(xlsx).entries.filter(({ name }) => name !== SHEET);
  expect(others(patched)).toEqual(others(old));
  expect(addColumns(patched, STATUS)).toBe(patched);
  expect(addedColumns(patched, { headerLine: 1 })).toEqual(['Status']);
});

test('updates the dimension, the filter and the widths, and keeps the order of the sections', () => {
  const old = sheetOf(
    `${HEADER}<row r="2" spans="1:1"><c r="A2"><f>1+1</f><v>2</v></c></row>`,
    '<dimension ref="A1"/><cols><col min="1" max="9" style="7" hidden="1"/></cols>',
    '<autoFilter ref="A1:A2"/><pageMargins top="1"/>',
  );
  const xml = partOf(addColumns(old, STATUS));
  expect(xml).toContain('<dimension ref="A1:B2"/>');
  expect(xml).toContain(
    '<col min="1" style="7" hidden="1" max="1"/><col style="7" min="2" max="2" width="10" customWidth="1"/>' +
      '<col max="9" style="7" hidden="1" min="3"/>',
  );
  expect(xml).toMatch(/<c r="B1" s="2".*<row r="2"><c.*<c r="B2" s="7"/);
  expect(xml).toMatch(/<\/sheetData><sheetCalcPr [^>]*><autoFilter ref="A1:B2"\/><dataValidations.*<pageMargins/);
});

test('goes past merged cells, keeps the style of an empty cell, and keeps other validations', () => {
  const after =
    '<mergeCells><mergeCell ref="A2:C2"/></mergeCells>' +
    '<dataValidations count="1"><dataValidation type="whole" sqref="A2"/></dataValidations>';
  const patched = addColumns(sheetOf(`${HEADER}<row r="2"><c r="D2" s="5"/></row>`, '', after), STATUS);
  expect(cellsIn(patched)).toEqual({ A1: '1', D1: 'Status', D2: 'done' });
  expect(partOf(patched)).toMatch(/<c r="D2" s="5".*<dataValidations count="2"><dataValidation type="whole"/);
});

test('fills a column that the user has prepared, and finds it again', () => {
  const old = encodeTable('xlsx', { columns: ['status ', 'Name'], rows: [['', 'Ada']] });
  const again = addColumns(addColumns(old, STATUS), { ...STATUS, rows: [{ line: 2, values: ['failed'] }] });
  expect(cellsIn(again)).toEqual({ A1: 'status ', B1: 'Name', A2: 'failed', B2: 'Ada' });
});

test('warns that sorting a table would leave the new columns behind', () => {
  const old = withParts(sheetOf(HEADER), {
    'xl/worksheets/_rels/sheet1.xml.rels': `<Relationships>${relationship('table', '../tables/t.xml')}</Relationships>`,
    'xl/tables/t.xml': '<table ref="A1:A9"/>',
  });
  expect(patchWorkbook(old, STATUS).notes).toEqual([expect.stringContaining('outside the table A1:A9')]);
});

describe('refuses', () => {
  const plain = sheetOf(HEADER);
  const added = addColumns(plain, STATUS);
  const signed = withParts(plain, { '_xmlsignatures/sig1.xml': '<Signature/>' });
  test.for<[string, Buffer, Partial<NewColumns>?]>([
    [
      'a column "Status" of its own, with a value in A3',
      encodeTable('xlsx', { columns: ['Status'], rows: [[], ['VIP']] }),
    ],
    ['several columns "Status"', encodeTable('xlsx', { columns: ['Status', 'Status'], rows: [] })],
    ['B2 in the column "Status" holds a formula', edited(added, SHEET, /<c r="B2".*?<\/c>/, '<c r="B2"><f>A1</f></c>')],
    [
      'A2:B2 in the column "Status" are merged',
      edited(added, SHEET, '</sheetData>', '$&<mergeCells><mergeCell ref="A2:B2"/></mergeCells>'),
    ],
    ['"Sheet1" is protected', sheetOf(HEADER, '', '<sheetProtection sheet="true"/>')],
    ['digitally signed', signed],
    ['needs a password', edited(plain, 'xl/workbook.xml', '<bookViews>', '<fileSharing hashValue="x"/>$&')],
    ['no free column', sheetOf('<row r="1"><c r="XFD1"><v>1</v></c></row>')],
    ['out of order', sheetOf(`<row r="3"/>${HEADER}`)],
    ['not valid XML', sheetOf('<row r="1"><c></row>')],
    ['only to an xlsx', Buffer.from('a,b\n')],
    ['its end is missing', plain.subarray(0, 500)],
    ['no sheet "Orders"; it has "Sheet1"', plain, { sheet: 'Orders' }],
    ['row 1 of the sheet "Sheet1" is empty', sheetOf('')],
    ['row 1 is not below the header', plain, { rows: [{ line: 1, values: [''] }] }],
    ['have the name "status"', plain, { columns: ['Status', 'status'] }],
    ['32,767 characters at most', plain, { rows: [{ line: 2, values: ['x'.repeat(32_768)] }] }],
  ])('%s', ([message, xlsx, changes]) => {
    expect(() => addColumns(xlsx, { ...STATUS, ...changes })).toThrow(message);
  });
});

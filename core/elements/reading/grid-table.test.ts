import fc from 'fast-check';
import { expect, test } from 'vitest';
import { tableFromText, tableToText } from '../../model/table/table-text';
import { tableOf } from './grid-table';

const th = (text: string, spans = {}) => ({ text, isHeader: true, ...spans });
const td = (text: string, spans = {}) => ({ text, ...spans });

test('headings of several rows are joined, and spanned cells keep the others in their columns', () => {
  const rows = [
    [th('Stock', { columnSpan: 3 })],
    [th('Item', { rowSpan: 2 }), th('Price', { columnSpan: 2 })],
    [th('Net'), th('Gross')],
    [td('Apples', { rowSpan: 2 }), td(''), td('2')],
    [td('on request', { columnSpan: 2 })],
    [td('Pears')],
  ];
  expect(tableOf(rows)).toEqual({
    columns: ['Item', 'Price Net', 'Price Gross'],
    rows: [
      ['Apples', '', '2'],
      ['Apples', 'on request', ''],
      ['Pears', '', ''],
    ],
  });
});

test('every column gets a name of its own', () => {
  const headings = ['', 'Name', 'Name', 'Name 2', 'A', 'Due\n{date}'].map((text) => th(text));
  expect(tableOf([headings]).columns).toEqual(['A 2', 'Name', 'Name 3', 'Name 2', 'A', 'Due date']);
});

test('the first row is data unless it is marked or chosen as the headings', () => {
  const rows = [[td('Name')], [td('Ada')]];
  expect(tableOf(rows)).toEqual({ columns: ['A'], rows: [['Name'], ['Ada']] });
  expect(tableOf(rows, 'firstRow')).toEqual({ columns: ['Name'], rows: [['Ada']] });
  expect(tableOf([[th('Name')]], 'none').rows).toEqual([['Name']]);
});

test('empty rows, repeated headings and a lone message are not data', () => {
  const head = [th('A'), th('B')];
  expect(tableOf([head, [td(''), td('')], head, [td('1'), td('2')]]).rows).toEqual([['1', '2']]);
  expect(tableOf([head, [td('Loading', { columnSpan: 2 })]]).rows).toEqual([]);
});

test('a table that spans make huge is refused', () => {
  expect(() => tableOf([[td('x', { columnSpan: 1e9 })]])).toThrow('more than 200,000 cells');
});

test('any cells make a valid table, and without row spans it has each text once', () => {
  const span = fc.integer({ min: 0, max: 3 });
  const cell = fc.record({
    text: fc.string({ maxLength: 3 }),
    isHeader: fc.boolean(),
    rowSpan: span,
    columnSpan: span,
  });
  fc.assert(
    fc.property(fc.array(fc.array(cell, { minLength: 2, maxLength: 4 }), { maxLength: 6 }), (rows) => {
      expect(tableFromText(tableToText(tableOf(rows)), 'table')).toEqual(tableOf(rows));
      const flat = rows.map((cells) => cells.map((each) => ({ ...each, rowSpan: 1 })));
      const texts = rows.flat().flatMap(({ text }) => text || []);
      expect(tableOf(flat, 'none').rows.flat().filter(Boolean)).toEqual(texts);
    }),
  );
});

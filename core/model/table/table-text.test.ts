import fc from 'fast-check';
import { expect, test } from 'vitest';
import { tableFromText, tableToText } from './table-text';

const anyText = fc.string({ unit: 'binary' });

test('any table comes back as it was', () => {
  const tables = fc.uniqueArray(anyText.filter(Boolean), { maxLength: 5 }).chain((columns) => {
    const row = fc.array(anyText, { minLength: columns.length, maxLength: columns.length });
    return fc.array(row).map((rows) => ({ columns, rows }));
  });
  fc.assert(
    fc.property(tables, (table) => {
      expect(tableFromText(tableToText(table), 'orders')).toEqual(table);
    }),
  );
});

test.for([
  ['hunter2', 'fill it with a "readTable" step first'],
  ['null', 'fill it with a "readTable" step first'],
  ['{"columns":[""],"rows":[]}', 'a column has no name'],
  ['{"columns":["a","a"],"rows":[]}', 'two columns have the same name'],
  ['{"columns":["a"],"rows":[["1"],[2]]}', 'row 2 does not have one text for each column'],
  ['{"columns":["a"],"rows":[[]]}', 'row 1 does not have one text for each column'],
])('%s is refused, and not quoted', ([text, reason]) => {
  expect(() => tableFromText(text, 'orders')).toThrow(`the variable "orders" does not hold a table: ${reason}`);
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseLineList } from '../../../core/model/table/line-list';
import { decodeAs } from './code-page';
import { parseTable } from './table';

const read = (bytes, options?) => {
  const { columns, rows } = parseTable('t.csv', Buffer.from(bytes), options);
  return [columns, ...rows.map(({ values }) => values)];
};

const cellsIn = (rows) => rows.map((row) => row.join('|')).join(' ');

function encode(text, page) {
  const characters = decodeAs(
    Uint8Array.from({ length: 256 }, (_, i) => i),
    page,
    false,
  );
  return [...text].map((character) => characters.indexOf(character));
}

test.for([
  ['windows-1252', 'Müller', '12,50 €', 'Françoise', 'Peña'],
  ['windows-1250', 'Łódź', 'Wałęsa', 'Kraków', 'Gdańsk'],
  ['windows-1250', 'Dvořák', 'Jiří', 'Plzeň', 'Brno'],
  ['windows-1251', 'Иванов', 'Москва', 'Пётр', 'Юлия'],
  ['windows-1253', 'Αθήνα', 'Γιώργος', 'Πάτρα', 'Νίκος'],
  ['windows-1254', 'Yılmaz', 'Şişli', 'Çağrı', 'Gökçe'],
  ['macintosh', 'Müller', 'Köln', 'Françoise', 'Zoë'],
])('detects %s by %s', ([page, a, b, c, d]) => {
  const bytes = Buffer.from(encode(`a;b\r\n${a};${b}\r\n${c};${d}\r\n`, page));
  expect(read(bytes).flat()).toEqual(['a', 'b', a, b, c, d]);
  expect(parseTable('t.csv', bytes).notes).toEqual([expect.stringContaining(page)]);
});

test.for([
  ['a title', 'Members;;\n;;\nzip;name;fee\n01067;Ann;1,5\n;;\n', 'zip|name|fee 01067|Ann|1,5'],
  ['a bare title', 'Members, by town\n\nzip,name,fee\n01067,Ann,2', 'zip|name|fee 01067|Ann|2'],
  ['a separator line', 'sep=:\na:b\n1,2:3;4', 'a|b 1,2|3;4'],
  ['decimal commas', 'a;b\n1,5;2,5\n3,5;4,5', 'a|b 1,5|2,5 3,5|4,5'],
  ['one column with commas', 'name\nDoe, Jane\nRoe, Rob', 'name Doe, Jane Roe, Rob'],
  ['one column of decimals', 'fee\n1,5\n2,5', 'fee 1,5 2,5'],
  ['one column of prices', 'fee\n1,50 €\n3 €\n1.200,00 €', 'fee 1,50 € 3 € 1.200,00 €'],
  ['one column of dollars', 'fee\n$1,200.50\n$2,000.00', 'fee $1,200.50 $2,000.00'],
  ['one column under a title', 'Members\n\nname\nAnn\nBob', 'name Ann Bob'],
  ['one column right under a title', 'Members of 2024\nname\nAnn\nBob', 'name Ann Bob'],
  ['one column of prices under a title', 'Fees, by month\n\nsum due\n1,50 €\n2,50 €', 'sum due 1,50 € 2,50 €'],
  ['one column with an empty row', 'name\n\nAnn\nBob', 'name Ann Bob'],
  ['one column under comments', '# From: Ann\n# On: Monday\nfruit\nApple', 'fruit Apple'],
  ['one column with a long name', 'What to buy\nTea\nJam\nEgg\n\nOil\nHam', 'What to buy Tea Jam Egg Oil Ham'],
  ['years as names', 'town,2023,2024\nRome,5,6', 'town|2023|2024 Rome|5|6'],
  ['a doubled name', 'a,note,note\nx,y,z', 'a|column 2|column 3 x|y|z'],
  ['a space after a quoted value', 'name,fee\n"Doe, Jane" ,1', 'name|fee Doe, Jane|1'],
  ['a quoted word in a value', 'name,fee\n"Big" Joe,1', 'name|fee "Big" Joe|1'],
  ['short rows and an index', ',name\n0,Ann\n1', 'column 1|name 0|Ann 1|'],
  ['a space after each comma', 'zip, name\n01067, "Doe, Jane"', 'zip|name 01067|Doe, Jane'],
  ['a space in one value', 'zip,name\n01067, Ann', 'zip|name 01067| Ann'],
  ['a Markdown fence', '```csv\na,b\n1,2\n3,4\n```\n', 'a|b 1|2 3|4'],
  ['text formulas and inches', 'zip,size\n="01067",5" disk', 'zip|size 01067|5" disk'],
])('reads %s', ([, text, cells]) => {
  expect(cellsIn(read(text))).toBe(cells);
});

const firstCells = (text, options?) =>
  parseTable('t.csv', Buffer.from(text), options)
    .rows.map(({ values }) => values[0])
    .join(' ');

test.for([
  ['name,fee\n,€\nAnn,1\nBob,2', 'Ann Bob', /line 2 .* units/],
  ['time,way\n(s),[km]\n1,5\n2,7', '1 2', /line 2 .* units/],
  ['name;fee\nAnn;1.200,5\nBob;2\nSumme;1.202,50 €', 'Ann Bob', /line 4 .* totals, and is left out/],
  ['name,fee\nAnn,-1.25\nBob,"2,000"\nTotal:,1998.75', 'Ann Bob', /line 4 .* totals, and is left out/],
  ['name,fee\nAnn,(3.00)\nBob,8.00 EUR\nOrder Total,5.00 EUR', 'Ann Bob', /line 4 .* totals, and is left out/],
  ['name,fee\nAnn,1\nname,fee\nBob,2', 'Ann Bob', /line 3 .* header again, and is left out/],
  ['name,fee\nShell,1\nEsso,2\nTotal,4', 'Shell Esso Total', /line 4 .* is kept/],
  ['name,fee,due\nShell,120,0\nEsso,250,0\nTotal,300,0', 'Shell Esso Total', /line 4 .* is kept/],
  ['fee,remark\n(120.00),\n30.00,paid\n45.00,', '(120.00) 30.00 45.00', /^$/],
  ['name,size\nAnn,m\nBob,2', 'Ann Bob', /^$/],
  ['film,year\nAlien,1979\nTotal Recall,1990\n\nUp,2009\nHer', 'Alien Total Recall Up Her', /^$/],
  ['id,name\n1,Ann\n2,Bob\n3,Cy', '1 2 3', /^$/],
])('leaves out only what is certainly no data, and says so: %j', ([text, names, note]) => {
  expect(firstCells(text)).toBe(names);
  expect(parseTable('t.csv', Buffer.from(text)).notes.join()).toMatch(note);
});

test.for([
  ['a total of one row', 'item,fee\nInk,$3\nTotal,$3', 'Ink', 'Ink Total'],
  ['a total with other words', 'item,fee\nInk,3\nPen,4\nTotal Oil,7', 'Ink Pen', 'Ink Pen Total Oil'],
  ['a total that fits one column', 'item,fee,tax\nInk,3,1\nPen,4,1\nTotal,7,5', 'Ink Pen', 'Ink Pen Total'],
  ['a total that does not add up', 'item,city,fee\nInk,Rome,3\nPen,Oslo,4\nTotal,,9', 'Ink Pen', 'Ink Pen Total'],
  ['a total with no name', 'item,fee\nInk,3\nPen,4\n,7', 'Ink Pen', 'Ink Pen '],
  ['a total in Finnish', 'item,fee\nA,3\nB,4\nC,6\nYhteensä,13', 'A B C', 'A B C Yhteensä'],
  ['a total on top', 'item,fee\nTotal,7\nInk,3\nPen,4', 'Ink Pen', 'Total Ink Pen'],
  ['subtotals', 'item,fee\nA,3\nB,4\nSubtotal,7\nC,1\nSubtotal,1\nTotal,8', 'A B C', 'A B Subtotal C Subtotal'],
  ['a second section', 'item,fee\nInk,$3\n\nOther shop\nitem,fee\nPen,$4', 'Ink Pen', 'Ink Other shop Pen'],
  ['another table', 'item,fee\nInk,3\nPen,4\n\nshop,town\nA,B', 'Ink Pen A', 'Ink Pen shop A'],
  ['a footer', 'id,name\n1,Ann\n2,Bob\nPrinted today', '1 2', '1 2 Printed today'],
  ['a word in brackets', 'fee,name\n(none),\n3,Ann', '3', '(none) 3'],
  ['no header', '01.02.2024;Baker;-3,10\n02.02.2024;Hotel;-80,00', '01.02.2024 02.02.2024', '02.02.2024'],
  ['a title or a header', 'Fruit\n\nApple\nPear', 'Apple Pear', 'Pear'],
  ['a stray quote', 'name,note\nAnn,"soon\nBob,x\nCy,3" wide\nDi,y', 'Ann Bob Cy Di'],
  ['a stray quote and an inch mark', 'name,note\nAnn,"soon\nBob,x\nCy,3"\nDi,y', 'Ann Di', 'Ann Bob Cy Di'],
  ['ditto marks', 'name,town\nAnn,Rome\nBob,"\nCy,"', 'Ann Bob', 'Ann Bob Cy'],
])('refuses %s, and each option that the error names resolves it', ([, text, ...readings]) => {
  let refusal;
  try {
    firstCells(text);
  } catch (error) {
    refusal = error;
  }
  expect(refusal?.message).toMatch(/lines? \d[^]* --[a-z]/);
  expect(refusal.choices.map(([, options]) => firstCells(text, options))).toEqual(readings);
});

test.for([
  ['a,b\n1,2\n3,4', { header: false }, 'A|B a|b 1|2 3|4'],
  ['x,y,z\n1,2,3\nname;fee\nAnn;1', { header: 3 }, 'name|fee Ann|1'],
  ['town\nHigh St,London\nLow Rd,Paris', { header: 1 }, 'town High St,London Low Rd,Paris'],
  ['1,5\n2,5', { header: false, separator: 'none' }, 'A 1,5 2,5'],
  ['a,b\n1,x\n2,y,z\n3,x\n4,x', { skipLines: '3, last' }, 'a|b 1|x 3|x'],
  ['a,b\nx,1\ny,2\nTotal,3', { keepLines: '1-' }, 'a|b x|1 y|2 Total|3'],
  ['Basket\n\nFruit\nApple', { variables: ['fruit'] }, 'Fruit Apple'],
  ['Fruit\n\nApple\nPear', { variables: ['Fruit'] }, 'Fruit Apple Pear'],
  ['name,,\nAnn,1,2\nBob,3,4', { variables: ['name'] }, 'name|column 2|column 3 Ann|1|2 Bob|3|4'],
] as const)('reads %j with %j', ([text, options, cells]) => {
  expect(cellsIn(read(text, options))).toBe(cells);
});

test('no row is lost unless a note or a refusal names its line', () => {
  const cell = fc.constantFrom(
    'Ann',
    'Total',
    'Sum',
    '0',
    '1',
    '2',
    '3',
    '(1.00)',
    '€',
    'kg',
    '',
    '"x',
    '5" y',
    'a',
    'b',
  );
  fc.assert(
    fc.property(fc.array(fc.tuple(cell, cell), { maxLength: 7 }), (rows) => {
      const lines = ['a,b', ...rows.map((row) => row.join())];
      let table;
      try {
        table = parseTable('t', Buffer.from(lines.join('\n')), { header: 1 });
      } catch (error) {
        expect(error.message).toMatch(/^lines? \d/);
        return;
      }
      const named = table.notes.flatMap((note) => /^lines? ([\d, -]+) of t .* left out/.exec(note)?.[1] ?? []);
      const isNamed = (line) => named.some((list) => parseLineList(list)(line, false));
      const expected = lines.flatMap((text, i) => (i === 0 || text === ',' || isNamed(i + 1) ? [] : [i + 1]));
      expect(table.rows.map(({ line }) => line)).toEqual(expected);
    }),
    { numRuns: 500 },
  );
});

test.for([
  ['', /empty/],
  ['a,b\n1,2\n3,"4', /line 3: a double quote/],
  ['a,b\n"1\n1",2\n3,4,5\n6,7', /line 4 has 3 cells/],
  [Buffer.concat([Buffer.from('a\nüöä\n'), Buffer.from([0xfc])]), /line 3: not valid UTF-8/],
  ['\n'.repeat(1_200_000), /lines at most/],
])('refuses bad file %#', ([bytes, cause]) => {
  expect(() => read(bytes)).toThrow(cause);
});

test('any table survives any way of saving it', () => {
  const cell = fc.string({ unit: fc.constantFrom(...'a0 ,;\t|"\nü你😀'), maxLength: 6 }).map((text) =>
    // A value of several lines that ends in a digit or a separator may be ambiguous.
    text.includes('\n') ? `x${text}x` : `x${text}`,
  );
  const rows = fc.array(fc.tuple(cell, cell, cell), { maxLength: 6 });
  const encoders = [
    (text) => Buffer.from(text),
    (text) => Buffer.from(`\uFEFF${text}`),
    (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
    (text) => Buffer.from(text, 'utf16le').swap16(),
  ];
  const ways = [
    fc.constantFrom(...',;\t|'),
    fc.constantFrom('\n', '\r\n', '\r'),
    fc.constantFrom(...encoders),
  ] as const;
  fc.assert(
    fc.property(rows, ...ways, (body, separator, end, encoder) => {
      const table = [['one', 'two', 'three'], ...body];
      const saved = (value) =>
        /["\n]/.test(value) || value.includes(separator) ? `"${value.replaceAll('"', '""')}"` : value;
      expect(read(encoder(table.map((row) => row.map(saved).join(separator) + end).join('')))).toEqual(table);
    }),
  );
});

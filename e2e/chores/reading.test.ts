import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'vitest';
import type { Step } from '../../core/macro/steps/registry';
import { firefoxPreferences } from '../support/firefox-profile';
import { fixture, SYSTEM_PYTHON } from '../support/paths';
import { chromiumFlags } from '../support/receivers';
import type { Stage } from '../support/stage';
import { test } from '../support/stage-test';
import { openDocument } from '../survival/libreoffice';

/** The first step also waits for its program to start. */
const STARTS = { timeout: 80_000 };
const SLOW = { timeout: 200_000 };

function start({ desktop, keep }: Stage, command: string[], env: NodeJS.ProcessEnv = {}): void {
  const program = desktop.start(command[0], command.slice(1), { stdio: 'ignore', env });
  keep({ close: () => program.stop() });
}

function openPage(stage: Stage, browser: string, file: string): void {
  const profile = stage.desktop.newPath('-profile');
  const address = pathToFileURL(file).href;
  mkdirSync(profile);
  writeFileSync(join(profile, 'user.js'), firefoxPreferences());
  const chromium = ['chromium', ...chromiumFlags(profile), '--force-renderer-accessibility', `--app=${address}`];
  const command = browser === 'Chromium' ? chromium : ['firefox-esr', '--profile', profile, address];
  start(stage, command, { ACCESSIBILITY_ENABLED: '1', GNOME_ACCESSIBILITY: '1' });
}

/** Plays steps, and returns the values that some variables then have. A table is parsed. */
async function read({ desktop, pianola }: Stage, steps: Step[], ...names: string[]) {
  const file = desktop.newPath('.txt');
  const input = { template: names.map((name) => `\${${name}}`).join('\f') };
  await pianola.play([...steps, { do: 'run', command: ['tee', file], input }]);
  const texts = readFileSync(file, 'utf8').split('\f');
  return texts.map((text) => (text.startsWith('{') ? JSON.parse(text) : text));
}

const count = (length: number): number[] => Array.from({ length }, (_, i) => i + 1);

test('the example turns a table of three pages in a browser into a workbook', SLOW, async ({ stage }) => {
  const [workbook, copy] = [stage.desktop.newPath('.xlsx'), stage.desktop.newPath('.txt')];
  openPage(stage, 'Chromium', resolve('resources/examples/order-list.html'));
  await stage.pianola.play([{ do: 'waitFor', target: { element: 'link[name="Next"]' }, ...STARTS }]);
  const example = resolve('resources/examples/table-to-workbook.pianola.json');
  await stage.pianola.start(['play', example, '--var', `file=${workbook}`]).succeeded();

  const template = '${Order}|${Product}|${Postcode}|${Amount}\n';
  await stage.pianola.play([
    { do: 'forEachRow', data: workbook, steps: [{ do: 'writeFile', file: copy, template, append: true }] },
  ]);
  const products = ['Apples', 'Crème fraîche', 'Flour, fine', 'Müsli', 'Tea'];
  expect(readFileSync(copy, 'utf8').trimEnd().split('\n')).toEqual(
    count(25).map((n) => `C-${1000 + n}|${products[n % 5]}|0${1060 + n}|${(n * 2.5).toFixed(2)}`),
  );
});

test.for(['Chromium', 'Firefox'])('%s: sentences, tables and lists', SLOW, async (browser, { stage }) => {
  openPage(stage, browser, fixture('reading/markup.html'));
  const window = { title: '/^Markup/' };
  const sentence = (text: string): Step => ({ do: 'readSentence', sentence: text, target: { window }, ...STARTS });
  const table = (role: string, name: string): Step => ({
    do: 'readTable',
    variable: name,
    target: { element: `${role}[name="${name}"]`, window },
  });
  const refused = (role: string, name: string): Step => ({
    do: 'try',
    variable: name,
    steps: [{ ...table(role, name), timeout: 500 }],
  });
  const steps = [
    ...['Your order ${order} is confirmed.', 'Total: ${total}', 'Carrier ${carrier}'].map(sentence),
    ...[table('table', 'Stock'), table('list', 'Steps'), table('list', 'Growing')],
    ...[refused('table', 'Virtual'), refused('list', 'Recycled')],
  ];
  const names = ['order', 'total', 'carrier', 'Stock', 'Steps', 'Growing', 'Virtual', 'Recycled'];
  expect(await read(stage, steps, ...names)).toEqual([
    'C-46836',
    '1,500.00 €',
    'Parcel Post',
    {
      columns: ['Item', 'Price Net', 'Price Gross', 'Note', 'E'],
      rows: [
        ['Apples', '01067', '', 'ripe', 'true'],
        ['Apples', 'on request', '', 'large', 'false'],
        ['Pears', '=1+1', 'one\ntwo', 'Sold out', ''],
        ['Plums', '3', '4', 'far below', ''],
        ['Sum', '7', '', '', ''],
      ],
    },
    { columns: ['A'], rows: [['Wash'], ['Cut thinly']] },
    { columns: ['A'], rows: count(20).map((n) => [`Item ${n}`]) },
    expect.stringContaining('the table has 498 more rows'),
    expect.stringContaining('shows other rows when it is scrolled'),
  ]);
});

const STOCK = { title: 'Stock list' };
const READ_STOCK: Step[] = [
  { do: 'readSentence', sentence: 'Shelf: ${shelf}', target: { window: STOCK }, ...STARTS },
  { do: 'readTable', variable: 'stock', target: { element: 'table', window: STOCK } },
];
const stockRow = (n: number): string[] => [`Item ${n}`, `0${n}`, n % 2 ? '' : 'even'];

test('GTK 3: a tree view with more cells than a snapshot holds', SLOW, async ({ stage }) => {
  start(stage, [SYSTEM_PYTHON, '-B', fixture('reading/stock.py'), 'gtk', '520']);
  expect(await read(stage, READ_STOCK, 'shelf', 'stock')).toEqual([
    'North 4',
    { columns: ['Item', 'Code', 'Note', 'Sold'], rows: count(520).map((n) => [...stockRow(n), String(n === 1)]) },
  ]);
});

test('Qt: a table with a hidden row', SLOW, async ({ stage }) => {
  start(stage, [SYSTEM_PYTHON, '-B', fixture('reading/stock.py'), 'qt', '40']);
  const rows = count(40).filter((n) => n !== 2);
  expect(await read(stage, READ_STOCK, 'shelf', 'stock')).toEqual([
    'North 4',
    { columns: ['Item', 'Code', 'Note'], rows: rows.map(stockRow) },
  ]);
});

test('Calc: a sheet with a title, a gap, a hidden row and rows out of view', SLOW, async ({ stage }) => {
  const { folder } = stage.desktop;
  const cell = (text: string) => `<table:table-cell><text:p>${text}</text:p></table:table-cell>`;
  const row = (texts: string[]) =>
    `<table:table-row ${texts[0] === 'Item 2' ? 'table:visibility="collapse"' : ''}>${texts.map(cell).join('')}</table:table-row>`;
  const rows = [['Stock'], ['Item', 'Code', 'Note'], ...count(60).map(stockRow), [''], stockRow(61)];
  const body = `<table:table table:name="Stock">${rows.map(row).join('')}</table:table>`;
  const document = { name: 'stock.fods', kind: 'spreadsheet', body, facts: () => [] } as const;
  start(stage, openDocument({ home: folder, documents: folder }, document).command, {
    SAL_USE_VCLPLUGIN: 'gtk3',
    HOME: folder,
  });
  const target = { element: 'cell[name="A1"]', window: { title: '/^stock.fods/' } };
  const shown = count(61).filter((n) => n !== 2);
  expect(await read(stage, [{ do: 'readTable', variable: 'stock', target, ...STARTS }], 'stock')).toEqual([
    { columns: ['Item', 'Code', 'Note'], rows: shown.map(stockRow) },
  ]);
});

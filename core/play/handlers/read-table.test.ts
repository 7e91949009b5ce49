import { describe, expect, test } from 'vitest';
import { checkStep } from '../../macro/schema';
import { tableToText } from '../../model/table/table-text';
import { element } from '../../test-support/fake-desktop/element';
import { FakeDesktop, PROFILES } from '../../test-support/fake-desktop/fake-desktop';

const window = { title: 'Orders' };
const ONE_PAGE = { do: 'readTable', variable: 'orders', target: { element: 'table', window } } as const;
const ALL_PAGES = { ...ONE_PAGE, next: { element: 'button[name="Next"]' } } as const;

/** A row is written as its cells, with spaces between them. */
const rowOf = (text: string, role: 'cell' | 'columnheader' = 'cell') =>
  element('row', '', ...text.split(' ').map((cell) => element(role, { name: cell, content: {} })));

/** Opens a table. While a page loads, it shows a message and the button is disabled. */
function openPages(fake: FakeDesktop, pages: string[][], { end = 'disabled', content = {} } = {}) {
  const table = element('table', { name: '', content }, rowOf('Order Name', 'columnheader'));
  const show = (rows: string[]): void => {
    for (const row of table.children.slice(1)) row.remove();
    table.append(...rows.map((row) => rowOf(row)));
  };
  let page = 0;
  function arrive(): void {
    const isLast = page === pages.length - 1;
    show(pages[page % pages.length]);
    next.update({ disabled: isLast && end === 'disabled', hidden: isLast && end === 'gone' });
  }
  function onClick(): void {
    page++;
    next.update({ disabled: true });
    fake.after(2500, () => show(['Loading']));
    fake.after(6000, arrive);
  }
  const next = element('button', { name: 'Next', onClick });
  fake.open('Orders', next, table);
  arrive();
  return { table, next, show };
}

async function play(fake: FakeDesktop, ...steps) {
  let variables;
  const result = await fake.play(steps, { onStart: (own) => (variables = own) });
  const text = variables?.values.get('orders');
  return { ...result, variables, rows: text && JSON.parse(text).rows.map((row) => row.join(' ')) };
}

const PAGES = [['1 Ada', '2 Bo'], ['3 Cy', '4 Di'], ['5 Ed']];

describe.for(PROFILES)('on the %s desktop', (profile) => {
  test.for(['disabled', 'gone'])('slow pages are each read once, until the button is %s', async (end) => {
    const fake = new FakeDesktop({ profile });
    const { next } = openPages(fake, PAGES, { end });
    const { outcome, rows, notes } = await play(fake, ALL_PAGES);
    expect([outcome, rows, next.clicks]).toEqual(['done', PAGES.flat(), 2]);
    expect(notes).toContain('read 5 rows from 3 pages');
  });
});

test('a button that adds rows adds only the new ones', async () => {
  const fake = new FakeDesktop();
  openPages(fake, [PAGES[0], PAGES.slice(0, 2).flat(), PAGES.flat()]);
  expect((await play(fake, ALL_PAGES)).rows).toEqual(PAGES.flat());
});

test.for([
  ['the pages begin again', PAGES, { end: 'never' }, ALL_PAGES, 'after page 3, the table shows page 1 again'],
  ['the page stays', [PAGES[0], PAGES[0]], {}, ALL_PAGES, 'still shows the same rows'],
  [
    'only a time changes',
    [
      ['1 Ada 3s', '2 Bo 4s'],
      ['1 Ada 5s', '2 Bo 6s'],
    ],
    {},
    ALL_PAGES,
    'the same rows',
  ],
  ['there are too many pages', PAGES, {}, { ...ALL_PAGES, maxPages: 2 }, 'more than 2 pages'],
  ['a page has other columns', [PAGES[0], ['3 Cy x']], {}, ALL_PAGES, 'other columns'],
  ['the button was never there', [PAGES[0]], { end: 'gone' }, ALL_PAGES, '"mayBeOnePage"'],
  ['there are no rows', [[]], {}, ONE_PAGE, '"mayBeEmpty"'],
  ['rows have no elements', PAGES, { content: { rowCount: 50 } }, ONE_PAGE, 'has 47 more rows'],
  ['the pages lack some rows', PAGES, { content: { rowCount: 7 } }, ALL_PAGES, 'has 1 more row'],
  ['columns have no elements', PAGES, { content: { columnCount: 9 } }, ONE_PAGE, 'only 2 of its 9 columns'],
  ['the target is no table', PAGES, {}, { ...ONE_PAGE, target: ALL_PAGES.next }, 'is not a table or a list'],
] as const)('it stops and keeps nothing if %s', async ([, pages, options, step, message]) => {
  const fake = new FakeDesktop();
  openPages(fake, pages, options);
  const { outcome, rows } = await play(fake, step);
  expect(outcome).toContain(message);
  expect(rows).toBeUndefined();
});

test('one page, or no rows, can be allowed', async () => {
  const fake = new FakeDesktop();
  const { show } = openPages(fake, [PAGES[0]], { end: 'gone' });
  expect((await play(fake, { ...ALL_PAGES, mayBeOnePage: true })).rows).toEqual(PAGES[0]);
  show(['None']);
  expect((await play(fake, { ...ONE_PAGE, mayBeEmpty: true })).rows).toEqual([]);
});

test('a list is a table of one column, and may be named by one of its items', async () => {
  const fake = new FakeDesktop();
  fake.open('Orders', element('list', '', element('listitem', 'Ada'), element('listitem', 'Bo')));
  const { rows } = await play(fake, { ...ONE_PAGE, target: { element: 'listitem[name="Bo"]', window } });
  expect(rows).toEqual(['Ada', 'Bo']);
});

test('a step with pages cannot be tried again', () => {
  expect(checkStep({ ...ALL_PAGES, retry: 1 }).error?.message).toContain('cannot have both');
});

describe('a loop over the table', () => {
  const collect = (template: string) => ({ do: 'set', variable: 'all', template: `\${all}${template}` });
  const loop = (...steps) => [
    { do: 'set', variable: 'all', text: '' },
    { do: 'forEachRow', table: 'orders', steps },
  ];

  test('has each column as a variable', async () => {
    const fake = new FakeDesktop();
    openPages(fake, PAGES);
    const { variables } = await play(fake, ONE_PAGE, ...loop(collect('${Order}=${name};')));
    expect(variables.get('all')).toBe('1=Ada;2=Bo;');
  });

  test('plays no row if a column is missing', async () => {
    const fake = new FakeDesktop();
    openPages(fake, PAGES);
    const { outcome, variables } = await play(fake, ONE_PAGE, ...loop(collect('x'), collect('${Town}')));
    expect(outcome).toContain('the table "orders" has no column "Town"; its columns are "Order", "Name"');
    expect(variables.get('all')).toBe('');
  });

  test('is refused before the run if nothing fills the variable', async () => {
    expect((await play(new FakeDesktop(), ...loop())).outcome).toContain('The variable "orders" has no value');
  });

  test('keeps the cells of a secret table secret', async () => {
    const text = tableToText({ columns: ['PIN'], rows: [['4711']] });
    const steps = loop({ do: 'stop', error: { template: 'saw ${PIN}' } });
    const { outcome } = await new FakeDesktop().play(steps, {
      variables: new Map([['orders', text]]),
      secrets: [text],
    });
    expect(outcome).toContain('saw (secret)');
  });
});

import { copyFileSync, existsSync, mkdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import fc from 'fast-check';
import { expect } from 'vitest';
import { editSheet, readSheet } from '../support/first-sheet';
import { chromiumFlags } from '../support/receivers';
import type { Stage } from '../support/stage';
import { test } from '../support/stage-test';
import { Shop } from '../survival/shop';

const SEED = Number(process.env.PIANOLA_TEST_SEED ?? 1895);
const KILLS = 50;
const SLOW = { timeout: 280_000 };
const FORM = `<form method="post" autocomplete="off"><label>Customer <input name="customer"></label>
  <label>Postcode <input name="postcode"></label> <button>Place order</button></form>`;

const example = (name: string): string => resolve('resources/examples', name);

async function openBrowser({ desktop, pianola, keep }: Stage, address: string): Promise<void> {
  const flags = chromiumFlags(desktop.newPath('-profile'));
  const options = { stdio: 'ignore', env: { ACCESSIBILITY_ENABLED: '1' } } as const;
  const browser = desktop.start('chromium', [...flags, '--force-renderer-accessibility', `--app=${address}`], options);
  keep({ close: () => browser.stop() });
  await pianola.play([{ do: 'waitFor', target: { element: 'button[name="Place order"]' }, timeout: 80_000 }]);
}

/** Opens the form of a shop that numbers its orders. Returns the orders that it has accepted so far. */
async function openShop(stage: Stage): Promise<{ customer: string; number: string }[]> {
  const orders: { customer: string; number: string }[] = [];
  const shop = await Shop.open();
  stage.keep({ close: async () => shop.close() });
  shop.site = (_, form) => {
    if (!form) return { title: 'New order', body: FORM };
    if (!/^\d{5}$/.test(form.get('postcode')!))
      return { title: 'New order', body: `<p>Check the postcode.</p>${FORM}` };
    const number = `0${4700 + orders.length}`;
    orders.push({ customer: form.get('customer')!, number });
    return { title: 'New order', body: `<p>Your order <b>${number}</b> is confirmed.</p>${FORM}` };
  };
  await openBrowser(stage, shop.address('/order'));
  return orders;
}

/** Copies the example and its workbook to a new folder. */
function copyExample({ desktop }: Stage): { macro: string; workbook: string; folder: string } {
  const folder = desktop.newPath('-orders');
  mkdirSync(folder);
  const [macro, workbook] = ['enter-orders.pianola.json', 'customers.xlsx'].map((name) => {
    copyFileSync(example(name), join(folder, name));
    return join(folder, name);
  });
  return { macro, workbook, folder };
}

test('row 3 fails, is mended and resumed, and each order is placed once', SLOW, async ({ stage }) => {
  const orders = await openShop(stage);
  const { macro, workbook } = copyExample(stage);
  const play = (...flags: string[]) => stage.pianola.run('play', macro, '--write-back', ...flags);

  const failed = await play();
  expect(failed).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/Row 3 of 5 [^]*2 rows done, 1 failed[^]*--resume/),
  });
  expect(readSheet(workbook)[3].slice(0, 3)).toEqual(['Café Lindenhof', '4109', 'failed']);
  expect(await play()).toMatchObject({ code: 2, stderr: expect.stringContaining('is unfinished') });

  editSheet(workbook, (xml) => xml.replace('>4109<', '>04109<'));
  expect(await play('--resume')).toMatchObject({ code: 0, stderr: expect.stringContaining('5 rows done.') });
  expect(await play('--resume')).toMatchObject({ code: 0 });
  const sheet = readSheet(workbook);
  expect(sheet).toEqual([
    ['Customer', 'Postcode', 'Confirmation', 'Status', 'Error'],
    ['Bäckerei Sonne', '01067', '04700', 'done'],
    ['Harbour Books', '20457', '04701', 'done'],
    ['Café Lindenhof', '04109', '04702', 'done'],
    ['North Mill', '24937', '04703', 'done'],
    ['Atelier Neuf', '66111', '04704', 'done'],
  ]);
  expect(orders).toEqual(sheet.slice(1).map(([customer, , number]) => ({ customer, number })));
});

test('the example works with the page that comes with it', SLOW, async ({ stage }) => {
  await openBrowser(stage, pathToFileURL(example('new-order.html')).href);
  const results = stage.desktop.newPath('.xlsx');
  await stage.pianola
    .start(['play', example('enter-orders.pianola.json'), '--results', results, '--one-row'])
    .succeeded();
  expect(readSheet(results).slice(1, 3)).toEqual([
    ['Bäckerei Sonne', '01067', 'C-46836', 'done'],
    ['Harbour Books', '20457'],
  ]);
});

test(`under ${KILLS} kills no order is placed twice, and no result is lost`, SLOW, async ({ stage }) => {
  const orders = await openShop(stage);
  const { macro, workbook, folder } = copyExample(stage);
  const results = join(folder, 'results.csv');
  const start = (...flags: string[]) =>
    stage.pianola.start(['play', macro, '--results', results, ...(existsSync(results) ? ['--resume'] : []), ...flags]);
  const readResults = () => {
    const text = existsSync(results) ? readFileSync(results, 'utf8').replace(/[="]/g, '') : '';
    const rows = [...text.matchAll(/^(Shop \d+),\d+,(\d*),(\w*),/gm)];
    return rows.map(([, customer, number, status], i) => ({ row: i + 1, customer, number, status }));
  };
  const isOrdered = ({ customer }: { customer: string }): boolean =>
    orders.some((order) => order.customer === customer);

  /** New customers go to the top, so every row moves between two runs. */
  function writeCustomers(count: number): void {
    const cell = (text: string): string => `<c t="inlineStr"><is><t>${text}</t></is></c>`;
    const rows = Array.from({ length: count }, (_, i) => [`Shop ${count - i}`, String(10_000 + count - i)]);
    const xml = [['Customer', 'Postcode'], ...rows].map((row) => `<row>${row.map(cell).join('')}</row>`).join('');
    editSheet(workbook, (old) =>
      old.replace(/<dimension[^>]*>/, '').replace(/(?<=<sheetData>).*(?=<\/sheetData>)/s, xml),
    );
  }

  const settled = new Map<string, string>();
  function checkResults(): void {
    const rows = readResults();
    expect(new Set(orders.map(({ customer }) => customer)).size).toBe(orders.length);
    expect(rows.map(({ customer }) => customer)).toEqual(expect.arrayContaining([...settled.keys()]));
    for (const { customer, number, status } of rows) {
      expect(status, customer).toMatch(isOrdered({ customer }) ? /^(done|unsure)$/ : /^(unsure|)$/);
      expect(status, customer).toBe(settled.get(customer) ?? status);
      if (status === 'done') expect(orders).toContainEqual({ customer, number });
      if (status === 'done') settled.set(customer, status);
    }
  }

  const moment = fc.tuple(fc.constantFrom('start', 'row', 'row', 'order', 'order'), fc.noBias(fc.nat(500)));
  for (const [after, ms] of fc.sample(moment, { seed: SEED, numRuns: KILLS })) {
    writeCustomers(readResults().filter(({ status }) => status !== '').length + 4);
    const before = orders.length;
    const run = start();
    if (after === 'row') await run.until('a row starts', () => run.stderr.includes('Row '), 60_000);
    if (after === 'order') await run.until('an order comes', () => orders.length > before, 60_000);
    // The delay is the moment of the kill, and waits for nothing.
    await sleep(ms);
    expect(await run.stop('SIGKILL')).toMatchObject({ signal: 'SIGKILL' });
    checkResults();
  }

  expect(await start().done).toMatchObject({ code: 1, stderr: expect.stringContaining('unsure') });
  checkResults();
  const unsure = readResults().filter(({ status }) => status === 'unsure');
  const list = (rows: typeof unsure): string => rows.map(({ row }) => row).join();
  const [placed, missing] = [unsure.filter(isOrdered), unsure.filter((row) => !isOrdered(row))];
  expect(Math.min(placed.length, missing.length, settled.size)).toBeGreaterThan(0);

  await start('--skip', list(placed), '--retry', list(missing)).succeeded();
  const rows = readResults();
  expect(orders.map(({ customer }) => customer).sort()).toEqual(rows.map(({ customer }) => customer).sort());
  expect(rows.filter(({ status }) => status === 'done')).toHaveLength(rows.length - placed.length);
});

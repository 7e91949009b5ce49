import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { expect, Home } from '../app/app';
import { expectTidy } from '../app/look';
import { test } from '../app/test';
import { button, field, form } from '../survival/browsing';
import { openSite } from './shop-in-chromium';

const RUN = { timeout: 90_000 };
const CUSTOMERS = ['Bäckerei Sonne', 'Harbour Books', 'Café Lindenhof', 'North Mill', 'Atelier Neuf'];
const SEND_STEP = 5;
const ENABLE_WHEN_OPEN = `<script>setInterval(async () => {
  if ((await (await fetch('/hours')).text()).includes('open now')) document.querySelector('form button').disabled = false;
}, 300)</script>`;

test(
  'after row 3 has failed the user goes on, and the shop has each customer once',
  { timeout: 230_000 },
  async ({ launch, desktop, pianola }) => {
    const orders: string[] = [];
    let refusesThird = true;
    let isOpen = false;
    let message = '';
    await openSite({ desktop, pianola }, '/order', (path, sent) => {
      if (path === '/hours') return { title: 'Hours', body: isOpen ? 'open now' : 'closed' };
      if (sent && orders.length === 2 && refusesThird) message = 'The stock list is being updated.';
      else if (sent) message = `Your order C-${orders.push(sent.get('customer')!)} is confirmed.`;
      if (sent) return '/order';
      // The form for the fourth order can be filled in, but not sent, until the shop opens.
      const send = orders.length === 3 ? button('Place order', 'disabled') + ENABLE_WHEN_OPEN : button('Place order');
      return {
        title: 'New order',
        body: `<p>${message}</p>${form('/order', field('Customer') + field('Postcode') + send)}`,
      };
    });
    const home = new Home(desktop.newPath('-home'));
    const workbook = join(home.library, 'customers.xlsx');
    copyFileSync('resources/examples/customers.xlsx', workbook);
    home.write('Orders', readFileSync('resources/examples/enter-orders.pianola.json', 'utf8'));
    const app = await launch({ home });
    const results = app.page.getByRole('region', { name: 'Results' });
    const rows = app.page.getByRole('grid', { name: 'Rows of the run' }).getByRole('row');

    await app.button('Play').click();
    await expect(results).toContainText('2 of 5 rows done, 1 failed', RUN);
    await expectTidy(app.page);

    await app.button('Play').click();
    await expect(await app.question()).toContainText(/may already have been entered.*Row 3: Café Lindenhof/);
    await app.answer({}, 'Cancel');
    await app.is('Ready');
    expect(orders).toEqual(CUSTOMERS.slice(0, 2));

    await app.button('Show results').click();
    await expect(rows.nth(2)).toContainText(/Done.*C-2.*Harbour Books/);
    await expect(rows.nth(3)).toContainText('Failed');
    await expect(app.page.getByRole('img', { name: 'The screen at the failure' })).toBeVisible();
    await expect(app.page.getByRole('main').getByRole('alert')).toContainText('may already have been entered');
    await expectTidy(app.page);
    refusesThird = false;
    await app.button('Resume').click();

    await expect(results).toContainText('3 of 5 rows done, 1 failed', RUN);
    isOpen = true;
    await app.steps.nth(SEND_STEP).click();
    await app.pick('Run', 'Play from here');
    await expect(results).toContainText('5 rows done', RUN);
    expect(orders).toEqual(CUSTOMERS);

    await app.button('Show results').click();
    await app.button('Add to workbook').click();
    await expect(app.notices).toContainText('The results are added to customers.xlsx. A backup');
    const sheet = strFromU8(unzipSync(readFileSync(workbook))['xl/worksheets/sheet1.xml']);
    expect(sheet.match(/C-\d/g)).toEqual(['C-1', 'C-2', 'C-3', 'C-4', 'C-5']);

    await app.button('Play').click();
    await expect(await app.question()).toContainText('has finished: 5 rows done');
    await app.answer({}, 'Play new rows');
    await expect(app.page.getByRole('listbox', { name: 'Past runs' }).getByRole('option')).toHaveCount(4);
    await app.is('Ready');
    expect(orders).toEqual(CUSTOMERS);
    expect(app.errors).toEqual([]);
  },
);

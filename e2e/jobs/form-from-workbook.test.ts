import { copyFileSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, HOTKEY } from '../app/app';
import { expectTidy } from '../app/look';
import { test } from '../app/test';
import { editSheet, readSheet } from '../support/first-sheet';
import type { Workplace } from '../support/workplace';
import { button, field, form } from '../survival/browsing';
import type { Site } from '../survival/shop';
import { openSite } from './shop-in-chromium';

const MAX_ACTIONS = 15;
const SLOW = { timeout: 230_000 };
const RUN = { timeout: 90_000 };
/** From the middle of the closed list to the middle of its third option. */
const THIRD_OPTION_BELOW = 78;
const CUSTOMERS = [
  ['Company', 'Postcode', 'Shipping', 'Newsletter'],
  ['Harbour Books', '20457', 'Courier', 'yes'],
  ['Bäckerei Sonne', '01067', 'Pickup', 'no'],
  ['North Mill', '24937', 'Post', 'yes'],
];
const FORM = form(
  '/order',
  `${field('Customer')}${field('Postcode')}
  <p><label>Delivery <select name="delivery" data-spot="Delivery">
    <option>Post</option><option>Pickup</option><option>Courier</option></select></label></p>
  <p><label><input type="checkbox" name="news" data-spot="Newsletter"> Newsletter</label></p>${button('Place order')}`,
);

function writeWorkbook(folder: string): string {
  const workbook = join(folder, 'customers.xlsx');
  const cell = (text: string): string => `<c t="inlineStr"><is><t>${text}</t></is></c>`;
  const rows = CUSTOMERS.map((row) => `<row>${row.map(cell).join('')}</row>`).join('');
  mkdirSync(folder);
  copyFileSync('resources/examples/customers.xlsx', workbook);
  editSheet(workbook, (xml) =>
    xml.replace(/<dimension[^>]*>/, '').replace(/(?<=<sheetData>).*(?=<\/sheetData>)/s, rows),
  );
  return workbook;
}

/** Opens the form of a shop in Chromium. Each order is its row as the server received it, and then its number. */
async function openShop({ desktop, pianola }: Pick<Workplace, 'desktop' | 'pianola'>) {
  const orders: string[][] = [];
  const site: Site = (path, sent) => {
    if (sent) {
      const values = ['customer', 'postcode', 'delivery'].map((name) => sent.get(name)!);
      orders.push([...values, sent.has('news') ? 'yes' : 'no', `C-${46836 + 7 * orders.length}`]);
      return '/thanks';
    }
    if (path !== '/thanks') return { title: 'New order', body: FORM };
    const [customer, , , , number] = orders.at(-1)!;
    const sentence = `<p data-spot="Sentence">The order of ${customer} has the number <b>${number}</b>.</p>`;
    return { title: 'Thank you', body: `${sentence}<a href="/order" data-spot="Another">Enter another order</a>` };
  };
  return { orders, ...(await openSite({ desktop, pianola }, '/order', site)) };
}

test(
  'one recorded order becomes a run over customers.xlsx that keeps each number',
  SLOW,
  async ({ launch, desktop, pianola, user }) => {
    const { orders, window, visitor } = await openShop({ desktop, pianola });
    const app = await launch();
    const workbook = writeWorkbook(desktop.newPath('-orders'));
    const results = desktop.newPath('.xlsx');
    await window.activate();
    await user.presses(HOTKEY.record);
    await app.is('Recording');
    await visitor.fills('Customer', 'Harbour Books');
    await visitor.fills('Postcode', '20457');
    const list = await visitor.finds('Delivery');
    await visitor.clicks('Delivery');
    await visitor.person.reads();
    await visitor.person.clicks({ x: list.x, y: list.y + THIRD_OPTION_BELOW });
    await visitor.clicks('Newsletter');
    await visitor.follows('Place order');
    await user.presses(HOTKEY.record);
    await expect(app.field('Recorded as')).toHaveValue('Fill in New order');
    await expectTidy(app.page);

    // From here on, each click, key press, choice of a file, aim of the pointer and change of window is counted.
    let actions = 0;
    function act<T>(action: () => Promise<T>): Promise<T> {
      actions++;
      return action();
    }
    const press = (name: string) => act(() => app.button(name).click());
    const dialog = app.page.getByRole('dialog');

    await act(() => app.window.activate());
    await act(() => app.willChoose(workbook));
    await press('Run it for each row of a sheet');
    await expect(dialog.locator('.match option:checked')).toHaveText(CUSTOMERS[0]);

    await press('Point at it');
    await expect.poll(() => app.isVisible()).toBe(false);
    const [origin, spot] = [await window.origin(), await visitor.finds('Sentence')];
    await act(() => user.movesTo({ x: origin.x + spot.x, y: origin.y + spot.y }));
    await act(() => user.presses(HOTKEY.pick));
    await expect(dialog.getByRole('button', { pressed: true })).toHaveText('C-46836');
    await expect(dialog.locator('.entered-row option:checked')).toContainText('Skip row 1: Harbour Books');
    await expect(dialog.getByLabel('Keep C-46836 as its result')).toBeChecked();
    await expect(dialog).toContainText('Last step: show Pianola the way back');
    await expectTidy(app.page);

    await press('Record the way back');
    await app.is('Recording');
    await act(() => visitor.follows('Another'));
    await act(() => user.presses(HOTKEY.record));
    await app.is('Ready');
    await expect(app.button('Record the way back')).toBeHidden();

    await press('Try one row first');
    await expect.poll(() => orders.length, RUN).toBe(2);
    await app.is('Ready');
    await press('Resume');
    await expect.poll(() => orders.length, RUN).toBe(3);
    await app.is('Ready');

    await act(() => app.inMain(({ dialog }, filePath) => void (dialog.showSaveDialog = () => ({ filePath })), results));
    await press('Save results');
    await expect(app.notices).toContainText('The results are saved');

    expect(actions).toBeLessThanOrEqual(MAX_ACTIONS);
    expect(orders.map((order) => order.slice(0, -1))).toEqual(CUSTOMERS.slice(1));
    const [headings, ...rows] = readSheet(results);
    expect(headings).toEqual([...CUSTOMERS[0], 'Confirmation', 'Status', 'Error']);
    expect(rows).toEqual(orders.map((order) => [...order, 'done']));
  },
);

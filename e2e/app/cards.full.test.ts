import { mkdirSync, readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { onTestFinished } from 'vitest';
import type { Desktop } from '../support/desktop';
import { fixture } from '../support/paths';
import { chromiumFlags } from '../support/receivers';
import { expect } from './app';
import { placeHeadings, showDetails } from './editor';
import { expectTidy } from './look';
import { test } from './test';

const SLOW = { timeout: 150_000 };
const BROWSER_STARTS = { timeout: 60_000 };

function openCustomers(desktop: Desktop): void {
  const profile = desktop.newPath('-profile');
  mkdirSync(profile);
  const flags = [...chromiumFlags(profile), '--force-renderer-accessibility'];
  const address = pathToFileURL(fixture('customers-page.html')).href;
  const browser = desktop.start('chromium', [...flags, address], {
    stdio: 'ignore',
    env: { ACCESSIBILITY_ENABLED: '1' },
  });
  onTestFinished(() => browser.stop().then(() => undefined));
}

test('steps are grouped and worded for users, and a target is a card', SLOW, async ({ app }) => {
  const firefox = { title: '/ — Mozilla Firefox\\W*$/', class: 'firefox-esr', like: 'Customers — Mozilla Firefox' };
  const editor = (like: string) => ({ title: '/ - Mousepad\\W*$/', class: 'Mousepad', like });
  const onPage = { window: firefox, context: { heading: 'Customers' } };
  await app.load('Cards', [
    { do: 'click', target: { element: 'button[name="Delete"]:row("Carol")', x: 5, y: 6, ...onPage } },
    { do: 'type', template: 'Dear ${Name}', target: { element: 'textbox[name="Name"]', ...onPage } },
    { do: 'click', target: { x: 40, y: 50, window: editor('a.txt - Mousepad') } },
    { do: 'key', keys: 'Ctrl+S', target: { window: editor('*a.txt - Mousepad') } },
    { do: 'window', action: 'close', window: editor('a.txt - Mousepad') },
    { do: 'if', condition: { present: { element: 'button[name="Save"]', window: editor('') } }, then: [] },
    { do: 'notify', text: 'All orders are in' },
  ]);
  await expect(placeHeadings(app)).toHaveText(['CustomersFirefox', 'Mousepad']);
  await expect(app.steps.locator('.sentence')).toHaveText([
    'Click the Delete button in the row of Carol',
    'Type "Dear Name" in the Name field',
    'Click at 40, 50',
    'Press Ctrl+S',
    'Close the window',
    'If the Save button in Mousepad is there',
    'Notify "All orders are in"',
  ]);
  await expect(app.steps.filter({ hasText: 'Fragile' })).toHaveAccessibleDescription(
    /In Mousepad\..*position in the window/,
  );

  const panel = app.page.getByRole('tabpanel');
  await app.steps.first().click();
  await expect(panel).toContainText('The Delete button in the row of Carol, on the page Customers, in Firefox');
  await expect(panel).toContainText('Sturdy. Found by its name and its row');
  await expectTidy(app.page);

  await app.steps.first().click();
  for (let row = 0; row < 6; row++) {
    await expect(panel).toContainText(`Step ${row + 1}`);
    await expect(app.button(/^More options/)).toHaveCount(1);
    await expect(app.field('Element').or(app.field('Title'))).toHaveCount(0);
    await app.page.getByRole('tree', { name: 'Steps' }).press('ArrowDown');
  }
  await app.page.keyboard.press('Home');
  await showDetails(app);
  await app.field('Element').fill('button:nth(');
  await expect(panel).toContainText('This is not complete yet');
  await app.field('Element').fill('button:nth(2)');
  await expect(panel).toContainText(/The 3rd button.*Fragile/);
  await expect(app.steps.first()).toContainText('Fragile');

  await placeHeadings(app).first().click();
  await expect(panel).toContainText('2 steps are selected');
});

test(
  'the explorer makes steps that read a field, a number and a table from a web page',
  SLOW,
  async ({ app, desktop }) => {
    openCustomers(desktop);
    const tree = app.page.getByRole('tree', { name: 'Desktop' });
    const properties = app.page.getByRole('complementary', { name: 'Properties' });
    const row = (name: string | RegExp) => tree.getByRole('treeitem', { name });
    async function choose(name: string | RegExp, open = false): Promise<void> {
      await row(name).first().click(BROWSER_STARTS);
      if (open) await tree.press('ArrowRight');
      await expect(properties).toHaveAttribute('aria-busy', 'false');
    }
    async function confirm(number: number): Promise<void> {
      await app.page.getByRole('dialog').getByRole('button', { name: 'Add step' }).click();
      await expect(properties).toContainText(`Added step ${number}:`);
    }
    await app.button('Explorer').click();
    await row(/^window Customers/).waitFor(BROWSER_STARTS);
    await choose(/^window Customers/, true);
    await choose(/^document Customers/, true);
    await choose('field Name');

    await expect(row(/^(section|area|scrolling area)$/)).toHaveCount(0);
    await expect(properties).toContainText('The Name field, in Chromium');
    await expect(properties).not.toContainText(/dodefault|textbox/i);
    await expectTidy(app.page);

    await app.field('Macro to add to').selectOption('');
    await app.button('Add step: Read').click();
    await confirm(1);
    await choose('button New order');
    await app.button('Add step: Click').click();
    await expect(properties).toContainText('Added step 2:');
    await choose(/^text Your order/);
    await app.button('Add step: Read').click();
    await expect(app.field('The part that changes')).toHaveValue('C-46836');
    await app.field('Keep it in the variable').fill('Order');
    await expectTidy(app.page);
    await confirm(3);
    await choose(/^table/);
    await app.button('Add step: Read the table').click();
    await expect(app.page.getByRole('dialog')).toContainText('2 rows now, and has the columns "Customer", "City"');
    await confirm(4);

    await app.field('Show everything').check();
    await expect(row(/^(group|generic)/).first()).toBeVisible();
    await expect(properties).toContainText('Native role');

    const [text, sheet] = [desktop.newPath('.txt'), desktop.newPath('.csv')];
    await app.button('Macros').click();
    await app.load('Read', [
      ...app.home.read('Untitled').steps,
      { do: 'saveTable', table: 'Table', file: sheet },
      { do: 'writeFile', file: text, template: '${Name} ${Order}' },
    ]);
    await app.button('Play').click();
    await expect(app.page.getByText('The last run finished')).toBeVisible(BROWSER_STARTS);
    expect(readFileSync(text, 'utf8')).toBe('Ada C-50001');
    expect(readFileSync(sheet, 'utf8')).toMatch(/"Customer","City","Action"\s+Bob,Leeds,Delete\s+Carol,York,Delete/);
  },
);

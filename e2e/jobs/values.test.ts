import { writeFileSync } from 'node:fs';
import { expect, type App } from '../app/app';
import { expectTidy } from '../app/look';
import { test } from '../app/test';
import { openMousepad } from '../support/mousepad';

const SHEET =
  'City,Net,Reply\nKöln,"1,250.50",Thank you. Your order C-46836 has been placed.\nLeeds,100,Your order C-7 has been placed.\n';

async function insert(app: App, name: string): Promise<void> {
  await app.button('Insert into: Text').click();
  await app.page.getByRole('listbox', { name: 'Suggestions' }).getByRole('option', { name, exact: true }).click();
}

async function change(app: App, how: string, settings: Record<string, string>, result: string): Promise<void> {
  await app.button('Change: Text').click();
  const dialog = app.page.getByRole('dialog');
  await dialog.getByRole('radio', { name: how }).check();
  for (const [label, value] of Object.entries(settings)) await app.field(label).fill(value);
  await expect(dialog.getByRole('status', { name: 'Result' })).toHaveText(result);
  await app.button('Apply').click();
}

test('a value is put in upper case, given 19% more and cut from a sentence, beside the date in 30 days', async ({
  app,
  desktop,
}) => {
  const editor = await openMousepad(desktop);
  const data = desktop.newPath('.csv');
  writeFileSync(data, SHEET);
  const target = { window: { class: '/mousepad/i' } };
  await app.load('Reminders', [
    { do: 'type', text: '', target },
    { do: 'key', keys: 'Ctrl+S', target },
  ]);
  await app.tab('Variables').click();
  await app.willChoose(data);
  await app.button(/^Choose: Play the macro once/).click();
  await app.tab('Step').click();
  const { keyboard } = app.page;

  await insert(app, 'City');
  await change(app, 'Upper case', {}, 'KÖLN');
  await keyboard.type(' owes $');
  await insert(app, 'Net');
  await change(app, 'Add a percentage', { Percentage: '19' }, '1488.10');
  await keyboard.type(' for ');
  await insert(app, 'Reply');
  const words = { 'It comes after the words': 'order', 'It comes before the words': 'has been' };
  await change(app, 'Take a part of it', words, 'C-46836');
  await keyboard.type(' by ');
  await insert(app, 'Today’s date…');
  await app.field('Days from today').fill('30');
  await app.field('Written as').selectOption('dd.mm.yyyy');
  await expectTidy(app.page);
  await app.button('Insert').click();
  await keyboard.press('Enter');

  const day = new Date();
  day.setDate(day.getDate() + 30);
  const due = day.toLocaleDateString('de-DE', { day: '2-digit', month: '2-digit', year: 'numeric' });
  const lines = [`KÖLN owes $1488.10 for C-46836 by ${due}`, `LEEDS owes $119.00 for C-7 by ${due}`];
  const result = app.page.getByRole('status', { name: 'Result', exact: true });
  await expect(result).toHaveText(lines[0]);
  await app.button('Next row').click();
  await expect(result).toHaveText(lines[1]);
  await expectTidy(app.page);

  await app.button('Play').click();
  await expect.poll(editor.saved).toBe(`${lines.join('\n')}\n`);
  await app.is('Ready');
  await editor.close();
});

test('${Since} becomes the variable as it is typed, and in a stored step only when the user says so', async ({
  app,
  probe,
}) => {
  const target = { window: { title: probe.title } };
  const steps = ['2019', ', ${Since}', ', ${Since}'].map((text) => ({ do: 'type' as const, text, target }));
  app.home.write('Member', steps, { variables: { Since: '2021' } });
  await app.macro('Member').click();
  await app.tab('Step').click();
  await app.field('Text').fill('');
  await app.page.keyboard.type('since ${Since}');
  await expect(app.page.getByRole('status', { name: 'Result', exact: true })).toHaveText('since 2021');

  await app.steps.nth(1).click();
  await app.button('Edit as a formula: Text').click();
  await app.button('Edit as a formula: Text').click();
  await expectTidy(app.page);
  await app.button('Play').click();
  await expect.poll(() => probe.text()).toBe('since 2021, ${Since}, ${Since}');
  await app.is('Ready');

  await app.steps.nth(1).click();
  await app.button('Use the variable Since').click();
  await app.tab('Variables').click();
  await expect(app.page.getByRole('alert')).toContainText('Step 3');
  await expectTidy(app.page);
  await app.button('Use the variable Since').click();
  await app.button('Play').click();
  await expect.poll(() => probe.text()).toBe('since 2021, ${Since}, ${Since}since 2021, 2021, 2021');
});

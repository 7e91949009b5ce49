import { writeFileSync } from 'node:fs';
import { onTestFinished } from 'vitest';
import { expect, macroText } from '../app/app';
import { addStep } from '../app/editor';
import { test } from '../app/test';
import { Keyring } from '../support/keyring';

test('a form is filled in by keyboard, and stays open until it is right', async ({ app, desktop, probe }) => {
  const file = desktop.newPath('.txt');
  writeFileSync(file, '');
  const fields = [
    { variable: 'name', label: 'Customer' },
    { variable: 'note', label: 'Note', type: 'lines', optional: true },
    { variable: 'amount', label: 'Amount', type: 'number', default: { formula: '100 * 1.19' } },
    { variable: 'paid', label: 'Paid', type: 'yesNo' },
    { variable: 'how', label: 'Send by', type: 'choice', options: ['Post', 'E-mail'] },
    { variable: 'due', label: 'Due', type: 'date', default: '2030-01-31' },
    { variable: 'list', label: 'List', type: 'file' },
    { variable: 'pin', label: 'PIN', type: 'secret' },
  ];
  const template = fields.map(({ variable }) => `\${${variable}}`).join('|');
  await app.load('Invoice', [
    { do: 'form', prompt: 'New invoice', fields },
    { do: 'type', template, target: probe.target() },
  ]);
  await app.button('Play').click();
  const dialog = await app.question();
  const field = (name) => dialog.getByLabel(name, { exact: true });
  const { keyboard } = dialog.page();
  await expect(field('Customer')).toBeFocused();
  await expect(field('Amount')).toHaveValue('119');
  await expect(dialog).toContainText('no working password store');
  await keyboard.type('Ada');
  await keyboard.press('Tab');
  await keyboard.type('a\nb');
  await keyboard.press('Tab');
  await keyboard.type('1,5\n');
  await expect(dialog.getByRole('alert')).toHaveCount(4);
  await expect(field('Amount')).toBeFocused();
  await expect(field('Amount')).toHaveAccessibleDescription(/without commas/);
  for (const key of ['Control+a', '2', 'Tab', 'Space', 'Tab', 'e']) await keyboard.press(key);
  await field('Due').fill('2030-02-28');
  await expect(dialog).toContainText('28 February 2030');
  await app.willChoose(file);
  await field('Choose: List').press('Enter');
  await expect(field('List')).toHaveValue(file);
  await field('PIN').fill('4711');
  await keyboard.press('Enter');
  await expect.poll(() => probe.text()).toBe(`Ada|a\nb|2|true|E-mail|2030-02-28|${file}|4711`);
  await app.is('Ready');
});

test('the editor adds, changes and moves the fields of a form', async ({ app }) => {
  await app.load('Edited', [{ do: 'comment', text: 'start' }]);
  await addStep(app, 'Ask with a form');
  await app.button('Add: Field').click();
  const second = app.page.getByRole('group', { name: 'Field 2', exact: true });
  await second.getByLabel('Label', { exact: true }).fill('Send by');
  await second.getByLabel('Kind of answer').selectOption({ label: 'one of a list' });
  await second.getByLabel('Choice 1', { exact: true }).fill('Post');
  await second.getByLabel('May be left empty').check();
  await app.button('Move up: Field 2').click();
  await expect
    .poll(() => app.home.read('Edited').steps.find((step) => step.do === 'form')?.fields)
    .toEqual([
      { variable: 'answer2', label: 'Send by', type: 'choice', options: ['Post', 'Choice 2'], optional: true },
      { variable: 'answer' },
    ]);
});

test('a password is remembered, needs trust in a macro from elsewhere, and is forgotten', async ({
  app,
  desktop,
  probe,
}) => {
  const keyring = await Keyring.start(desktop);
  onTestFinished(() => keyring.stop());
  const steps = [{ do: 'type', secret: 'pin', target: probe.target() }];
  const typed = async (text) => {
    await expect.poll(() => probe.text()).toBe(text);
    await app.is('Ready');
  };
  await app.load('Pin', steps);
  await app.button('Play').click();
  await (await app.question()).getByLabel('Remember “pin”').check();
  await app.answer({ pin: '47' });
  await typed('47');

  await keyring.restart({ locked: true });
  await keyring.startPrompter();
  await app.button('Play').click();
  await expect(await app.question()).toHaveAccessibleName('The keyring is locked');
  await keyring.answerPrompt('unlock');
  await typed('4747');

  const outside = desktop.newPath('.pianola.json');
  writeFileSync(outside, macroText(steps));
  await app.willChoose(outside);
  await app.page.evaluate(() => (globalThis as any).pianola.openDialog());
  await app.button('Play').click();
  await expect(app.page.getByRole('list', { name: 'Commands' })).toContainText('It gets the secret "pin"');
  expect(await probe.text()).toBe('4747');
  await app.button('Trust this macro').click();
  await typed('474747');

  await app.button('Settings').click();
  await app.button('Forget: pin').click();
  await expect(app.page.getByRole('region', { name: 'Remembered secrets' })).toContainText('There are none');
  await app.button('Done').click();
  await app.button('Play').click();
  await expect((await app.question()).getByLabel('pin', { exact: true })).toBeVisible();
});

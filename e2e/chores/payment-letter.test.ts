import { resolve } from 'node:path';
import { expect } from 'vitest';
import { test } from '../support/stage-test';
import { AppWindow } from '../support/windows';
import { elements, openDocument, plainText } from '../survival/libreoffice';

const EXAMPLE = resolve('resources/examples/payment-letter.pianola.json');
const STARTS_WITHIN_MS = 80_000;
const LETTER = ['Dear customer,', 'Thank you for your order.', 'Payment:', 'Yours faithfully'];

const row = (...texts: string[]): string =>
  `<table:table-row>${texts.map((text) => `<table:table-cell><text:p>${text}</text:p></table:table-cell>`).join('')}</table:table-row>`;

/** Thirty days from now, or the Monday after that. */
function dueDate(): string {
  const date = new Date();
  date.setDate(date.getDate() + 30);
  while (date.getDay() % 6 === 0) date.setDate(date.getDate() + 1);
  return date.toLocaleDateString('en-GB', { day: 'numeric', month: 'long', year: 'numeric' });
}

test('a net amount from Calc becomes a gross amount and a due date in a letter', async ({ stage }) => {
  const { desktop, pianola } = stage;
  async function open(name: string, kind: 'spreadsheet' | 'text', body: string) {
    const facts = (xml: string) => elements(xml, 'text:p').map(({ content }) => plainText(content));
    const document = openDocument({ home: desktop.folder, documents: desktop.folder }, { name, kind, body, facts });
    const [program, ...args] = document.command;
    desktop.start(program, args, { env: { SAL_USE_VCLPLUGIN: 'gtk3', HOME: desktop.folder } });
    await AppWindow.find(desktop, name, STARTS_WITHIN_MS);
    return document;
  }
  const letter = await open('letter.fodt', 'text', LETTER.map((text) => `<text:p>${text}</text:p>`).join(''));
  const rows = row('Invoice', '01067') + row('Net amount', '1,250.50 €');
  await open('invoice.fods', 'spreadsheet', `<table:table table:name="Invoice">${rows}</table:table>`);

  const misread = await pianola.run('play', EXAMPLE, '--var', 'Language=de');
  expect(misread.code).toBe(1);
  expect(misread.stderr).toContain('"1,250.50 €" is not a number with those separators');

  // The day may change during the run.
  const dates = [dueDate()];
  await pianola.start(['play', EXAMPLE]).succeeded();
  dates.push(dueDate());
  // 1250.50 * 1.19 is 1488.095, which is rounded up.
  await expect.poll(letter.facts).toBeOneOf(dates.map((date) => LETTER.with(2, `Payment: 1,488.10 € by ${date}.`)));
});

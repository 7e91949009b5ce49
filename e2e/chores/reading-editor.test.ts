import { onTestFinished } from 'vitest';
import { expect, HOTKEY } from '../app/app';
import { test } from '../app/test';
import { fixture, SYSTEM_PYTHON } from '../support/paths';
import { AppWindow } from '../support/windows';

test('the editor picks a sentence and marks its part, and picks a table', async ({ app, desktop, user }) => {
  const program = desktop.start(SYSTEM_PYTHON, ['-B', fixture('reading/stock.py'), 'gtk', '30']);
  onTestFinished(() => program.stop().then(() => undefined));
  const window = await AppWindow.find(desktop, 'Stock list');
  const stored = () => app.home.read('Reading').steps;
  async function pick(button: string, down: number): Promise<void> {
    await app.button(button).click();
    await expect.poll(() => app.isVisible()).toBe(false);
    await window.activate();
    const { x, y } = await window.origin();
    await user.movesTo({ x: x + 100, y: y + down });
    await user.presses(HOTKEY.pick);
  }
  await app.load('Reading', [
    { do: 'readSentence', sentence: 'Nothing yet', target: { window: { title: 'Other' } } },
    { do: 'readTable', variable: 'stock', target: { element: 'list' } },
  ]);

  await app.steps.first().click();
  await pick('Pick the sentence', 8);
  const sentence = app.page.getByRole('textbox', { name: 'Sentence', exact: true });
  await expect(sentence).toHaveValue('Shelf: North 4');
  await sentence.press('End');
  await sentence.press('Shift+ArrowLeft');
  await app.button('Mark the part that changes').click();
  await app.page.getByLabel('Keep it in the variable').fill('shelf');
  await app.page.keyboard.press('Enter');
  await expect.poll(() => stored()[0].sentence).toBe('Shelf: North ${shelf}');
  expect(stored()[0].target.window.like).toBe('Stock list');

  await app.steps.last().click();
  await pick('Pick the table', 100);
  await expect(app.page.getByRole('tabpanel')).toContainText('30 rows now, and has the columns "Item", "Code"');
  await expect.poll(() => stored()[1].target.element).toMatch(/^table/);
});

import { mkdirSync } from 'node:fs';
import { expect, type App } from './app';
import { expectTidy } from './look';
import { test } from './test';

async function open(app: App, name: string, steps, variables = { Name: 'Ada', 'Net amount': '10' }) {
  app.home.write(name, steps, { version: 2, variables });
  await app.macro(name).click();
  await expect(app.page.getByRole('heading', { name, exact: true })).toBeVisible();
  await app.tab('Step').click();
  return {
    stored: (index = 0) => expect.poll(() => app.home.read(name).steps[index]),
    result: app.page.getByRole('status', { name: 'Result', exact: true }),
    async press(...keys: string[]) {
      for (const key of keys) await app.page.keyboard.press(key);
    },
  };
}

test('a chip is inserted, passed, deleted, copied and undone as a whole, from the keyboard', async ({ app }) => {
  const { stored, press } = await open(app, 'Chips', [{ do: 'type', text: '' }]);
  const { keyboard } = app.page;
  await app.field('Text').focus();
  await keyboard.type('Hi ');
  await press('Control+Space');
  await keyboard.type('na');
  await expectTidy(app.page);
  await press('Enter');
  await stored().toEqual({ do: 'type', template: 'Hi ${Name}' });
  await expect(app.field('Text')).toHaveAttribute('aria-description', /Name/);
  await press('ArrowLeft');
  await keyboard.type('<');
  await press('ArrowRight');
  await keyboard.type('>');
  await stored().toEqual({ do: 'type', template: 'Hi <${Name}>' });
  await press('Control+a', 'Control+c', 'End', 'Control+v');
  await stored().toEqual({ do: 'type', template: 'Hi <${Name}>Hi <${Name}>' });
  await press('Backspace', 'Backspace');
  await stored().toEqual({ do: 'type', template: 'Hi <${Name}>Hi <' });
  await press('Control+a', 'Delete');
  await keyboard.type('${name}');
  await stored().toEqual({ do: 'type', template: '${Name}' });
  await press('Control+z');
  await stored().toEqual({ do: 'type', text: '${name}' });
  await press('Control+Shift+z');
  await stored().toEqual({ do: 'type', template: '${Name}' });
});

test('text stays exact through a paste, an input method and edits beside a chip', async ({ app }) => {
  const { stored, press } = await open(app, 'Exact', [{ do: 'type', template: 'a\r\n${Name}' }]);
  const pasted = '  $5 😀\t[Name] ${Name}\n\n';
  await app.inMain(({ clipboard }, text) => clipboard.writeText(text), pasted);
  await app.field('Text').focus();
  await press('Control+End', 'Control+v');
  const session = await app.page.context().newCDPSession(app.page);
  for (const text of ['n', 'ni', 'nihao'])
    await session.send('Input.imeSetComposition', { text, selectionStart: text.length, selectionEnd: text.length });
  await session.send('Input.insertText', { text: '你好' });
  await stored().toEqual({ do: 'type', template: 'a\r\n${Name}  $5 😀\t[Name] $${Name}\n\n你好' });
  await expect(app.button('Use the variable Name')).toBeVisible();
});

test('the formula editor completes, explains, names a mistake and hides a secret', async ({ app }) => {
  const steps = [{ do: 'if', condition: { formula: 'TRUE' }, then: [{ do: 'type', secret: 'pin' }] }];
  app.home.write('Formula', steps as never, { version: 2, variables: { 'Net amount': '10.26', pin: 'tulip' } });
  await app.macro('Formula').click();
  const { keyboard } = app.page;
  const result = app.page.getByRole('status', { name: 'Result', exact: true });
  await app.field('Formula').fill('');
  await keyboard.type('roun');
  await keyboard.press('Enter');
  await keyboard.type('net');
  await keyboard.press('Enter');
  await keyboard.type(', 1');
  await expect(app.field('Formula')).toHaveValue('ROUND([Net amount], 1)');
  await expect(app.page.getByRole('note', { name: 'About ROUND' })).toContainText('ROUND(number');
  await expect(result).toHaveText('10.3');
  await expectTidy(app.page);
  await app.field('Formula').fill('UPER(pin)');
  await expect(result).toContainText('did you mean UPPER?');
  await app.field('Formula').fill('UPPER(pin) = "A"');
  await expect(result).toContainText('secret');
  await app.button('Insert into: Formula').click();
  await expect(app.page.getByRole('listbox', { name: 'Suggestions' })).not.toContainText('tulip');
});

test('a value that only a run can know is tried with an example', async ({ app }) => {
  const { result } = await open(app, 'Example', [{ do: 'type', formula: 'UPPER(reply)' }]);
  await app.button('Try an example').click();
  await app.page.keyboard.type('yes');
  await expect(result).toHaveText('YES');
});

test('the paths of file steps are chosen in dialogs', async ({ app, desktop }) => {
  const { stored } = await open(app, 'Paths', [
    { do: 'copyFile', from: 'a.txt', to: 'b.txt' },
    { do: 'saveTable', table: 'orders', file: 'a.csv' },
    { do: 'forEachFile', folder: 'in', steps: [] },
  ]);
  const folder = desktop.newPath('-archive');
  mkdirSync(folder);
  await app.willChoose(folder);
  await app.button('Choose: To').click();
  await stored(0).toMatchObject({ to: `${folder}/b.txt` });
  await expectTidy(app.page);
  await app.steps.nth(1).click();
  await app.inMain(({ dialog }, filePath) => {
    dialog.showSaveDialog = () => ({ filePath });
  }, `${folder}/new.xlsx`);
  await app.button('Choose: File').click();
  await stored(1).toMatchObject({ file: `${folder}/new.xlsx` });
  await expectTidy(app.page);
  await app.steps.nth(2).click();
  await app.button('Choose: Folder').click();
  await stored(2).toMatchObject({ folder });
  await expectTidy(app.page);
});

test("a column is put into an element's row, and the recorded place is dropped", async ({ app }) => {
  const target = { element: 'button[name="Delete"]:row("Carol")', x: 5, y: 5, window: { title: 'Customers' } };
  const { stored, press } = await open(app, 'Row', [{ do: 'click', target }]);
  await app.button('Find it by a variable or other words').click();
  await app.field('A text in its row').fill('');
  await press('Control+Space', 'Enter');
  await app.button('Change: A text in its row').click();
  await press('Escape');
  await app.button('Change: A text in its row').click();
  await app.page.getByRole('dialog', { name: 'Change a value' }).getByRole('button', { name: 'Apply' }).click();
  await expect(app.page.getByRole('status', { name: 'Result', exact: true })).toHaveText('ADA');
  await expectTidy(app.page);
  await press('Enter');
  const element = { formula: '"button[name=""Delete""]:row(""" & UPPER(Name) & """)"' };
  await stored().toEqual({ do: 'click', target: { element, window: target.window } });
});

test('Insert adds to the end of a field that was not clicked, and a double click changes a chip', async ({ app }) => {
  const { stored, press } = await open(app, 'Mouse', [
    { do: 'run', command: ['echo'], env: { WHO: { template: '${Name} owes ' } } },
  ]);
  await app.button('Insert into: Value 1').click();
  await app.page.getByRole('option', { name: 'Net amount', exact: true }).click();
  await stored().toMatchObject({ env: { WHO: { template: '${Name} owes ${Net amount}' } } });
  await expectTidy(app.page);
  await app.field('Value 1').dblclick({ position: { x: 25, y: 12 } });
  await app.button('Apply').click();
  await stored().toMatchObject({ env: { WHO: { formula: 'UPPER(Name) & " owes " & [Net amount]' } } });
  await press('Control+z');
  await stored().toMatchObject({ env: { WHO: { template: '${Name} owes ${Net amount}' } } });
});

import { expect } from '../app/app';
import { test } from '../app/test';

test('the editor turns a template into a formula, shows a mistake, and saves version 2', async ({ app }) => {
  await app.load('Letter', [
    { do: 'type', template: 'Dear ${First name}' },
    { do: 'open', path: 'May.pdf' },
  ]);
  const details = app.page.getByLabel('Step details');
  await app.steps.first().click();
  await app.button('Edit as a formula: Text').click();
  const formula = app.field('Text');
  await expect(formula).toHaveValue('"Dear " & [First name]');
  await formula.fill('"Dear " & UPER([First name])');
  await expect(details).toContainText('there is no function UPER; did you mean UPPER?');
  await formula.fill('"Dear " & UPPER([First name])');
  await expect(app.steps.first()).toContainText('First name');

  await app.steps.last().click();
  await details.getByRole('button', { name: /^Edit as a formula/ }).click();
  await app.page.keyboard.type(' ');
  await expect
    .poll(() => app.home.read('Letter'))
    .toMatchObject({
      version: 2,
      steps: [{ formula: '"Dear " & UPPER([First name])' }, { path: { formula: '"May.pdf" ' } }],
    });
});

test('a macro with formulas and its TypeScript export type the same text', async ({ desktop, pianola, probe }) => {
  const type = { do: 'type', formula: 'TEXT([Net amount] * n, "0.00", "de") & ";"', target: probe.target() } as const;
  const steps = [{ do: 'if' as const, condition: { formula: 'n <> 2' }, then: [type] }];
  const macro = pianola.write([
    { do: 'set', variable: 'Net amount', formula: '0.1 + 0.2' },
    { do: 'repeat', times: { formula: 'LEN("abc")' }, variable: 'n', steps },
  ]);
  const script = desktop.newPath('.ts');
  await pianola.start(['export', macro, '--to', 'ts', '-o', script]).succeeded();
  await pianola.start(['play', macro]).succeeded();
  await pianola.start(['run', script]).succeeded();
  await expect.poll(() => probe.text()).toBe('0,30;0,90;'.repeat(2));
});

import { expect, test } from 'vitest';
import type { Step } from '../../macro/steps/registry';
import { tableToText } from '../../model/table/table-text';
import { FakeDesktop } from '../../test-support/fake-desktop/fake-desktop';

const fill = (cell: string): Step => ({
  do: 'set',
  variable: 't',
  text: tableToText({ columns: ['Code'], rows: [[cell]] }),
});
const save: Step = { do: 'saveTable', table: 't', file: 'out.xlsx' };
const source = '/macros/m.pianola.json';
const savedIn = (fake: FakeDesktop) => fake.files.tables.get('/macros/out.xlsx')?.rows.map(({ values }) => values);

test('saves beside the macro, and overwrites only if the step says so', async () => {
  const fake = new FakeDesktop();
  const { outcome } = await fake.play([fill('01067'), save, fill('2'), save], { source });
  expect(outcome).toContain('it exists already');
  expect(savedIn(fake)).toEqual([['01067']]);
  expect((await fake.play([fill('2'), { ...save, overwrite: true }], { source })).outcome).toBe('done');
  expect(savedIn(fake)).toEqual([['2']]);
});

test('refuses a variable that holds no table', async () => {
  const { outcome } = await new FakeDesktop().play([{ do: 'set', variable: 't', text: 'Ada' }, save]);
  expect(outcome).toContain('the variable "t" does not hold a table');
});

test('refuses a cell that holds a secret', async () => {
  const fake = new FakeDesktop();
  const secret = 'open "sesame"';
  const steps: Step[] = [fill(secret), save, { do: 'type', secret: 'password' }];
  const { outcome } = await fake.play(steps, { source, variables: new Map([['password', secret]]) });
  expect(outcome).toContain('a secret is never written');
  expect(savedIn(fake)).toBeUndefined();
});

import { expect, test } from 'vitest';
import { FakeDesktop } from '../../test-support/fake-desktop/fake-desktop';

const source = '/macros/report.pianola.json';
const open = { do: 'open', path: { template: '${path}' } };

test.for([
  ['-n $(a); b.pdf', '/macros/-n $(a); b.pdf'],
  ['/home/carol', '/home/carol'],
  ['https://example.com/?a=1&b=2', 'https://example.com/?a=1&b=2'],
])('%s is opened as %s', async ([path, opened]) => {
  const fake = new FakeDesktop();
  const { outcome } = await fake.play([open], { source, variables: new Map([['path', path]]) });
  expect([outcome, fake.processes.opened]).toEqual(['done', [opened]]);
});

test("an empty path fails, and does not open the macro's folder", async () => {
  const fake = new FakeDesktop();
  const { outcome } = await fake.play([{ do: 'open', path: '' }], { source });
  expect([outcome, fake.processes.opened]).toEqual(['Step 1 (open "") failed: the path is empty', []]);
});

import { expect, test } from 'vitest';
import { element } from '../../test-support/fake-desktop/element';
import { FakeDesktop } from '../../test-support/fake-desktop/fake-desktop';

async function playWithEmptyName(role: 'button' | 'listitem', selector: object) {
  const fake = new FakeDesktop();
  const unnamed = element(role, '');
  fake.open('Form', element('table', '', element('row', '', element('cell', ''), unnamed)));
  const step = { do: 'click', target: { window: { title: 'Form' }, element: selector } };
  const { outcome } = await fake.play([step], { variables: new Map([['Name', '']]) });
  return { outcome, clicks: unnamed.clicks };
}

test.for([
  { template: 'button[name="${Name}"]' },
  { template: 'button:row(" ${Name}")' },
  { template: 'button:beside("${Name}")' },
  { formula: '"button[name=""" & UPPER(Name) & """]"' },
])('nothing is clicked if a variable leaves the words of %j empty', async (selector) => {
  expect(await playWithEmptyName('button', selector)).toEqual({
    outcome: expect.stringContaining('is empty'),
    clicks: 0,
  });
});

test('the empty option of a list can be chosen', async () => {
  expect(await playWithEmptyName('listitem', { template: 'listitem[name="${Name}"]' })).toEqual({
    outcome: 'done',
    clicks: 1,
  });
});

import { describe, expect, test } from 'vitest';
import { element } from '../../test-support/fake-desktop/element';
import { FakeDesktop, PROFILES } from '../../test-support/fake-desktop/fake-desktop';

const window = { title: 'Orders' };
const READ = { do: 'readSentence', sentence: 'Your order ${order} is confirmed.', target: { window } } as const;
const SEND = { do: 'click', target: { element: 'button[name="Send"]', window } } as const;
const KEEP = { do: 'set', variable: 'all', template: '${all}[${order}]' } as const;
const confirmation = (order: string): string => `Your order ${order} is confirmed.`;
const inline = (name: string, i: number) =>
  element('text', { name, content: { flow: 'inline' }, place: { x: 30 * i, y: 0, width: 30, height: 20 } });

async function play(fake: FakeDesktop, steps) {
  let variables;
  const options = { variables: new Map([['all', '']]), onStart: (own) => (variables = own) };
  return { ...(await fake.play(steps, options)), values: variables.values };
}

/** Opens a form that shows the next of `answers` a while after each click. */
function openForm(fake: FakeDesktop, shown: string, answers: string[]): void {
  const message = element('label', shown);
  const answer = () => answers.length > 0 && message.update({ name: confirmation(answers.shift()!) });
  fake.open('Orders', element('button', { name: 'Send', onClick: () => fake.after(3000, answer) }), message);
}

describe.for(PROFILES)('on the %s desktop', (profile) => {
  test('each row waits for its own sentence, even if an earlier run has left one', async () => {
    const fake = new FakeDesktop({ profile });
    openForm(fake, confirmation('C-0'), ['C-1', 'C-2']);
    const { outcome, values } = await play(fake, [{ do: 'repeat', times: 2, steps: [SEND, READ, KEEP] }]);
    expect([outcome, values.get('all')]).toEqual(['done', '[C-1][C-2]']);
  });

  test('markup and white space do not matter', async () => {
    const fake = new FakeDesktop({ profile });
    const pieces = ['Your\u00a0 order ', 'C-', '17', ' is con\u00adfirmed', '.'].map(inline);
    fake.open('Orders', element('text', '', ...pieces));
    expect((await play(fake, [READ])).values.get('order')).toBe('C-17');
  });
});

test('an old sentence stops the run, unless the step accepts it', async () => {
  const fake = new FakeDesktop();
  openForm(fake, confirmation('C-0'), []);
  expect((await play(fake, [SEND, READ])).outcome).toContain('"Your order C-0 is confirmed." was there before');
  expect((await play(fake, [SEND, { ...READ, acceptOld: true }])).values.get('order')).toBe('C-0');
});

test('a sentence on a page that the macro has opened itself is old too', async () => {
  const fake = new FakeDesktop();
  fake.after(100, () => openForm(fake, confirmation('C-0'), ['C-1']));
  const { values } = await play(fake, [{ do: 'waitFor', target: { window } }, SEND, READ]);
  expect(values.get('order')).toBe('C-1');
});

test('a value may come again once the sentence has gone', async () => {
  const fake = new FakeDesktop();
  const message = element('label', '');
  const button = (name: string, text: string) =>
    element('button', { name, onClick: () => message.update({ name: text }) });
  fake.open('Orders', button('Send', confirmation('7')), button('New', ''), message);
  const clear = { do: 'click', target: { element: 'button[name="New"]', window } };
  const { values } = await play(fake, [{ do: 'repeat', times: 2, steps: [SEND, READ, KEEP, clear] }]);
  expect(values.get('all')).toBe('[7][7]');
});

test('in a list of confirmations, the new one is read', async () => {
  const fake = new FakeDesktop();
  const log = element('group', '', element('label', confirmation('1')), element('label', confirmation('2')));
  const onClick = () => log.append(element('label', confirmation('3')));
  fake.open('Orders', element('button', { name: 'Send', onClick }), log);
  expect((await play(fake, [READ])).outcome).toContain('there are 2 different matches: "1"; "2"');
  expect((await play(fake, [SEND, READ])).values.get('order')).toBe('3');
});

test('a miss shows the closest text, and hidden text does not count', async () => {
  const fake = new FakeDesktop();
  fake.open(
    'Orders',
    element('label', { name: confirmation('1'), hidden: true }),
    element('label', 'Your order failed.'),
  );
  expect((await play(fake, [READ])).outcome).toContain('the closest text is "Your order failed."');
});

test.for([
  [0, '12'],
  [60, undefined],
] as const)('a value in another element must be beside its words (%i pixels lower)', async ([y, expected]) => {
  const fake = new FakeDesktop();
  const label = (name: string, x: number, top: number) =>
    element('label', { name, place: { x, y: top, width: 80, height: 20 } });
  fake.open('Orders', label('12', 100, y), label('Number:', 0, 0));
  expect((await play(fake, [{ ...READ, sentence: 'Number: ${order}' }])).values.get('order')).toBe(expected);
});

test('texts that are drawn apart are not joined', async () => {
  const fake = new FakeDesktop();
  fake.open('Orders', element('text', '', inline('Number:', 0), inline('12', 2), inline('Edit', 4)));
  expect((await play(fake, [{ ...READ, sentence: 'Number: ${order}' }])).values.get('order')).toBe('12');
});

test('a piece of a secret stays secret', async () => {
  const fake = new FakeDesktop();
  fake.open('Orders', element('label', 'Key: ab-9876'));
  const steps = [
    { ...READ, sentence: 'Key: ab-${rest}' },
    { do: 'stop', error: { template: 'saw ${rest}' } },
  ] as const;
  expect((await fake.play([...steps], { secrets: ['ab-9876'] })).outcome).toContain('saw (secret)');
});

import { expect, test } from 'vitest';
import { FakeDesktop } from '../../test-support/fake-desktop/fake-desktop';

const activateNumber = (number: string) => [
  { do: 'saveWindow', name: 'chosen', number },
  { do: 'window', action: 'activate', window: { saved: 'chosen' } },
  { do: 'type', text: 'a' },
];

test('a window is remembered by its decimal or hexadecimal number', async () => {
  const fake = new FakeDesktop();
  const [notes, mail] = [fake.open('Notes'), fake.open('Mail')];
  const steps = [...activateNumber(`${notes.id}`), ...activateNumber(`0x0${mail.id.toString(16)}\n`)];
  expect([(await fake.play(steps)).outcome, notes.keys, mail.keys]).toEqual(['done', 'a', 'a']);
});

test.each([
  ['', 'is not the number of exactly one window'],
  ['0x0', 'is not the number of exactly one window'],
  ['1 2', 'is not the number of exactly one window'],
  ['987654', 'no window has the number'],
])('the number %j stops the macro', async (number, cause) => {
  const fake = new FakeDesktop();
  const notes = fake.open('Notes');
  expect([(await fake.play(activateNumber(number))).outcome, notes.keys]).toEqual([expect.stringContaining(cause), '']);
});

test('the details of windows have one line for each, whatever its title holds', async () => {
  const fake = new FakeDesktop();
  const back = fake.open({ title: 'a\tb\nc', class: 'Back' });
  const front = fake.open({ title: '', class: 'Front' });
  const { outcome } = await fake.play([
    { do: 'read', variable: 'all', from: 'windowDetails', target: { window: { title: '/.*/' } } },
    { do: 'stop', error: { formula: 'SUBSTITUTE(SUBSTITUTE(all, CHAR(9), ","), CHAR(10), ";")' } },
  ]);
  expect(outcome).toContain(`${front.id},${front.program.pid},Front,;${back.id},${back.program.pid},Back,a b c`);
});

test('a match with "visible" does not fit a minimised window', async () => {
  const fake = new FakeDesktop();
  const notes = fake.open('Notes');
  const steps = [{ do: 'window', action: 'activate', window: { title: 'Notes', visible: true } }];
  expect((await fake.play(steps)).outcome).toBe('done');
  notes.minimized = true;
  expect((await fake.play(steps)).outcome).toContain('is minimised or on another workspace');
});

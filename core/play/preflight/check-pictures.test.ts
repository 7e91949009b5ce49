import { expect, test } from 'vitest';
import { InputError } from '../../base/errors';
import { newMacro } from '../../macro/schema';
import { element } from '../../test-support/fake-desktop/element';
import { FakeDesktop } from '../../test-support/fake-desktop/fake-desktop';

const window = { title: 'Form' };
const picture = 'lost.png';
const SAVE = { do: 'click', target: { window, element: 'button[name="Save"]' } };

function form() {
  const fake = new FakeDesktop();
  const save = element('button', 'Save');
  fake.open('Form', save);
  return { fake, save };
}

test.for([
  { do: 'click', target: { window, picture, x: 5, y: 5 } },
  { do: 'click', target: { window, picture, element: 'button:nth(0)' } },
  { do: 'click', target: { picture }, fallback: 'point' },
  { do: 'if', condition: { absent: { picture } }, then: [] },
])('nothing is played if a step needs a missing picture: %j', async (step) => {
  const { fake, save } = form();
  const { error, outcome } = await fake.play([SAVE, step]);
  expect(error).toBeInstanceOf(InputError);
  expect(outcome).toMatch(/^Step 2 .* needs the picture lost.png, which is missing/);
  expect(save.clicks).toBe(0);
});

test('a called macro is checked too', async () => {
  const { fake, save } = form();
  fake.files.macros.set('other', newMacro([{ do: 'click', target: { picture } }]));
  expect((await fake.play([SAVE, { do: 'call', macro: 'other' }])).outcome).toContain('of other needs the picture');
  expect(save.clicks).toBe(0);
});

test.for([
  { do: 'click', target: { ...SAVE.target, picture, x: 5, y: 5 } },
  { do: 'click', target: { window, picture, x: 5, y: 5 }, fallback: 'point' },
])('a step that does not rely on its picture plays, with a note: %j', async (step) => {
  const { outcome, events } = await form().fake.play([step, { do: 'click', target: { picture }, disabled: true }]);
  expect(outcome).toBe('done');
  expect(events[0]).toMatchObject({ kind: 'tableNote', text: expect.stringContaining('1 missing picture') });
});

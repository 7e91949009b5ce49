import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { element } from '../../test-support/fake-desktop/element';
import { FakeDesktop, PROFILES } from '../../test-support/fake-desktop/fake-desktop';

const field = (name) => ({ window: { title: 'Form' }, element: `*[name="${name}"]` });
const typeCity = (text, more = {}) => ({ do: 'type', text, target: field('City'), ...more });

/** A form with the focus in Name, and a chat behind it. `onCityInput` gets the field City after each edit. */
function openForm(profile, onCityInput) {
  const fake = new FakeDesktop({ profile });
  const chat = fake.open('Chat');
  const name = element('textbox', 'Name');
  const city = element('textbox', { name: 'City', onInput: onCityInput });
  const notes = element('textbox', { name: 'Notes', states: ['multiline'] });
  const password = element('password', { name: 'Password', value: 'remembered' });
  return { fake, chat, name, city, notes, password, form: fake.open('Form', name, city, notes, password) };
}

describe.for(PROFILES)('on the %s desktop', (profile) => {
  test('any text arrives exactly in its field, from whichever window had the focus', async () => {
    const unit = fc.constantFrom(...'aZ9 \t\n@+~ßЖ你😀');
    await fc.assert(
      fc.asyncProperty(fc.string({ unit, maxLength: 60 }), async (text) => {
        const { fake, chat, name, notes } = openForm(profile);
        chat.activate();
        const { outcome } = await fake.play([{ do: 'type', text, target: field('Notes') }]);
        expect([outcome, notes.value, name.value, chat.keys]).toEqual(['done', text, '', '']);
      }),
      { numRuns: 25 },
    );
  });

  test('a secret replaces what a password field holds, and other text is added to a field', async () => {
    const { fake, city, password } = openForm(profile);
    city.update({ value: 'Le ' });
    const steps = [typeCity('Mans'), { do: 'type', secret: 'pw', target: field('Password') }];
    await fake.play(steps, { variables: new Map([['pw', 'hunter2']]) });
    expect([city.value, password.value]).toEqual(['Le Mans', 'hunter2']);
  });

  test('a program may reformat what is typed', async () => {
    const { fake, city } = openForm(profile, () => city.update({ value: city.value.toUpperCase() }));
    expect([(await fake.play([typeCity('Le Mans')])).outcome, city.value]).toEqual(['done', 'LE MANS']);
  });

  test('typing stops when another field takes the focus', async () => {
    const { fake, form, name } = openForm(profile, ({ value }) => value === 'Aix' && form.focusElement(name));
    const { outcome } = await fake.play([typeCity('Aix en Provence')]);
    expect([outcome, name.value]).toEqual([expect.stringContaining('textbox "Name" took the keyboard'), '']);
  });

  test('typing takes the focus back from another window, and completes the text', async () => {
    const { fake, chat, city } = openForm(profile);
    fake.after(1050, () => chat.activate());
    const { outcome, notes } = await fake.play([typeCity('Aix en Provence', { interval: 100 })]);
    expect([outcome, city.value, chat.keys]).toEqual(['done', 'Aix en Provence', '']);
    expect(notes).toEqual([expect.stringContaining('taking it back')]);
  });

  test('typing waits for a program that hangs', async () => {
    const { fake, form, city } = openForm(profile, ({ value }) => value === 'Aix' && form.program.hang());
    fake.after(8000, () => form.program.resume());
    expect([(await fake.play([typeCity('Aix en Provence')])).outcome, city.value]).toEqual(['done', 'Aix en Provence']);
  });

  test('a paste arrives, and leaves the clipboard as it was', async () => {
    const { fake, city } = openForm(profile);
    fake.clipboard.copy('mine');
    await fake.play([{ do: 'paste', text: 'Łódź', target: field('City') }]);
    expect([city.value, fake.clipboard.fetch()]).toEqual(['Łódź', 'mine']);
  });

  test('a paste that no program takes fails, and leaves the clipboard as it was', async () => {
    const { fake, chat } = openForm(profile);
    fake.clipboard.copy('mine');
    chat.activate();
    const { outcome } = await fake.play([{ do: 'paste', text: 'Łódź' }]);
    expect([outcome, fake.clipboard.fetch()]).toEqual([expect.stringMatching(/^Step 1 .*gave up/), 'mine']);
  });

  test('text is not typed when no window has the focus', async () => {
    const { outcome } = await new FakeDesktop({ profile }).play([{ do: 'type', text: 'lost' }]);
    expect(outcome).toContain('no window has the keyboard');
  });
});

test.for([
  ['someone pressed a key', ({ fake }) => fake.user.types('x')],
  ['someone clicked', ({ fake, city }) => fake.user.clicks(city)],
])('with an input hook, typing fails if %s', async ([cause, act]) => {
  const scene = openForm('full');
  scene.fake.after(1050, () => act(scene));
  const { outcome } = await scene.fake.play([typeCity('Aix en Provence', { interval: 100 })]);
  expect(outcome).toMatch(new RegExp(`${cause}; \\d+ of 15 characters had arrived.*may have been changed`));
});

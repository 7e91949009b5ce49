import { describe, expect, test } from 'vitest';
import { element } from '../../test-support/fake-desktop/element';
import { FakeDesktop, PROFILES } from '../../test-support/fake-desktop/fake-desktop';

const inForm = (selector) => ({ window: { title: 'Form' }, element: selector });
const click = (name) => ({ do: 'click', target: inForm(`*[name="${name}"]`) });
const SAVE = inForm('button[name="Save"]');
const NAME = inForm('textbox[label="Name"]');
const DIALOG = { window: { title: 'Details' } };
const CANCEL = { do: 'click', target: { ...DIALOG, element: 'button[name="Cancel"]' } };

/** `log` lists the buttons that were clicked, and `times` says when. */
function openForm(profile) {
  const fake = new FakeDesktop({ profile });
  const started = Date.now();
  const log = [];
  const times = [];
  const button = (name, react) => {
    const onClick = () => {
      log.push(name);
      times.push(Math.floor((Date.now() - started) / 1000));
      react?.();
    };
    return element('button', { name, onClick });
  };
  const openDetails = () => {
    const dialog = form.openDialog(
      'Details',
      button('Cancel', () => dialog.close()),
    );
  };
  const form = fake.open(
    'Form',
    element('textbox', { label: 'Name' }),
    element('checkbox', 'Subscribe'),
    ...[button('Details', openDetails), button('Clear'), button('Clear'), button('Delete'), button('Save')],
  );
  return { fake, form, log, times, openDetails };
}

describe.for(PROFILES)('on the %s desktop', (profile) => {
  test('waitFor holds the macro until an element comes, or goes', async () => {
    const { fake, form, times } = openForm(profile);
    const save = form.find('Save');
    save.remove();
    fake.after(3000, () => form.root.append(save));
    fake.after(7000, () => save.remove());
    const steps = [{ do: 'waitFor', target: SAVE }, click('Delete'), { do: 'waitFor', target: SAVE, gone: true }];
    expect([(await fake.play([...steps, click('Delete')])).outcome, times]).toEqual(['done', [3, 7]]);
  });

  test('expect checks value, name, state and count, and a failure says what was there', async () => {
    const { fake } = openForm(profile);
    const passing = await fake.play([
      { do: 'type', text: 'Grüße', target: NAME },
      click('Subscribe'),
      { do: 'expect', target: NAME, value: '/^Grü/' },
      { do: 'expect', target: inForm('checkbox'), name: 'Subscribe', state: ['checked', 'enabled'] },
      { do: 'expect', target: inForm('button[name="Clear"]'), count: 2 },
      { do: 'expect', target: inForm('button[name="Nowhere"]'), count: 0 },
    ]);
    expect(passing.outcome).toBe('done');
    for (const [check, seen] of [
      [{ target: NAME, value: 'Grü' }, /\n.*Grüße/],
      [{ target: SAVE, state: ['disabled'] }, /\n.*disabled/],
      [{ target: inForm('button[name="Clear"]'), count: 3 }, /\n.*\b2\b/],
    ]) {
      const { error } = await fake.play([{ do: 'expect', ...check }]);
      expect(error).toMatchObject({ exitCode: 1, message: expect.stringMatching(seen) });
    }
  });

  test('conditions and read steps see the live window', async () => {
    const { fake, form, log } = openForm(profile);
    const { outcome } = await fake.play([
      { do: 'while', condition: { not: { present: inForm('checkbox:checked') } }, steps: [click('Subscribe')] },
      { do: 'read', variable: 'tick', target: inForm('checkbox') },
      { do: 'setValue', target: NAME, template: 'ticked: ${tick}' },
      click('Details'),
      {
        do: 'first',
        cases: [
          { when: { present: { window: { title: 'Never' } } }, steps: [{ do: 'stop', error: 'wrong case' }] },
          { when: { present: DIALOG }, steps: [CANCEL] },
        ],
      },
      { do: 'first', cases: [{ when: { present: DIALOG }, steps: [] }], else: [{ do: 'act', target: SAVE }] },
    ]);
    expect([outcome, form.root.children[0].value, log]).toEqual([
      'done',
      'ticked: true',
      ['Details', 'Cancel', 'Save'],
    ]);
  });

  test('a watcher deals with a pop-up between steps, and in the middle of a wait', async () => {
    const { fake, form, log, times, openDetails } = openForm(profile);
    fake.after(20_000, openDetails);
    fake.after(30_000, () => fake.user.clicks(form.find('Subscribe')));
    const { outcome } = await fake.play([
      { do: 'watch', when: { present: DIALOG }, steps: [CANCEL] },
      click('Details'),
      click('Save'),
      { do: 'waitFor', target: inForm('checkbox:checked'), timeout: 50_000 },
      click('Delete'),
    ]);
    expect([outcome, log]).toEqual(['done', ['Details', 'Cancel', 'Save', 'Cancel', 'Delete']]);
    expect(times.slice(-2)).toEqual([20, 30]);
  });
});

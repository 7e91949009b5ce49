import { describe, expect, test } from 'vitest';
import { element } from '../../test-support/fake-desktop/element';
import { FakeDesktop, PROFILES } from '../../test-support/fake-desktop/fake-desktop';
import { boundsOf } from '../../test-support/fake-desktop/machine/layout';

const inForm = (selector) => ({ window: { title: 'Form' }, element: selector });
const click = (selector, more = {}) => ({ do: 'click', target: inForm(selector), ...more });
const SAVE = 'button[name="Save"]';

function formWithSave(profile, properties = {}, ...others) {
  const fake = new FakeDesktop({ profile });
  const save = element('button', { name: 'Save', ...properties });
  return { fake, save, form: fake.open('Form', save, element('label', 'Order'), ...others) };
}

describe.for(PROFILES)('on the %s desktop', (profile) => {
  describe('a click waits for', () => {
    const OBSTACLES = {
      'a button that is missing': ({ save, form }) => {
        save.remove();
        return () => form.root.append(save);
      },
      'a button that is hidden': ({ save }) => {
        save.update({ hidden: true });
        return () => save.update({ hidden: false });
      },
      'a button that is disabled': ({ save }) => {
        save.update({ disabled: true });
        return () => save.update({ disabled: false });
      },
      'a twin of the button to go': ({ form }) => {
        const twin = element('button', 'Save');
        form.root.append(twin);
        return () => twin.remove();
      },
      'an element that covers the button to go': ({ form }) => {
        const banner = element('alert', { name: 'Cookies', place: { x: 0, y: 0, width: 600, height: 100 } });
        form.root.append(banner);
        return () => banner.remove();
      },
      'a modal dialog to close': ({ form }) => {
        const dialog = form.openDialog('Details');
        return () => dialog.close();
      },
      'a program that hangs': ({ form }) => {
        form.program.hang();
        return () => form.program.resume();
      },
      'a window that has not opened yet': ({ fake, save, form }) => {
        form.close();
        return () => fake.open('Form', save);
      },
    };
    const REASONS = {
      'a button that is missing': /no element .*matches button\[name="Save"\]/,
      'a button that is hidden': /no element .*matches button\[name="Save"\]/,
      'a button that is disabled': /is there, but disabled/,
      'a twin of the button to go': /several elements \(2\) match/,
      'an element that covers the button to go': /covered by alert "Cookies"/,
      'a modal dialog to close': /"Details"/,
      'a program that hangs': /not responding/,
      'a window that has not opened yet': /no window has title "Form"/,
    };

    test.for(Object.keys(OBSTACLES))('%s, and then goes on at once', async (name) => {
      const scene = formWithSave(profile);
      scene.fake.after(3000, OBSTACLES[name](scene));
      const { outcome, duration, events } = await scene.fake.play([click(SAVE)]);
      expect([outcome, scene.save.clicks]).toEqual(['done', 1]);
      expect(duration).toBeGreaterThanOrEqual(3000);
      expect(duration).toBeLessThan(3500);
      expect(events.find(({ kind }) => kind === 'wait').ms).toBeGreaterThan(2900);
    });

    test.for(Object.keys(OBSTACLES))('%s, and says so when its time is up', async (name) => {
      const scene = formWithSave(profile);
      OBSTACLES[name](scene);
      const { outcome, duration } = await scene.fake.play([click(SAVE, { timeout: 4000 })]);
      expect(outcome).toMatch(/^Step 1 \(click button "Save".*\) gave up after 4 s\n/);
      expect(outcome).toMatch(REASONS[name]);
      expect([scene.save.clicks, scene.form.pointerEvents]).toEqual([0, []]);
      expect(duration).toBeLessThan(4500);
    });
  });

  test('a step that cannot choose lists the candidates, when there are several and when there is none', async () => {
    const groups = ['Billing', 'Shipping'].map((name) => element('group', name, element('button', 'Clear')));
    const { fake, form } = formWithSave(profile, {}, ...groups, element('button', 'Details'));
    expect((await fake.play([click('button[name="Clear"]')])).outcome).toMatch(/Billing[^]*Shipping/);
    expect((await fake.play([click('button[name="Detail"]')])).outcome).toContain('"Details"');
    expect(form.elements.filter(({ clicks }) => clicks > 0)).toEqual([]);
  });

  test('a click does not go behind the modal dialog that the click before it has opened', async () => {
    const details = element('button', { name: 'Details', onClick: () => form.openDialog('Details') });
    const { fake, save, form } = formWithSave(profile, {}, details);
    const { outcome } = await fake.play([click('button[name="Details"]'), click(SAVE)]);
    expect(outcome).toMatch(/^Step 2 [^]*"Details"/);
    expect([details.clicks, save.clicks]).toEqual([1, 0]);
  });

  test('a row that is out of view is scrolled to, down and up', async () => {
    const rows = Array.from({ length: 20 }, (_, i) => element('listitem', `Item ${i}`));
    const { fake } = formWithSave(profile, {}, element('scrollarea', { place: { height: 120 } }, ...rows));
    for (const number of [18, 2]) {
      expect((await fake.play([click(`listitem[name="Item ${number}"]`)])).outcome).toBe('done');
      expect(rows.filter(({ properties }) => properties.selected)).toEqual([rows[number]]);
    }
  });

  test('a window that is minimised or behind another is brought forward, and the other gets nothing', async () => {
    const { fake, save, form } = formWithSave(profile);
    const cover = fake.open('Cover', element('button', 'Save'));
    expect((await fake.play([click(SAVE)])).outcome).toBe('done');
    fake.windows.minimize(form);
    expect((await fake.play([click(SAVE)])).outcome).toBe('done');
    expect([save.clicks, cover.find('Save').clicks, fake.windows.focused.title]).toEqual([2, 0, 'Form']);
  });

  test('a window whose program shows no elements is named as the cause', async () => {
    const fake = new FakeDesktop({ profile });
    fake.open({ title: 'Form', accessible: false }, element('button', 'Save'));
    expect((await fake.play([click(SAVE)])).outcome).toContain('the program of window "Form" shows no elements');
  });
});

describe('the pointer', () => {
  test('waits until a moving button has come to rest', async () => {
    const { fake, save, form } = formWithSave('full');
    for (let frame = 1; frame <= 50; frame++) fake.after(16 * frame, () => save.update({ place: { x: 8 * frame } }));
    expect((await fake.play([click(SAVE)])).outcome).toBe('done');
    const { x, y } = boundsOf(save);
    expect([x, save.clicks]).toEqual([form.bounds.x + 400, 1]);
    expect(form.pointerEvents[0]).toMatchObject({ x: x + 60, y: y + 12 });
  });

  test('does not click through a window that stays on top', async () => {
    const { fake, save } = formWithSave('full');
    const cover = fake.open('Cover');
    cover.onTop = true;
    expect((await fake.play([click(SAVE)])).outcome).toContain('window "Cover" covers the point');
    expect([save.clicks, cover.pointerEvents]).toEqual([0, []]);
  });

  test('brings a window onto the screen when its button hangs off it, and says so', async () => {
    const { fake, save, form } = formWithSave('full', { place: { x: 400 } });
    form.setBounds({ x: 1000 });
    const { outcome, notes } = await fake.play([click(SAVE)]);
    expect([outcome, save.clicks]).toEqual(['done', 1]);
    expect(notes).toEqual([expect.stringMatching(/off the screen; bringing window "Form"/)]);
  });

  test('turns the wheel if the program cannot scroll to an element', async () => {
    const rows = Array.from({ length: 20 }, (_, i) => element('listitem', `Item ${i}`));
    const { fake, form } = formWithSave('full', {}, element('scrollarea', { place: { height: 200 } }, ...rows));
    fake.desktop.accessibility.scrollIntoView = async () => false;
    expect((await fake.play([click('listitem[name="Item 18"]')])).outcome).toBe('done');
    expect(rows[18].clicks).toBe(1);
    expect(form.pointerEvents[0]).toMatchObject({ kind: 'wheel', dy: 1 });
  });

  test.for([
    [
      { x: 5, y: 6 },
      { x: 5, y: 6 },
    ],
    [
      { x: '25%', y: 'end-4' },
      { x: 30, y: 20 },
    ],
    [
      { x: 300, y: 6 },
      { x: 117, y: 6 },
    ],
  ])('aims at the offset %j, within the element', async ([offset, inside]) => {
    const { fake, form } = formWithSave('full');
    await fake.play([{ do: 'click', target: { ...inForm(SAVE), offset } }]);
    expect(form.pointerEvents[0]).toMatchObject({ x: form.bounds.x + inside.x, y: form.bounds.y + inside.y });
  });
});

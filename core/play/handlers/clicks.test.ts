import { describe, expect, test } from 'vitest';
import { element } from '../../test-support/fake-desktop/element';
import { FakeDesktop, PROFILES } from '../../test-support/fake-desktop/fake-desktop';

const window = { title: 'Form' };
const click = (selector, more = {}) => ({ do: 'click', target: { window, element: selector }, ...more });
const clickInMenu = (name, more = {}) => ({
  do: 'click',
  target: { window: { class: 'form', popup: 1 }, element: `*[name="${name}"]` },
  ...more,
});

function openForm(profile, ...children) {
  const fake = new FakeDesktop({ profile });
  return { fake, form: fake.open('Form', ...children) };
}

describe.for(PROFILES)('on the %s desktop', (profile) => {
  describe('a box', () => {
    test.for([
      [false, 'checked', 1],
      [true, 'checked', 0],
      [true, 'unchecked', 1],
      [false, 'unchecked', 0],
    ])('whose tick is %s becomes %s with %i clicks', async ([checked, becomes, clicks]) => {
      const box = element('checkbox', { name: 'Agree', checked });
      const { outcome, notes } = await openForm(profile, box).fake.play([click('checkbox', { becomes })]);
      expect([outcome, box.checked, box.clicks]).toEqual(['done', becomes === 'checked', clicks]);
      expect(notes.includes(`checkbox "Agree" is ${becomes} already`)).toBe(clicks === 0);
    });

    test('that the program unticks again fails the step, and is not clicked twice', async () => {
      const box = element('checkbox', { name: 'Agree', onClick: () => box.update({ checked: false }) });
      const { outcome } = await openForm(profile, box).fake.play([click('checkbox', { becomes: 'checked' })]);
      expect([outcome, box.clicks]).toEqual([expect.stringContaining('was clicked, but has not become checked'), 1]);
    });

    test('that does not report its tick is not clicked', async () => {
      const { fake, form } = openForm(profile, element('button', 'Bold'));
      const { outcome } = await fake.play([click('button', { becomes: 'checked' })]);
      expect([outcome, form.find('Bold').clicks]).toEqual([expect.stringContaining('does not say whether'), 0]);
    });

    test('in a menu that is ticked already stays ticked, and the menu is closed', async () => {
      const item = element('menuitem', { name: 'Hidden files', states: ['checkable'] });
      const { fake } = openForm(profile, element('menubar', '', element('menuitem', 'View', item)));
      const tick = [click('menuitem[name="View"]'), clickInMenu('Hidden files', { becomes: 'checked' })];
      expect((await fake.play([...tick, ...tick])).outcome).toBe('done');
      expect([item.checked, item.clicks, fake.windows.menus.length]).toEqual([true, 1, 0]);
    });
  });

  describe('an option', () => {
    const choose = [click('combobox'), clickInMenu('Germany', { becomes: 'chosen' })];
    const countries = (onClick) =>
      element(
        'combobox',
        { name: 'Country', value: 'France' },
        element('menuitem', 'France'),
        element('menuitem', { name: 'Germany', onClick }),
      );

    test('is chosen from its list', async () => {
      const combo = countries();
      expect([(await openForm(profile, combo).fake.play(choose)).outcome, combo.value]).toEqual(['done', 'Germany']);
    });

    test('that the program does not accept fails the step', async () => {
      const combo = countries(() => combo.update({ value: 'France' }));
      const { outcome } = await openForm(profile, combo).fake.play(choose);
      expect(outcome).toContain('"Germany" was clicked, but combobox "Country" holds "France"');
    });
  });

  describe('a menu path', () => {
    const menuBar = (properties) => {
      const exporting = element('menuitem', 'Export', element('menuitem', { name: 'As table…', ...properties }));
      return element('menubar', '', element('menuitem', 'File', element('menuitem', 'Quit'), exporting));
    };

    test.for([
      ['File > Export > As table', {}, /^done$/],
      ['File > Export > As table', { disabled: true }, /"As table…" in the menu "Export" is disabled/],
      ['File > Export > As text', {}, /has no item "As text"[^]*As table/],
      ['File > Quit > Now', {}, /"Quit" in the menu "File" has no submenu/],
    ])('%s, with %j, runs no other command and leaves no menu open', async ([path, properties, expected]) => {
      const { fake, form } = openForm(profile, menuBar(properties));
      const { outcome } = await fake.play([{ do: 'menu', path, window }]);
      expect(outcome).toMatch(expected);
      expect([form.find('As table…').clicks, form.find('Quit').clicks]).toEqual([Number(outcome === 'done'), 0]);
      expect(fake.windows.menus.length).toBe(0);
    });
  });

  test('a click in an empty field gives it the keys that follow', async () => {
    const { fake, form } = openForm(profile, element('textbox', 'Name'), element('textbox', 'City'));
    await fake.play([click('textbox[name="City"]'), { do: 'type', text: 'Lyon' }]);
    expect([form.find('Name').value, form.find('City').value]).toEqual(['', 'Lyon']);
  });

  test('keys follow a click into the dialog that it opens', async () => {
    const answer = element('textbox', 'Answer');
    const { fake, form } = openForm(profile, element('button', { onClick: () => form.openDialog('Question', answer) }));
    await fake.play([click('button'), { do: 'type', text: 'yes' }]);
    expect([answer.value, form.keys]).toEqual(['yes', '']);
  });
});

describe('with the pointer', () => {
  test('a click has its button, count and modifiers, which are released afterwards', async () => {
    const { fake, form } = openForm('full', element('listitem', 'Row'));
    await fake.play([click('listitem', { button: 'right', count: 2, modifiers: ['Ctrl'] })]);
    const events = ['buttonDown', 'buttonUp'].map((kind) => ({ kind, button: 'right', modifiers: ['Ctrl'] }));
    expect(form.pointerEvents).toMatchObject([...events, ...events]);
    expect([...fake.devices.keysDown]).toEqual([]);
  });

  test('a long press is not shortened by a higher speed', async () => {
    const { fake, form } = openForm('full', element('button'));
    await fake.play([click('button', { hold: 800 })], { speed: Infinity });
    const [down, up] = form.pointerEvents;
    expect(up.time - down.time).toBeGreaterThanOrEqual(799);
  });

  test.for([
    ['a long press', [click('button', { hold: 50 })]],
    [
      'a press and a release',
      [
        { ...click('button'), do: 'mouseDown' },
        { do: 'mouseUp', delay: 50 },
      ],
    ],
  ])('%s sends no move while the button is down', async ([, steps]) => {
    const { fake } = openForm('full', element('button'));
    const kinds = [];
    fake.devices.events.on(({ event }) => kinds.push(event.kind));
    expect((await fake.play(steps)).outcome).toBe('done');
    expect(kinds.slice(kinds.indexOf('buttonDown'))).toEqual(['buttonDown', 'buttonUp']);
  });

  test('a long press fails if the user moves the pointer as the button is released', async () => {
    const { fake } = openForm('full', element('button'));
    fake.devices.events.on(({ event }) => event.kind === 'buttonUp' && fake.user.movesTo({ x: 600, y: 400 }));
    const { outcome } = await fake.play([click('button', { hold: 50 })]);
    expect(outcome).toContain('something else moved the pointer during the click');
  });

  test.for([false, true])('if clicks carry their position (%s), the pointer may leave after one', async (carries) => {
    const { fake } = openForm('full', element('listitem'));
    const { open } = fake.desktop.input;
    fake.desktop.input.open = async () => Object.assign(await open(), { clicksCarryPosition: carries });
    fake.devices.events.on(({ event }) => event.kind === 'buttonUp' && fake.user.movesTo({ x: 600, y: 400 }));
    const { outcome } = await fake.play([click('listitem')]);
    expect(outcome).toMatch(carries ? /^done$/ : /something else moved the pointer during the click/);
  });

  test('a held button is released where it was pressed if the user moves the pointer', async () => {
    const { fake, form } = openForm('full', element('listitem', 'Parcel'), element('listitem', 'Trash'));
    fake.after(500, () => fake.user.movesTo({ x: 600, y: 400 }));
    const { outcome } = await fake.play([
      { do: 'mouseDown', target: { window, element: 'listitem[name="Parcel"]' } },
      { do: 'mouseUp', target: { window, element: 'listitem[name="Trash"]' }, delay: 1000 },
    ]);
    expect(outcome).toContain('something else moved the pointer while the button was down');
    const [{ x, y }, up] = form.pointerEvents;
    expect(up).toMatchObject({ kind: 'buttonUp', x, y });
  });

  test('a click waits while the screen is locked', async () => {
    const { fake, form } = openForm('full', element('button', 'Save'));
    fake.devices.isScreenLocked = true;
    expect((await fake.play([click('button')])).outcome).toContain('the screen is locked');
    fake.after(3000, () => (fake.devices.isScreenLocked = false));
    expect([(await fake.play([click('button')])).outcome, form.find('Save').clicks]).toEqual(['done', 1]);
  });
});

describe('without the pointer', () => {
  test('a button gets its action and a row is selected, and the log says so', async () => {
    const { fake, form } = openForm('restricted', element('button', 'Save'), element('listitem', 'Row'));
    const { notes } = await fake.play([click('button'), click('listitem')]);
    expect([form.find('Save').clicks, form.find('Row').clicks, form.find('Row').properties.selected]).toEqual([
      1,
      0,
      true,
    ]);
    expect(notes).toEqual(Array(2).fill(expect.stringContaining('without the pointer')));
  });

  test('a field with text is focused if that text is replaced next', async () => {
    const { fake, form } = openForm(
      'restricted',
      element('button'),
      element('textbox', { name: 'City', value: 'Oslo' }),
    );
    await fake.play([click('textbox'), { do: 'key', keys: 'Ctrl+A' }, { do: 'type', text: 'Lyon' }]);
    expect(form.find('City').value).toBe('Lyon');
  });

  test.for([
    ['a right click', click('button', { button: 'right' })],
    ['a double click', click('button', { count: 2 })],
    ['a click with a modifier', click('button', { modifiers: ['Shift'] })],
    ['a long press', click('button', { hold: 800 })],
    ['a click at an offset', { do: 'click', target: { window, element: 'button', offset: { x: 5, y: 5 } } }],
    ['a click that places the caret in text', click('textbox')],
    ['a click on a canvas', click('canvas')],
    ['a drag', { do: 'drag', target: { window, element: 'button' }, to: { window, element: 'canvas' } }],
    ['a scroll', { do: 'scroll', dy: 1, target: { window, element: 'canvas' } }],
  ])('%s is refused, since no action has the same effect', async ([, step]) => {
    const { fake, form } = openForm(
      'restricted',
      element('button'),
      element('textbox', { value: 'Oslo' }),
      element('canvas'),
    );
    const { error } = await fake.play([step]);
    expect(error).toMatchObject({ exitCode: 3, message: expect.stringContaining('tell where windows are') });
    expect([form.elements.some(({ clicks }) => clicks > 0), form.pointerEvents]).toEqual([false, []]);
  });

  test('no action is done while the screen is locked', async () => {
    const { fake, form } = openForm('restricted', element('button', 'Save'));
    fake.devices.isScreenLocked = true;
    const { outcome } = await fake.play([click('button')]);
    expect([outcome, form.find('Save').clicks]).toEqual([expect.stringContaining('the screen is locked'), 0]);
  });
});

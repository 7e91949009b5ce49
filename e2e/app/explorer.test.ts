import type { Locator } from '@playwright/test';
import { openForm } from '../support/forms';
import { FULL_RUN } from '../support/full-run';
import { fixture, SYSTEM_PYTHON } from '../support/paths';
import { AppWindow } from '../support/windows';
import { expect, HOTKEY } from './app';
import { test, APP_ORIGIN } from './explorer';

test('the tree can be navigated by keyboard, searched and outlined, and updates live', async ({ explorer }) => {
  const { app, form, selected, properties } = explorer;
  const { keyboard } = app.page;
  await explorer.row(/^form-gtk3/).click();
  await keyboard.press('ArrowRight');
  await expect(explorer.row('window Order form')).toHaveAttribute('aria-expanded', 'false');
  await keyboard.press('ArrowRight');
  await expect(selected).toHaveAttribute('aria-level', '3');
  await expect(properties).toContainText(new RegExp(`Process${form.pid}Geometry640×480 at 20, 40`));
  await keyboard.press('ArrowLeft');
  await keyboard.press('ArrowLeft');
  await expect(explorer.row('window Order form')).toHaveCount(0);

  await keyboard.press('Control+f');
  await keyboard.type('item 5');
  await expect(explorer.results).toContainText('15 matches');
  await explorer.field('Search the desktop').fill('item 58');
  await expect(explorer.results).toContainText('1 match');
  await keyboard.press('Enter');
  await expect(selected).toContainText('Item 58');
  await expect(explorer.row('Item 57')).toBeInViewport();
  await expect(explorer.row('Item 2')).toHaveCount(0);

  await explorer.choose('button[name="Save"]');
  await explorer.outlines('Save');
  await expect(properties).toContainText('push button');
  await form.change('rename');
  await form.change('disable');
  await expect(selected).toHaveText(/button Save now +disabled/);
  await expect(properties).toContainText('button[name="Save now"]');
  await form.window.moveTo({ x: 40, y: 90 });
  await explorer.outlines('Save');
  await explorer.row('button Delete').click();
  await form.change('remove');
  await expect(explorer.row('Save now')).toHaveCount(0);

  await explorer.outlines('Delete');
  // No outline is drawn across Pianola's window while that covers the element.
  await app.window.moveTo({ x: 0, y: 30 });
  await app.window.activate();
  await expect.poll(() => explorer.outline()).toBeUndefined();
  await app.window.moveTo(APP_ORIGIN);
  await explorer.outlines('Delete');
  await app.button('Macros').click();
  await expect.poll(() => explorer.outline()).toBeUndefined();
});

test(
  'the selector box shows matches, faults and misses, and actions reach the program',
  FULL_RUN,
  async ({ explorer }) => {
    const { app, form, results, desktop } = explorer;
    const box = explorer.field('Selector');
    await box.fill('button[name="Clear"]');
    await expect(results.getByRole('option')).toHaveText([/Billing/, /Shipping/]);
    await box.fill('button[name="Clear"');
    await expect(results.getByRole('alert')).toContainText('At position 20');
    await box.fill('button[name="Sav"]');
    await expect(results).toContainText(/No match[^]*button "Save"/);
    await box.fill('*[name=/^(((.*)*)*)*(.*){99}!$/]');
    await expect(results).toContainText('takes too long');

    await explorer.choose('textbox[label="City"]');
    await app.button('Copy selector').click();
    await expect
      .poll(() => desktop.run('xclip', '-o', '-selection', 'clipboard').catch(String))
      .toBe('textbox[label="City"]');
    await app.button('Try: Set value').click();
    await explorer.field('Value').fill('<b>Łódź</b>');
    await app.button('Set').click();
    await expect(explorer.properties).toContainText('Value<b>Łódź</b>');
    await expect(app.page.locator('b')).toHaveCount(0);
    await app.button('Try: Focus').click();
    await expect(explorer.selected).toContainText('focused');
    await explorer.choose('*[name="Item 3"]');
    await app.button('Try: Select').click();
    await explorer.choose('checkbox');
    await app.button(/^Try its action: click/i).click();
    await explorer.choose('button[name="Delete"]');
    await app.button('Try: Click').click();
    await expect
      .poll(() => form.state())
      .toMatchObject({ city: '<b>Łódź</b>', item: 'Item 3', subscribe: true, log: ['Delete'] });
  },
);

test('the outline follows the pointer and lets clicks through, and a pick works in an open menu', async ({
  explorer,
}) => {
  const { app, form, user, properties } = explorer;
  await app.button('Where am I').click();
  await user.movesTo(await form.middle('Name'), await form.middle('Save'), await form.middle('Delete'));
  await explorer.outlines('Delete');
  await expect(app.page.getByRole('list', { name: 'Under the pointer' })).toContainText(/Order form.*button Delete/);
  await expect(properties).toContainText('button[name="Delete"]');
  expect(await explorer.outline('label')).toBeDefined();
  const frame = (await explorer.outline())!;
  await user.clicks({ x: frame.x + 20, y: frame.y + 1 });
  await expect.poll(async () => (await form.state()).log).toEqual(['Delete']);

  await user.clicks(await form.middle('File'));
  await user.movesTo(await form.middle('New'));
  await explorer.outlines('New');
  await user.presses(HOTKEY.pick);
  await expect(explorer.selected).toHaveText(/menuitem New/);
  await user.clicks({ x: 5, y: 800 });
  await expect(properties).toContainText('no longer visible');
  await app.button('Add step: Click').click();
  await expect
    .poll(() => app.home.macros()[0]?.steps)
    .toMatchObject([{ do: 'click', target: { element: 'menuitem[name="New"]' } }]);

  await app.button('Macros').click();
  await app.button('Delete macro').click();
  await app.window.minimise();
  await explorer.pick('Subscribe');
  await expect(explorer.selected).toHaveText(/checkbox Subscribe/);
  await explorer.outlines('Subscribe');
  expect(await app.isVisible()).toBe(true);

  await user.presses(HOTKEY.record);
  await app.is('Recording');
  await expect.poll(() => explorer.outline()).toBeUndefined();
  await explorer.pick('Save');
  await user.presses(HOTKEY.record);
  await app.is('Ready');
  await explorer.outlines('Subscribe');
});

test('the log filters and pauses, keeps no password, and leads to the element', async ({ explorer }) => {
  const { app, form, user } = explorer;
  const events = app.page.getByRole('listbox', { name: 'Events' }).getByRole('option');
  await expect(explorer.row(/^form-gtk3/)).toBeVisible();
  await app.button('Events').click();
  await user.clicks(await form.middle('PIN'));
  await expect(events.filter({ hasText: 'password' }).first()).toBeVisible();
  await user.types('47');
  await user.clicks(await form.middle('City'));
  await user.types('Q');
  await explorer.field('Kind of event').selectOption('text');
  await explorer.field('Application').selectOption('form-gtk3');
  await expect(events).toHaveText([/password.* insert form/, /password.* insert form/, /textbox.* insert "Q"/]);

  await app.button('Pause log').click();
  await user.types('Z');
  await expect.poll(async () => (await form.state()).city).toBe('QZ');
  await explorer.field('Filter events').fill('textbox');
  await events.click();
  await expect(explorer.properties).toContainText(/textbox\[label="City"\].*ValueQZ/);
  await explorer.outlines('City');
  await app.button('Resume log').click();
  await user.types('W');
  await expect(events).toHaveText([/"Q"/, /"W"/]);
  await app.button('Show in the tree').click();
  await expect(explorer.selected).toHaveText(/textbox City/);
});

test(
  'names full of markup stay text in the tree, the properties, a step and its failure',
  FULL_RUN,
  async ({ explorer }) => {
    const { app, desktop, properties } = explorer;
    const program = desktop.start(SYSTEM_PYTHON, [fixture('awkward-names.py')]);
    const title = 'Awkward <b>&amp;';
    const name = '<img src=x> ] >> $(id)';
    const isText = async (place: Locator, text: string) => {
      await expect(place).toContainText(text);
      await expect(app.page.locator('img[src=x], b')).toHaveCount(0);
    };
    await expect(explorer.row(/^awkward-names/)).toBeVisible();
    await explorer.choose('button[name=/^<img/]');
    await isText(explorer.tree, title);
    await isText(explorer.selected, name);
    await isText(properties, name);
    await explorer.field('Macro to add to').selectOption('');
    await app.button('Add step: Click').click();
    await isText(properties, 'Added step 1:');

    await app.button('Macros').click();
    await isText(app.steps, name);
    await app.button('Delete macro').click();
    await app.load('Missing', [{ do: 'click', timeout: 1, target: { window: { title: 'None' }, x: 1, y: 1 } }]);
    await app.button('Play').click();
    await app.button('Technical details').click();
    await isText(app.page.getByRole('dialog'), title);
    await app.button('Close').click();
    await app.button('Delete macro').click();
    await program.stop();
  },
);

test(
  'a hung program is marked, a window without accessibility says why, and other programs still work',
  FULL_RUN,
  async ({ explorer }) => {
    const { app, desktop, form, properties } = explorer;
    const hung = await openForm(desktop, 'Qt', { title: 'Frozen', at: { x: 20, y: 600 } });
    const xterm = desktop.start('xterm', ['-T', '<i>Shell</i>', '-geometry', '20x4+760+790']);
    const shell = await AppWindow.find(desktop, '<i>Shell</i>');
    await expect(explorer.row(/^form-qt/)).toBeVisible();
    process.kill(hung.pid, 'SIGSTOP');
    await expect(explorer.row(/^form-qt/)).toContainText('Not responding');

    await explorer.row('<i>Shell</i>').click();
    await expect(explorer.selected).toContainText(
      `No accessibility 0x${shell.id.toString(16)} · XTerm · process ${xterm.child.pid}`,
    );
    await expect(properties.getByRole('alert')).toContainText(/accessib/i);
    await explorer.choose('button[name="Save"]');
    await expect(explorer.results).toContainText('is not responding');
    await app.button(/^Try its action: click/i).click();
    await expect.poll(async () => (await form.state()).log).toEqual(['Save']);

    process.kill(hung.pid, 'SIGCONT');
    await explorer.tree.press('Home');
    await explorer.row(/^form-gtk3/).dblclick();
    await expect(explorer.row(/^form-qt/)).not.toContainText('Not responding');
    xterm.child.kill();
    await hung.close();
    await expect(explorer.row(/Shell|form-qt/)).toHaveCount(0);
  },
);

test('steps that are added from the explorer play, with a secret for the password', FULL_RUN, async ({ explorer }) => {
  const { app, form } = explorer;
  const added = (step: number) => expect(explorer.properties).toContainText(`Added step ${step}:`);
  await explorer.choose('textbox[label="Name"]');
  await explorer.field('Macro to add to').selectOption('');
  await app.button('Add step: Type').click();
  await explorer.field('Text').fill('Ada');
  await app.button('Add step').click();
  await added(1);
  await app.button('Add step: Expect').click();
  await explorer.field('Expected value').fill('/^Ad/');
  await app.button('Add step').click();
  await added(2);
  await explorer.choose('button[name="Save"]');
  await app.button('Add step: Wait for').click();
  await added(3);
  await app.button('Add step: Click').click();
  await added(4);
  await app.button('Macros').click();
  await app.steps.first().click();
  await explorer.pick('PIN');
  await app.button('Add step: Type secret').click();
  await added(2);

  await app.button('Macros').click();
  await expect(app.steps).toHaveText([/Type "Ada"/, /secret/, /Expect/, /Wait/, /Click the Save button/]);
  await app.button('Play').click();
  const pin = (await app.question()).getByLabel('pin', { exact: true });
  await expect(pin).toHaveAttribute('type', 'password');
  await app.answer({ pin: 's3same' });
  await expect.poll(() => form.state()).toMatchObject({ name: 'Ada', pin: 's3same', log: ['Save'] });
  await expect(app.page.getByText('The last run finished')).toBeVisible();
  const state = await app.page.evaluate(() => (globalThis as any).pianola.getState());
  expect(JSON.stringify([state, app.home.macros()])).not.toContain('s3same');

  const target = app.home
    .macros()
    .find(({ name }) => name === 'Untitled')!
    .steps.at(-1)!;
  // The button is about to be called "Save now", which is this name in another spelling.
  const respelt = JSON.parse(JSON.stringify(target).replaceAll('Save', 'Save Now…'));
  await app.load('Healed', [{ ...respelt, timeout: 300 }]);
  await form.change('rename');
  await app.button('Play').click();
  await expect(app.steps).toContainText([/renamed/]);
  await expect(app.page.getByLabel('Step details')).toContainText(/Last run.*Save now/);
});

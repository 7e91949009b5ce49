import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Step } from '../../core/macro/steps/registry';
import { expect, HOTKEY, type App } from '../app/app';
import { addStep, code, drag, within } from '../app/editor';
import type { Desktop } from '../support/desktop';
import { openForm } from '../support/forms';
import { stepsOf } from '../support/steps';
import { User } from '../support/user';

const NAME = 'Enter the orders';

/** A macro as someone would tidy it, from real recorded clicks with their pictures. */
function tidied(clicks: Step[]): Step[] {
  // The class of our test form is the name of its script.
  const window = { ...clicks[0].target.window, class: undefined };
  const [name, city, subscribe, save] = clicks.map((step) => ({ ...step, target: { ...step.target, window } }));
  return [
    { do: 'window', action: 'activate', window },
    {
      do: 'forEachRow',
      data: 'orders.csv',
      steps: [
        { ...name!, delay: 600 },
        { do: 'type', template: '${Name}', delay: 500 },
        { ...city!, delay: 1100 },
        { do: 'type', template: '${City}', delay: 500 },
        { do: 'if', condition: { variable: 'News', is: 'yes' }, delay: 500, then: [{ ...subscribe!, delay: 400 }] },
        { ...save!, delay: 1400, timeout: 500 },
        { do: 'wait', ms: 900, delay: 300 },
      ],
    },
    { do: 'notify', text: 'All orders are in', delay: 500 },
  ];
}

/** Brings up each view in turn, and calls `shot` with its name. */
export async function tour(desktop: Desktop, app: App, shot: (name: string) => Promise<void>): Promise<void> {
  const { page, home } = app;
  const user = new User(desktop);
  const escape = () => page.keyboard.press('Escape');
  await shot('welcome');
  await page.keyboard.press('Control+n');
  await shot('new-macro');
  await escape();

  const form = await openForm(desktop, 'GTK 3', { at: { x: 60, y: 60 } });
  await user.presses(HOTKEY.record);
  await app.is('Recording');
  for (const widget of ['Name', 'City', 'Subscribe', 'Save']) {
    await user.movesTo(await form.middle(widget));
    await user.clicks(await form.middle(widget));
  }
  await user.presses(HOTKEY.record);
  await expect(app.macros).toHaveCount(1);
  await shot('next-steps');
  writeFileSync(join(home.library, 'orders.csv'), 'Name,City,News\nOrder 1,Köln,yes\nOrder 2,Lyon,no\n');
  home.write('Signature', [{ do: 'type', text: 'Kind regards' }], { hotstring: ';sig' });
  home.write(NAME, tidied(stepsOf(home.macros().find(({ name }) => name)!.steps, 'click')), { hotkey: 'Ctrl+Alt+O' });
  await app.field('Recorded as').fill('Subscribe a customer');
  await page.keyboard.press('Enter');
  await expect(app.macro('Subscribe a customer')).toBeVisible();
  await app.macro(NAME).click();
  await app.steps.nth(8).click();
  await page.keyboard.press('F9');
  await expect(page.getByRole('img', { name: 'The picture to look for' })).toBeVisible();
  await shot('editor');

  await app.field('Speed').selectOption('Max');
  await app.button('Play').click();
  await app.is('Paused');
  await shot('paused');
  await app.pick('Run', 'Clear breakpoints');
  await form.change('remove');
  await app.button('Resume').click();
  await expect(page.getByRole('img', { name: 'The screen at the failure' })).toBeVisible();
  await shot('failure');
  await app.tab('Log').click();
  await app.steps.nth(1).click();
  await expect(page.getByRole('table')).toBeVisible();
  await shot('log');
  await app.button('Runs').click();
  await shot('runs');
  await app.button('Macros').click();
  await app.button('Close the run').click();

  await app.steps.nth(6).click();
  await app.field('Holds if').selectOption('a pixel has a colour');
  await app.field('Colour').fill('#12');
  await app.button('Find and replace').click();
  await app.field('Find').fill('name');
  await shot('form');
  await escape();
  await app.button('Capture').click();
  const screen = page.getByRole('img', { name: 'The screen', exact: true });
  await expect(screen).toHaveJSProperty('complete', true);
  await drag(app, await within(screen, 0.05, 0.15), await within(screen, 0.2, 0.25));
  await shot('capture');
  await escape();

  await app.steps.nth(3).click();
  await app.steps.nth(5).click({ modifiers: ['Shift'] });
  await page.keyboard.press('Alt+s');
  await shot('menu');
  await escape();
  await app.tab('Variables').click();
  await app.button('Add step').click();
  await shot('palette');
  await escape();
  await app.tab('Triggers').click();
  await app.field('When to play').selectOption('Every weekday');
  await app.field('Abbreviation').fill(';sig');
  await app.button('JSON').click();
  await expect(code(app)).toContainText('pianola');
  await shot('json');
  await app.tab('Variables').click();
  await app.button('Export').click();
  await expect(code(app)).toContainText('Exported from Pianola');
  await shot('export');
  await app.button('Steps').click();
  await shot('variables');
  await app.tab('Programs').click();
  await shot('programs');
  await addStep(app, 'Script');
  await expect(code(app)).toContainText('pointer');
  await shot('script-step');

  await app.pick('File', 'New script');
  await app.field('Name').fill('List the windows');
  await page.keyboard.press('Enter');
  await app.button('Run').click();
  await expect(page.getByRole('region', { name: 'Run' })).toContainText('Finished');
  await shot('scripts');
  home.write('The clipboard starts empty', [{ do: 'expect', clipboard: '' }]);
  home.write('The order form opens', [{ do: 'expect', target: { window: { title: 'Order form' } }, timeout: 200 }]);
  await app.button('Tests').click();
  await expect(page.getByRole('list', { name: 'Tests' }).getByRole('listitem')).toHaveCount(2);
  await app.button('Run all').click();
  await expect(page.getByRole('status', { name: 'Results' })).toContainText('1 passed · 1 failed');
  await shot('tests');
  await app.button('Explorer').click();
  await app.field('Search the desktop').fill('button Delete');
  await page.getByRole('region', { name: 'Search results' }).getByRole('option').click();
  await expect(app.button('Add step: Click')).toBeVisible();
  await shot('explorer');
  await app.button('Settings').click();
  await shot('settings');
}

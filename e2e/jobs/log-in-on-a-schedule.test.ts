import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { expect, HOTKEY } from '../app/app';
import { expectTidy } from '../app/look';
import { test } from '../app/test';
import { textsIn } from '../secrets/leaks';
import { Keyring } from '../support/keyring';
import { button, field, form } from '../survival/browsing';
import { openSite } from './shop-in-chromium';

const PASSWORD = 'correct-horse-42';
/** The schedule counts in whole minutes. */
const NEXT_MINUTE = { timeout: 100_000 };
const FORM = form(
  '/login',
  field('User') + field('Password').replace('<input', '<input type="password"') + button('Log in'),
);

test(
  'a recorded log-in asks for its password once, and then plays on a schedule',
  { timeout: 235_000 },
  async ({ launch, desktop, pianola, user }) => {
    const keyring = await Keyring.start(desktop);
    onTestFinished(() => keyring.stop());
    const logins: string[] = [];
    const { window, visitor } = await openSite({ desktop, pianola }, '/login', (path, sent) => {
      if (sent) logins.push(`${sent.get('user')} ${sent.get('password')}`);
      if (sent) return '/home';
      if (path === '/home') return { title: 'Welcome', body: '<a href="/login" data-spot="Log out">Log out</a>' };
      return { title: 'Staff log-in', body: FORM };
    });
    const app = await launch();
    const logOut = async (): Promise<void> => {
      await window.activate();
      await visitor.follows('Log out');
      await app.window.activate();
    };

    await window.activate();
    await user.presses(HOTKEY.record);
    await app.is('Recording');
    await visitor.fills('User', 'demo');
    await visitor.fills('Password', PASSWORD);
    await visitor.follows('Log in');
    await user.presses(HOTKEY.record);
    await app.is('Ready');
    await logOut();

    await app.button('Play').click();
    const question = await app.question();
    await question.locator('input[type=password]').fill(PASSWORD);
    await question.getByRole('checkbox', { name: /^Remember/ }).check();
    await app.answer({}, 'Play');
    await expect(app.page.getByRole('region', { name: 'Run', exact: true })).toBeVisible({ timeout: 45_000 });
    await app.is('Ready');
    expect(logins).toHaveLength(2);
    await logOut();

    await app.tab('Triggers').click();
    await app.field('When to play').selectOption('Every day');
    const due = new Date(Math.ceil((Date.now() + 12_000) / 60_000) * 60_000);
    await app.field('Time of day').fill(due.toTimeString().slice(0, 5));
    await app.button('Runs').click();
    const comingUp = app.page.getByRole('region', { name: 'Coming up' }).getByRole('listitem');
    const past = app.page.getByRole('listbox', { name: 'Past runs' }).getByRole('option');
    const time = `at ${due.getHours()}:${String(due.getMinutes()).padStart(2, '0')}`;
    await expect(comingUp).toContainText(time);
    await expect(past).toHaveCount(1);

    await expect(past).toHaveCount(2, NEXT_MINUTE);
    await expect(past.first()).toContainText(`${time} · Done`, NEXT_MINUTE);
    await expect(app.page.getByRole('main')).toContainText('Started by its schedule');
    await expect(comingUp).toContainText(`Tomorrow ${time}`);
    expect(logins).toEqual(Array(3).fill(`demo ${PASSWORD}`));
    expect([...textsIn(join(app.home.path, 'runs')), ...textsIn(app.home.library)].join()).not.toContain(PASSWORD);
    await app.window.activate();
    await expectTidy(app.page);
  },
);

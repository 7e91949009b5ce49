import { onTestFinished } from 'vitest';
import { expect, Home } from '../app/app';
import { typing } from '../app/editor';
import { test } from '../app/test';
import { triggerState } from '../app/triggers';
import { openMousepad } from '../support/mousepad';

test('a hotstring is kept when the user chooses another macro, or quits in the middle of it', async ({
  launch,
  desktop,
  user,
}) => {
  const home = new Home(desktop.newPath('-home'));
  home.write('Signature', [typing('Kind regards')]);
  home.write('Address', [typing('12 High Street')]);
  const first = await launch({ home });
  await first.macro('Signature').click();
  await first.tab('Triggers').click();
  await first.field('Abbreviation').pressSequentially(';sig');
  await first.macro('Address').click();
  await expect(first.field('Abbreviation')).toHaveValue('');
  await first.field('Abbreviation').pressSequentially(';adr');
  expect(await first.quit()).toBe(0);

  const app = await launch({ home });
  await app.macro('Address').click();
  await app.tab('Triggers').click();
  await expect(app.field('Abbreviation')).toHaveValue(';adr');
  await expect(triggerState(app)).toHaveText('Listening');
  const mousepad = await openMousepad(desktop);
  onTestFinished(() => mousepad.close());
  await user.types(';sig, ;adr');
  // A shortcut that arrives before the keyboard is held makes Pianola leave the hotstring alone.
  const lastRun = () =>
    app.page.evaluate(async () => JSON.stringify((await (globalThis as any).pianola.getState()).lastRun));
  await expect.poll(lastRun).toContain('Address');
  await expect
    .poll(async () => {
      if (!(await desktop.x.isKeyboardHeld())) await user.presses('ctrl+s');
      return mousepad.saved();
    })
    .toBe('Kind regards, 12 High Street');
});

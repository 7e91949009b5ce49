import { expect, HOTKEY } from './app';
import { test } from './test';

test('the next steps stay with a recording that is renamed by a click on another macro', async ({
  app,
  probe,
  user,
}) => {
  await app.load('Other', [{ do: 'comment', text: 'Not recorded' }]);
  await probe.window.activate();
  await user.presses(HOTKEY.record);
  await app.is('Recording');
  await user.types('hello');
  await user.presses(HOTKEY.record);
  await expect(app.field('Recorded as')).toBeVisible();
  await app.window.activate();
  await app.field('Recorded as').fill('Greeting');
  await app.macro('Other').click();
  await expect(app.macro('Greeting')).toBeVisible();
  await expect(app.steps).toHaveText([/Not recorded/]);
  await expect(app.field('Recorded as')).toBeHidden();
  await app.macro('Greeting').click();
  await expect(app.field('Recorded as')).toHaveValue('Greeting');
});

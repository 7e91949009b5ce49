import { withTimeout } from '../support/until';
import { expect } from './app';
import { test } from './test';

test('SIGTERM lets the app quit in order, also after it has written a file', async ({ launch }) => {
  const app = await launch();
  await app.load('Short', [{ do: 'wait', ms: 1 }]);
  await app.button('Play').click();
  await expect(app.page.getByText('The last run finished')).toBeVisible();
  process.kill(app.pid, 'SIGTERM');
  expect(await withTimeout('the app to quit', app.exited)).toBe(0);
});

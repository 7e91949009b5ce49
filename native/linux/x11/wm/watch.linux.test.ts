import { expect, test } from 'vitest';
import { openTestDisplay } from '../../test-support/test-display';
import { onWindowChange } from './watch';
import { WindowList } from './window-list';

const PATIENCE = { timeout: 15_000 };

test('a listener is told when a window opens, is renamed and closes, even after another listener has stopped', async () => {
  const { desktop, x } = await openTestDisplay();
  const list = new WindowList(x);
  let heard = [];
  const read = async () => (heard = await list.list());
  const titles = () => heard.map(({ title }) => title);
  const stopOther = await onWindowChange(x, list, () => undefined);
  await onWindowChange(x, list, () => void read().catch(() => undefined));

  const xterm = desktop.spawn('xterm', ['-T', 'Old', '-e', 'sleep', 'infinity']);
  await expect.poll(titles, PATIENCE).toEqual(['Old']);
  stopOther();
  desktop.spawn('xdotool', ['set_window', '--name', 'New', String(heard[0].id)]);
  await expect.poll(titles, PATIENCE).toEqual(['New']);
  xterm.kill();
  await expect.poll(titles, PATIENCE).toEqual([]);
});

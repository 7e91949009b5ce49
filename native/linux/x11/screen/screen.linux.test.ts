import { expect, onTestFinished, test, vi } from 'vitest';
import { openTestDisplay } from '../../test-support/test-display';
import { longs, Op, wire } from '../protocol/wire';
import { AppSync } from '../wm/app-sync';
import { WindowList } from '../wm/window-list';
import { createWindows } from '../wm/windows';
import { createScreen } from './screen';

const PATIENCE = { timeout: 15_000 };
const ROW = { x: 0, y: 0, width: 16, height: 1 };
const Attribute = { background: 1 << 1, backingStore: 1 << 6, overrideRedirect: 1 << 9 };
const [WHITE, ALWAYS, INPUT_OUTPUT] = [0xffffff, 2, 1];

async function openScreen() {
  const { x } = await openTestDisplay();
  const list = new WindowList(x);
  return { x, screen: createScreen(x, createWindows(x, list, new AppSync(x, list))) };
}

/** The server keeps the pixels of such a window aside, and copies them to the screen when idle, or when asked for them. */
async function showBufferedWindow(x) {
  const id = x.newId();
  const mask = Attribute.background | Attribute.backingStore | Attribute.overrideRedirect;
  x.send(
    Op.CreateWindow,
    0,
    wire('llwwwwwwll', id, x.root, 0, 0, 32, 32, 0, INPUT_OUTPUT, 0, mask),
    longs(WHITE, ALWAYS, 1),
  );
  await x.check(Op.MapWindow, 0, longs(id));
  return id;
}

test('a window that draws while it is captured gives its pixels, and the change is reported', async () => {
  const { x, screen } = await openScreen();
  const window = await showBufferedWindow(x);
  const heard = vi.fn();
  onTestFinished(await screen.onChange(heard));
  // At first the whole screen counts as drawn. The second call says that this has been cleared.
  await expect.poll(() => heard.mock.calls.length, PATIENCE).toBeGreaterThanOrEqual(2);
  const { mark } = await screen.changesSince();

  // Both begin with a round trip, so the server gets the drawing right before the request for pixels.
  const draw = () => x.send(Op.ClearArea, 0, wire('lwwww', window, 0, 0, 0, 0));
  const [, { data }] = await Promise.all([x.sync().then(draw), screen.capture(ROW)]);
  expect([...data]).toEqual(Array(4 * ROW.width).fill(255));
  await expect
    .poll(async () => (await screen.changesSince(mark)).areas, PATIENCE)
    .toContainEqual(expect.objectContaining({ x: 0, y: 0 }));
});

test('the connection for pixels ends with the main one', async () => {
  const { x, screen } = await openScreen();
  await screen.capture(ROW);
  const quiet = await x.quiet();
  await x.close();
  await expect.poll(() => quiet.sync().catch(() => 'closed'), PATIENCE).toBe('closed');
});

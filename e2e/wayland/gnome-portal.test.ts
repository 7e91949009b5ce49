// GNOME 48 before "pianola setup": the keyboard goes through the RemoteDesktop portal.
import { existsSync } from 'node:fs';
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from 'vitest';
import { Pianola } from '../support/pianola';
import { startWaylandDesktop, type WaylandDesktop } from './support/desktop';
import { openKeyLog, type KeyLog } from './support/key-log';
import { tokenPath } from './support/portal';

const target = { window: { title: 'Key log' } };
const PATIENCE = { timeout: 30_000 };
const STOP_BUTTON = `
  const button = Main.panel.statusArea.screenSharing;
  const [[x, y], [width, height]] = [button.get_transformed_position(), button.get_transformed_size()];
  return button.visible && { x: Math.round(x + width / 2), y: Math.round(y + height / 2) };`;

let desktop: WaylandDesktop;
let pianola: Pianola;
let log: KeyLog;

const isShiftDown = () => desktop.compositor.evaluate('return (global.get_pointer()[2] & 1) !== 0');

beforeAll(async () => {
  desktop = await startWaylandDesktop({ kind: 'gnome48', layouts: ['de'] });
  pianola = new Pianola(desktop);
  log = await openKeyLog(desktop);
});
beforeEach(() => log.reset());
afterEach(() => pianola.endAll());
afterAll(() => desktop?.stop());

test('the user is asked once, and text arrives exactly, also with CapsLock on', async () => {
  const first = pianola.startPlaying([{ do: 'type', text: 'Yz @ä€!', target }]);
  await desktop.answerPortal('Share');
  await first.succeeded();
  await desktop.user.presses('Caps_Lock');
  await pianola.play([{ do: 'type', text: ' Zwei', target }]);
  await desktop.user.presses('a', 'Caps_Lock');
  await expect.poll(log.text, PATIENCE).toBe('Yz @ä€! ZweiA');
});

test('text that the layout lacks stops the step before any key', async () => {
  const outcome = await pianola.startPlaying([{ do: 'type', text: 'abc Ж', target }]).done;
  expect(outcome).toMatchObject({ code: 3, stderr: expect.stringContaining('cannot type on this keyboard layout') });
  expect(log.keys('down')).toEqual([]);
});

// This comes last, because the button also ends the session of the simulated user's devices.
test("GNOME's own button stops the run, releases its keys, and takes the permission back", async () => {
  const player = pianola.startPlaying([
    { do: 'keyDown', key: 'Shift', target },
    { do: 'wait', ms: 600_000 },
  ]);
  await expect.poll(() => log.keys('down'), PATIENCE).toEqual(['Shift_L']);
  expect(await isShiftDown()).toBe(true);
  await desktop.user.movesTo(await desktop.compositor.evaluate(STOP_BUTTON));
  await desktop.user.does('mousedown 1');
  expect(await player.done).toMatchObject({ code: 130, stderr: expect.stringContaining('Stopped by the orange') });
  await expect.poll(isShiftDown, PATIENCE).toBe(false);
  expect(existsSync(tokenPath(desktop))).toBe(false);
});

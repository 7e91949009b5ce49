import { until } from '../support/until';
import { indicatorInfo } from '../support/windows';
import { expect, HOTKEY } from './app';
import { typing } from './editor';
import { test } from './test';

/** A point that the label covers, whatever it says. */
async function pointOfLabel(desktop) {
  const info = await until('the label', () => indicatorInfo(desktop));
  const number = (name: string) => Number(new RegExp(`${name}: +(\\d+)`).exec(info)![1]);
  return {
    x: number('upper-left X') + Math.round(number('Width') / 2),
    y: number('upper-left Y') + number('Height') - 3,
  };
}

test('the label takes no keys or clicks, and a run sees the pixels under it', async ({ app, desktop, probe, user }) => {
  const pause = { do: 'waitForHotkey', hotkeys: ['F7'] };
  await app.load('Waits', [pause]);
  await probe.window.activate();
  await user.presses(HOTKEY.play);
  const point = await pointOfLabel(desktop);
  await user.presses('Escape');
  await app.is('Ready');
  await expect.poll(() => indicatorInfo(desktop)).toBeUndefined();

  await probe.moveTo({ x: point.x - 100, y: point.y - 8 });
  const read = (variable: string) => ({ do: 'read', from: 'color', variable, target: point });
  await app.load('Looks', [
    read('before'),
    pause,
    { do: 'click', target: probe.target({ x: 100, y: 8 }) },
    typing('typed '),
    read('after'),
    { do: 'type', formula: 'IF(before = after, "same", before & after)' },
  ]);
  await probe.window.activate();
  await user.presses(HOTKEY.play);
  await pointOfLabel(desktop);
  expect(await probe.window.isActive()).toBe(true);
  await user.presses('F7');
  await expect.poll(() => probe.text()).toBe('typed same');
  expect(await probe.received('buttonDown')).toHaveLength(1);
  await app.is('Ready');
});

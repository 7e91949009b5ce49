import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { screenshot } from '../support/pictures';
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

test('the label takes no keys or clicks, and a run sees what is under it', async ({ app, desktop, probe, user }) => {
  const pause = { do: 'waitForHotkey', hotkeys: ['F7'] };
  await app.load('Waits', [pause]);
  await probe.window.activate();
  await user.presses(HOTKEY.play);
  const point = await pointOfLabel(desktop);
  await user.presses('Escape');
  await app.is('Ready');
  await expect.poll(() => indicatorInfo(desktop)).toBeUndefined();

  // This puts the probe's title under the label.
  await probe.moveTo({ x: point.x - 250, y: point.y - 8 });
  await probe.window.activate();
  const area = { x: point.x - 60, y: point.y - 27, width: 120, height: 18 };
  writeFileSync(join(app.home.library, 'under.png'), await screenshot(desktop, area));
  const read = (variable: string) => ({ do: 'read', from: 'color', variable, target: point });
  await app.load('Looks', [
    read('before'),
    pause,
    { do: 'waitFor', target: { picture: 'under.png', region: area } },
    typing('1'),
    pause,
    { do: 'waitFor', target: { text: 'Probe', region: area } },
    typing('2'),
    pause,
    { do: 'click', target: probe.target({ x: 250, y: 8 }) },
    typing('typed '),
    read('after'),
    { do: 'type', formula: 'IF(before = after, "same", before & after)' },
  ]);
  await probe.window.activate();
  await user.presses(HOTKEY.play);
  await pointOfLabel(desktop);
  expect(await probe.window.isActive()).toBe(true);
  for (const searched of ['1', '12']) {
    await user.presses('F7');
    await expect.poll(() => probe.text()).toBe(searched);
    await pointOfLabel(desktop);
  }
  await user.presses('F7');
  await expect.poll(() => probe.text()).toBe('12typed same');
  expect(await probe.received('buttonDown')).toHaveLength(1);
  await app.is('Ready');
});

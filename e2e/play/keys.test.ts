import { describe, expect } from 'vitest';
import { MASK } from '../support/keyboard';
import { PLACE } from '../support/probe';
import { test } from '../support/test';
import { CODE } from '../support/user';

const key = (keys, fields = {}) => ({ do: 'key', keys, ...fields });

describe('held modifiers', () => {
  test.for([
    ['Ctrl', [CODE.ctrl]],
    ['Ctrl and Shift', [CODE.ctrl, CODE.shift]],
    ['Alt and Meta', [CODE.alt, CODE.meta]],
  ])(
    'text is exact with %s held at the start and released halfway',
    async ([, codes], { pianola, probe, keyboard, user }) => {
      const before = await keyboard.state();
      const text = 'a Quick WAVE, a VAST ZONE; AND ALL THE REST of it, é';
      await user.does(...codes.map((code) => `keydown ${code}`));
      const player = pianola.startPlaying([{ do: 'type', text, interval: 8 }]);
      await player.until('some text arrives', async () => (await probe.text()).length > 10);
      await user.does(...codes.map((code) => `keyup ${code}`));
      await player.succeeded();
      expect(await probe.text()).toBe(text);
      expect(await keyboard.state()).toEqual(before);
    },
  );

  test('a click, a wheel notch and a key are not changed by modifiers that the user holds', async ({
    pianola,
    probe,
    user,
  }) => {
    await user.does(`keydown ${CODE.ctrl} keydown ${CODE.shift}`);
    await pianola.play([{ do: 'click', target: probe.target(PLACE.canvas) }, { do: 'scroll', dy: 1 }, key('F5')]);
    const events = await probe.received('buttonDown', 'scroll', 'keyDown');
    expect(events.filter(({ name }) => !/^(Control|Shift)/.test(name ?? '')).map(({ state }) => state)).toEqual([
      0, 0, 0,
    ]);
  });

  test("the macro's own Shift applies to keys and clicks, but not to text", async ({ pianola, probe }) => {
    await pianola.play([
      { do: 'keyDown', key: 'Shift' },
      key('A'),
      { do: 'type', text: 'b1' },
      { do: 'click', target: probe.target(PLACE.canvas) },
      { do: 'keyUp', key: 'Shift' },
      key('C'),
    ]);
    await expect.poll(() => probe.received('buttonDown')).toMatchObject([{ state: MASK.shift }]);
    expect(await probe.text()).toBe('Ab1c');
  });
});

describe('shortcuts', () => {
  const copyTwice = [key('Ctrl+A'), key('Ctrl+C'), key('End'), key('Ctrl+V', { count: 2 })];

  test.for([
    ['fr', 0, 0],
    ['ru', 0, 0],
    ['us,ru', 0, 1],
    ['us', MASK.capsLock, 0],
  ])(
    'select, copy and paste work on %s with locks %i in group %i',
    async ([layout, locks, group], { pianola, probe, keyboard }) => {
      await keyboard.setLayout(layout);
      await keyboard.setLocks(locks, group);
      await probe.reset(`${layout} `);
      const before = await keyboard.state();
      await pianola.play(copyTwice);
      await expect.poll(() => probe.text()).toBe(`${layout} `.repeat(3));
      expect(await keyboard.state()).toEqual(before);
    },
  );

  test('keys that the layout shifts or lacks arrive by name', async ({ pianola, probe, keyboard }) => {
    await keyboard.setLayout('de');
    await pianola.play(['Ctrl+/', 'Ctrl+Plus', 'F20', 'Ctrl+Shift+Left'].map((keys) => key(keys)));
    const pressed = (await probe.received('keyDown')).filter(({ name }) => !/^(Control|Shift)/.test(name));
    expect(pressed.map(({ name, state }) => [name, Boolean(state & MASK.ctrl)])).toEqual([
      ['slash', true],
      ['plus', true],
      ['F20', false],
      ['Left', true],
    ]);
  });
});

describe('auto-repeat', () => {
  test('a key that the macro holds never repeats by itself', async ({ desktop, pianola, probe, keyboard }) => {
    await desktop.run('xset', 'r', 'rate', '150', '50');
    const before = await keyboard.state();
    await pianola.play([
      { do: 'keyDown', key: 'X' },
      { do: 'keyUp', key: 'X', delay: 400 },
    ]);
    await desktop.run('xset', 'r', 'rate');
    expect(await probe.text()).toBe('x');
    expect(await keyboard.state()).toEqual(before);
  });
});

test('clicks and keys arrive in the order of their steps at full speed', async ({ pianola, probe }) => {
  const round = [{ do: 'click', target: probe.target(PLACE.canvas) }, key('K')];
  await pianola.play(round, '--speed', 'max', '--repeat', '3');
  await expect
    .poll(async () => (await probe.received('buttonUp', 'keyDown')).map(({ kind }) => kind))
    .toEqual(Array(3).fill(['buttonUp', 'keyDown']).flat());
});

test('--speed max leaves out delays and waits', async ({ pianola, probe }) => {
  const HOUR = 3_600_000;
  await pianola.play([key('A', { delay: HOUR }), { do: 'wait', ms: HOUR }, key('B')], '--speed', 'max');
  await pianola.play([key('C', { delay: HOUR }), { do: 'wait', ms: HOUR }, key('D')], '--speed', '100000');
  expect(await probe.text()).toBe('abcd');
});

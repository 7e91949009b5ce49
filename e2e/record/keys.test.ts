import { describe, expect } from 'vitest';
import { FULL_RUN, inFullRun } from '../support/full-run';
import { MASK } from '../support/keyboard';
import { LAYOUTS, PRINTABLE_ASCII } from '../support/samples';
import { actions, keystrokes } from '../support/steps';
import { test } from '../support/test';
import { until } from '../support/until';
import { CODE } from '../support/user';

const { a, e, h, i, q, shift, ctrl, equal, rightAlt, capsLock, numLock, keypad1, keypad4, backspace } = CODE;
const range = (first, last) => Array.from({ length: last - first + 1 }, (_, n) => first + n);
/** The four rows of character keys, and the extra key of an ISO keyboard. */
const CHARACTER_KEYS = [...range(10, 21), ...range(24, 35), ...range(38, 49), ...range(51, 61), 94];
const SPACE = 65;

test('typing becomes steps that a person can read, each with its window', async ({ pianola, user }) => {
  const steps = await pianola.record(async () => {
    await user.types('Hello, World');
    await user.presses('Return', 'Tab', 'BackSpace', 'BackSpace', 'ctrl+a', 'shift+Left', 'Escape');
  });
  expect(keystrokes(steps)).toBe('Hello, World<Enter><Tab><Backspace*2><Ctrl+A><Shift+Left><Escape>');
  expect(actions(steps)).toEqual(['type', ...Array(6).fill('key')]);
  for (const step of steps) expect(JSON.stringify(step.target.window)).toContain('Probe');
});

describe('rolling keys', () => {
  test.for([
    ['H', `keydown ${shift} keydown ${h} keyup ${shift} keyup ${h}`],
    ['hI', `keydown ${h} keydown ${shift} keyup ${h} keydown ${i} keyup ${shift} keyup ${i}`],
    ['hie', `keydown ${h} keydown ${i} keydown ${e} keyup ${i} keyup ${h} keyup ${e}`],
    ['<Ctrl+A>h', `keydown ${ctrl} keydown ${a} keyup ${ctrl} keydown ${h} keyup ${a} keyup ${h}`],
  ])('overlapping presses record %s', async ([expected, presses], { pianola, user }) => {
    expect(keystrokes(await pianola.record(() => user.does(presses)))).toBe(expected);
  });
});

describe('symbols', () => {
  test.for([...LAYOUTS.slice(0, 2), ...inFullRun(...LAYOUTS.slice(2))])(
    'every key of %s records what it typed',
    async (layout, { desktop, pianola, probe, keyboard }) => {
      await keyboard.setLayout(layout);
      const tap = (code) => [true, false].forEach((down) => desktop.x.key(code, down));
      const steps = await pianola.record(async () => {
        for (const modifier of layout.startsWith('us') ? [0, shift] : [0, shift, rightAlt]) {
          for (const code of CHARACTER_KEYS) {
            if (modifier) desktop.x.key(modifier, true);
            tap(code);
            if (modifier) desktop.x.key(modifier, false);
            // Space ends a dead key, and e is a letter that most of them join.
            tap(modifier === rightAlt ? e : SPACE);
            await probe.text();
          }
        }
        await desktop.x.sync();
      });
      const typed = await probe.text();
      expect([...PRINTABLE_ASCII].filter((character) => !typed.includes(character)).length).toBeLessThan(3);
      expect(keystrokes(steps)).toBe(typed);
    },
  );

  test('a change of layout while recording is followed', async ({ pianola, keyboard, user, desktop }) => {
    const steps = await pianola.record(async () => {
      await user.presses(q);
      await keyboard.setLayout('fr,ru');
      await user.presses(q);
      await keyboard.setLocks(0, 1);
      for (const down of [true, false]) desktop.x.key(q, down);
      await desktop.x.sync();
    });
    expect(keystrokes(steps)).toBe('qaй');
  });
});

describe('AltGr and dead keys', () => {
  test('de records the characters, which then play on us', async ({ pianola, probe, keyboard, user }) => {
    await keyboard.setLayout('de');
    const steps = await pianola.record(() =>
      user.presses(`${rightAlt}+${q}`, equal, e, `${shift}+${equal}`, `${shift}+${a}`, 49, SPACE, `${rightAlt}+${e}`),
    );
    expect(await probe.text()).toBe('@éÀ^€');
    expect(keystrokes(steps)).toBe('@éÀ^€');

    await keyboard.setLayout('us');
    await probe.reset();
    await pianola.play(steps, '--speed', 'max');
    expect(await probe.text()).toBe('@éÀ^€');
  });

  test('a dead key that is cancelled replays to the same text', async ({ pianola, probe, keyboard, user }) => {
    await keyboard.setLayout('de');
    const steps = await pianola.record(() => user.presses(h, equal, backspace, e));
    const typed = await probe.text();
    await probe.reset();
    await pianola.play(steps, '--speed', 'max');
    expect(await probe.text()).toBe(typed);
  });
});

describe('shortcuts', () => {
  test.for([
    ['us(dvorak)', [38, 31, 60]],
    ['ru', [38, 54, 55]],
  ])('Ctrl+C recorded on %s copies on us', async ([layout, [all, copy, paste]], { pianola, probe, keyboard, user }) => {
    await keyboard.setLayout(layout);
    await probe.reset('recorded');
    const steps = await pianola.record(() =>
      user.presses(`${ctrl}+${all}`, `${ctrl}+${copy}`, 'End', `${ctrl}+${paste}`),
    );
    expect(keystrokes(steps)).toBe('<Ctrl+A><Ctrl+C><End><Ctrl+V>');

    await keyboard.setLayout('us');
    await probe.reset('played ');
    await pianola.play(steps, '--speed', 'max');
    await expect.poll(() => probe.text()).toBe('played played ');
  });
});

describe('locks', () => {
  test('lock keys change what is recorded, and are not steps', FULL_RUN, async ({ pianola, probe, keyboard, user }) => {
    await keyboard.setLocks(MASK.capsLock);
    const steps = await pianola.record(() =>
      user.presses(h, `${shift}+${i}`, capsLock, e, numLock, keypad1, numLock, keypad4, a),
    );
    expect(await probe.text()).toBe('Hiea1');
    expect(keystrokes(steps)).not.toMatch(/Lock/);

    await keyboard.setLocks(MASK.capsLock | MASK.numLock);
    await probe.reset();
    await pianola.play(steps, '--speed', 'max');
    expect(await probe.text()).toBe('Hiea1');
  });
});

describe('auto-repeat', () => {
  test.for([[[]], ...inFullRun([['--raw']])])(
    'a held Backspace deletes as much at any speed %j',
    FULL_RUN,
    async ([flags], { desktop, pianola, probe, user, onTestFinished }) => {
      // A quick repeat gives the count of a two-second hold in a quarter of the time.
      await desktop.run('xset', 'r', 'rate', '200', '100');
      onTestFinished(() => desktop.run('xset', 'r', 'rate'));
      const text = 'x'.repeat(500);
      await probe.reset(text);
      const steps = await pianola.record(
        async () => {
          await user.does(`keydown ${backspace}`);
          await until('the key to repeat', async () => (await probe.text()).length < 470);
          await user.does(`keyup ${backspace}`);
        },
        ...flags,
      );
      const left = (await probe.text()).length;
      if (!flags.length) expect(keystrokes(steps)).toBe(`<Backspace*${text.length - left}>`);

      for (const speed of ['1', 'max']) {
        await probe.reset(text);
        await pianola.play(steps, '--speed', speed);
        expect((await probe.text()).length, `characters left at speed ${speed}`).toBe(left);
      }
    },
  );
});

test('--raw keeps every press and release in order, and replays them', async ({ pianola, probe, user }) => {
  const presses = `keydown ${shift} keydown ${h} keyup ${shift} keydown ${i} keyup ${h} keyup ${i}`;
  const steps = await pianola.record(() => user.does(presses), '--raw');
  expect(keystrokes(steps)).toBe('<down Shift><down H><up Shift><down I><up H><up I>');
  await probe.reset();
  await pianola.play(steps);
  expect(await probe.text()).toBe('Hi');
});

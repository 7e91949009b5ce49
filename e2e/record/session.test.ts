import { describe, expect } from 'vitest';
import { FULL_RUN } from '../support/full-run';
import { openMousepad } from '../support/mousepad';
import { readSteps } from '../support/pianola';
import { PLACE, Probe } from '../support/probe';
import { actions, keystrokes } from '../support/steps';
import { test } from '../support/test';
import { until } from '../support/until';
import { CODE } from '../support/user';
import { indicatorInfo } from '../support/windows';

const MODES = [[[]], [['--raw']]];
const typed = (flags, keys) =>
  [...keys].map((key) => (flags.length ? `<down ${key}><up ${key}>` : key.toLowerCase())).join('');

describe('own hotkeys', () => {
  test.for(MODES)('the hotkey ends the recording, and is not in it %j', async ([flags], { pianola, probe, user }) => {
    // The hotkey that started it is still down when the recorder begins to listen.
    await user.does(`keydown ${CODE.ctrl} keydown ${CODE.shift}`);
    const recording = await pianola.startRecording(flags);
    await user.does(`keyup ${CODE.shift} keyup ${CODE.ctrl}`);
    await user.presses('a', 'b', 'ctrl+shift+F9');
    await recording.process.succeeded();
    expect(keystrokes(readSteps(recording.path))).toBe(typed(flags, 'AB'));
    expect((await probe.received('keyDown')).map(({ name }) => name)).not.toContain('F9');
  });

  test('the hotkey works with CapsLock and NumLock on, and a near miss is recorded', async ({ pianola, user }) => {
    const recording = await pianola.startRecording();
    await user.presses(CODE.capsLock, CODE.numLock, 'ctrl+F9', 'ctrl+shift+F9');
    await recording.process.succeeded();
    expect(keystrokes(readSteps(recording.path))).toBe('<Ctrl+F9>');
  });

  test.for(MODES)(
    'neither the pause hotkey nor what is done in a pause is recorded %j',
    async ([flags], { pianola, probe, user }) => {
      const steps = await pianola.record(
        async () => {
          await user.presses('a', 'ctrl+shift+F11', 'x');
          await user.clicks(probe.onScreen(PLACE.canvas));
          await user.presses('y', 'ctrl+shift+F11', 'b');
        },
        ...flags,
      );
      expect(await probe.text()).toBe('axyb');
      expect(keystrokes(steps)).toBe(typed(flags, 'AB'));
      expect(actions(steps).filter((kind) => !/^(type|key)/.test(kind))).toEqual([]);
    },
  );
});

test('SIGTERM saves, and a key that is still down does not stay down in the macro', async ({ pianola, user }) => {
  const recording = await pianola.startRecording();
  await user.does(`key ${CODE.h} keydown ${CODE.ctrl}`);
  expect((await recording.process.stop('SIGTERM')).code).toBe(0);
  expect(keystrokes(readSteps(recording.path))).toBe('h');
});

test('the indicator shows while recording, and takes neither focus nor clicks', async ({
  desktop,
  pianola,
  probe,
  user,
}) => {
  const recording = await pianola.startRecording();
  const info = await until('the indicator', () => indicatorInfo(desktop));
  expect(info).toContain('Override Redirect State: yes');
  const [left, top, width, height] = ['upper-left X', 'upper-left Y', 'Width', 'Height'].map((name) =>
    Number(new RegExp(`${name}: +(\\d+)`).exec(info)[1]),
  );
  const middle = { x: left + (width >> 1), y: top + (height >> 1) };
  await probe.moveTo({ x: middle.x - PLACE.canvas.x, y: middle.y - PLACE.canvas.y });
  await user.clicks(middle);
  await expect.poll(() => probe.received('buttonDown')).toMatchObject([PLACE.canvas]);
  expect(await probe.received('focusOut')).toEqual([]);

  const click = (await recording.finish()).at(-1);
  expect(click).toMatchObject({ do: 'click', target: PLACE.canvas });
  expect(click.target.window.popup).toBeUndefined();
  expect(await indicatorInfo(desktop)).toBeUndefined();
});

test.for([
  ['different programs', 'Other'],
  ['one program', 'Probe'],
])(
  'work in two windows of %s replays into each, after they swap places',
  FULL_RUN,
  async ([, windowClass], { desktop, pianola, probe, user, onTestFinished }) => {
    const other = await Probe.open(desktop, 'Second', windowClass);
    onTestFinished(() => other.close());
    await other.moveTo({ x: 650, y: 150 });
    const steps = await pianola.record(async () => {
      for (const [window, text] of [
        [probe, 'one '],
        [other, 'two '],
        [probe, 'three'],
      ]) {
        await user.clicks(window.onScreen(PLACE.text));
        await until('the focus', () => window.window.isActive());
        await user.types(text);
      }
    });

    const first = probe.origin;
    const second = other.origin;
    await Promise.all([probe.moveTo(second), other.moveTo(first), probe.reset(), other.reset()]);
    await pianola.play(steps, '--speed', 'max');
    expect([await probe.text(), await other.text()]).toEqual(['one three', 'two ']);
  },
);

test(
  'work in Mousepad replays into a Mousepad with another file',
  FULL_RUN,
  async ({ desktop, pianola, keyboard, user, onTestFinished }) => {
    await keyboard.setLayout('de');
    const first = await openMousepad(desktop);
    const steps = await pianola.record(async () => {
      await user.types('Hallo ');
      await user.presses(CODE.equal, CODE.e, 'Return', CODE.a, 'ctrl+s');
    });
    await expect.poll(first.saved).toBe('Hallo é\na');
    await first.close();

    await keyboard.setLayout('us');
    const second = await openMousepad(desktop);
    onTestFinished(second.close);
    await pianola.play(steps, '--speed', 'max');
    await expect.poll(second.saved).toBe('Hallo é\na');
  },
);

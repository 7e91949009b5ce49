import { describe, expect } from 'vitest';
import { someToolkits } from '../support/forms';
import { FORM_ORIGIN } from '../support/stage';
import { test } from '../support/stage-test';
import { stepsOf } from '../support/steps';
import { click, SAVE } from './form-targets';

describe('scaling', () => {
  test.for(someToolkits('GTK 3'))(
    'what is recorded in %s at double scale plays at single',
    async (toolkit, { stage }) => {
      const large = await stage.open(toolkit, { scale: 2 });
      const { x, y } = await large.place('Sketch');
      const steps = await stage.pianola.record(() =>
        stage.at(large).clicks({ x: x + 300, y: y + 40 }, 'Billing Clear', 'Save'),
      );
      await large.close();
      const form = await stage.open(toolkit);
      await stage.pianola.play(steps, '--speed', 'max', '--strict');
      const near = (value) => expect.toSatisfy((seen) => Math.abs(seen - value) <= 2);
      await expect
        .poll(() => form.state())
        .toMatchObject({ mark: { x: near(150), y: near(20) }, log: ['Billing Clear', 'Save'] });
    },
  );

  test('a recording on the primary monitor plays on one to its left', async ({ stage }) => {
    const xrandr = (...args) => stage.desktop.run('xrandr', ...args);
    await xrandr('--setmonitor', '*right', '800/210x1100/290+800+0', 'screen');
    await xrandr('--setmonitor', 'left', '800/210x1100/290+0+0', 'none');
    stage.keep({ close: () => xrandr('--delmonitor', 'left', '--delmonitor', 'right') });
    expect(await xrandr('--listmonitors')).toMatch(/Monitors: 2[^]*\*right/);
    const form = await stage.open('GTK 3', { at: { x: 900, y: 300 } });
    const steps = await stage.pianola.record(() => stage.at(form).clicks('File', 'New', 'Save'));
    await form.window.moveTo(FORM_ORIGIN);
    await stage.pianola.play(steps, '--speed', 'max', '--strict');
    await expect.poll(() => form.state()).toMatchObject({ log: ['New', 'Save', 'New', 'Save'] });
  });
});

describe('empty trees', () => {
  test('Chromium that was started with no switch is asked for its elements', async ({ stage }) => {
    const form = await stage.open('Chromium', { accessible: false });
    await stage.pianola.play([click(SAVE)]);
    await expect.poll(() => form.state()).toMatchObject({ log: ['Save'] });
  });

  test('Chromium with accessibility off: a step says why and what to do, and a recording keeps points', async ({
    stage,
  }) => {
    const form = await stage.open('Chromium', { accessible: false, flags: ['--disable-renderer-accessibility'] });
    const { code, stderr } = await stage.pianola.startPlaying([click(SAVE)], '--timeout', '1500').done;
    expect({ code, stderr }).toEqual({ code: 1, stderr: expect.stringContaining('--force-renderer-accessibility') });
    const steps = await stage.pianola.record(() => stage.at(form).clicks('Save'));
    expect(stepsOf(steps, 'click')[0].target.element).toBeUndefined();
    await form.window.moveTo({ x: 600, y: 400 });
    await stage.pianola.play(steps, '--speed', 'max');
    await expect.poll(() => form.state()).toMatchObject({ log: ['Save', 'Save'] });
  });

  test('a click in xterm keeps its point in the window, and not the element of a form below', async ({ stage }) => {
    const form = await stage.open('GTK 3');
    const { x, y } = await form.middle('Save');
    await stage.blank('Terminal', { x: x - 70, y: y - 50, width: 300, height: 200 });
    const steps = await stage.pianola.record(() => stage.at(form).clicks({ x, y }));
    const [{ target }] = stepsOf(steps, 'click');
    expect(target).toMatchObject({ window: { class: 'XTerm' }, x: 70, y: 50 });
    expect(target.element).toBeUndefined();
  });
});

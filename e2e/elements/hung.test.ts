import { describe, expect } from 'vitest';
import { Probe, PLACE } from '../support/probe';
import { test } from '../support/stage-test';
import { keystrokes, stepsOf } from '../support/steps';
import { click, SAVE } from './form-targets';

const OTHER = { title: 'Other program', at: { x: 850, y: 80 } };
const NAMES_THE_APP = /(form-gtk3|Order form).*(answer|respon)|(answer|respon).*(form-gtk3|Order form)/i;

describe('a hung app', () => {
  test('fails its step with a timeout that names it, and gets no click that it could act on later', async ({
    stage,
  }) => {
    const form = await stage.open('GTK 3', { changes: ['disable'] });
    const player = stage.pianola.startPlaying([click('checkbox'), { ...click(SAVE), timeout: 2500 }]);
    await player.until('the first step', async () => (await form.state()).subscribe);
    form.suspend();
    expect(await player.done).toMatchObject({ code: 1, stderr: expect.stringMatching(NAMES_THE_APP) });
    form.resume();
    await form.change('enable');
    expect((await form.state()).log).toEqual([]);
  });

  test('does not block a macro that uses another app, with or without a window in its target', async ({ stage }) => {
    const hung = await stage.open('GTK 3');
    const other = await stage.open('Qt', OTHER);
    hung.suspend();
    await stage.pianola.play([
      { do: 'click', target: { window: { title: OTHER.title }, element: SAVE } },
      { do: 'click', target: { element: 'button[name="Delete"]' } },
    ]);
    await expect.poll(() => other.state()).toMatchObject({ log: ['Save', 'Delete'] });
  });

  test('makes a recording lose only the elements of that app', async ({ stage }) => {
    const hung = await stage.open('GTK 3');
    const other = await stage.open('Qt', OTHER);
    const spot = await hung.middle('Delete');
    const person = stage.at(other);
    const steps = await stage.pianola.record(async () => {
      hung.suspend();
      await person.clicks(spot, 'Name');
      await person.types('still here');
      await person.clicks('Save');
    });
    expect(await other.state()).toMatchObject({ name: 'still here', log: ['Save'] });
    expect(keystrokes(steps)).toBe('still here');
    expect(stepsOf(steps, 'click').map(({ target }) => target)).toMatchObject([
      { window: expect.anything(), x: expect.any(Number) },
      { element: expect.stringContaining('Name') },
      { element: SAVE },
    ]);
  });

  test('does not prevent Escape from stopping a step that waits for it', async ({ stage }) => {
    const form = await stage.open('GTK 3');
    const probe = stage.keep(await Probe.open(stage.desktop));
    form.suspend();
    const player = stage.pianola.startPlaying([
      { do: 'click', target: probe.target(PLACE.canvas) },
      { ...click(SAVE), timeout: 600_000 },
    ]);
    await player.until('the first step', async () => (await probe.received('buttonUp')).length);
    await stage.user.does('sleep 0.3 key Escape');
    expect((await player.done).code).toBe(130);
  });
});

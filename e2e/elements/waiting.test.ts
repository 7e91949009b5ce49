import { describe, expect } from 'vitest';
import { FORM_DESKTOP, someToolkits } from '../support/forms';
import { FULL_RUN } from '../support/full-run';
import { test } from '../support/stage-test';
import { click, SAVE } from './form-targets';

const SHORT = ['--timeout', '1200'];

/** Starts a macro whose first step ticks the check box, and resolves when that has happened. */
async function startAfterTick({ pianola }, form, steps) {
  const before = (await form.state()).subscribe;
  const player = pianola.startPlaying([click('checkbox'), ...steps], '--speed', 'max');
  await player.until('the first step', async () => (await form.state()).subscribe !== before);
  return { player };
}

const log = (form) => expect.poll(async () => (await form.state()).log);

describe.each(someToolkits('Qt'))('in %s the player', (toolkit) => {
  test('waits for a button that is missing, disabled or moving', async ({ stage }) => {
    const form = await stage.open(toolkit, { changes: ['remove'] });
    const late = await startAfterTick(stage, form, [click(SAVE)]);
    await form.change('restore');
    await late.player.succeeded();
    await log(form).toEqual(['Save']);

    await form.change('disable');
    const refused = await stage.pianola.startPlaying([click(SAVE)], ...SHORT).done;
    expect(refused).toMatchObject({ code: 1, stderr: expect.stringMatching(/Step 1 .*"Save"[^]*disabled/) });
    const disabled = await startAfterTick(stage, form, [click(SAVE)]);
    await form.change('enable');
    await disabled.player.succeeded();
    await log(form).toEqual(['Save', 'Save']);

    await form.change('disable');
    const moving = await startAfterTick(stage, form, [click(SAVE)]);
    await form.change('slide');
    await form.change('enable');
    await moving.player.succeeded();
    await log(form).toEqual(['Save', 'Save', '(at rest)', 'Save']);
  });

  test('scrolls to what is out of view, down and up', async ({ stage }) => {
    const form = await stage.open(toolkit);
    const row = (name) => click(`*[name="${name}"]:nth(0)`);
    await stage.pianola.play([row('Item 55')], '--speed', 'max');
    await expect.poll(() => form.state()).toMatchObject({ item: 'Item 55' });
    const buttons = ['Far away', 'Near by'];
    const steps = [
      row('Item 2'),
      click('tab[name="Browse"]'),
      ...buttons.map((name) => click(`button[name="${name}"]`)),
    ];
    await stage.pianola.play(steps, '--speed', 'max');
    await expect.poll(() => form.state()).toMatchObject({ item: 'Item 2', log: buttons });
  });

  test('brings a window onto the screen when its button hangs off it, and says so', FULL_RUN, async ({ stage }) => {
    const form = await stage.open(toolkit, { at: { x: FORM_DESKTOP.width - 300, y: FORM_DESKTOP.height - 300 } });
    const outcome = await stage.pianola.startPlaying([click(SAVE)]).done;
    expect(outcome).toMatchObject({ code: 0, stderr: expect.stringMatching(/off the screen; bringing .*Order form/) });
    await log(form).toEqual(['Save']);
  });
});

describe('a step with no single usable target', () => {
  test('does not click through a window that stays on top', FULL_RUN, async ({ stage }) => {
    const form = await stage.open('GTK 3');
    const { x, y } = await form.place('Save');
    const cover = await stage.blank('Cover', { x: x - 40, y: y - 40, width: 200, height: 150 });
    await stage.desktop.run('wmctrl', '-i', '-r', String(cover.id), '-b', 'add,above');
    const { code, stderr } = await stage.pianola.startPlaying([click(SAVE)], ...SHORT).done;
    expect({ code, stderr }).toEqual({ code: 1, stderr: expect.stringMatching(/cover/i) });
    expect((await form.state()).log).toEqual([]);
  });

  test('does not click behind a modal dialog', FULL_RUN, async ({ stage }) => {
    const form = await stage.open('GTK 3');
    const { code, stderr } = await stage.pianola.startPlaying([click('button[name="Details"]'), click(SAVE)], ...SHORT)
      .done;
    expect({ code, stderr }).toEqual({ code: 1, stderr: expect.stringMatching(/Step 2 [^]*(Details|dialog)/) });
    expect((await form.state()).log).toEqual(['Details']);
  });
});

import { expect } from 'vitest';
import { someToolkits } from '../support/forms';
import { test } from '../support/stage-test';
import { stepsOf } from '../support/steps';
import { until } from '../support/until';

const UP = 4;
const DOWN = 5;
const WHEELS = [DOWN, UP, DOWN, UP];

test.for(someToolkits('Chromium'))(
  'in %s a row that is clicked right after scrolling is not taken for the one that was there before',
  async (toolkit, { stage }) => {
    const form = await stage.open(toolkit);
    const { x, y } = await form.middle('Items');
    const chosen = [''];
    const steps = await stage.pianola.record(async () => {
      await stage.at(form).reaches('Items');
      for (const [round, wheel] of WHEELS.entries()) {
        await stage.user.does(`click --repeat 4 --delay 30 ${wheel}`);
        await stage.user.pauses(0.25);
        await form.place('Item 1');
        await stage.user.does(`mousemove ${x} ${y + 60 * (round >> 1)} click 1`);
        const changed = ({ item }) => item !== chosen.at(-1) && item;
        chosen.push(await until('another row', () => form.state().then(changed)));
      }
    });
    const named = stepsOf(steps, 'click').map(({ target }) => /Item \d+/.exec(target.element)?.[0]);
    const rows = chosen.slice(1);
    // Where the wheel turns again at once, a click may be left with its point alone.
    expect(named.map((name, i) => name ?? rows[i])).toEqual(rows);
    expect(named.at(-1)).toBe(rows.at(-1));
  },
);

import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect } from 'vitest';
import { FULL_RUN, inFullRun } from '../support/full-run';
import { MASK } from '../support/keyboard';
import { PLACE } from '../support/probe';
import { actions, stepsOf } from '../support/steps';
import { test } from '../support/test';
import { CODE, line } from '../support/user';

const ELSEWHERE = { x: 430, y: 260 };
const LEFT_BUTTON = 0x100;
const SHAPE_TOLERANCE = 3;
const point = ({ x, y }) => ({ x, y });
const listed = async (probe, ...kinds) =>
  (await probe.received(...kinds)).map(({ kind, name, button }) => `${kind} ${name ?? button}`);

function distanceToStroke({ x, y }, stroke) {
  const distances = stroke.slice(1).map((to, i) => {
    const from = stroke[i];
    const dx = to.x - from.x;
    const dy = to.y - from.y;
    const along = Math.max(0, Math.min(1, ((x - from.x) * dx + (y - from.y) * dy) / (dx * dx + dy * dy || 1)));
    return Math.hypot(from.x + along * dx - x, from.y + along * dy - y);
  });
  return Math.min(...distances);
}

async function replayElsewhere({ pianola, probe }, steps, speed = 'max') {
  await probe.moveTo(ELSEWHERE);
  await probe.reset();
  await pianola.play(steps, '--speed', speed);
}

test('continuous pointer motion is one move, and a click is relative to its window', async ({
  pianola,
  probe,
  user,
}) => {
  const way = line({ x: 20, y: 220 }, PLACE.canvas, 60).map((at) => probe.onScreen(at));
  const steps = await pianola.record(async () => {
    await user.movesTo(...way);
    await user.clicks(way.at(-1));
  });
  expect(actions(steps)).toEqual(['click']);
  expect(stepsOf(steps, 'move').length).toBeLessThanOrEqual(1);
  expect(stepsOf(steps, 'move')[0]?.path?.length ?? 0).toBeLessThan(15);
  expect(steps.at(-1).target).toMatchObject({ window: {}, ...PLACE.canvas });

  await replayElsewhere({ pianola, probe }, steps);
  await expect.poll(() => probe.received('buttonDown')).toMatchObject([PLACE.canvas]);
});

describe('double click', () => {
  test('a double click and two single clicks keep their kind at any speed', async ({ pianola, probe, user }) => {
    const steps = await pianola.record(async () => {
      await user.clicks(probe.onScreen({ x: 100, y: 300 }), 1, 2);
      await user.clicks(probe.onScreen({ x: 400, y: 300 }));
      await user.does('sleep 0.6 click 1');
    });
    expect(stepsOf(steps, 'click').map(({ count = 1 }) => count)).toEqual([2, 1, 1]);

    await replayElsewhere({ pianola, probe }, steps, '10');
    await expect.poll(() => probe.received('buttonUp')).toHaveLength(4);
    expect(await probe.received('doubleClick', 'tripleClick')).toMatchObject([{ kind: 'doubleClick', x: 100 }]);
  });

  test('a click that slips by a pixel is not a drag', async ({ pianola, probe, user }) => {
    const way = [0, 1].map((slip) => probe.onScreen({ x: 200 + slip, y: 250 }));
    expect(actions(await pianola.record(() => user.drags(way)))).toEqual(['click']);
  });
});

describe('drag', () => {
  test('two recorded drags both drop at full speed, in a moved window', async ({ pianola, probe, user }) => {
    const way = line(PLACE.source, PLACE.target).map((at) => probe.onScreen(at));
    const steps = await pianola.record(async () => {
      for (const drops of [1, 2]) {
        await user.drags(way);
        await expect.poll(() => probe.received('drop')).toHaveLength(drops);
      }
    });
    expect(actions(steps)).toEqual(['drag', 'drag']);
    await replayElsewhere({ pianola, probe }, steps);
    await expect.poll(() => listed(probe, 'drop')).toEqual(['drop parcel', 'drop parcel']);
  });

  test.for([...inFullRun('1'), 'max'])(
    'a drawn loop keeps its shape at speed %s',
    FULL_RUN,
    async (speed, { pianola, probe, user }) => {
      // It ends where it began, which a recorder that looks only at the ends takes for a click.
      const eight = Array.from({ length: 41 }, (_, i) => ({
        x: Math.round(PLACE.canvas.x + 180 * Math.sin((i * Math.PI) / 20)),
        y: Math.round(PLACE.canvas.y + 80 * Math.sin((i * Math.PI) / 10)),
      }));
      const steps = await pianola.record(() => user.drags(eight.map((at) => probe.onScreen(at))));
      expect(actions(steps)).toEqual(['drag']);

      await replayElsewhere({ pianola, probe }, steps, speed);
      await expect.poll(() => probe.received('buttonUp')).toHaveLength(1);
      const events = await probe.received('buttonDown', 'motion');
      const drawn = events.filter(({ kind, state }) => kind === 'buttonDown' || state & LEFT_BUTTON);
      expect(Math.max(...eight.map((at) => distanceToStroke(at, drawn)))).toBeLessThanOrEqual(SHAPE_TOLERANCE);
      expect(Math.max(...drawn.map((at) => distanceToStroke(at, eight)))).toBeLessThanOrEqual(SHAPE_TOLERANCE);
    },
  );

  test('a window dragged by its title bar moves as far again', FULL_RUN, async ({ pianola, probe, user }) => {
    const way = line({ x: 200, y: -10 }, { x: 290, y: 40 }).map((at) => probe.onScreen(at));
    const steps = await pianola.record(() => user.drags(way));
    const moved = await probe.window.origin();
    const expected = { x: ELSEWHERE.x + moved.x - probe.origin.x, y: ELSEWHERE.y + moved.y - probe.origin.y };
    expect(moved).not.toEqual(probe.origin);
    await replayElsewhere({ pianola, probe }, steps);
    await expect.poll(() => probe.window.origin()).toEqual(expected);
  });
});

describe('wheel and buttons', () => {
  test.for([[[]], ...inFullRun([['--raw']])])(
    '100 fast notches, both axes and every button replay %j',
    FULL_RUN,
    async ([flags], { desktop, pianola, probe, user }) => {
      const steps = await pianola.record(
        async () => {
          await user.movesTo(probe.onScreen(PLACE.canvas));
          const buttons = [...Array(100).fill(5), 4, 4, 4, 6, 7, 7, 2, 3, 8, 9];
          for (const [i, button] of buttons.entries()) {
            for (const down of [true, false]) desktop.x.button(button, down);
            // xfwm4 swallows a notch that comes while it still looks at the last one.
            while ((await listed(probe, 'scroll', 'buttonDown')).length <= i);
          }
        },
        ...flags,
      );
      await expect.poll(() => listed(probe, 'scroll', 'buttonDown')).toHaveLength(110);
      const done = await listed(probe, 'scroll', 'buttonDown');
      if (!flags.length) expect(actions(steps)).toEqual([...Array(4).fill('scroll'), ...Array(4).fill('click')]);

      await probe.reset();
      await pianola.play(steps, '--speed', 'max');
      await expect.poll(() => listed(probe, 'scroll', 'buttonDown')).toEqual(done);
    },
  );

  test('a modifier held over a click and a notch is kept', FULL_RUN, async ({ pianola, probe, user }) => {
    const steps = await pianola.record(async () => {
      await user.movesTo(probe.onScreen(PLACE.canvas));
      await user.does(`keydown ${CODE.ctrl} click 1 click 5 keyup ${CODE.ctrl} click 5`);
    });
    await replayElsewhere({ pianola, probe }, steps);
    await expect
      .poll(async () => (await probe.received('buttonDown', 'scroll')).map(({ state }) => state))
      .toEqual([MASK.ctrl, MASK.ctrl, 0]);
  });
});

test('1,001 raw moves record and replay with none lost', FULL_RUN, async ({ desktop, pianola, probe }) => {
  const way = Array.from({ length: 1001 }, (_, i) => ({ x: 50 + (i % 400), y: 210 + (i % 173) }));
  const steps = await pianola.record(async () => {
    for (const [i, { x, y }] of way.map((at) => probe.onScreen(at)).entries()) {
      desktop.x.move(x, y);
      if (i % 10 === 0) await sleep(3);
    }
    await desktop.x.sync();
  }, '--raw');
  expect(steps.map(({ target }) => target)).toEqual(way.map((at) => probe.onScreen(at)));

  for (const speed of ['1', 'max']) {
    await probe.reset();
    await pianola.play(steps, '--speed', speed);
    expect((await probe.received('motion')).map(point)).toEqual(way);
  }
});

test(
  'a menu path through a hovered submenu replays at full speed in a moved window',
  FULL_RUN,
  async ({ pianola, probe, user }) => {
    const steps = await pianola.record(async () => {
      const tools = await probe.menuItem('Tools');
      await user.clicks(tools);
      const more = await probe.menuItem('More');
      await user.movesTo(...line(tools, more));
      const alpha = await probe.menuItem('Alpha');
      const beta = await probe.menuItem('Beta');
      await user.movesTo(...line(more, alpha), ...line(alpha, beta));
      await user.does('sleep 0.5');
      await user.clicks(beta);
      await expect.poll(() => listed(probe, 'menu')).toEqual(['menu Beta']);
    });
    expect(stepsOf(steps, 'click').map(({ target }) => target.window.popup)).toEqual([undefined, 2]);

    await replayElsewhere({ pianola, probe }, steps);
    await expect.poll(() => listed(probe, 'menu')).toEqual(['menu Beta']);
  },
);

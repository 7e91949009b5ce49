import { expect } from 'vitest';
import { PLACE } from '../support/probe';
import { test } from '../support/test';

const AWAY = { x: 900, y: 700 };

test('clicks with a hold time all arrive while the user moves the mouse, or else the run fails', async ({
  pianola,
  probe,
  user,
}) => {
  const click = { do: 'click', target: probe.target(PLACE.canvas), hold: 200, delay: 1 };
  const player = pianola.startPlaying([click], '--repeat', '20');
  while (!player.ended) await user.movesTo(AWAY);
  const { code, stderr } = await player.done;
  expect([code, stderr]).toEqual([1, expect.stringContaining('something else moved the pointer')]);
  const presses = await probe.received('buttonDown');
  const releases = await probe.received('buttonUp');
  expect(releases).toHaveLength(presses.length);
});

test('a drag that the user disturbs drops nothing', async ({ pianola, probe, user, keyboard }) => {
  const before = await keyboard.state();
  const drag = { do: 'drag', target: probe.target(PLACE.source), to: probe.target(PLACE.target), duration: 60_000 };
  const player = pianola.startPlaying([{ ...drag, modifiers: ['Ctrl'] }]);
  await player.until('it presses', async () => (await probe.received('buttonDown')).length > 0);
  while (!player.ended) await user.movesTo(probe.onScreen(PLACE.target));
  expect((await player.done).code).toBe(1);
  expect(await probe.received('drop')).toEqual([]);
  expect(await keyboard.state()).toEqual(before);
});

test('a click with no target stays where the macro has moved to', async ({ pianola, probe, user }) => {
  const player = pianola.startPlaying([
    { do: 'move', target: probe.target(PLACE.canvas) },
    { do: 'click', delay: 1500 },
  ]);
  await player.until('it moves', async () => (await probe.received('motion')).length > 0);
  await user.movesTo(AWAY);
  await player.succeeded();
  expect(await probe.received('buttonDown')).toMatchObject([PLACE.canvas]);
});

test('the user can move the pointer during a macro that only clicks', async ({ pianola, probe, user }) => {
  await user.movesTo(probe.onScreen(PLACE.canvas));
  const player = pianola.startPlaying([{ do: 'click', hold: 10, delay: 10 }], '--repeat', 'forever');
  const clicksAt = (x) => async () => (await probe.received('buttonDown')).some((press) => press.x === x);
  await player.until('it clicks', clicksAt(PLACE.canvas.x));
  await user.presses('q');
  await user.movesTo(probe.onScreen({ ...PLACE.canvas, x: 100 }));
  await player.until('it follows', clicksAt(100));
  await user.presses('Escape');
  expect((await player.done).code).toBe(130);
});

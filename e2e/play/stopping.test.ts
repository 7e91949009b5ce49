import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { describe, expect } from 'vitest';
import { FULL_RUN, inFullRun } from '../support/full-run';
import { MASK } from '../support/keyboard';
import { PLACE } from '../support/probe';
import { CJK_300 } from '../support/samples';
import { test } from '../support/test';

const LONG_WAIT = { do: 'wait', ms: 60_000 };
const NEVER = { do: 'type', text: 'NEVER' };
const MISSING = { window: { title: 'No such window' } };

/** Steps that hold keys and a button, and bind spare key codes. */
const takeHold = (probe) => [
  { do: 'type', text: 'Жé' },
  { do: 'mouseDown', target: probe.target(PLACE.canvas) },
  { do: 'keyDown', key: 'Ctrl' },
  { do: 'keyDown', key: 'Shift' },
  { do: 'keyDown', key: 'F6' },
];
const holding = (keyboard) => async () => (await keyboard.held()).keys.length >= 3;

describe('stopping', () => {
  test('Escape ends an endless click loop, and the macro plays again', async ({ pianola, probe, keyboard, user }) => {
    const before = await keyboard.state();
    const click = [{ do: 'click', target: probe.target(PLACE.canvas), delay: 1 }];
    const player = pianola.startPlaying(click, '--repeat', 'forever', '--speed', 'max');
    await player.until('it clicks', async () => (await probe.received('buttonUp')).length > 2);
    await user.presses('Escape');
    expect((await player.done).code).toBe(130);
    expect(await keyboard.state()).toEqual(before);

    await pianola.play([{ do: 'type', text: 'again' }]);
    expect(await probe.text()).toBe('again');
  });

  test.for([
    ['a 60 s wait', [LONG_WAIT]],
    ...inFullRun(
      ['a 60 s delay', [{ ...NEVER, delay: 60_000 }]],
      ['the wait for a window', [{ ...NEVER, target: MISSING, timeout: 60_000 }]],
      ['a slow move', [{ do: 'move', target: { x: 900, y: 700 }, duration: 60_000 }]],
    ),
    ['a million key presses', [{ do: 'key', keys: 'F6', count: 1_000_000 }]],
    ['a million notches', [{ do: 'scroll', dy: 1_000_000 }]],
  ])('Escape ends %s', async ([, steps], { pianola, probe, keyboard, user }) => {
    const before = await keyboard.state();
    const start = [
      { do: 'move', target: probe.target(PLACE.canvas) },
      { do: 'type', text: 'go' },
    ];
    const player = pianola.startPlaying([...start, ...steps, NEVER]);
    await player.until('it starts', async () => (await probe.text()) === 'go');
    await user.presses('Escape');
    expect((await player.done).code).toBe(130);
    expect(await probe.text()).toBe('go');
    expect(await keyboard.state()).toEqual(before);
  });

  test.for([
    ['ASCII', 'The Quick Brown Fox\n'.repeat(5000)],
    ['CJK', CJK_300.repeat(100)],
  ])('Escape ends a long %s text, and what arrived is right', async ([, text], { pianola, probe, keyboard, user }) => {
    const before = await keyboard.state();
    const player = pianola.startPlaying([{ do: 'type', text }], '--speed', 'max');
    await player.until('it types', () => probe.events.length > 20);
    await user.presses('Escape');
    expect((await player.done).code).toBe(130);
    const arrived = await probe.text();
    expect(arrived.length).toBeLessThan(text.length / 10);
    expect(arrived).toBe(text.slice(0, arrived.length));
    expect(await keyboard.state()).toEqual(before);
  });

  test('Escape ends an endless loop of steps that send nothing', async ({ pianola, probe, user }) => {
    const steps = [
      { do: 'move', target: probe.onScreen(PLACE.canvas) },
      { do: 'wait', ms: 0 },
    ];
    const player = pianola.startPlaying(steps, '--repeat', 'forever', '--speed', 'max');
    await player.until('it moves', () => probe.events.some(({ kind }) => kind === 'motion'));
    await user.presses('Escape');
    expect((await player.done).code).toBe(130);
  });

  test.for(['Escape', 'SIGINT', 'SIGTERM'])(
    '%s releases everything that the macro holds',
    async (how, { pianola, probe, keyboard, user }) => {
      await keyboard.setLocks(MASK.capsLock);
      const before = await keyboard.state();
      const player = pianola.startPlaying([...takeHold(probe), LONG_WAIT]);
      await player.until('it holds the keys', holding(keyboard));
      if (how === 'Escape') await user.presses('Escape');
      else player.child.kill(how);
      expect((await player.done).code).toBe(130);
      expect(await keyboard.state()).toEqual(before);
    },
  );

  test.for([
    ['an error', [{ ...NEVER, target: MISSING, timeout: 50 }], 1],
    ['the end of the macro', [], 0],
  ])('%s releases everything that the macro holds', async ([, last, code], { pianola, probe, keyboard }) => {
    const before = await keyboard.state();
    expect((await pianola.startPlaying([...takeHold(probe), ...last]).done).code).toBe(code);
    expect((await probe.received('keyDown')).at(-1).name).toBe('F6');
    expect(await keyboard.state()).toEqual(before);
  });

  test.for(['the player', 'its process group'])(
    'after SIGKILL of %s nothing is left down',
    async (whom, { pianola, probe, keyboard }) => {
      const before = await keyboard.state();
      const player = pianola.start(['play', pianola.write([...takeHold(probe), LONG_WAIT])], { detached: true });
      await player.until('it holds the keys', holding(keyboard));
      process.kill(whom === 'the player' ? player.child.pid : -player.child.pid, 'SIGKILL');
      await expect.poll(() => keyboard.state()).toEqual(before);
    },
  );

  test('after SIGKILL in mid-text the keymap, locks and group are as before', async ({ pianola, probe, keyboard }) => {
    await keyboard.setLayout('us,ru');
    await keyboard.setLocks(MASK.capsLock | MASK.numLock, 1);
    const before = await keyboard.state();
    const player = pianola.startPlaying([{ do: 'type', text: `Latin ${CJK_300.repeat(100)}` }]);
    await player.until('it types', async () => (await probe.text()).length > 30);
    player.child.kill('SIGKILL');
    await expect.poll(() => keyboard.state()).toEqual(before);
  });

  test("the macro's own Escape does not stop it, and the user's still does", async ({ pianola, probe, user }) => {
    const player = pianola.startPlaying([
      { do: 'key', keys: 'Escape', count: 3 },
      { do: 'keyDown', key: 'Escape' },
      { do: 'keyDown', key: 'Escape' },
      { do: 'keyUp', key: 'Escape' },
      { do: 'type', text: 'still here', delay: 100 },
      LONG_WAIT,
    ]);
    await player.until('it types', async () => (await probe.text()) === 'still here');
    expect((await probe.received('keyDown')).filter(({ name }) => name === 'Escape')).toHaveLength(5);
    await user.presses('Escape');
    expect((await player.done).code).toBe(130);
  });
});

test(
  'keys are released after a kill, even if the first attempt hangs',
  FULL_RUN,
  async ({ desktop, pianola, probe, keyboard }) => {
    const before = await keyboard.state();
    const preload = desktop.newPath('.cjs');
    const hung = desktop.newPath('.pid');
    writeFileSync(
      preload,
      `const fs = require('node:fs');
    if (process.argv[1].endsWith('rescue.js') && !fs.existsSync(process.env.HUNG)) {
      fs.writeFileSync(process.env.HUNG, String(process.pid));
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
    }`,
    );
    const macro = pianola.write([...takeHold(probe), LONG_WAIT]);
    const player = pianola.start(['play', macro], { env: { NODE_OPTIONS: `--require ${preload}`, HUNG: hung } });
    await player.until('it holds the keys', holding(keyboard));
    await player.stop('SIGKILL');
    await expect.poll(() => keyboard.state()).toEqual(before);
    await expect.poll(() => existsSync(`/proc/${readFileSync(hung, 'utf8')}/cwd`)).toBe(false);
  },
);

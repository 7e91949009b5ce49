import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { startDesktop } from '../support/desktop';
import { Headless } from '../support/headless';
import { macroText, Pianola, readSteps } from '../support/pianola';
import { keystrokes } from '../support/steps';
import { User } from '../support/user';

const cli = new Headless();
afterAll(() => cli.remove());
const MACRO = cli.write('m.pianola.json', macroText([{ do: 'type', text: 'a' }]));
const VERBS = [
  ['play', MACRO],
  ['record', '-o', 'new.pianola.json'],
];

async function expectRefusal(env, remedy) {
  for (const { code, stdout, stderr } of await Promise.all(VERBS.map((args) => cli.run(args, env)))) {
    expect({ code, stdout }).toEqual({ code: 3, stdout: '' });
    expect(stderr).toMatch(remedy);
    expect(stderr).not.toMatch(/^\s+at /m);
  }
  expect(existsSync(join(cli.folder, 'new.pianola.json'))).toBe(false);
}

describe('no desktop', () => {
  test.for([
    [{}, /DISPLAY/],
    [{ DISPLAY: 'nonsense' }, /nonsense/],
    [{ XDG_SESSION_TYPE: 'wayland' }, /Wayland[^]*(X11|Xorg)/],
    [{ WAYLAND_DISPLAY: 'wayland-test' }, /Wayland[^]*(X11|Xorg)/],
  ])('%j gets the remedy', ([env, remedy]) => expectRefusal(env, remedy));

  test('a macro plays if its steps need no desktop, and is otherwise refused before its first step', async () => {
    const touch = (file) => ({ do: 'run', command: ['touch', join(cli.folder, file)] });
    const play = (...steps) => cli.run(['play', cli.write('steps.pianola.json', macroText(steps))]);
    expect(await play(touch('played'), { do: 'script', code: 'console.log(6 * 7)' })).toMatchObject({
      code: 0,
      stdout: '42\n',
    });
    const refused = await play(touch('refused'), { do: 'launch', command: ['true'] });
    expect(refused).toMatchObject({ code: 3, stderr: expect.stringMatching(/^Step 2 [^]*DISPLAY is not set/) });
    expect(['played', 'refused'].map((file) => existsSync(join(cli.folder, file)))).toEqual([true, false]);
  });

  test('losing the display ends the work with a clear error and loses no recording, and later commands are refused', async () => {
    const [desktop, second] = await Promise.all([startDesktop(), startDesktop()]);
    const [env, secondEnv] = [desktop, second].map(({ display, env }) => ({
      DISPLAY: display,
      XAUTHORITY: env.XAUTHORITY,
    }));
    const steps = [
      { do: 'move', target: { x: 7, y: 7 } },
      { do: 'wait', ms: 60_000 },
    ];
    const [player, waiter] = [1, 2].map(() => cli.start(['play', new Pianola(second).write(steps)], secondEnv));
    const recorder = cli.start(['record', '-o', 'cut-short.pianola.json'], env);
    try {
      await recorder.until('it listens', () => recorder.stdout.includes('recording'));
      await player.until('it moves', async () => (await second.run('xdotool', 'getmouselocation')).startsWith('x:7 '));
      await waiter.until('one of the two waits', () => (player.stderr + waiter.stderr).includes('Waiting for'));
      await new User(desktop).types('last words');
    } finally {
      await Promise.all([desktop.stop(), second.stop()]);
    }

    for (const { code, stderr } of await Promise.all([player.done, waiter.done, recorder.done])) {
      expect(code).toBe(3);
      expect(stderr).toMatch(/display|X server/i);
      expect(stderr).not.toMatch(/^\s+at /m);
    }
    const [recovered] = JSON.parse((await cli.run(['recover', '--json'])).stdout);
    expect(keystrokes(readSteps(recovered?.path ?? join(cli.folder, 'cut-short.pianola.json')))).toBe('last words');

    await expectRefusal(env, new RegExp(desktop.display));
  });
});

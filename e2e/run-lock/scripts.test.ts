import { expect } from 'vitest';
import { write } from '../scripts/scripts';
import type { Running } from '../support/process';
import { test as base } from '../support/test';
import { startBlockingRun, playCommand, typing, waiting, type BlockingRun } from './support';

/** `line()` waits until the test sends one. */
const HEAD = `import { execFileSync } from 'node:child_process';
  import { once } from 'node:events';
  import { hotkeys, keyboard, programs, sleep, windows } from 'pianola';
  const line = () => once(process.stdin.resume(), 'data').then(() => process.stdin.pause());`;

const test = base.extend<{ hold: BlockingRun; script: (body: string) => Running }>({
  hold: ({ fresh }, provide) => provide(startBlockingRun(fresh)),
  script: ({ desktop, pianola }, provide) =>
    provide((body) => pianola.start(['run', write(desktop, { 'chore.mjs': HEAD + body })])),
});

const printed = (run: Running, text: string) => run.until(`it prints ${text}`, () => run.stdout.includes(text));

test('a script reads at once, waits for the lock before it acts, and starts its timeout only then', async ({
  hold,
  probe,
  script,
}) => {
  const holder = await hold({ do: 'key', keys: 'Escape' });
  const run = script(`const window = await windows.find({ title: 'Probe' });
    console.log(await window.title());
    setTimeout(() => console.log('overdue'), 1200);
    await window.activate({ timeout: 1000 });
    await keyboard.type('script');`);
  await waiting(run);
  await printed(run, 'Probe\noverdue');
  await holder.finish();
  await run.succeeded();
  expect(await probe.text()).toBe('()script');
});

test('a script keeps the lock between its actions, and lends it to its own child processes', async ({
  pianola,
  probe,
  script,
}) => {
  const [program, ...args] = playCommand(pianola, [typing('b')]);
  const run = script(`await keyboard.type('a');
    console.log('typed');
    await line();
    execFileSync(${JSON.stringify(program)}, ${JSON.stringify(args)});
    await programs.run(${JSON.stringify(playCommand(pianola, [typing('c')]))});
    await keyboard.type('d');`);
  await printed(run, 'typed');
  const other = await waiting(pianola.startPlaying([typing('other')]));
  expect(other.stderr).toContain('Waiting for the script "chore.mjs"');
  run.child.stdin!.write('\n');
  await Promise.all([run.succeeded(), other.succeeded()]);
  expect(await probe.text()).toBe('abcdother');
});

test('a script that waits for hotkeys holds no lock, and played keys neither trigger nor stop it', async ({
  pianola,
  probe,
  script,
  user,
}) => {
  const run = script(`await hotkeys.register('Ctrl+Alt+J', () => keyboard.type('hot').then(() => console.log('typed')));
    console.log('listening');`);
  await printed(run, 'listening');
  const steps = [{ do: 'key', keys: 'Ctrl+Alt+J' }, { do: 'key', keys: 'Escape' }, typing('.')];
  expect(await pianola.startPlaying(steps).done).toMatchObject({ code: 0, stderr: '' });
  expect((await probe.received('keyDown')).map(({ name }) => name)).toContain('j');

  // The script takes its hotkey back a moment after the run.
  await run.until('the hotkey works', async () => {
    if (run.stdout.includes('typed')) return true;
    await user.presses('ctrl+alt+j');
    await user.pauses(1);
    return undefined;
  });
  await pianola.play(steps);
  expect(await probe.text()).toMatch(/^\.(hot)+\.$/);
  expect(run.ended).toBe(false);
});

test('a script releases the lock when it begins a long sleep', async ({ pianola, probe, script }) => {
  const run = script(`await keyboard.type('a'); console.log('typed'); await sleep(600_000);`);
  await printed(run, 'typed');
  await pianola.play([typing('b')]);
  expect(await probe.text()).toBe('ab');
});

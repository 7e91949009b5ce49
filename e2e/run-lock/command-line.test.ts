import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { expect } from 'vitest';
import { startDesktop } from '../support/desktop';
import { FULL_RUN } from '../support/full-run';
import { Pianola, readSteps } from '../support/pianola';
import { test as base } from '../support/test';
import { until } from '../support/until';
import { gate, startBlockingRun, playCommand, startLocker, typing, waiting, type BlockingRun } from './support';

const test = base.extend<{ hold: BlockingRun }>({ hold: ({ fresh }, provide) => provide(startBlockingRun(fresh)) });

const shellLine = (words: string[]): string => words.map((word) => `'${word}'`).join(' ');

test('macros that are started at once are not interleaved', async ({ pianola, probe }) => {
  const texts = ['a', 'b', 'c'].map((letter) => letter.repeat(20));
  await Promise.all(texts.map((text) => pianola.play([typing(text, 15)])));
  expect((await probe.text()).match(/(.)\1*/g)!.sort()).toEqual(texts);
});

test('runs say which run they wait for, and get the lock in order, whatever the holder plays', async ({
  hold,
  pianola,
  probe,
}) => {
  const holder = await hold({ do: 'key', keys: 'Escape', count: 3 });
  const waiters = [];
  for (const text of ['1', '2', '3'])
    waiters.push(await waiting(pianola.startPlaying([{ do: 'key', keys: 'Escape' }, typing(text)])));
  const name = basename(holder.file, '.pianola.json');
  expect(waiters[0].stderr).toBe(
    `Waiting for the macro "${name}" (process ${holder.run.child.pid}), which is using the desktop.\n`,
  );
  await holder.finish();
  await Promise.all(waiters.map((each) => each.succeeded()));
  expect(await probe.text()).toBe('()123');
});

test("a signal ends one wait, and the user's Escape ends the holder and all who wait", async ({
  hold,
  pianola,
  probe,
  user,
}) => {
  const holder = await hold();
  const [first, second] = await Promise.all(['1', '2'].map((text) => waiting(pianola.startPlaying([typing(text)]))));
  expect(await first.stop('SIGINT')).toMatchObject({ code: 130 });
  expect([holder.run.ended, second.ended]).toEqual([false, false]);
  await user.presses('Escape');
  expect(await Promise.all([holder.run.done, second.done])).toMatchObject([{ code: 130 }, { code: 130 }]);
  expect(await probe.text()).toBe('(');
});

test('the lock is freed when its holder dies, after its keys are released, and a suspended waiter is skipped', async ({
  desktop,
  pianola,
  probe,
}) => {
  const holder = pianola.startPlaying([{ do: 'keyDown', key: 'Shift' }, gate(desktop).step]);
  await until('Shift is down', async () => (await probe.received('keyDown')).length);
  const suspended = await waiting(pianola.startPlaying([typing('late')]));
  const next = await waiting(pianola.startPlaying([{ do: 'key', keys: 'a' }]));
  suspended.child.kill('SIGSTOP');
  await holder.stop('SIGKILL');
  await next.succeeded();
  suspended.child.kill('SIGCONT');
  await suspended.succeeded();
  expect(await probe.text()).toBe('alate');
});

test(
  'a macro can run "pianola play" and scripts while another run waits',
  FULL_RUN,
  async ({ hold, pianola, probe }) => {
    const innermost = { do: 'run', command: playCommand(pianola, [{ do: 'key', keys: 'Escape' }, typing('b')]) };
    const holder = await hold(
      { do: 'run', command: playCommand(pianola, [typing('a'), innermost]) },
      { do: 'script', code: "await keyboard.type('c')" },
    );
    const other = await waiting(pianola.startPlaying([typing('other')]));
    await holder.finish();
    await other.succeeded();
    expect(await probe.text()).toBe('(abc)other');
  },
);

test('a launched run plays while the macro waits, and the macro lets it finish', async ({
  desktop,
  pianola,
  probe,
}) => {
  const begun = gate(desktop);
  const inner = gate(desktop);
  const launch = { do: 'launch', command: playCommand(pianola, [typing('['), inner.step, typing(']')]) };
  const outer = pianola.startPlaying([launch, begun.step, typing('outer')]);
  await outer.until('the launched run has begun', async () => (await probe.text()) === '[');
  begun.open();
  await waiting(outer);
  inner.open();
  await outer.succeeded();
  expect(await probe.text()).toBe('[]outer');
});

test('a launched program that outlives its macro waits like any other', async ({ desktop, hold, pianola, probe }) => {
  const later = gate(desktop);
  const log = desktop.newPath('.log');
  const shell = `${shellLine(later.step.command)}; ${shellLine(playCommand(pianola, [typing('late')]))} 2>'${log}'`;
  await pianola.play([{ do: 'launch', shell }]);
  const holder = await hold();
  later.open();
  await until('it waits', () => existsSync(log) && readFileSync(log, 'utf8').includes('Waiting for'));
  await holder.finish();
  await expect.poll(() => probe.text()).toBe('()late');
});

test('a recording waits for a macro, and a macro for a recording', async ({ desktop, hold, pianola, probe, user }) => {
  const holder = await hold();
  const kept = desktop.newPath('.pianola.json');
  const dropped = desktop.newPath('.pianola.json');
  const [recorder, stopped] = await Promise.all(
    [kept, dropped].map((file) => waiting(pianola.start(['record', '--raw', '-o', file]))),
  );
  expect(await stopped.stop('SIGINT')).toMatchObject({ code: 130, stdout: '' });
  expect(existsSync(dropped)).toBe(false);
  await holder.finish();
  await recorder.until('it records', () => recorder.stdout.includes('recording'));

  const player = await waiting(pianola.startPlaying([typing('played')]));
  expect(player.stderr).toContain('Waiting for a recording');
  await user.presses('Escape', 'u');
  recorder.child.kill('SIGINT');
  await Promise.all([recorder.succeeded(), player.succeeded()]);
  expect(readSteps(kept).flatMap((step) => (step.do === 'keyDown' ? [step.key] : []))).toEqual(['Escape', 'U']);
  expect(await probe.text()).toBe('()uplayed');
});

test('"pianola test" waits for the lock before it starts a file, so the file\'s time limit excludes the wait', async ({
  desktop,
  hold,
  pianola,
  probe,
}) => {
  const holder = await hold();
  const file = desktop.newPath('.t');
  const started = desktop.newPath('.started');
  const command = shellLine([...playCommand(pianola, [typing('test')]), '--tap']);
  writeFileSync(file, `#!/bin/sh\ntouch '${started}'\n${command}`, { mode: 0o755 });
  const tester = await waiting(pianola.start(['test', file]));
  expect(existsSync(started)).toBe(false);
  await holder.finish();
  await tester.succeeded();
  expect(await probe.text()).toBe('()test');
});

test('each desktop has a lock of its own', async ({ hold }) => {
  const holder = await hold();
  const other = await startDesktop({ accessibility: false });
  try {
    const outcome = await new Pianola(other).startPlaying([{ do: 'move', target: { x: 5, y: 5 } }]).done;
    expect(outcome).toMatchObject({ code: 0, stderr: '' });
  } finally {
    await other.stop();
  }
  await holder.finish();
});

test.for([
  ['plain', []],
  ['raw', ['--raw']],
])('a %s recording does not store what is typed into a lock screen', async ([, flags], { fresh }) => {
  const { desktop, pianola, user } = fresh;
  const recording = await pianola.startRecording(flags);
  const locker = await startLocker(desktop);
  await user.types('qzqjx');
  await user.presses('Return');
  await recording.process.until('it warns', () => recording.process.stderr.includes('The screen was locked'));
  await locker.stop();
  const steps = await recording.finish();
  expect(steps.filter((step) => step.do === 'type')).toEqual([expect.objectContaining({ secret: 'password' })]);
  expect(JSON.stringify(steps)).not.toMatch(/qzqjx|"key":"[QZJX]"/);
});

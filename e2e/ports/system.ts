import { expect, onTestFinished, test } from 'vitest';
import type { HookEvent } from '../../core/ports/hook';
import { Keyboard } from '../support/keyboard';
import { CODE, User } from '../support/user';
import type { LiveRig } from './rig';

/** What only a real system has: keyboard layouts, and programs. */
export function systemCases(rig: LiveRig): void {
  const typed = () => expect.poll(() => rig.reports('text').at(-1)?.text);

  test('records and presses keys by the layout in use', async () => {
    const keyboard = new Keyboard(rig.desktop);
    await keyboard.setLayout('de');
    onTestFinished(() => keyboard.setLayout('us'));
    // Under Wine, a process that has no window keeps the layout that it started with.
    const run = await rig.startAgent();
    await run(async ({ hook, kept }) => {
      kept.events = [];
      kept.hook = await hook.listen((event) => kept.events.push(event));
    });
    await new User(rig.desktop).presses(CODE.y, CODE.semicolon, `shift+${CODE.seven}`);
    await typed().toBe('zö/');
    const events = await run(async ({ kept, withInput, chord, pace, progress }) => {
      await kept.hook.stop();
      await withInput(async (input) => {
        for (const keys of ['Y', 'Ä', '=']) await input.press(chord(keys), 1, pace, progress());
      });
      return kept.events as HookEvent[];
    });
    expect(events.filter((event) => 'text' in event)).toMatchObject([
      { key: 'Z', text: 'z' },
      { key: 'Ö', text: 'ö' },
      { key: '7', shifted: '/', text: '/' },
    ]);
    await typed().toBe('zö/yä=');
  });

  test('runs a program to its end, or ends it', async () => {
    const seen = await rig.run(async ({ processes, progress }) => {
      const script = 'process.stdin.on("data", (text) => { console.log(text + process.env.WORD); process.exit(3) })';
      const command = [process.execPath, '-e', script];
      const done = await processes.run({ command, input: 'in ', env: { WORD: 'env' } }, progress().signal);
      const stop = new AbortController();
      const endless = processes.run({ command: [process.execPath, '-e', 'setInterval(() => {}, 1000)'] }, stop.signal);
      stop.abort(new Error('enough'));
      const failures = [endless, processes.launch({ command: ['no-such-program'] })];
      return { done, failures: await Promise.all(failures.map((each) => each.catch(({ message }) => message))) };
    });
    expect(seen.done).toEqual({ exitCode: 3, stdout: 'in env\n', stderr: '' });
    expect(seen.failures).toEqual(['enough', expect.stringContaining('there is no such program')]);
  });
}

import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { FULL_RUN } from '../support/full-run';
import { test } from '../support/test';
import { WORDS, leaksIn, processesOn, textsIn } from './leaks';
import { FIELD, PASSWORD_FIELD, withSubject } from './subject';

const PASSWORD = `${WORDS[0]}\\"é${WORDS[1]}`;
const env = { PIANOLA_SECRET_PW: PASSWORD };

test('a called macro types its password exactly, and a failure’s evidence does not show it', ({ desktop, pianola }) =>
  withSubject(desktop, async ({ subject }) => {
    const fail = async (target: typeof FIELD) => {
      const trace = desktop.newPath('');
      const macro = pianola.write([
        { do: 'call', macro: pianola.write([{ do: 'type', secret: 'pw', target }]) },
        { do: 'expect', target: FIELD, value: 'never', timeout: 1 },
      ]);
      const { code, stderr } = await pianola.start(['play', macro, '--trace', trace], { env }).done;
      expect([code, leaksIn(stderr, ...textsIn(trace))]).toEqual([1, []]);
      return { stderr, hasScreenshot: existsSync(join(trace, 'failure.png')), trace: textsIn(trace).join() };
    };

    expect(await fail(PASSWORD_FIELD)).toMatchObject({ hasScreenshot: true });
    expect(JSON.parse(subject.stdout.trim().split('\n').at(-1)!)).toMatchObject({ name: 'Secret', text: PASSWORD });
    expect(await fail(FIELD)).toEqual({
      stderr: expect.stringContaining('its value is "(secret)"'),
      hasScreenshot: false,
      trace: expect.stringContaining('no screenshot is kept'),
    });
  }));

test('the debug log of every process shows ignored errors, and no typed text', ({ desktop, pianola }) =>
  withSubject(desktop, async ({ subject }) => {
    const plain = 'ordinarywords';
    const macro = pianola.write([
      { do: 'type', text: plain, target: FIELD },
      { do: 'type', secret: 'pw', target: PASSWORD_FIELD },
      { do: 'script', code: `await keyboard.type('${plain}');` },
    ]);
    const { code, stderr } = await pianola.start(['play', macro], { env: { ...env, PIANOLA_DEBUG: '*' } }).done;
    expect(code).toBe(0);
    const typed = subject.stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    expect(typed).toContainEqual(expect.objectContaining({ name: 'Secret', text: PASSWORD }));
    // The player and the script's process each look for IBus, which this desktop lacks.
    expect(stderr).toMatch(/^pianola\[\d+\] \S+ desktop: .*\(main\.js:\d+\) ignored Error ENOENT/m);
    expect(stderr).toMatch(/^pianola\[\d+\] \S+ desktop: .*\(runner\.js:\d+\) ignored Error ENOENT/m);
    expect(stderr).not.toContain('no such file');
    expect(leaksIn(stderr)).toEqual([]);
    expect(stderr).not.toContain(plain);
  }));

test('no helper of a run has its secrets, on this desktop or a private one', FULL_RUN, async ({ desktop, pianola }) => {
  // A private desktop replaces the other variables that name this one's folder.
  const options = { env: { ...env, OUTER_HOME: desktop.home } };
  for (const flags of [[], ['--headless']]) {
    const steps = [
      { do: 'copy', text: 'kept' },
      { do: 'key', keys: 'Shift' },
      { do: 'launch', command: ['sleep', '600'] },
      { do: 'script', code: "console.log('waiting', inputs.secret('pw').length); await new Promise(() => {});" },
    ] as const;
    const player = pianola.start(['play', pianola.write([...steps]), ...flags], options);
    await player.until('the script runs', () => player.stdout.includes(`waiting ${PASSWORD.length}`));
    const running = processesOn(desktop);
    const given = running.filter(({ hasSecret }) => hasSecret).map(({ command }) => command);
    expect(running.map(({ command }) => command).join()).toMatch(/clipboard-keeper/);
    if (flags.length > 0) expect(running.map(({ command }) => command).join()).toMatch(/Xvfb/);
    expect(given.filter((command) => !/pianola\.js play |runner\.js/.test(command))).toEqual([]);
    await player.stop('SIGINT');
  }
});

test('a script’s errors, checks and reports show no secret', FULL_RUN, async ({ desktop, pianola }) => {
  const script = desktop.newPath('.test.ts');
  const out = desktop.newPath('');
  const macro = pianola.write([
    {
      do: 'call',
      macro: pianola.write([
        { do: 'stop', error: { template: '${key}' } },
        { do: 'type', secret: 'key' },
      ]),
    },
  ]);
  writeFileSync(
    script,
    `import { inputs, playMacro, programs } from 'pianola';
    import { is } from 'pianola/test';
    const password = inputs.secret('pw');
    is({ password }, 'other', 'the name has ' + password);
    if (process.env.PIANOLA_TEST_EVIDENCE) console.error(password);
    await programs.run(['ls', '--', password]).catch((error) => console.error(error.message));
    await playMacro(${JSON.stringify(macro)}, { variables: { key: '${WORDS[1]}' } }).catch((error) => console.error(error));
    throw new Error('it was ' + JSON.stringify(password));`,
  );
  const ran = await pianola.start(['run', script], { env }).done;
  expect(ran.stdout).toContain("got: { password: '(secret)' }");
  expect(ran.stderr).toMatch(/No such file[^]*failed: \(secret\)[^]*it was "\(secret\)"/);
  const report = desktop.newPath('.html');
  const tested = await pianola.start(['test', script, '--reporter', 'html', '-o', report, '--trace', out], { env })
    .done;
  expect(readFileSync(report, 'utf8')).toContain('the name has (secret)');
  const written = [ran.stdout, ran.stderr, tested.stdout, tested.stderr, readFileSync(report, 'utf8'), ...textsIn(out)];
  expect(leaksIn(...written)).toEqual([]);
});

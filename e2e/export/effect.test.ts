import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { expect } from 'vitest';
import { openForm } from '../support/forms';
import { test } from '../support/test';
import { ENV, exportAs, RUNNABLE, writeMacro } from './languages';
import { BESIDE, everyLanguage, withElements } from './macros';

const CONTROL = 4;

async function expectTypesToCheck(desktop, files: string[]): Promise<void> {
  const project = desktop.newPath('-tsconfig.json');
  const paths = { pianola: [resolve('dist/types/api/index.d.ts')] };
  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    module: 'preserve',
    target: 'es2022',
    lib: ['es2023'],
    typeRoots: [resolve('node_modules/@types')],
    types: ['node'],
    paths,
  };
  writeFileSync(project, JSON.stringify({ compilerOptions, files }));
  expect(
    await desktop.start(process.execPath, [resolve('node_modules/typescript/bin/tsc'), '-p', project]).done,
  ).toMatchObject({ code: 0, stdout: '' });
}

test.for(RUNNABLE)('a %s script does what the macro does', async (language, { fresh }) => {
  const { desktop, pianola, probe, keyboard } = fresh;
  const mark = join(desktop.folder, 'launched');
  const macro = writeMacro(desktop, everyLanguage(probe, mark), { variables: { usual: 'given', last: '' } }, BESIDE);
  async function effectOf(run) {
    rmSync(mark, { force: true });
    const { code, stderr } = await run();
    expect(code, stderr).toBe(0);
    const events = await probe.received('buttonDown', 'buttonUp', 'doubleClick', 'scroll', 'drop');
    probe.origin = await probe.window.origin();
    await expect.poll(() => keyboard.held()).toEqual({ keys: [], buttons: [] });
    await expect.poll(() => existsSync(mark)).toBe(true);
    return {
      text: await probe.text(),
      origin: probe.origin,
      events: events.map(({ kind, x, y, button, name, state = 0 }) =>
        [kind, button ?? name, kind === 'drop' ? '' : `${x},${y}`, state & CONTROL].join(' '),
      ),
    };
  }
  const played = await effectOf(() => pianola.start(['play', macro, '--var', 'who=me'], { env: ENV }).done);
  expect(played).toMatchObject({
    text: 'Plain {text} @!|~^ +%#&\nÁÅ żółć 你好 😀\ts3creXaC\n<me>kept ü Probe in usual 3 given\n1[2]3 inner 4 01067/A "b";\nc;/Ж; caught11 seen',
    events: expect.arrayContaining(['drop parcel  0', 'doubleClick 1 250,300 0', 'buttonDown 3 183,303 4']),
  });
  await fresh.reset();
  const script = await exportAs(desktop, pianola, macro, language);
  expect(await effectOf(() => script.run('who=me'))).toEqual(played);
  expect(await script.run()).toMatchObject({
    code: language === 'ts' ? 2 : 1,
    stderr: expect.stringContaining('who=...'),
  });
  expect(readFileSync(script.path, 'utf8')).not.toContain('s3cret');
  if (language === 'xdotool') await desktop.run('shellcheck', script.path);
  if (language === 'ts') await expectTypesToCheck(desktop, [script.path]);
});

test('TypeScript and Python find elements, pixels and pictures; the others warn, or refuse and name the step', async ({
  desktop,
  pianola,
}) => {
  const macro = writeMacro(desktop, withElements());
  const stateAfter = async (run) => {
    const form = await openForm(desktop, 'GTK 3');
    const { x, y, width, height } = await form.place('Save');
    if (!existsSync(join(dirname(macro), 'save.png')))
      await pianola.play([
        {
          do: 'screenshot',
          file: join(dirname(macro), 'save.png'),
          region: { x: x + 8, y: y + 8, width: width - 16, height: height - 16 },
        },
      ]);
    const { code, stderr } = await run();
    expect(code, stderr).toBe(0);
    await expect.poll(async () => (await form.state()).tab).toBe('Browse');
    return form.state().finally(() => form.close());
  };
  const wanted = await stateAfter(() => pianola.run('play', macro));
  expect(wanted).toMatchObject({
    name: 'Ada',
    city: expect.stringMatching(/^Ada #\w{6}$/),
    volume: 40,
    log: ['As table', 'Shipping Clear', 'Save'],
  });
  for (const language of ['ts', 'python'] as const) {
    const script = await exportAs(desktop, pianola, macro, language);
    expect(await stateAfter(script.run)).toEqual(wanted);
    if (language === 'ts') await expectTypesToCheck(desktop, [script.path]);
  }

  const refused = await pianola.run('export', macro, '--to', 'perl');
  expect(refused).toMatchObject({
    code: 2,
    stdout: '',
    stderr: expect.stringContaining('Step 9 (Pick File > Export > As table'),
  });
  const recorded = pianola.write([
    { do: 'click', target: { window: { title: 'Probe' }, element: 'button', x: 5, y: 6 } },
  ]);
  const warning = expect.stringMatching(/Warning: .*recorded point/);
  expect(await pianola.run('export', recorded, '--to', 'xdotool')).toMatchObject({
    code: 0,
    stdout: warning,
    stderr: warning,
  });
});

test('TypeScript does the steps that only Pianola has, and all of it type-checks', async ({
  desktop,
  pianola,
  probe,
  user,
}) => {
  const shot = desktop.newPath('.png');
  const steps = [
    { do: 'set', variable: 'n', text: '1' },
    { do: 'script', code: "variables.set('n', Number(variables.get('n')) + 1);\nreturn;" },
    {
      do: 'repeat',
      times: 2,
      steps: [
        { do: 'script', code: "import { sep } from 'node:path';\nvariables.set('n', variables.get('n') + sep);" },
      ],
    },
    {
      do: 'if',
      condition: { code: "variables.has('n') // it does" },
      within: 100,
      then: [{ do: 'type', template: '${n}', target: probe.target() }],
    },
    { do: 'screenshot', file: shot, target: probe.target() },
    { do: 'waitForHotkey', hotkeys: ['F7'], variable: 'key' },
    { do: 'type', template: '${key}' },
  ];
  const script = await exportAs(desktop, pianola, writeMacro(desktop, steps), 'ts');
  let outcome;
  void script.run().then((done) => (outcome = done));
  await expect.poll(() => user.presses('F7').then(() => outcome)).toMatchObject({ code: 0 });
  expect([await probe.text(), existsSync(shot)]).toEqual(['2//F7', true]);

  const exported = [script.path];
  for (const name of ['version-1', 'version-1-logic']) {
    const stored = JSON.parse(
      readFileSync(`core/macro/fixtures/${name}.pianola.json`, 'utf8').replace(
        /"macro": "[^"]*"/g,
        '"macro": "called.pianola.json"',
      ),
    );
    exported.push((await exportAs(desktop, pianola, writeMacro(desktop, stored.steps, {}, BESIDE), 'ts')).path);
  }
  await expectTypesToCheck(desktop, exported);
});

import { existsSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'vitest';
import { write } from '../scripts/scripts';
import { openForm } from '../support/forms';
import { FULL_RUN } from '../support/full-run';
import { test } from '../support/test';

const IMPORT = "import * as t from 'pianola/test';\n";

/** Each script's exit code. */
const SCRIPTS = {
  passing: ["t.plan(2); t.is(1, 1, 'a # b'); t.like('abc', /b/);", 0],
  failing: ["t.is(1, 2, 'one');\nt.deepEqual({ a: [1, 2] }, { a: [1, 3] }); t.pass();", 2],
  skipped: ["t.skip('rain', 2); t.ok(true);", 0],
  'skipped-all': ["t.skipAll('no printer'); t.fail();", 0],
  todo: ["await t.todo('later', () => { t.fail(); t.pass(); throw new Error('x'); });", 0],
  dying: ["t.pass(); throw new Error('boom');", 255],
  'short-plan': ['t.plan(3); t.pass();', 255],
  none: ['', 255],
  many: ['for (let i = 0; i < 300; i++) t.fail();', 254],
};

test(
  'in plain Node a script exits as Test::Simple does, and prove agrees with our verdict',
  FULL_RUN,
  async ({ desktop, pianola }) => {
    const folder = dirname(
      write(
        desktop,
        Object.fromEntries(Object.entries(SCRIPTS).map(([name, [code]]) => [`${name}.mjs`, IMPORT + code])),
      ),
    );
    mkdirSync(join(folder, 'node_modules'));
    symlinkSync(process.cwd(), join(folder, 'node_modules/pianola'));
    const outputs = {};
    for (const [name, [, code]] of Object.entries(SCRIPTS)) {
      const outcome = await desktop.start(process.execPath, [`${name}.mjs`], { cwd: folder }).done;
      expect(outcome.code, name + outcome.stderr).toBe(code);
      outputs[name] = outcome.stdout;
    }
    expect(outputs).toMatchObject({
      passing: '1..2\nok 1 - a \\# b\nok 2\n',
      failing: expect.stringMatching(
        /got: 1\n.*expected: 2\n.*at: failing.mjs:2\n[^]*differ at .a\[1\].*\n.*failing.mjs:3/,
      ),
      todo: expect.stringContaining('ok 2 # TODO later\n#  This was expected to fail'),
    });

    // Each stream is replayed with its exit code, which spares starting Node twice more.
    const replays = Object.entries(SCRIPTS).map(([name, [, code]]) => [
      `${name}.t`,
      `print <<'END';\n${outputs[name]}END\nexit ${code};`,
    ]);
    const cwd = dirname(write(desktop, Object.fromEntries(replays)));
    const [proved, ours] = await Promise.all([
      desktop.start('prove', ['.'], { cwd }).done,
      pianola.start(['test', '.'], { cwd }).done,
    ]);
    const failing = (text: string, pattern: RegExp) => [...text.matchAll(pattern)].map(([, name]) => name).sort();
    expect(failing(ours.stdout, /^FAIL (\S+)\.t/gm)).toEqual(['dying', 'failing', 'many', 'none', 'short-plan']);
    expect(failing(proved.stdout, /^\.\/(\S+)\.t +\(Wstat: [1-9]/gm)).toEqual(failing(ours.stdout, /^FAIL (\S+)\.t/gm));
    expect(proved.stdout).toMatch(
      /passing.t \.+ ok\n[^]*skipped-all.t \.+ skipped: no printer\n[^]*skipped.t \.+ ok\n[^]*todo.t \.+ ok\n[^]*TODO passed: +2/,
    );
    expect(ours.stdout).toMatch(/Failed tests 1-2: 2 of 3, 33.33% okay[^]*unexpectedly ok 2/);
  },
);

test('fixtures are made once, and torn down in reverse order after a failure hook and an uncaught error', async ({
  desktop,
  pianola,
}) => {
  const script = `${IMPORT}const step = (name: string, on = []) => t.fixture(on, (later) => (t.diag('+' + name), later(() => t.diag('-' + name)), name));
    const a = step('a'), b = step('b', [a]), c = step('c', [a, b]);
    const note = t.fixtures.file('note.txt', 'Hello', { within: t.fixtures.folder() });
    t.onFailure(({ got }) => t.diag('hook ' + got));
    const [, path, editor] = await t.needs(c, note, t.fixtures.program(['mousepad', note], { window: /note.txt/ }), b);
    await t.expect(editor.locator('textbox'), { value: 'Hello' });
    console.error(path, (await editor.info()).pid);
    t.is('x', 'y');
    throw new Error('boom');`;
  const { code, stdout, stderr } = await pianola.run('run', write(desktop, { 'a.test.ts': script }));
  expect(code, stderr).toBe(255);
  expect(stdout.match(/[+-][abc]$|hook x|^(not )?ok \d/gm)).toEqual([
    '+a',
    '+b',
    '+c',
    'ok 1',
    'not ok 2',
    'hook x',
    '-c',
    '-b',
    '-a',
  ]);
  expect(stderr).toMatch(/boom\n.*a.test.ts:10/);
  const [path, pid] = stderr.split(/\s/);
  expect(existsSync(dirname(path!))).toBe(false);
  expect(existsSync(`/proc/${pid}`) && !/\) Z/.test(readFileSync(`/proc/${pid}/stat`, 'utf8'))).toBe(false);
});

test('tables, retrying checks, checks by role, counts and a skeleton work on a real window', async ({
  desktop,
  pianola,
}) => {
  const form = await openForm(desktop, 'GTK 3');
  const skeleton = (await pianola.run('skeleton', 'Order form')).stdout;
  expect(skeleton).toContain(`{ get: find('textbox[label="Name"]'), is: '', set: 'example' },`);
  const generated = await pianola.run('run', write(desktop, { 'form.test.ts': skeleton }));
  expect(generated, generated.stdout).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('button "Save" can take the focus'),
  });

  const script = `${IMPORT}import { desktop, NoMatchError } from 'pianola';
    const find = (selector: string) => desktop.window(/Order form/).locator(selector), box = find('checkbox');
    const ticks = await t.trackEvents({ kind: 'state', detail: 'checked', selector: 'checkbox' }), acts = t.track(box, 'act');
    await t.table([
      { name: 'acts', do: () => box.act() },
      { name: 'is ticked', element: box, expect: { state: ['checked'] } },
      { name: 'misses', do: () => find('button[name="None"]').name({ timeout: 0 }), throws: NoMatchError },
      { name: 'slides', get: find('slider'), is: 0, set: 7 },
      { name: 'is wrong', do: () => box.name(), is: 'Other' },
    ]);
    setTimeout(() => box.act(), 200);
    await t.eventually(() => box.states()).deepEqual((await box.states()).filter((each) => each !== 'checked'), 'unticks');
    await t.calls(ticks, 2); await t.calls(acts, 2); t.resetCounts(); await t.calls(acts, 0);
    t.registerCheck('button', 'shouts', ({ name }) => name === name.toUpperCase() || 'It does not.');
    await t.checkElement(box);
    await t.done();`;
  const { code, stdout } = await pianola.run('run', write(desktop, { 'b.test.ts': script }));
  expect(stdout.match(/^not ok.*/gm), stdout).toEqual([
    'not ok 5 - is wrong',
    'not ok 12 - checkbox "Subscribe" shouts',
  ]);
  expect(stdout).toMatch(
    /row 5[^]*is not both checked and mixed\n.*has an action\n[^]*has a name\n.*can take the focus\n.*has real bounds\n1\.\.15/,
  );
  expect(code).toBe(2);
  await form.close();
});

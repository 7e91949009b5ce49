import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { chromium } from '@playwright/test';
import { PNG } from 'pngjs';
import { expect } from 'vitest';
import { write } from '../scripts/scripts';
import { openForm } from '../support/forms';
import { FULL_RUN } from '../support/full-run';
import { SYSTEM_PYTHON } from '../support/paths';
import { macroText } from '../support/pianola';
import { stepsOf } from '../support/steps';
import { test } from '../support/test';
import { launchForm, SUITE, window } from './suite';

const NO_DISPLAY = { DISPLAY: undefined };
const perl = (...lines: string[]) => `$| = 1; ${lines.join('; ')};`;

/** The processes that have a variable in their environment. */
const holders = (mark: string) =>
  readdirSync('/proc').filter((pid) => {
    try {
      return /^\d+$/.test(pid) && readFileSync(`/proc/${pid}/environ`, 'utf8').includes(mark);
    } catch {
      return false;
    }
  });

test('a shard of a GUI suite passes with two jobs and no display', async ({ desktop, pianola }) => {
  const cwd = dirname(write(desktop, SUITE));
  const { code, stdout } = await pianola.start(['test', '.', '--jobs', '2', '--shard', '1/3'], { cwd, env: NO_DISPLAY })
    .done;
  expect(code, stdout).toBe(0);
  expect(stdout.match(/(?<=^ok +)\S+/gm)!.sort()).toEqual([
    'clipboard.pianola.json',
    'fill.test.ts',
    'tabs.pianola.json',
    'typing.pianola.json',
  ]);
  expect(stdout).toContain('All passed: 4 files, 7 tests.');
});

test('checks are picked while recording, and a baseline leaves its difference', async ({ desktop, pianola, user }) => {
  const form = await openForm(desktop, 'GTK 3');
  const recording = await pianola.startRecording();
  const indicator = async () =>
    (await desktop.start('xwininfo', ['-name', 'Pianola indicator']).done).stdout.match(/Width: \d+/)?.[0];
  for (const [widget, text] of [
    ['Name', 'Ada'],
    ['Subscribe', ''],
  ] as const) {
    await user.clicks(await form.middle(widget));
    if (text) await user.types(text);
    const before = await indicator();
    await user.presses('ctrl+shift+F8');
    await expect.poll(indicator).not.toBe(before);
  }
  const steps = await recording.finish();
  expect(stepsOf(steps, 'expect')).toMatchObject([
    { target: { element: 'textbox[label="Name"]' }, value: 'Ada' },
    { state: ['checked'] },
  ]);
  expect(steps.map((step) => step.do).filter((kind) => kind !== 'move')).toEqual([
    'click',
    'type',
    'expect',
    'click',
    'expect',
  ]);

  const looks = pianola.write([
    { do: 'expect', target: { window, element: 'button[name=/^Save/]' }, baseline: 'save.png', timeout: 200 },
    { do: 'expect', target: { x: 1279, y: 799 }, color: '#000000' },
  ]);
  expect(await pianola.run('play', looks)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('--update-baselines'),
  });
  expect((await pianola.run('play', looks, '--update-baselines')).code).toBe(0);
  expect(await pianola.run('play', looks, '--tap')).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/^ok 1 - Step 1: .*look like.*\nok 2 .*\nok 3 .*\n1\.\.3\n$/),
  });
  await form.change('disable');
  await expect
    .poll(async () => (await pianola.run('play', looks, '--tap')).stdout)
    .toMatch(/^not ok 1[^]*differs in [\d,]+ pixels/);
  const { data } = PNG.sync.read(readFileSync(join(desktop.folder, 'save.diff.png')));
  expect(data.includes(Buffer.from([255, 0, 0, 255]))).toBe(true);
  await form.close();
});

test(
  'special characters in names stay text in every reporter, and the page has the steps, screenshot and tree',
  FULL_RUN,
  async ({ desktop, pianola }) => {
    const name = 'a # TODO <img src=x onerror=alert(1)> ]]> &amp; "\nok 9\x1b[31m';
    const shown = name.replace('\n', '\\n').replace('\x1b', '\\u001b');
    const literal = `not ok 1 - ${shown.replace(/[\\#]/g, '\\$&')}\n1..1\n`;
    const cwd = dirname(
      write(desktop, {
        '<b> #1.tap': literal,
        'name.test.ts': `import { fail } from 'pianola/test';\nfail(${JSON.stringify(name)});`,
        'form.pianola.json': macroText([
          launchForm,
          { do: 'waitFor', target: { window, element: 'checkbox' } },
          { do: 'expect', target: { window, element: 'checkbox' }, state: ['checked'], timeout: 100 },
        ]),
      }),
    );
    const report = async (reporter: string, ...files: string[]) => {
      const { code, stdout, stderr } = await pianola.start(
        ['test', ...files, '--reporter', reporter, '--trace', 'traces'],
        { cwd },
      ).done;
      expect(code, stderr).toBe(1);
      writeFileSync(join(cwd, `report.${reporter}`), stdout);
      return stdout;
    };
    expect(await report('pretty', '<b> #1.tap')).toContain(`not ok 1 ${shown}\n`);
    await report('tap', '<b> #1.tap');
    expect(JSON.parse((await pianola.run('tap', join(cwd, 'report.tap'), '--json')).stdout)).toMatchObject({
      errors: [],
      failed: [1],
      details: [{ name: `<b> #1.tap: ${shown}` }],
    });
    await report('junit', '<b> #1.tap');
    const read =
      'import sys, xml.etree.ElementTree as x; c = x.parse(sys.argv[1]).find(".//testcase"); print(c.get("classname"), c.get("name"), c[0].tag)';
    expect(await desktop.run(SYSTEM_PYTHON, '-c', read, join(cwd, 'report.junit'))).toBe(
      `<b> #1.tap 1 ${shown} failure\n`,
    );

    await report('html', '.', '--jobs', '2');
    const browser = await chromium.launch({ executablePath: '/usr/bin/chromium', args: ['--no-sandbox'] });
    try {
      const page = await browser.newPage();
      await page.goto(`file://${cwd}/report.html`);
      expect(await page.locator('.name').allTextContents()).toEqual([
        expect.stringContaining('Step 3: Expect checkbox'),
        shown,
      ]);
      expect(await page.locator('img').evaluateAll((images) => images.map((image) => image.naturalWidth))).toEqual([
        1280, 1280,
      ]);
      expect(
        await page
          .locator('details', { hasText: /^Steps/ })
          .locator('tr')
          .count(),
      ).toBe(3);
      expect(
        await page
          .locator('details', { hasText: /^The tree/ })
          .first()
          .textContent(),
      ).toContain('checkbox "Subscribe"');
    } finally {
      await browser.close();
    }
  },
);

test('a hung file is ended, a leak is named, and a bail-out ends the run', async ({ desktop, pianola }) => {
  const cwd = dirname(
    write(desktop, {
      'a.t': perl('print "1..2\\nok\\n"', 'sleep 600'),
      'b.t': perl('open F, ">left.tmp"', 'print "1..1\\nok\\n"'),
      'c.t': perl('print "Bail out! no disk\\n"'),
      'd.t': perl('open F, ">never"'),
    }),
  );
  const { code, stdout } = await pianola.start(
    ['test', '.', '--timeout', '3000', '--leaks', '.', '--trace', desktop.newPath('')],
    { cwd },
  ).done;
  expect([code, existsSync(join(cwd, 'never'))]).toEqual([1, false]);
  expect(stdout).toMatch(
    /ended after 3 s[^]*Failed test 2[^]*Leaked files: left.tmp[^]*Bailed out: no disk[^]*1 files? not run/,
  );
});

test.for(['test', 'play', 'run'])(
  '%s --headless uses a desktop of its own, and leaves no process after Ctrl+C',
  async (verb, { desktop, pianola }) => {
    const mark = desktop.newPath('-mark');
    const seen = desktop.newPath('-display');
    const shell = `echo $DISPLAY >${seen}; exec sleep 600`;
    const file =
      verb === 'run'
        ? write(desktop, {
            'a.ts': `import { programs } from 'pianola';\nawait programs.run({ shell: ${JSON.stringify(shell)} });`,
          })
        : pianola.write([{ do: 'run', shell }]);
    const running = pianola.start([verb, file, '--headless'], { env: { MARK: mark } });
    await expect.poll(() => existsSync(seen) && readFileSync(seen, 'utf8')).toMatch(/^:\d+\n/);
    expect(readFileSync(seen, 'utf8').trim()).not.toBe(desktop.display);
    expect(holders(mark).length).toBeGreaterThan(4);
    running.child.kill('SIGINT');
    expect((await running.done).code).toBe(130);
    expect(holders(mark)).toEqual([]);
  },
);

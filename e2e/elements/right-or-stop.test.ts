import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect } from 'vitest';
import { FULL_RUN } from '../support/full-run';
import { fixture, SYSTEM_PYTHON } from '../support/paths';
import { chromiumFlags } from '../support/receivers';
import { test } from '../support/stage-test';
import { stepsOf } from '../support/steps';
import { until } from '../support/until';
import { AppWindow } from '../support/windows';

async function openWizards({ desktop, keep }) {
  const program = desktop.start(SYSTEM_PYTHON, [fixture('wizard.py')]);
  keep({ close: () => program.stop('SIGKILL') });
  const ids = await until('both windows', async () => {
    const managed = await desktop.x.windows.managed();
    return managed.length === 2 && managed.sort((a, b) => a - b);
  });
  const windows = ids.map((id) => new AppWindow(desktop, id));
  const point = async (number, x) => {
    const origin = await windows[number].origin();
    return { x: origin.x + x, y: origin.y + 30 };
  };
  const log = () => program.stdout.split('\n').slice(0, -1);
  return { program, windows, log, first: (number) => point(number, 75), ask: (number) => point(number, 225) };
}

async function reopenWizards(stage) {
  await stage.reset();
  await until('the windows to close', async () => (await stage.desktop.x.windows.managed()).length === 0);
  return openWizards(stage);
}

test(
  'windows with the same title are distinguished, and one of them is not used for both',
  FULL_RUN,
  async ({ stage }) => {
    const recorded = await openWizards(stage);
    const steps = await stage.pianola.record(async () => {
      const person = stage.at(undefined);
      for (const number of [1, 0, 1]) await person.clicks(await recorded.first(number));
    });
    const { log, windows } = await reopenWizards(stage);
    await windows[0].activate();
    await stage.pianola.play(steps, '--speed', 'max');
    await expect.poll(log).toEqual(['1 Next', '0 Next', '1 Finish']);

    await stage.desktop.run('xdotool', 'windowunmap', '--sync', String(windows[0].id));
    await windows[0].gone();
    const alone = await stage.pianola.startPlaying(steps.slice(2), '--timeout', '500').done;
    expect(alone).toMatchObject({ code: 1, stderr: expect.stringContaining('wanted 2 windows like "Wizard"') });
  },
);

test('a click in a window with no snapshot yet is not attributed to the button that later took its place', async ({
  stage,
}) => {
  const { program, first, log } = await openWizards(stage);
  await stage.user.movesTo(await first(1));
  await stage.user.pauses(0.5);
  program.child.kill('SIGSTOP');
  const steps = await stage.pianola.record(async () => {
    await stage.at(undefined).clicks(await first(1));
    program.child.kill('SIGCONT');
    await expect.poll(log).toEqual(['1 Next']);
  });
  const [{ target }] = stepsOf(steps, 'click');
  expect(target.element ?? target.look.text).toContain('Next');
});

test('keys that are typed before their dialog has the focus are recorded for that dialog', async ({ stage }) => {
  const { program, ask, log, windows } = await openWizards(stage);
  await windows[1].activate();
  const steps = await stage.pianola.record(async () => {
    await stage.user.movesTo(await ask(1));
    await stage.user.pauses(0.4);
    program.child.kill('SIGSTOP');
    await stage.user.does('click 1');
    await stage.user.types('early');
    program.child.kill('SIGCONT');
    await AppWindow.find(stage.desktop, 'Question');
    await stage.user.pauses(1);
    await stage.user.presses('Return');
    await expect.poll(log).toEqual(['1 Ask', '1 early']);
  });
  await stage.pianola.play(steps, '--speed', 'max');
  await expect.poll(log).toEqual(['1 Ask', '1 early', '1 Ask', '1 early']);
});

test('an item of a menu that is ticked already stays ticked, and the menu is closed', FULL_RUN, async ({ stage }) => {
  const { desktop } = stage;
  const thunar = desktop.start('thunar', [desktop.home], { stdio: 'ignore', env: { HOME: desktop.home } });
  stage.keep({ close: () => thunar.stop('SIGKILL') });
  const window = await AppWindow.find(desktop, 'Thunar');
  const item = { element: 'menuitem[name="Show Hidden Files"]', window: { class: 'Thunar', popup: 1 } };
  const open = { do: 'click', target: { element: 'menuitem[name="View"]', window: { class: 'Thunar' } } };
  const tick = [open, { do: 'click', target: item, becomes: 'checked' }];
  const check = [open, { do: 'expect', target: item, state: ['checked'] }, { do: 'key', keys: 'Escape' }];
  const { code, stderr } = await stage.pianola.startPlaying([...tick, ...tick, ...check]).done;
  expect({ code, stderr }).toEqual({ code: 0, stderr: 'Step 4: menuitem "Show Hidden Files" is checked already\n' });
  expect(await window.isActive()).toBe(true);
});

describe('in a web page', () => {
  const NAMES = ['Alice', 'O"Neil) >> link', 'Carol'];
  const row = (name) =>
    `<tr><td>${name}<td><button onclick="document.title += ' -' + ${NAMES.indexOf(name)}">Delete</button>`;
  const BODY = `<title>List</title><table><tr><th>Name<th>Action${NAMES.map(row).join('')}</table><button>Place order</button>`;
  const window = { class: 'Chromium' };

  test(
    'a variable names the row, a format 1 step stops on another page, and suggested repairs come from the page',
    FULL_RUN,
    async ({ stage }) => {
      const { desktop, pianola } = stage;
      const page = desktop.newPath('.html');
      writeFileSync(page, BODY);
      const flags = [
        ...chromiumFlags(desktop.newPath('-profile')),
        '--force-renderer-accessibility',
        pathToFileURL(page).href,
      ];
      const browser = desktop.start('chromium', flags, { stdio: 'ignore' });
      stage.keep({ close: () => browser.stop() });
      const shown = await AppWindow.find(desktop, 'List - Chromium');

      const recordedIn = { title: '/ - Chromium\\W*$/', ...window, like: 'Suppliers - Chromium' };
      const stored = [{ do: 'click', target: { element: 'button[name="Delete"]:nth(0)', window: recordedIn } }];
      const remove = {
        do: 'click',
        target: { element: { template: 'button[name="Delete"]:row("${Customer}")' }, window },
      };
      await pianola.play([remove], '--var', `Customer=${NAMES[1]}`);
      const elsewhere = await pianola.startPlaying(stored, '--timeout', '1000').done;
      expect(elsewhere).toMatchObject({
        code: 1,
        stderr: expect.stringMatching(/"Suppliers - Chromium".* but .*"List -1 - Chromium"/),
      });
      expect(await pianola.startPlaying([remove]).done).toMatchObject({
        code: 2,
        stderr: expect.stringContaining('"Customer" has no value'),
      });

      const trace = desktop.newPath('-trace');
      const submit = {
        do: 'click',
        target: { element: 'button[name="Submit"]', window, kin: { role: 'button', name: 'Submit', before: 'Delete' } },
      };
      expect((await pianola.startPlaying([submit], '--timeout', '1000', '--trace', trace).done).code).toBe(1);
      const { nearMisses } = JSON.parse(readFileSync(join(trace, 'trace.json'), 'utf8'));
      expect(nearMisses[0].target.element).toBe('button[name="Place order"]');
      expect(await shown.title()).toBe('List -1 - Chromium');
    },
  );
});

import { readFileSync, writeFileSync } from 'node:fs';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import type { Step } from '../../../core/macro/steps/registry';
import { centre } from '../../../core/base/geometry';
import { flatten } from '../../../core/model/elements/tree';
import { startAgent } from '../../ports/agent';
import { startDesktop } from '../../support/desktop';
import { openMousepad } from '../../support/mousepad';
import { fixture } from '../../support/paths';
import { Pianola } from '../../support/pianola';
import { until } from '../../support/until';
import { CODE, User } from '../../support/user';
import { AppWindow } from '../../support/windows';
import { SWAYS, SwayStage } from './stage';

/** More characters than one keymap has room for. */
const IDEOGRAPHS = String.fromCodePoint(...Array.from({ length: 250 }, (_, index) => 0x4e00 + 7 * index));
const TEXT = `yz YZ @^\`~ äß é e\u0301 żółć Привет שלום € 😀👩‍🔬 ${IDEOGRAPHS} end`;

let recorded: Step[];

/** On X11, the user types into Mousepad, replaces a word through a menu and a dialog, and saves. */
beforeAll(async () => {
  const x11 = await startDesktop({ accessibility: true });
  try {
    const mousepad = await openMousepad(x11, x11.newPath('-notes.txt'));
    const user = new User(x11);
    const run = await startAgent((...args) => x11.start(process.execPath, args));
    const click = async (role: string, name: RegExp) => {
      const look = async () => {
        const tree = await run(({ accessibility }) => accessibility.snapshot('desktop', { fields: ['bounds'] }));
        const showing = flatten(tree).filter(({ states }) => states.includes('showing'));
        return showing.find((node) => node.role.startsWith(role) && name.test(node.name))?.bounds;
      };
      await user.clicks(centre(await until(`the ${role} ${name}`, look)));
      await user.pauses(0.5);
    };
    recorded = await new Pianola(x11).record(async () => {
      await click('textbox', /^/);
      await user.types('Lazy cat; yes');
      await click('menu', /^Search/);
      await click('menuitem', /Replace/);
      const dialog = await AppWindow.find(x11, 'Replace');
      await dialog.activate();
      await user.types('cat');
      await click('combobox', /^Replace with/);
      await user.types('dog');
      await click('checkbox', /^Replace all/);
      await click('button', /^Replace All/);
      await click('button', /^Close/);
      await dialog.gone();
      await click('menu', /^File/);
      await click('menuitem', /^Save\s*$/);
      await until('the file to be saved', () => mousepad.saved());
      expect(mousepad.saved()).toBe('Lazy dog; yes');
    });
  } finally {
    await x11.stop();
  }
});

describe.each(SWAYS)('replay on %s, with a German layout', (kind) => {
  // The sway of this system would share the X11 sockets with the other tests.
  const xwayland = kind === 'sway';
  const stage = new SwayStage({ kind, layouts: ['de'], xwayland });

  test.for(['floating', 'tiled'])('a macro recorded on X11 plays into a %s Mousepad', async (placing) => {
    const mousepad = await openMousepad(stage.desktop);
    onTestFinished(mousepad.close);
    if (placing === 'tiled') await stage.command('floating disable');
    await stage.pianola.play(recorded);
    await expect.poll(mousepad.saved).toBe('Lazy dog; yes');
  });

  test.for(xwayland ? ['gtk3', 'gtk4', 'qt'] : ['gtk3', 'gtk4'])('works the menus and lists of %s', async (toolkit) => {
    const form = await stage.open(fixture(`forms/${toolkit}.py`), [], { QT_QPA_PLATFORM: 'wayland' }, 'Order form');
    await stage.command('floating disable');
    const window = { title: 'Order form' };
    const inMenu = (element: string, popup: number) => ({ element, window: { ...window, popup } });
    await stage.pianola.play([
      { do: 'click', target: { element: 'menuitem[name="File"]', window } },
      { do: 'move', target: inMenu('menuitem[name="Export"]', 1), hover: true },
      { do: 'click', target: inMenu('menuitem[name="As table"]', 2) },
      ...['Black', 'Green'].flatMap((colour): Step[] => [
        { do: 'click', target: { element: 'combobox', window } },
        {
          do: 'click',
          target: inMenu(`${toolkit === 'gtk3' ? 'menuitem' : 'listitem'}[name="${colour}"]`, 1),
          becomes: 'chosen',
        },
      ]),
    ]);
    form.process.child.stdin!.write('{}\n');
    await expect.poll(() => form.reports().at(-1)?.state).toMatchObject({ log: ['As table'], colour: 'Green' });
  });

  test('closes a menu whose item is already as wanted, so that the next keys reach the field', async () => {
    const program = await stage.open('check-menu.py', ['Menu']);
    const window = { title: 'Menu' };
    const tick: Step[] = [
      { do: 'click', target: { element: 'menuitem[name="View"]', window } },
      { do: 'click', target: { element: '[name="Wrap"]', window: { ...window, popup: 1 } }, becomes: 'checked' },
    ];
    await stage.pianola.play([...tick, ...tick, { do: 'type', text: 'after' }]);
    await expect.poll(() => program.reports().at(-1)).toEqual({ wrap: true, text: 'after' });
  });

  const programs = [
    ['gtk3', {}],
    ['gtk4', {}],
    ...(xwayland
      ? ([
          ['qt', { QT_QPA_PLATFORM: 'wayland' }],
          ['gtk3', { GDK_BACKEND: 'x11' }],
        ] as const)
      : []),
  ] as const;

  test.for(programs)('types any text exactly into %s %j, with the CapsLock of the user on', async ([toolkit, env]) => {
    const field = await stage.open('line-field.py', [toolkit, 'Field'], env);
    await stage.desktop.user.presses(CODE.capsLock);
    await stage.pianola.play([{ do: 'type', text: `${TEXT}\n` }]);
    // The user's own layout and lock apply again.
    await stage.desktop.user.presses(CODE.y, CODE.capsLock, CODE.semicolon, 'Return');
    const lines = () => field.reports().flatMap(({ line }) => line ?? []);
    await expect.poll(lines).toEqual([TEXT, 'Zö']);
  });

  test('presses chords, also with keys that no layout here has, and repeats no held key', async () => {
    const log = await stage.openLog();
    await stage.pianola.play([
      ...['Ctrl+Z', 'Ctrl+Ж', 'Alt+Shift+F5', 'Numpad1', 'NumpadEnd', 'x11:XF86Copy'].map((keys) => ({
        do: 'key' as const,
        keys,
      })),
      { do: 'keyDown', key: 'A' },
      { do: 'wait', ms: 900 },
      { do: 'keyUp', key: 'A' },
    ]);
    const pressed = () => log.seen().filter((line) => line.startsWith('keyDown') && !line.endsWith('_L'));
    const expected = ['<Primary>z', '<Primary>U+0436', '<Shift><Alt>F5', 'KP_1', 'KP_End', 'Copy', 'a'];
    await expect.poll(pressed).toEqual(expected.map((keys) => `keyDown ${keys}`));
  });

  test('pastes, and puts back a clipboard that is not text', async () => {
    const field = await stage.open('line-field.py', ['gtk3', 'Field']);
    const [original, restored] = [stage.desktop.newPath('.bin'), stage.desktop.newPath('.bin')];
    writeFileSync(original, Buffer.from(Array.from({ length: 300_000 }, (_, index) => index % 251)));
    await stage.desktop.run('sh', '-c', 'wl-copy --type image/png <"$0" >/dev/null 2>&1', original);
    await stage.pianola.play([{ do: 'paste', text: 'Grüße 😀' }]);
    await expect.poll(() => field.reports().at(-1)).toEqual({ text: 'Grüße 😀' });
    await stage.desktop.run('sh', '-c', 'wl-paste --type image/png >"$0"', restored);
    expect(readFileSync(restored).equals(readFileSync(original))).toBe(true);
  });

  test('knows a modal dialog, and types nothing for the window behind it', async () => {
    const log = await stage.openLog();
    await stage.desktop.user.presses('F2');
    await AppWindow.find(stage.desktop, 'Question');
    const target = { window: { title: 'Log' } };
    const { code, stderr } = await stage.pianola.startPlaying([{ do: 'type', text: 'x', target, timeout: 4000 }]).done;
    expect([code, stderr]).toEqual([1, expect.stringContaining('the dialog "Question"')]);
    expect(log.seen()).not.toContain('keyDown x');
  });

  test('says that it cannot record', async () => {
    const { code, stderr } = await stage.pianola.run('record', '-o', stage.desktop.newPath('.pianola.json'));
    expect([code, stderr]).toEqual([3, expect.stringContaining('nothing can be recorded')]);
  });
});

import { readdirSync, readFileSync } from 'node:fs';
import type { Step } from '../../core/macro/steps/registry';
import { startLocker } from '../run-lock/support';
import { FULL_RUN } from '../support/full-run';
import { fixture, SYSTEM_PYTHON } from '../support/paths';
import { humanRhythm, QUICKLY, typeInRhythm } from '../support/typist';
import { until } from '../support/until';
import { CODE } from '../support/user';
import { AppWindow } from '../support/windows';
import { expect, HOTKEY, type App } from './app';
import { typing } from './editor';
import { test as base } from './test';

const FULL = Boolean(process.env.PIANOLA_TEST_ALL);
const F7 = 73;
const wait = (ms: number): Step => ({ do: 'wait', ms });
const MACROS: Record<string, Step[]> = {
  ';sig': [typing('Kind regards')],
  ';Z': [typing('Zoë ✓')],
  ';1': [typing('99')],
  ';two': [typing('one '), wait(1000), typing('two ')],
  ';long': [typing('begun '), wait(60_000), typing('ended')],
  ';euro': [typing('€1 '), { do: 'waitForHotkey', hotkeys: ['F7'] }, typing('€2')],
  ';code': [{ do: 'script', code: "import { keyboard } from 'pianola';\nawait keyboard.type('Scripted');" }],
  ';dots': [{ do: 'type', text: '.'.repeat(600), interval: 50 }],
  ';ask': [typing('Dear '), wait(1000), { do: 'ask', prompt: 'Who?', variable: 'who' }],
  ';fail': [typing('tried '), { do: 'type', text: 'x', target: { window: { title: 'Nowhere' } }, timeout: 1000 }],
};

const test = base.extend<{ armed: void }>({
  armed: [
    async ({ sharedApp: app }, provide) => {
      for (const [hotstring, steps] of Object.entries(MACROS)) app.home.write(hotstring.slice(1), steps, { hotstring });
      await expect(app.page.locator('.triggers[data-state=on]')).toHaveCount(Object.keys(MACROS).length);
      await provide();
    },
    { auto: true, scope: 'file' },
  ],
});

/** The helper that holds the keys is the engine's child. */
async function keeperPid(app: App): Promise<number> {
  const engine = await app.enginePid();
  const children = readFileSync(`/proc/${engine}/task/${engine}/children`, 'utf8').trim().split(' ');
  return Number(children.find((pid) => readFileSync(`/proc/${pid}/cmdline`, 'utf8').includes('key-keeper')));
}

test.for(['xtest', 'device'] as const)(
  'overlapping keys on the %s keyboard arrive after each expansion, in order',
  async (keyboard, { app, desktop, probe }) => {
    const text = 'a;sig Bo;sig;Zx'.repeat(FULL ? 6 : 1);
    await typeInRhythm(desktop, text, humanRhythm(text.length, keyboard === 'xtest' ? 120 : 300), keyboard);
    // On a busy machine the expansions fall far behind the typing.
    await expect
      .poll(() => probe.text(), { timeout: 60_000 })
      .toBe(text.replaceAll(';sig', 'Kind regards').replaceAll(';Z', 'Zoë ✓'));
    await app.is('Ready');
    await expect.poll(async () => (await desktop.x.keyBits()).some(Boolean)).toBe(false);
  },
);

test('buffered keys keep their meaning, a hotstring among them is expanded, and none is stored', async ({
  app,
  desktop,
  probe,
  user,
}) => {
  await user.types(';two');
  await expect.poll(() => probe.text()).toContain('one ');
  await typeInRhythm(desktop, 'Qzqjx\b\n;Z;sig.', QUICKLY);
  await user.presses('ctrl+Home', 'A');
  await expect.poll(() => probe.text()).toBe('Aone two Qzqj\nZoë ✓Kind regards.');
  await app.is('Ready');
  await expect(desktop.run('grep', '-rliF', 'qzqj', desktop.folder)).rejects.toThrow();
});

test('keys that reach the program before buffering starts are undone, or else nothing is erased', async ({
  app,
  desktop,
  probe,
}) => {
  const engine = await app.enginePid();
  const service = desktop.start(SYSTEM_PYTHON, [fixture('notification-service.py'), 'body']);
  await service.until('it has its name', () => service.stderr.includes('ready'));
  const typeUnheard = async (text: string) => {
    await app.is('Ready');
    await expect.poll(() => desktop.x.isKeyboardHeld()).toBe(false);
    await probe.reset();
    process.kill(engine, 'SIGSTOP');
    await typeInRhythm(desktop, text, QUICKLY).finally(() => process.kill(engine, 'SIGCONT'));
  };
  await typeUnheard('x;sig Ab\bl;Z\n');
  await expect.poll(() => probe.text()).toBe('xKind regards AlZoë ✓\n');

  await typeUnheard(';sig\tx');
  await expect.poll(() => service.stdout).toContain('another key got to the program before the abbreviation');
  await typeInRhythm(desktop, 'yz', QUICKLY);
  await expect.poll(() => probe.text()).toBe(';sig\txyz');
  await service.stop();
});

test('only what the hotstring has put into a field is erased', FULL_RUN, async ({ app, desktop, user }) => {
  const program = desktop.start(SYSTEM_PYTHON, [fixture('picky-fields.py')]);
  const window = await AppWindow.find(desktop, 'Picky');
  await window.activate();
  const shows = async (texts: string) => {
    await expect.poll(() => window.title()).toBe(`Picky ${texts}`);
    await app.is('Ready');
  };
  const types = async (text: string) => {
    for (const character of text) {
      await user.types(character);
      await user.pauses(0.15);
    }
  };
  await types(';sig');
  await shows('Kind regards|5550100|Ada |40211');
  await user.presses('Tab', 'End');
  await types(';sig7');
  await shows('Kind regards|55501007|Ada |40211');
  await types(';1');
  await shows('Kind regards|5550100799|Ada |40211');
  await user.presses('Tab', 'End');
  await types(';sig');
  await shows('Kind regards|5550100799|Ada Ki|40211');
  // This field is full, and its own last digit looks like the hotstring's.
  await user.presses('Tab', 'End');
  await types(';1');
  await user.presses('Home', 'Delete');
  await shows('Kind regards|5550100799|Ada Ki|0211');
  await program.stop();
});

/** Starts the macro that takes a minute, and types while Pianola holds back the user's keys. */
async function typeDuringLongMacro({ desktop, probe, user }): Promise<void> {
  await user.types(';long');
  await expect.poll(() => probe.text()).toBe('begun ');
  await typeInRhythm(desktop, 'Held', QUICKLY);
  expect(await probe.text()).toBe('begun ');
}

async function keyboardIsFree({ probe, user }, before = 'begun Held'): Promise<void> {
  await expect.poll(() => probe.text()).toBe(before);
  await probe.window.activate();
  await user.types(' free');
  await expect.poll(() => probe.text()).toBe(`${before} free`);
}

test('Escape stops the run, and the buffered keys arrive', async ({ app, fresh, user }) => {
  await typeDuringLongMacro(fresh);
  // xdotool binds each of these to an unused key for just a moment.
  await user.types('é жÅ');
  await user.presses('Escape');
  await app.is('Ready');
  await keyboardIsFree(fresh, 'begun Heldé жÅ');
});

test('the pause hotkey pauses the run, and the buffered keys arrive', async ({ app, fresh, user }) => {
  await typeDuringLongMacro(fresh);
  await user.presses(HOTKEY.pause);
  await app.is('Paused');
  await keyboardIsFree(fresh);
});

test("the buffered keys arrive after a question, and before a failure shows Pianola's window", async ({
  app,
  fresh,
}) => {
  const { desktop, probe, user } = fresh;
  for (const [hotstring, start] of [
    [';ask', 'Dear '],
    [';fail', 'tried '],
  ].slice(0, FULL ? 2 : 1)) {
    await probe.window.activate();
    await probe.reset();
    await user.types(hotstring);
    await expect.poll(() => probe.text()).toBe(start);
    await typeInRhythm(desktop, 'ok', [{ gap: 2, hold: 1 }]);
    if (hotstring === ';ask') await app.answer({}, 'Cancel');
    await expect.poll(() => probe.text()).toBe(`${start}ok`);
    await app.is('Ready');
  }
  const topWindow = async () =>
    Number((await desktop.run('xprop', '-root', '_NET_CLIENT_LIST_STACKING')).split(' ').at(-1));
  if (!FULL) return;
  await expect.poll(topWindow).toBe(app.window.id);
  // The probe has kept the focus, so the next test would not wait for it to come up, and would click Pianola's window.
  await probe.window.activate();
  await expect.poll(topWindow).toBe(probe.window.id);
});

test('a step that waits for a hotkey ends the buffering, and characters outside the layout are still typed', async ({
  app,
  desktop,
  probe,
}) => {
  await typeInRhythm(desktop, ';euro', QUICKLY, 'device');
  await expect.poll(() => probe.text()).toBe('€1 ');
  await expect.poll(() => desktop.x.isKeyboardHeld(), { timeout: 4000 }).toBe(false);
  for (const down of [true, false]) desktop.x.deviceKey(F7, down);
  await expect.poll(() => probe.text()).toBe('€1 €2');
  await app.is('Ready');
});

test('a hotstring in a lock screen starts nothing', async ({ app, desktop, probe, user }) => {
  const locker = await startLocker(desktop);
  await user.types(';sig');
  await user.pauses(0.5);
  await app.is('Ready');
  await expect.poll(() => desktop.x.isKeyboardHeld()).toBe(false);
  expect((await locker.stop()).stdout).not.toContain('BackSpace');
  await user.types('-;sig');
  await expect.poll(() => probe.text()).toBe('-Kind regards');
});

test.runIf(FULL)("a script step's keys come before the user's", async ({ desktop, probe }) => {
  await typeInRhythm(desktop, ';code and more');
  await expect.poll(() => probe.text()).toBe('Scripted and more');
});

test.runIf(FULL)('buffered keys keep AltGr, dead keys and CapsLock', async ({ desktop, keyboard, probe, user }) => {
  await keyboard.setLayout('de');
  await user.types(';two');
  await expect.poll(() => probe.text()).toContain('one ');
  const { rightAlt, q, equal: acute, e, capsLock, a } = CODE;
  await user.does(`keydown ${rightAlt} key ${q} keyup ${rightAlt}`, `key ${acute} ${e} ${capsLock} ${a}`);
  await expect.poll(() => probe.text()).toBe('one two @éA');
  await expect.poll(() => desktop.x.isKeyboardHeld()).toBe(false);
  await user.presses(a, capsLock, a);
  await expect.poll(() => probe.text()).toBe('one two @éAAa');
});

test.runIf(FULL)('a long macro releases the keyboard to the user, and continues', async ({ app, fresh }) => {
  await typeDuringLongMacro(fresh);
  await keyboardIsFree(fresh);
  await app.is('Playing');
});

test.runIf(FULL).for([
  ['Escape', 'stopped'],
  ['the time limit', 'failed'],
])('a step that is typing when %s ends the hold has %s', async ([cause, outcome], { app, desktop, probe, user }) => {
  await user.types(';dots');
  await expect.poll(() => probe.text()).toContain('..');
  await typeInRhythm(desktop, 'mine', QUICKLY);
  if (cause === 'Escape') await user.presses('Escape');
  await app.is('Ready');
  await expect.poll(() => probe.text()).toMatch(cause === 'Escape' ? /^\.+mine$/ : /^\.+m\.*i\.*n\.*e\.*$/);
  const { lastRun } = await app.page.evaluate(() => (globalThis as any).pianola.getState());
  expect(lastRun.trace.outcome.kind).toBe(outcome);
});

test.runIf(FULL)('the buffered keys arrive while the engine hangs', async ({ app, fresh }) => {
  const engine = await app.enginePid();
  await typeDuringLongMacro(fresh);
  process.kill(engine, 'SIGSTOP');
  await keyboardIsFree(fresh).finally(() => process.kill(engine, 'SIGCONT'));
});

test.runIf(FULL).for(['SIGSTOP', 'SIGKILL'])(
  'the keyboard is freed after a %s of the helper that holds it, and hotstrings go on working',
  async (signal, { app, fresh, probe, user }) => {
    const keeper = await keeperPid(app);
    await user.types(';long');
    await expect.poll(() => probe.text()).toBe('begun ');
    process.kill(keeper, signal);
    await until('the helper to end', () => !readdirSync('/proc').includes(String(keeper)));
    await keyboardIsFree(fresh, 'begun ');
    await user.presses('Escape');
    await app.is('Ready');
    await user.types(';sig');
    await expect.poll(() => probe.text()).toBe('begun  freeKind regards');
  },
);

test('the buffered keys arrive if the engine crashes', async ({ app, fresh }) => {
  const engine = await app.enginePid();
  await typeDuringLongMacro(fresh);
  process.kill(engine, 'SIGKILL');
  await expect(app.notices).toContainText('has been restarted');
  await keyboardIsFree(fresh);
});

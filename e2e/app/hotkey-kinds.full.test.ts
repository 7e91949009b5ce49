import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { PLACE, type Probe } from '../support/probe';
import { typeInRhythm } from '../support/typist';
import { CODE } from '../support/user';
import { expect, type App } from './app';
import { typing } from './editor';
import { expectTidy } from './look';
import { test as base } from './test';
import { setHotkey, triggerState } from './triggers';

const test = base.extend<{ emptied: void }>({
  emptied: [
    async ({ app }, provide) => {
      await provide();
      for (const file of app.home.files()) rmSync(join(app.home.library, file));
      await expect(app.macros).toHaveCount(0);
    },
    { auto: true },
  ],
});

const PAUSE = { do: 'wait', ms: 30 } as const;
const TYPING_KEY = { version: 2, hotkey: 'H', allowTypingKey: true } as const;
const armed = (app: App) => app.page.locator('.triggers[data-state=on]');
const outcome = (app: App) =>
  app.page.evaluate(async () => (await (globalThis as any).pianola.getState()).lastRun?.trace.outcome);
const clicks = async (probe: Probe, kind: 'buttonDown' | 'buttonUp' = 'buttonDown'): Promise<string> =>
  (await probe.received(kind)).map(({ button }) => button).join('');

async function expectStopped(app: App): Promise<void> {
  await app.is('Ready');
  expect(await outcome(app)).toMatchObject({ kind: 'stopped' });
}

test('a mouse hotkey is kept from the program, and the macro can click the same button', async ({
  app,
  probe,
  user,
}) => {
  app.home.write('Middle', [{ do: 'click', button: 'middle' }, typing('m')], { version: 2, hotkey: 'MouseMiddle' });
  app.home.write('Left', [typing('l')], { version: 2, hotkey: 'Ctrl+MouseLeft' });
  app.home.write('Wheel', [typing('w')], { version: 2, hotkey: 'Shift+WheelDown' });
  await expect(armed(app)).toHaveCount(3);
  await probe.window.activate();
  await user.movesTo(probe.onScreen(PLACE.canvas));
  await probe.reset();
  for (const [action, text] of [
    ['mousedown 2 sleep 0.5 mouseup 2', 'm'],
    ['keydown ctrl click 1 keyup ctrl', 'ml'],
    ['keydown shift click 5 keyup shift', 'mlw'],
  ] as const) {
    await user.does(action);
    await expect.poll(() => probe.text()).toBe(text);
    await app.is('Ready');
  }
  expect([await clicks(probe), await clicks(probe, 'buttonUp'), await probe.received('scroll')]).toEqual([
    '2',
    '2',
    [],
  ]);
  await user.does('click 1');
  await expect.poll(() => clicks(probe)).toBe('21');
});

test('a mouse button repeats a macro while it is held, or until the next press or Escape', async ({
  app,
  probe,
  user,
}) => {
  app.home.write('Held', [{ do: 'click' }, PAUSE], { version: 2, hotkey: 'MouseBack', hotkeyMode: 'hold' });
  app.home.write('Toggled', [{ do: 'click', button: 'forward' }, PAUSE], {
    version: 2,
    hotkey: 'MouseForward',
    hotkeyMode: 'toggle',
  });
  const pressing = [{ do: 'mouseDown' }, { do: 'wait', ms: 600_000 }] as const;
  app.home.write('Pressing', [...pressing], { version: 2, hotkey: 'MouseMiddle', hotkeyMode: 'toggle' });
  await expect(armed(app)).toHaveCount(3);
  await probe.window.activate();
  await user.movesTo(probe.onScreen(PLACE.canvas));
  await probe.reset();
  await user.does('click 2');
  await expect.poll(() => clicks(probe)).toBe('1');
  await user.does('click 2');
  await expectStopped(app);
  for (const [start, button, stop] of [
    ['mousedown 8', '1', 'mouseup 8'],
    ['click 9', '9', 'click 9'],
    ['mousedown 8', '1', 'key Escape'],
  ] as const) {
    await probe.reset();
    await user.does(start);
    await expect.poll(() => clicks(probe)).toMatch(new RegExp(`^${button}{8,}$`));
    await user.does(stop);
    await expectStopped(app);
  }
  await user.does('mouseup 8');
});

test("a typing key plays a macro that types it, and types as usual outside the trigger's window", async ({
  app,
  desktop,
  probe,
  user,
}) => {
  app.home.write('Here', [typing('hah')], { ...TYPING_KEY, hotkeyWindow: { class: 'Probe' } });
  app.home.write('Elsewhere', [typing('no')], { ...TYPING_KEY, hotkey: 'E', hotkeyWindow: { class: 'Other' } });
  app.home.write('Btw', [typing('by the way')], { version: 2, hotstring: 'btw', hotstringOptions: { anyCase: true } });
  await probe.window.activate();
  await expect(armed(app)).toHaveCount(3);
  await probe.reset();
  await user.presses('e', 'shift+h', 'h');
  await expect.poll(() => probe.text()).toBe('eHhah');
  await app.is('Ready');
  await typeInRhythm(desktop, ' bTw');
  await expect.poll(() => probe.text()).toBe('eHhah by the way');
  await app.is('Ready');

  for (const file of app.home.files()) rmSync(join(app.home.library, file));
  await expect(app.macros).toHaveCount(0);
  await expect.poll(() => user.presses('h').then(() => probe.text())).toMatch(/^eHhah by the wayh+$/);
});

test('a typing key repeats a macro that types it, until the next press or Escape, or while it is held', async ({
  app,
  desktop,
  probe,
  user,
}) => {
  app.home.write('Toggled', [typing('eE'), PAUSE], { ...TYPING_KEY, hotkey: 'E', hotkeyMode: 'toggle' });
  app.home.write('Held', [typing('hH'), PAUSE], { ...TYPING_KEY, hotkeyMode: 'hold' });
  await expect(armed(app)).toHaveCount(2);
  await probe.window.activate();
  const pressE = () => user.presses('e');
  for (const [start, text, stop] of [
    [pressE, 'eE', pressE],
    [pressE, 'eE', () => user.presses('Escape')],
    [() => desktop.x.deviceKey(CODE.h, true), 'hH', () => desktop.x.deviceKey(CODE.h, false)],
  ] as const) {
    await probe.reset();
    await start();
    try {
      // That takes longer than the delay before a held key repeats.
      await expect.poll(() => probe.text()).toContain(text.repeat(25));
    } finally {
      await stop();
    }
    await expectStopped(app);
    expect(await probe.text()).toMatch(new RegExp(`^(${text})+${text[0]}?$`));
  }
});

test('a held macro with a gap says why it was not played, and plays when it is held again', async ({
  app,
  probe,
  user,
}) => {
  const gap = { do: 'comment', text: 'Line 2 was not imported', gap: true } as const;
  app.home.write('Gap', [typing('a'), gap, PAUSE], { version: 2, hotkey: 'F8', hotkeyMode: 'hold' });
  await expect(armed(app)).toHaveCount(1);
  await probe.window.activate();
  await probe.reset();
  await user.does('keydown F8');
  await app.question();
  await user.does('keyup F8');
  await app.answer({}, 'Play anyway');
  await expect(app.page.getByRole('alert')).toContainText('only while you hold F8, and you let go to answer');
  await app.is('Ready');
  expect(await probe.text()).toBe('');

  await probe.window.activate();
  await user.does('keydown F8');
  await expect.poll(() => probe.text()).toContain('aaa');
  await user.does('keyup F8');
  await expectStopped(app);
});

test('the editor takes a mouse button, and a typing key after a warning', async ({ app }) => {
  await app.load('Mine', [typing('mine')]);
  await app.window.activate();
  await app.tab('Triggers').click();
  await setHotkey(app, '`');
  await expect(app.page.getByRole('tabpanel')).toContainText('it no longer types in any program');
  await expectTidy(app.page);
  expect(app.home.read('Mine').hotkey).toBeUndefined();
  await app.button('Use it anyway').click();
  await expect.poll(() => app.home.read('Mine')).toMatchObject({ version: 2, hotkey: '`', allowTypingKey: true });

  await app.button(/^Hotkey: /).click();
  await app.button('Hotkey: press the keys now').click({ button: 'right' });
  await expect(app.page.getByRole('tabpanel')).toContainText('you could no longer use the mouse');
  await app.button(/^Hotkey: /).click();
  await app.button('Hotkey: press the keys now').click({ modifiers: ['Control'] });
  await expect.poll(() => app.home.read('Mine').hotkey).toBe('Ctrl+MouseLeft');
  expect(app.home.read('Mine').allowTypingKey).toBeUndefined();
  await expect(triggerState(app)).toHaveText('Listening');
});

import { expect, onTestFinished, test } from 'vitest';
import type { HookEvent } from '../../ports/hook';
import { PLACE, onScreen, screenOf, type Rig } from './rig';

export function inputContract(rig: Rig): void {
  const typed = () => expect.poll(() => rig.reports('text').at(-1)?.text);

  test('types any text exactly, with Shift held and CapsLock on', async ({ skip }) => {
    skip(rig.lacks('input.keyboard'));
    const text = 'aZ @!{|}~^ ÁÅ żółć Привет 你好 😀';
    await rig.run(
      ({ withInput, chord, pace, progress }, text) =>
        withInput(async (input) => {
          await input.press(chord('CapsLock'), 1, pace, progress());
          await input.keyDown('Shift', progress());
          await input.type(text!, pace, progress());
          input.keyUp('Shift');
          await input.press(chord('CapsLock'), 1, pace, progress());
        }),
      text,
    );
    await typed().toBe(text);
  });

  test('presses chords, symbols and the keys of both clusters', async ({ skip }) => {
    skip(rig.lacks('input.keyboard'));
    await rig.run(({ withInput, chord, pace, progress }) =>
      withInput(async (input) => {
        await input.type('abcdef', pace, progress());
        await input.press(chord('Shift+Left'), 2, pace, progress());
        for (const keys of ['Delete', 'Home', '!', 'Shift+X', 'NumpadDivide', 'End', 'Backspace'])
          await input.press(chord(keys), 1, pace, progress());
      }),
    );
    await typed().toBe('!X/abc');
  });

  /** After 100 ms, Wine asks the X server for the position, which may have missed the move. So each look has a move. */
  function expectToReach(point: { x: number; y: number }): Promise<void> {
    const look = () =>
      rig.run(async ({ kept: { session }, windows }, to) => {
        session.move(to);
        await session.flush();
        return [await windows.pointer(), (await session.monitor.read()).pointer];
      }, point);
    return expect.poll(look).toEqual([point, point]);
  }

  test('moves to the very pixel, and works five buttons and both wheels', async ({ skip }) => {
    skip(rig.lacks('input.pointer', 'windows.geometry'));
    const point = await onScreen(rig, PLACE.canvas);
    const buttons = ['left', 'middle', 'right', 'back', 'forward'] as const;
    const { width, height } = screenOf(rig);
    const corners = [{ x: 0, y: 0 }, { x: width - 1, y: height - 1 }, { x: 641, y: 3 }, point];
    await rig.run(async ({ input, kept }) => {
      kept.session = await input.open();
    });
    onTestFinished(() => rig.run(({ kept }) => kept.session.close()));
    for (const corner of corners) await expectToReach(corner);
    await rig.run(
      async ({ kept: { session }, progress }, given) => {
        session.move(given!.point);
        for (const button of given!.buttons) {
          for (const down of [true, false]) session.button(button, down);
          await session.prepare(progress());
        }
        for (const axis of ['y', 'x'])
          for (const by of [1, -1]) {
            session.wheel(axis, by);
            await session.prepare(progress());
          }
      },
      { point, buttons },
    );
    await expect.poll(() => rig.reports('button')).toMatchObject(buttons.map((button) => ({ button, ...point })));
    await expect.poll(() => rig.reports('wheel')).toMatchObject([{ dy: 1 }, { dy: -1 }, { dx: 1 }, { dx: -1 }]);
  });

  test('lets go of what it holds when it is closed, and when its process is killed', async ({ skip }) => {
    skip(rig.lacks('input.keyboard', 'input.pointer', 'input.observe', 'windows.geometry'));
    const hold = (run: Rig['run'], point: { x: number; y: number }) =>
      run(async ({ input, kept, progress }, point) => {
        kept.session = await input.open();
        await kept.session.keyDown('Shift', progress());
        kept.session.move(point);
        kept.session.button('left', true);
        await kept.session.flush();
      }, point);
    const held = () =>
      expect.poll(() =>
        rig.run(async ({ input }) => [await input.isKeyDown('Shift'), await input.isButtonDown('left')]),
      );
    const point = await onScreen(rig, PLACE.canvas);

    await hold(rig.run, point);
    await held().toEqual([true, true]);
    await rig.run(({ kept }) => kept.session.close());
    await held().toEqual([false, false]);

    const doomed = await rig.startAgent();
    await hold(doomed, point);
    await held().toEqual([true, true]);
    await rig.kill(doomed);
    await held().toEqual([false, false]);
  });

  test("hears the user's request to stop, and takes no played Escape for one", async ({ skip }) => {
    skip(rig.lacks('input.keyboard'));
    await rig.run(async ({ input, stop, kept, chord, pace, progress }) => {
      kept.stops = 0;
      kept.watch = await stop.watch(() => kept.stops++);
      kept.session = await input.open();
      await kept.session.press(chord('Escape'), 2, pace, progress());
      await kept.session.flush();
    });
    await rig.user.stopsRun();
    const stops = await rig.run(async ({ kept, until }) => {
      await until(() => kept.stops > 0);
      await kept.session.close();
      await kept.watch.close();
      return kept.stops;
    });
    expect(stops).toBe(1);
  });

  test("says where input goes, and counts the user's presses but not its own", async ({ skip }) => {
    skip(rig.lacks('input.keyboard', 'input.pointer', 'input.observe', 'windows.geometry'));
    const point = await onScreen(rig, PLACE.canvas);
    const { state, id } = await rig.run(async ({ input, kept, subject, pace, progress }, point) => {
      const session = await input.open();
      const { id } = await subject();
      kept.session = session;
      await session.monitor.read();
      await session.type('Own', pace, progress());
      session.move(point);
      for (const down of [true, false]) session.button('middle', down);
      await session.delivered(progress().signal);
      await session.monitor.confirm(id, progress());
      return { state: await session.monitor.read(), id };
    }, point);
    const none = { userKeys: 0, userClicks: 0, alteredKeys: 0, holdsModifier: false };
    expect(state).toMatchObject({ focus: id, grabbed: { keyboard: false }, user: none });
    await expectToReach(point);
    await rig.user.presses('Q', 'F6', 'E');
    await rig.user.clicks(point);
    const presses = () => rig.run(async ({ kept }) => (await kept.session.monitor.read()).user);
    await expect.poll(presses).toEqual({ ...none, userKeys: 2, userClicks: 1 });
    await rig.run(({ kept }) => kept.session.close());
  });

  test("reports the user's keys and pointer in order, with their text and window, and disturbs nothing", async ({
    skip,
  }) => {
    skip(rig.lacks('input.observe', 'windows.geometry'));
    const point = await onScreen(rig, { x: PLACE.canvas.x + 20, y: PLACE.canvas.y });
    await rig.run(async ({ hook, kept }) => {
      kept.events = [];
      kept.hook = await hook.listen(
        (event) => kept.events.push(event),
        (_windows, focused) => (kept.focused = focused),
      );
    });
    await rig.user.holds('Shift');
    await rig.user.holds('H');
    await rig.user.releases('Shift');
    await rig.user.releases('H');
    await rig.user.presses('I', 'Shift+=', 'Ctrl+Left');
    await rig.user.clicks(point, 'back');
    await rig.user.scrollsDown();
    await typed().toBe('Hi+');
    await expect.poll(() => rig.reports('wheel')).toHaveLength(1);
    const { events, focused } = await rig.run(async ({ kept }) => {
      await kept.hook.stop();
      return { events: kept.events as HookEvent[], focused: kept.focused };
    });

    const window = { title: 'Subject' };
    expect(focused).toMatchObject(window);
    expect(events.filter(({ kind }) => kind !== 'keyUp' && kind !== 'move')).toMatchObject([
      { key: 'Shift', modifiers: [], window },
      { key: 'H', text: 'H', modifiers: ['Shift'] },
      { key: 'I', text: 'i', modifiers: [] },
      { key: 'Shift' },
      { key: '=', shifted: 'Plus', text: '+' },
      { key: 'Ctrl' },
      { key: 'Left', modifiers: ['Ctrl'] },
      { kind: 'buttonDown', button: 'back', ...point, window },
      { kind: 'buttonUp', button: 'back' },
      { kind: 'wheel', dx: 0, dy: 1 },
    ]);
    expect(events.findLast(({ kind }) => kind === 'move')).toMatchObject(point);
  });

  test('a hotkey is heard, is kept from the program, and has one owner', async ({ skip }) => {
    skip(rig.lacks('hotkeys'));
    const refusals = await rig.run(async ({ hotkeys, kept, openDesktop }) => {
      kept.presses = 0;
      kept.hotkey = await hotkeys.register('Ctrl+Backspace', () => kept.presses++);
      const rival = await openDesktop();
      const tries = [hotkeys, rival.hotkeys].map((port) => port.register('Ctrl+Backspace', () => undefined));
      return Promise.all(tries.map((each) => each.catch(({ message }: Error) => message))).finally(() => rival.close());
    });
    expect(refusals).toEqual([
      'Ctrl+Backspace is already in use',
      'Ctrl+Backspace is already taken by another program',
    ]);
    await rig.user.presses('A', 'Ctrl+Backspace', 'E');
    await typed().toBe('ae');
    await expect.poll(() => rig.run(({ kept }) => kept.presses)).toBe(1);
    await rig.run(async ({ hotkeys, kept }) => {
      await kept.hotkey.unregister();
      await (await hotkeys.register('Ctrl+Backspace', () => undefined)).unregister();
    });
  });
}

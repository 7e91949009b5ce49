import { expect, onTestFinished, test } from 'vitest';
import { PLACE, onScreen } from '../../core/test-support/port-contract/rig';
import { User } from '../support/user';
import type { LiveRig } from './rig';

/** What only Win32 has: controls that are windows, and a program that moves its own window. */
export function win32Cases(rig: LiveRig): void {
  test('a control is a sub-window, which can be moved and given the keyboard', async () => {
    const seen = await rig.run(async ({ windowControl, change, subject }) => {
      const { id, bounds } = await subject();
      const parts = await Promise.all((await windowControl.subWindows(id)).map((part) => windowControl.details(part)));
      const { info } = parts.find((part) => part!.info.title === 'Agree')!;
      await change({ action: 'move', x: bounds.x + 104, y: bounds.y + 92 }, info);
      await change({ action: 'focus' }, info);
      return { id, bounds, details: await windowControl.details(info.id) };
    });
    expect(seen.details).toMatchObject({
      container: seen.id,
      info: { class: 'Button', frame: { x: seen.bounds.x + 104, y: seen.bounds.y + 92, width: 80 } },
      state: { focused: true },
    });
  });

  /** Registers hotkeys for one test. Returns the assertion on those that have been pressed. */
  async function register(...names: string[]) {
    await rig.run(async ({ hotkeys, kept }, names) => {
      kept.pressed = [];
      const allow = { mouse: true, typingKey: true };
      kept.taken = await Promise.all(names.map((name) => hotkeys.register(name, () => kept.pressed.push(name), allow)));
    }, names);
    onTestFinished(unregister);
    return () => expect.poll(() => rig.run(({ kept }) => kept.pressed as string[]));
  }
  const unregister = () =>
    rig.run(async ({ kept }) => {
      for (const each of kept.taken) await each.unregister();
    });
  const isHeld = (hotkey: string) =>
    expect.poll(() => rig.run(async ({ input }, hotkey) => (await input.setAside!(hotkey)).isDown(), hotkey));

  test("a mouse hotkey takes the user's presses, and leaves played ones to the program", async () => {
    const pressed = await register('MouseBack', 'Ctrl+WheelDown');
    const user = new User(rig.desktop);
    await user.movesTo(await onScreen(rig, PLACE.canvas));
    await user.does('click 9 mousedown 8');
    await pressed().toEqual(['MouseBack']);
    await rig.run(({ withInput }) =>
      withInput(async (input) => [true, false].forEach((down) => input.button('back', down))),
    );
    await isHeld('MouseBack').toBe(true);
    await user.does('mouseup 8 keydown ctrl click 5 keyup ctrl click 4');
    await isHeld('MouseBack').toBe(false);
    await expect.poll(() => rig.reports('wheel')).toMatchObject([{ dy: -1 }]);
    await pressed().toEqual(['MouseBack', 'Ctrl+WheelDown']);
    expect(rig.reports('button')).toMatchObject([{ button: 'forward' }, { button: 'back' }]);
  });

  test("a typing key as a hotkey takes the user's presses, and leaves played ones to the program", async () => {
    const typed = () => expect.poll(() => rig.reports('text').at(-1)?.text);
    const pressed = await register('H');
    await rig.user.presses('A', 'Shift+H');
    await rig.user.holds('H');
    await pressed().toEqual(['H']);
    await rig.run(({ withInput, chord, pace, progress }) =>
      withInput((input) => input.prepare(progress()).then(() => input.press(chord('H'), 2, pace, progress()))),
    );
    await typed().toBe('aHhh');
    await isHeld('H').toBe(true);
    await rig.user.releases('H');
    await isHeld('H').toBe(false);
    await unregister();
    await rig.user.presses('H');
    await typed().toBe('aHhhh');
    await pressed().toEqual(['H']);
  });

  test('knows while the user is dragging a window', async () => {
    const arriving = () =>
      expect.poll(() =>
        rig.run(async ({ windowControl, subject }) => (await windowControl.details((await subject()).id))!.arriving),
      );
    const { x, y } = await onScreen(rig, { x: PLACE.name.x, y: -8 });
    await new User(rig.desktop).does(`mousemove ${x} ${y} mousedown 1 mousemove ${x + 10} ${y + 10}`);
    await arriving().toBe(true);
    await new User(rig.desktop).does('mouseup 1');
    await arriving().toBe(false);
  });
}

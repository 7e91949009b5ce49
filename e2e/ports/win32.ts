import { expect, test } from 'vitest';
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

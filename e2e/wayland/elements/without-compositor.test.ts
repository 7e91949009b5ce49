// GNOME before "pianola setup" lists no windows, so they are known only from the accessibility bus.
import { expect, test } from 'vitest';
import { SAVE, WINDOW, click } from '../../elements/form-targets';
import { openKeyLog } from '../support/key-log';
import { PATIENCE, PLAY_FLAGS, openFormOn, useGnome } from './support';

const scene = useGnome({ kind: 'gnome48', xwayland: false, beforeLogin: undefined });

test.for(['GTK 3', 'GTK 4', 'Qt'] as const)('keys and the actions of elements reach a form in %s', async (toolkit) => {
  const form = await openFormOn(scene, toolkit, 'wayland');
  await form.window.activate();
  await scene.pianola.play([click('button[name="Details"]')], ...PLAY_FLAGS);
  const dialog = { title: 'Details' };
  await scene.pianola.play(
    [
      { do: 'type', text: 'by noon', target: { window: dialog } },
      { do: 'click', target: { window: dialog, element: 'button[name="OK"]' } },
      click(SAVE),
    ],
    ...PLAY_FLAGS,
  );
  await expect.poll(() => form.state(), PATIENCE).toMatchObject({ note: 'by noon', log: ['Details', 'OK', 'Save'] });
});

test('a window without the focus can be clicked by action, but typing into it stops', async () => {
  const form = await openFormOn(scene, 'GTK 3', 'wayland');
  const other = await openKeyLog(scene.desktop);
  await other.reset();
  await scene.pianola.play([click(SAVE)], ...PLAY_FLAGS);
  const typing = scene.pianola.startPlaying([{ do: 'type', text: 'abc', target: { window: WINDOW }, timeout: 5000 }]);
  const { code, stderr } = await typing.done;
  expect(code).toBe(1);
  expect(stderr).toContain('window "Key log" has the keyboard');
  expect(stderr).toContain('Switch to the window yourself');
  expect(await form.state()).toMatchObject({ name: '', log: ['Save'] });
  expect(other.keys('down')).toEqual([]);
});

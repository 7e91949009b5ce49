// Elements in Debian 12's toolkits. At a whole scale, GNOME 43 measures windows in the monitor's own pixels.
import { expect, onTestFinished, test } from 'vitest';
import { click, inForm } from '../../elements/form-targets';
import { openForm, TOOLKITS } from '../../support/forms';
import { PATIENCE, PLAY_FLAGS, expectClicksToArrive, openFormOn, pick, useGnome } from './support';

const scene = useGnome({ kind: 'gnome43', monitors: [{ width: 1920, height: 1400, scale: 2 }] });

test.for(TOOLKITS)('clicks reach the elements of %s at double scale', async (toolkit) => {
  // GTK 4's submenu has a test of its own, below.
  await expectClicksToArrive(scene, await openFormOn(scene, toolkit, 'wayland'), { inSubmenu: toolkit !== 'GTK 4' });
});

test('clicks reach the elements of a program under Xwayland', async () => {
  await expectClicksToArrive(scene, await openFormOn(scene, 'GTK 3', 'x11'));
});

test('a click is not sent into the invisible menu that GTK 4.8 leaves after a submenu', async () => {
  const form = await openFormOn(scene, 'GTK 4', 'wayland');
  const save = { ...click('button[name="Save"]'), timeout: 3000 };
  const steps = [click('menuitem[name="File"]'), pick('Export'), pick('As table', 2), save];
  const { code, stderr } = await scene.pianola.startPlaying(steps).done;
  expect([code, stderr]).toEqual([1, expect.stringContaining('grabbed the pointer')]);
  // The program is too busy with that menu to answer, until a click closes it.
  await scene.desktop.user.does('click 3');
  expect((await form.state()).log).toEqual(['As table']);
});

test('the steps that imported scripts use follow the focus, and compute positions', async () => {
  const form = await openFormOn(scene, 'GTK 3', 'wayland');
  const other = await openForm(scene.desktop, 'GTK 3', { title: 'Other', unattended: true });
  onTestFinished(() => other.close());
  await form.window.activate();
  const focused = { focused: true };
  await scene.pianola.play(
    [
      { do: 'saveWindow', name: 'start' },
      { do: 'click', target: { ...inForm('[name="Sketch"]'), offset: { x: 20, y: 20 } } },
      { do: 'read', variable: 'x', from: 'pointerX' },
      { do: 'read', variable: 'y', from: 'pointerY' },
      { do: 'window', action: 'activate', window: { title: 'Other' } },
      { do: 'type', text: 'second', target: { window: focused, element: 'textbox[label="Name"]' } },
      { do: 'window', action: 'activate', window: { saved: 'start' } },
      { do: 'moveTo', x: { formula: 'x + 100' }, y: { template: '${y}' } },
      { do: 'moveTo', x: 40, y: 0, relative: true },
      { do: 'click' },
      { do: 'read', variable: 'width', from: 'screenWidth' },
      { do: 'type', template: '${width}', target: { window: focused, element: 'textbox[label="Name"]' } },
    ],
    ...PLAY_FLAGS,
  );
  // The offset counts in pixels of the form, and the two moves in those of the screen, which are half as wide.
  await expect.poll(() => form.state(), PATIENCE).toMatchObject({ name: '1920', mark: { x: 90, y: 20 } });
  expect((await other.state()).name).toBe('second');
});

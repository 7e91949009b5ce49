// Elements in Debian 12's toolkits. At a whole scale, GNOME 43 measures windows in the monitor's own pixels.
import { expect, test } from 'vitest';
import { click } from '../../elements/form-targets';
import { TOOLKITS } from '../../support/forms';
import { expectClicksToArrive, openFormOn, pick, useGnome } from './support';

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

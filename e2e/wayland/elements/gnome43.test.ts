// Elements in Debian 12's toolkits. At a whole scale, GNOME 43 measures windows in the monitor's own pixels.
import { test } from 'vitest';
import { TOOLKITS } from '../../support/forms';
import { expectClicksToArrive, openFormOn, useGnome } from './support';

const scene = useGnome({ kind: 'gnome43', monitors: [{ width: 1920, height: 1400, scale: 2 }] });

test.for(TOOLKITS)('clicks reach the elements of %s at double scale', async (toolkit) => {
  await expectClicksToArrive(scene, await openFormOn(scene, toolkit, 'wayland'));
});

test('clicks reach the elements of a program under Xwayland', async () => {
  await expectClicksToArrive(scene, await openFormOn(scene, 'GTK 3', 'x11'));
});

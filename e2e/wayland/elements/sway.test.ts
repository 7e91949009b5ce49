// sway gives a window's rectangle without its shadow, and does not say how wide that is.
import { expect, onTestFinished, test } from 'vitest';
import { click } from '../../elements/form-targets';
import { openForm } from '../../support/forms';
import { Pianola } from '../../support/pianola';
import { startWaylandDesktop } from '../support/desktop';
import { PATIENCE, PLAY_FLAGS } from './support';

test('a click reaches a button in a floating GTK 3 dialog that draws its own shadow', async () => {
  const desktop = await startWaylandDesktop({ kind: 'sway' });
  onTestFinished(() => desktop.stop());
  const form = await openForm(desktop, 'GTK 3', { env: { GTK_CSD: '1' }, unattended: true });
  const ok = { window: { title: 'Details' }, element: 'button[name="OK"]' };
  await new Pianola(desktop).play([click('button[name="Details"]'), { do: 'click', target: ok }], ...PLAY_FLAGS);
  await expect.poll(() => form.state(), PATIENCE).toMatchObject({ log: ['Details', 'OK'] });
});

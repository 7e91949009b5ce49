import { existsSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { Pianola } from '../../support/pianola';
import { startWaylandDesktop } from '../support/desktop';
import { setUpPianola } from '../support/pianola';
import { startAllowedRecording } from './support';

test('the hook tests itself at each start, and refuses to record once Mutter no longer tells it of input', async () => {
  const desktop = await startWaylandDesktop({ kind: 'gnome43', beforeLogin: setUpPianola });
  onTestFinished(desktop.stop);
  await (await startAllowedRecording(desktop)).finish();

  await desktop.compositor.evaluate('Clutter.get_current_event = () => null');
  const path = desktop.newPath('.pianola.json');
  const recorder = new Pianola(desktop).start(['record', '-o', path]);
  await desktop.pressShellButton('Allow');
  const { code, stdout, stderr } = await recorder.done;
  expect([code, stdout, existsSync(path)]).toEqual([3, '', false]);
  expect(stderr).toContain('did not see its own test key, so it would not see your input either');
});

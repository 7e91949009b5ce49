import { expect, onTestFinished, test } from 'vitest';
import type { Step } from '../../core/macro/steps/registry';
import { startDesktop } from '../support/desktop';
import { openMousepad } from '../support/mousepad';
import { Pianola } from '../support/pianola';
import { User } from '../support/user';
import { allowWhenAsked } from './support/consent';
import { startWaylandDesktop } from './support/desktop';

/** Types a line in Mousepad, and saves it through the File menu. */
async function recordOnX11(): Promise<Step[]> {
  const desktop = await startDesktop({ accessibility: true });
  try {
    const [user, pianola] = [new User(desktop), new Pianola(desktop)];
    const mousepad = await openMousepad(desktop, `${desktop.folder}/note.txt`);
    const clickOn = async (selector: string): Promise<void> => {
      const [{ bounds }] = JSON.parse(await pianola.start(['find', selector, '--json']).succeeded());
      const point = { x: bounds.x + 20, y: bounds.y + 10 };
      await user.movesTo(point);
      await user.pauses(0.5);
      await user.clicks(point);
    };
    return await pianola.record(async () => {
      await clickOn('textbox');
      await user.types('Dear Ada, 50% is done!');
      await clickOn('menuitem[name="File"]');
      await clickOn('menuitem[name="Save"]');
      await expect.poll(mousepad.saved).toBe('Dear Ada, 50% is done!');
    });
  } finally {
    await desktop.stop();
  }
}

test('a macro that was recorded on X11 plays into Mousepad on KDE Plasma', { timeout: 300_000 }, async () => {
  const steps = await recordOnX11();
  expect(JSON.stringify(steps)).toContain('menuitem');
  const desktop = await startWaylandDesktop({ kind: 'kwin' });
  const stopAllowing = allowWhenAsked(desktop);
  onTestFinished(() => stopAllowing().finally(desktop.stop));
  const mousepad = await openMousepad(desktop, `${desktop.folder}/note.txt`);
  await mousepad.window.moveTo({ x: 410, y: 230 });
  await new Pianola(desktop).play(steps);
  await expect.poll(mousepad.saved).toBe('Dear Ada, 50% is done!');
});

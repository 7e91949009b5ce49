import { describe, expect, onTestFinished, test } from 'vitest';
import { SYSTEM_PYTHON, fixture } from '../support/paths';
import { AppWindow } from '../support/windows';
import { WAYLAND_KINDS, startWaylandDesktop } from './support/desktop';

describe.each(WAYLAND_KINDS)('the test desktop %s', (kind) => {
  test('lets the simulated user work in a window, with no X server', async () => {
    const desktop = await startWaylandDesktop({ kind, layouts: ['de'] });
    onTestFinished(desktop.stop);
    expect(desktop.env.DISPLAY).toBeUndefined();
    const flags = kind.startsWith('gnome') ? ['--undecorated'] : [];
    const subject = desktop.start(SYSTEM_PYTHON, [fixture('subject/gtk.py'), ...flags]);
    const window = await AppWindow.find(desktop, 'Subject', 60_000);
    await window.resize({ width: 520, height: 340 });
    await window.moveTo({ x: 100, y: 200 });
    await window.activate();

    await desktop.user.clicks({ x: 270, y: 225 });
    await desktop.user.types('Hy;');
    await expect.poll(() => subject.stdout).toContain('"name": "Name", "text": "Hz\\u00f6"');
    await desktop.user.clicks({ x: 150, y: 450 }, 3);
    await desktop.user.does('click 5');
    await expect.poll(() => subject.stdout).toContain('"button": "right", "x": 50, "y": 250');
    // KWin's fake wheel scrolls smoothly, which the subject does not report, and KWin takes no screenshot here.
    if (kind === 'kwin') return;
    await expect.poll(() => subject.stdout).toContain('"dx": 0, "dy": 1');
    expect((await desktop.screenshot()).readUInt32BE(16)).toBe(1280);
  });
});

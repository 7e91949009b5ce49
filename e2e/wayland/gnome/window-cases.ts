import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { centre } from '../../../core/base/geometry';
import type { Agent } from '../../../core/test-support/port-contract/rig';
import { startAgent } from '../../ports/agent';
import { SYSTEM_PYTHON } from '../../support/paths';
import { Pianola } from '../../support/pianola';
import { until } from '../../support/until';
import { AppWindow } from '../../support/windows';
import { waylandFixture } from '../support/compositor';
import { allowWhenAsked } from '../support/consent';
import { startWaylandDesktop, type WaylandDesktop } from '../support/desktop';
import { setUpPianola } from '../support/pianola';
import { expectNoShellErrors } from './shell';

const ORIGIN = { x: 200, y: 200 };

/** Declares the tests of GNOME's windows and screen that go beyond the port contract. */
export function windowCases(kind: 'gnome43' | 'gnome48'): void {
  let desktop: WaylandDesktop;
  let run: Agent;
  let stopAllowing: () => Promise<void>;

  async function open(toolkit: string, { header = false, xwayland = false } = {}) {
    const args = [waylandFixture('decorated.py'), toolkit, 'Sheet', ...(header ? ['header'] : [])];
    const program = desktop.start(SYSTEM_PYTHON, args, { env: xwayland ? { GDK_BACKEND: 'x11' } : {} });
    const window = await AppWindow.find(desktop, 'Sheet', 60_000);
    onTestFinished(() => program.stop().then(() => window.gone()));
    // Mutter lists an X11 window before it places and shows it.
    const shown =
      "return global.get_window_actors().some((actor) => actor.visible && actor.meta_window.title === 'Sheet')";
    await until('the window to be shown', () => desktop.compositor.evaluate(shown));
    await window.moveTo(ORIGIN);
    await window.activate();
    await expect.poll(() => run(({ windows }) => windows.at({ x: 300, y: 300 }))).toBe(window.id);
    const lastClick = () => program.stdout.trim().split('\n').at(-1)!.split(',').map(Number);
    return { program, lastClick };
  }

  beforeAll(async () => {
    desktop = await startWaylandDesktop({ kind, xwayland: true, beforeLogin: setUpPianola });
    stopAllowing = allowWhenAsked(desktop);
    run = await startAgent((...args) => desktop.start(process.execPath, args), 'Sheet');
    await run(({ capabilities }) => capabilities.requestConsent(['windows.list'], {}));
  });
  afterAll(() => stopAllowing?.().finally(desktop.stop));

  test.each([false, true])('lists a menu and a modal dialog with their owner (Xwayland: %s)', async (xwayland) => {
    await open('gtk3', { xwayland });
    const owner = await run(({ titled }) => titled('Sheet'));
    await desktop.user.clicks(centre(owner.bounds), 3);
    const menu = await run(({ windows, until }) =>
      until(async () => (await windows.list()).find(({ type }) => type === 'popup')),
    );
    expect(menu).toMatchObject({ class: owner.class, pid: owner.pid, visible: true });
    await expect.poll(() => run(({ windows }, point) => windows.at(point!), centre(menu.bounds))).toBe(menu.id);
    expect(await run(({ windows }) => windows.focused())).toBe(owner.id);

    await desktop.user.presses('Down', 'Return');
    const dialog = () => run(({ titled }) => titled('Question'));
    await expect.poll(dialog).toMatchObject({ type: 'dialog', parent: owner.id, modal: true });
    expect((await dialog()).id).toBeGreaterThan(owner.id);
  });

  test("no window is hit or focused where the Shell's own top bar or overview gets the input", async () => {
    await open('gtk3');
    const look = () =>
      run(async ({ windows }) => [
        await windows.at({ x: 300, y: 300 }),
        await windows.focused(),
        await windows.at({ x: 300, y: 5 }),
      ]);
    const { id } = await run(({ titled }) => titled('Sheet'));
    await expect.poll(look).toEqual([id, id, null]);
    await desktop.compositor.evaluate('Main.overview.show()');
    await expect.poll(look).toEqual([null, null, null]);
    await run(({ windows }, id) => windows.activate(id!), id);
    await expect.poll(look).toEqual([id, id, null]);
  });

  test('tells when the screen has been drawn on', async () => {
    const [unwatched, changed] = await run(async ({ screen, overlays, until }) => {
      const before = await screen.changesSince((await screen.changesSince()).mark);
      let changes = 0;
      const stop = await screen.onChange(() => changes++);
      const { mark } = await screen.changesSince();
      const outline = overlays.outline();
      await outline.show({ x: 50, y: 50, width: 20, height: 20 });
      await until(() => changes > 0);
      const after = await until(async () => (await screen.changesSince(mark)).areas?.[0]);
      await outline.close().finally(stop);
      return [before.areas, after];
    });
    expect([unwatched, changed]).toEqual([null, { x: 0, y: 0, width: 1280, height: 800 }]);
  });

  test.each([
    ['gtk3', false],
    ['gtk3', true],
    ['gtk4', false],
    ...(kind === 'gnome48' ? [['qt', false] as const] : []),
  ] as const)(
    'a point is counted from below the title bar, as on X11: %s (Xwayland: %s)',
    async (toolkit, xwayland) => {
      const { lastClick } = await open(toolkit, { xwayland });
      await new Pianola(desktop).play([{ do: 'click', target: { window: { title: 'Sheet' }, x: 40, y: 60 } }]);
      await expect.poll(lastClick).toEqual([40, expect.toSatisfy((y) => Math.abs(y - 60) <= 1)]);
    },
  );

  test("a program's own header bar counts as content, and its X11 class finds it", async () => {
    const { lastClick } = await open('gtk3', { header: true });
    await desktop.user.clicks({ x: ORIGIN.x + 90, y: ORIGIN.y + 100 });
    await expect.poll(lastClick).toEqual([90, expect.any(Number)]);
    const [, y] = lastClick();
    const window = { title: 'Sheet', class: 'Decorated.py' };
    await new Pianola(desktop).play([{ do: 'click', target: { window, x: 40, y: 100 } }]);
    await expect.poll(lastClick).toEqual([40, y]);
  });

  test('a recorded point is counted from below the title bar too', async () => {
    const { lastClick } = await open('gtk3');
    const steps = await new Pianola(desktop).record(() => desktop.user.clicks({ x: ORIGIN.x + 90, y: ORIGIN.y + 100 }));
    const [x, y] = lastClick();
    expect(y).toBeLessThan(90);
    expect(steps.find((step) => step.do === 'click')).toMatchObject({ target: { x, y } });
    expectNoShellErrors(desktop);
  });
}

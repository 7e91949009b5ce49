import { pathToFileURL } from 'node:url';
import { afterAll, afterEach, beforeAll, expect, onTestFinished } from 'vitest';
import { SYSTEM_PYTHON } from '../../support/paths';
import { Pianola } from '../../support/pianola';
import type { Running } from '../../support/process';
import { AppWindow } from '../../support/windows';
import { waylandFixture } from '../support/compositor';
import { allowWhenAsked } from '../support/consent';
import { startWaylandDesktop, type WaylandDesktop } from '../support/desktop';
import { setUpPianola } from '../support/pianola';
import { START_TIMEOUT_MS } from '../support/session';

export const GNOMES = ['gnome43', 'gnome48'] as const;
export const WEB_FIELD = pathToFileURL(waylandFixture('line-field.html')).href;
const CAPS_LOCK_MASK = 2;

export interface Gnome {
  desktop: WaylandDesktop;
  pianola: Pianola;
}

/** One desktop with Xwayland for the tests around it, on which Pianola may play. It is filled in before the first. */
export function useGnome(kind: (typeof GNOMES)[number]): Gnome {
  const gnome = {} as Gnome;
  beforeAll(async () => {
    const desktop = await startWaylandDesktop({ kind, xwayland: true, beforeLogin: setUpPianola });
    Object.assign(gnome, { desktop, pianola: new Pianola(desktop) });
    const stopAllowing = allowWhenAsked(desktop);
    await gnome.pianola.play([{ do: 'key', keys: 'Shift' }]).finally(stopAllowing);
  }, 2 * START_TIMEOUT_MS);
  afterEach(async () => {
    await gnome.pianola.endAll();
    expect(gnome.desktop.compositor.process.stderr).not.toContain("Pianola's extension caught");
  });
  afterAll(() => gnome.desktop?.stop());
  return gnome;
}

export const modifierMask = ({ desktop }: Gnome): Promise<number> =>
  desktop.compositor.evaluate('return global.get_pointer()[2]');

/** Chooses the one input source, such as `de`, until the test ends. */
export async function useSource({ desktop }: Gnome, id: string, type = 'xkb'): Promise<void> {
  async function choose(id: string, type: string): Promise<void> {
    await desktop.run('gsettings', 'set', 'org.gnome.desktop.input-sources', 'sources', `[('${type}', '${id}')]`);
    const current = 'return Main.panel.statusArea.keyboard._inputSourceManager.currentSource?.id';
    await expect.poll(() => desktop.compositor.evaluate(current)).toBe(id);
  }
  await choose(id, type);
  onTestFinished(() => choose('us', 'xkb'));
}

export async function useCapsLock(gnome: Gnome): Promise<void> {
  async function toggle(expected: number): Promise<void> {
    await gnome.desktop.user.presses('Caps_Lock');
    await expect.poll(async () => (await modifierMask(gnome)) & CAPS_LOCK_MASK).toBe(expected);
  }
  await toggle(CAPS_LOCK_MASK);
  onTestFinished(() => toggle(0));
}

/** Waits for a program's window and gives it the focus. The program ends with the test. */
export async function focusWindowOf({ desktop }: Gnome, program: Running, title: string): Promise<AppWindow> {
  onTestFinished(async () => {
    process.kill(-program.child.pid!, 'SIGKILL');
    await expect.poll(async () => (await desktop.compositor.list()).some(({ id }) => id === window.id)).toBe(false);
  });
  const window = await AppWindow.find(desktop, title, START_TIMEOUT_MS);
  await window.activate();
  return window;
}

export interface Field {
  window: AppWindow;
  /** The last line that was ended with Enter. */
  line(): string | undefined;
  text(): string;
}

export async function openField(
  gnome: Gnome,
  toolkit: 'gtk3' | 'gtk4' | 'qt' = 'gtk3',
  { title = 'Line field', env = {} }: { title?: string; env?: NodeJS.ProcessEnv } = {},
): Promise<Field> {
  const program = gnome.desktop.start(SYSTEM_PYTHON, [waylandFixture('line-field.py'), toolkit, title], { env });
  const last = (kind: string): string | undefined =>
    program.stdout
      .split('\n')
      .slice(0, -1)
      .map((line) => JSON.parse(line)[kind])
      .findLast((value) => value !== undefined);
  return {
    window: await focusWindowOf(gnome, program, title),
    line: () => last('line'),
    text: () => last('text') ?? '',
  };
}

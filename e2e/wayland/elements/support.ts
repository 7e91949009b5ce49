import { afterAll, afterEach, beforeAll, expect, onTestFinished } from 'vitest';
import type { Rect } from '../../../core/base/geometry';
import type { Step } from '../../../core/macro/steps/registry';
import { WINDOW, click, inForm } from '../../elements/form-targets';
import { openForm, type Form, type Toolkit } from '../../support/forms';
import { centre, distance } from '../../support/geometry';
import { Pianola } from '../../support/pianola';
import { allowWhenAsked } from '../support/consent';
import { startWaylandDesktop, type WaylandDesktop, type WaylandOptions } from '../support/desktop';
import { setUpPianola } from '../support/pianola';

export const PATIENCE = { timeout: 30_000 };
export const PLAY_FLAGS = ['--speed', 'max', '--strict', '--timeout', '30000'];
const MARK = { x: 150, y: 20 };
/** At a fractional scale, the toolkit and the compositor each round a position. */
const MARK_TOLERANCE = 3;

export interface Scene {
  desktop: WaylandDesktop;
  pianola: Pianola;
}

/** One GNOME desktop for the tests of a file, on which Pianola is set up and the user agrees to every question. */
export function useGnome(options: WaylandOptions): Scene {
  const scene = {} as Scene;
  let stopAllowing: (() => Promise<void>) | undefined;
  beforeAll(async () => {
    scene.desktop = await startWaylandDesktop({ xwayland: true, beforeLogin: setUpPianola, ...options });
    scene.pianola = new Pianola(scene.desktop);
    stopAllowing = allowWhenAsked(scene.desktop);
  });
  afterEach(() => scene.pianola.endAll());
  afterAll(async () => {
    await stopAllowing?.();
    await scene.desktop?.stop();
  });
  return scene;
}

export type Protocol = 'wayland' | 'x11';

/** Opens a form until the end of the test. Its places are not asked for, since under Wayland it does not know them. */
export async function openFormOn({ desktop }: Scene, toolkit: Toolkit, protocol: Protocol): Promise<Form> {
  const env = {
    GDK_BACKEND: protocol,
    QT_QPA_PLATFORM: protocol === 'x11' ? 'xcb' : protocol,
    GDK_SCALE: undefined,
    QT_SCALE_FACTOR: undefined,
  };
  const form = await openForm(desktop, toolkit, { env, flags: [`--ozone-platform=${protocol}`], unattended: true });
  onTestFinished(() => form.close());
  return form;
}

/** A click in a program's open menu, or with `popup` 2 in its submenu. */
export const pick = (name: string, popup = 1, window: object = WINDOW): Step => ({
  do: 'click',
  target: { window: { ...window, popup }, element: `[name="${name}"]:showing:nth(0)` },
});

/** Finds an element, and expects the hit test at its centre to name it. */
export async function expectHitTestToFind({ pianola }: Scene, selector: string): Promise<void> {
  const json = async <T>(...args: string[]): Promise<T> =>
    JSON.parse(await pianola.start([...args, '--json']).succeeded());
  const [{ role, name, bounds }] = await json<[{ role: string; name: string; bounds: Rect }]>('find', selector);
  const { x, y } = centre(bounds);
  expect(await json('at', String(x), String(y))).toMatchObject({ role, name, bounds });
}

/** Clicks in the form's window, its list of colours, a submenu, a context menu, a scrolled list and a dialog. */
export async function expectClicksToArrive(scene: Scene, form: Form, { inSubmenu = true } = {}): Promise<void> {
  // A page draws its own menus and dialogs.
  const isPage = form.toolkit === 'Chromium';
  const choose = (name: string, popup = 1): Step => (isPage ? click(`menuitem[name="${name}"]`) : pick(name, popup));
  const sketch = inForm('[name="Sketch"]');
  const steps: Step[] = [
    { do: 'click', target: { ...sketch, offset: MARK } },
    click('combobox'),
    pick('Blue'),
    ...(inSubmenu ? [click('menuitem[name="File"]'), choose('Export'), choose('As table', 2)] : []),
    { do: 'click', target: sketch, button: 'right' },
    choose('Invert'),
    click('[name="Item 40"]:nth(0)'),
    click('button[name="Details"]'),
    { do: 'click', target: { window: isPage ? WINDOW : { title: 'Details' }, element: 'button[name="OK"]' } },
    click('button[name="Save"]'),
  ];
  await scene.pianola.play(steps, ...PLAY_FLAGS);
  const log = [...(inSubmenu ? ['As table'] : []), 'Invert', 'Details', 'OK', 'Save'];
  await expect.poll(() => form.state(), PATIENCE).toMatchObject({ colour: 'Blue', item: 'Item 40', log });
  expect(distance((await form.state()).mark!, MARK)).toBeLessThanOrEqual(MARK_TOLERANCE);
  await expectHitTestToFind(scene, 'button[name="Delete"]');
}

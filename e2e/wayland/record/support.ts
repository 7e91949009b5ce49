import type { Point, Rect } from '../../../core/base/geometry';
import { SYSTEM_PYTHON, fixture } from '../../support/paths';
import { Pianola, type Recording } from '../../support/pianola';
import { until } from '../../support/until';
import { AppWindow } from '../../support/windows';
import { waylandFixture } from '../support/compositor';
import type { WaylandDesktop } from '../support/desktop';

export type GnomeKind = 'gnome43' | 'gnome48';

/** How long the simulated user rests the pointer on a control before clicking it, in seconds. */
const AIM_SECONDS = 0.5;
/** How long the simulated user reads a menu. */
const READ_SECONDS = 1;

/** Starts `pianola record`, and presses Allow. */
export async function startAllowedRecording(desktop: WaylandDesktop): Promise<Recording> {
  const [recording] = await Promise.all([new Pianola(desktop).startRecording(), desktop.pressShellButton('Allow')]);
  return recording;
}

/** Clicks at a person's pace, at a point that is relative to `origin`. */
export async function clickAt({ user }: WaylandDesktop, origin: Point, { x, y }: Point): Promise<void> {
  const point = { x: origin.x + x, y: origin.y + y };
  await user.movesTo({ x: point.x + 1, y: point.y }, point);
  await user.pauses(AIM_SECONDS);
  await user.clicks(point);
}

/** Chooses Save from Mousepad's File menu. The places are fixed, because looking them up would help the recorder. */
export async function saveByMenu(desktop: WaylandDesktop, window: AppWindow): Promise<void> {
  await clickAt(desktop, await window.origin(), { x: 20, y: 50 });
  const menu = await until('the File menu', () =>
    desktop.compositor.evaluate<Rect | undefined>(`
      const menu = global.get_window_actors().find(({ meta_window }) => meta_window.get_transient_for());
      const { x, y, width } = menu?.visible ? menu.meta_window.get_frame_rect() : {};
      return width ? { x, y } : undefined;`),
  );
  await desktop.user.pauses(READ_SECONDS);
  await clickAt(desktop, menu, { x: 60, y: 145 });
}

export const LOGIN_FORM = waylandFixture('login-form.py');

/** Opens the window of the port contract, whose layout is in PLACE, or another program with its fields. */
export async function openSubject(desktop: WaylandDesktop, script = fixture('subject/gtk.py'), env = {}) {
  const program = desktop.start(SYSTEM_PYTHON, [script, '--undecorated'], { env });
  const window = await AppWindow.find(desktop, 'Subject');
  const origin = { x: 100, y: 200 };
  await window.moveTo(origin);
  await window.activate();
  const reports = () =>
    program.stdout
      .split('\n')
      .slice(0, -1)
      .map((line) => JSON.parse(line));
  return {
    origin,
    text: (field: string): string => reports().findLast(({ name }) => name === field)?.text ?? '',
    count: (kind: string): number => reports().filter((report) => report.kind === kind).length,
    close: () => program.stop('SIGKILL').then(() => window.gone()),
  };
}

export function isShownByShell({ compositor }: WaylandDesktop, text: string): Promise<boolean> {
  return compositor.evaluate(`
    const shows = (actor) => actor.mapped && (actor.text?.includes(${JSON.stringify(text)}) || actor.get_children().some(shows));
    return shows(global.stage);`);
}

/** Without GDM the Shell has no lock screen, so this enters the session mode that locking enters. */
export async function lockScreen({ compositor }: WaylandDesktop): Promise<void> {
  await compositor.evaluate("Main.sessionMode.pushMode('unlock-dialog')");
}

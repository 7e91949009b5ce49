import Clutter from 'gi://Clutter';
import Meta from 'gi://Meta';
import * as Main from 'resource:///org/gnome/shell/ui/main.js';
import { intersect, type Point, type Rect } from '../../../../../../core/base/geometry';
import type { ShellWindow } from '../../protocol/windows';
import { shell } from '../frame/shell';

const Type = Meta.WindowType;
/** These are short-lived, and never a target. */
const UNLISTED = [Type.TOOLTIP, Type.NOTIFICATION, Type.DND];
const TYPES = new Map<number, ShellWindow['type']>([
  [Type.DESKTOP, 'desktop'],
  [Type.DOCK, 'panel'],
  [Type.DIALOG, 'dialog'],
  [Type.MODAL_DIALOG, 'dialog'],
  [Type.DROPDOWN_MENU, 'popup'],
  [Type.POPUP_MENU, 'popup'],
  [Type.COMBO, 'popup'],
]);

export const plainRect = ({ x, y, width, height }: Rect): Rect => ({ x, y, width, height });

/** A Wayland window has no size until its program has drawn it, and the Shell has a hidden X11 window of one pixel. */
const isListed = (window: Meta.Window): boolean =>
  !UNLISTED.includes(window.get_window_type()) && window.get_frame_rect().width > 1;

const allWindows = (): Meta.Window[] => shell.get_window_actors().flatMap((actor) => actor.meta_window ?? []);

/** From the bottom of the stack to the top. */
export function metaWindows(): Meta.Window[] {
  const windows = allWindows();
  // The actors follow the stack only at the next frame. The stack has no order for X11's menus, which are on top.
  const managed = shell.display.sort_windows_by_stacking(windows.filter((window) => !window.is_override_redirect()));
  return [...managed, ...windows.filter((window) => window.is_override_redirect())].filter(isListed);
}

/** Whether a menu is open but not drawn. GTK 4.8 leaves one after a submenu is used, and it swallows the next click. */
export function hasUndrawnMenu(): boolean {
  return allWindows().some(
    (window) => window.get_window_type() === Type.DROPDOWN_MENU && window.get_frame_rect().width === 0,
  );
}

/** A menu that has the keyboard leaves the focus with its window, as it does on X11. */
export function focusedWindow(): Meta.Window | null {
  // While the overview or a dialog of the Shell is open, that gets the keys.
  let window = Main.modalCount === 0 ? shell.display.focus_window : null;
  while (window && TYPES.get(window.get_window_type()) === 'popup') window = window.get_transient_for();
  return window;
}

export function typeOf(window: Meta.Window): ShellWindow['type'] {
  return TYPES.get(window.get_window_type()) ?? (window.is_override_redirect() ? 'popup' : 'normal');
}

export function describeWindow(window: Meta.Window): ShellWindow {
  const type = window.get_window_type();
  const frame = window.get_frame_rect();
  const isXwayland = window.get_client_type() === Meta.WindowClientType.X11;
  const client = isXwayland ? intersect(plainRect(window.frame_rect_to_client_rect(frame)), plainRect(frame)) : frame;
  const pid = window.get_pid();
  return {
    id: window.get_stable_sequence(),
    title: window.get_title() ?? '',
    class: window.get_wm_class() ?? '',
    type: typeOf(window),
    pid: pid > 0 ? pid : undefined,
    parent: window.get_transient_for()?.get_stable_sequence(),
    isModal: type === Type.MODAL_DIALOG,
    isVisible:
      window.showing_on_its_workspace() && window.located_on_workspace(shell.workspace_manager.get_active_workspace()),
    isXwayland,
    frame: plainRect(frame),
    client: plainRect(client ?? frame),
    buffer: plainRect(window.get_buffer_rect()),
    state: {
      minimized: window.minimized,
      maximized: window.maximized_horizontally && window.maximized_vertically,
      fullscreen: window.is_fullscreen(),
      onTop: window.is_above(),
      focused: window === focusedWindow(),
    },
  };
}

export const listWindows = (): ShellWindow[] => metaWindows().map(describeWindow);

/** The id of the window that a click would reach. Undefined if the Shell itself would get it. */
export function windowAt({ x, y }: Point): number | undefined {
  if (Main.modalCount > 0) return undefined;
  let actor = shell.stage.get_actor_at_pos(Clutter.PickMode.REACTIVE, x, y);
  while (actor && !(actor instanceof Meta.WindowActor)) actor = actor.get_parent();
  const window = actor?.meta_window;
  return window && isListed(window) ? window.get_stable_sequence() : undefined;
}

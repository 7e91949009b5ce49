import Clutter from 'gi://Clutter';
import Meta from 'gi://Meta';
import * as Main from 'resource:///org/gnome/shell/ui/main.js';
import type { KeyTarget } from '../../../protocol/input';
import { shell } from '../../frame/shell';

const { NORMAL, DIALOG, MODAL_DIALOG, UTILITY, DROPDOWN_MENU, POPUP_MENU, COMBO } = Meta.WindowType;

/** A Wayland menu takes the focus from its window, although the same program still gets the keys. */
function withoutMenus(window: Meta.Window | null): Meta.Window | null {
  const isMenu = window !== null && [DROPDOWN_MENU, POPUP_MENU, COMBO].includes(window.get_window_type());
  return isMenu ? (withoutMenus(window.get_transient_for()) ?? window) : window;
}

export function readKeyTarget(): KeyTarget {
  const actor = shell.stage.get_key_focus();
  const isOnShellActor = actor !== null && !(actor instanceof Clutter.Stage);
  const isGrabbed = Main.modalCount > 0 || shell.stage.get_grab_actor() !== null;
  if (isGrabbed || isOnShellActor) return { isGrabbed };
  return { focus: withoutMenus(shell.display.focus_window)?.get_stable_sequence(), isGrabbed };
}

/** The ids of the application windows, oldest first. */
export function applicationWindows(): number[] {
  return shell.display
    .list_all_windows()
    .filter((window) => [NORMAL, DIALOG, MODAL_DIALOG, UTILITY].includes(window.get_window_type()))
    .map((window) => window.get_stable_sequence())
    .sort((a, b) => a - b);
}

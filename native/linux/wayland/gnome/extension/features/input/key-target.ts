import * as Main from 'resource:///org/gnome/shell/ui/main.js';
import type { KeyTarget } from '../../../protocol/input';
import { shell } from '../../frame/shell';
import { focusedWindow, metaWindows, typeOf } from '../window-list';

export function readKeyTarget(): KeyTarget {
  const actor = shell.stage.get_key_focus();
  // The user can also move the focus to the top bar, which takes no grab.
  const isOnShellActor = actor !== null && actor !== shell.stage;
  const isGrabbed = Main.modalCount > 0 || shell.stage.get_grab_actor() !== null;
  return { focus: isGrabbed || isOnShellActor ? undefined : focusedWindow()?.get_stable_sequence(), isGrabbed };
}

/** The ids of the application windows, oldest first. */
export function applicationWindows(): number[] {
  return metaWindows()
    .filter((window) => ['normal', 'dialog'].includes(typeOf(window)))
    .map((window) => window.get_stable_sequence())
    .sort((a, b) => a - b);
}

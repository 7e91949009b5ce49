import Meta from 'gi://Meta';
import * as Main from 'resource:///org/gnome/shell/ui/main.js';
import type { KeyTarget, SessionState } from '../../../protocol/input';
import { shell } from '../../frame/shell';
import { focusedWindow, metaWindows, typeOf } from '../window-list';
import { PlayFailure } from './played-events';

export function readKeyTarget(): KeyTarget {
  const actor = shell.stage.get_key_focus();
  // The user can also move the focus to the top bar, which takes no grab.
  const isOnShellActor = actor !== null && actor !== shell.stage;
  const isGrabbed = Main.modalCount > 0 || shell.stage.get_grab_actor() !== null;
  return { focus: isGrabbed || isOnShellActor ? undefined : focusedWindow()?.get_stable_sequence(), isGrabbed };
}

/** Throws if keys would no longer go to `expected`. */
export function checkKeyTarget(expected: KeyTarget | undefined): void {
  const { focus, isGrabbed } = readKeyTarget();
  if (!expected || (focus === expected.focus && isGrabbed === expected.isGrabbed)) return;
  const cause = isGrabbed ? "the desktop's overview, menu or dialog took the keyboard" : 'the window lost the keyboard';
  throw new PlayFailure(`${cause}, so the rest of the text was not typed`);
}

export function readTextInput(): SessionState['textInput'] {
  if (Main.inputMethod.currentFocus) return 'enabled';
  return focusedWindow()?.get_client_type() === Meta.WindowClientType.X11 ? 'xwayland' : 'disabled';
}

/** The ids of the application windows, oldest first. */
export function applicationWindows(): number[] {
  return metaWindows()
    .filter((window) => ['normal', 'dialog'].includes(typeOf(window)))
    .map((window) => window.get_stable_sequence())
    .sort((a, b) => a - b);
}

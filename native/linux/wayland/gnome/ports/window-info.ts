import type { WindowInfo } from '../../../../../core/model/window';
import { programName } from '../../../x11/wm/process-name';
import type { ShellWindow } from '../protocol/windows';

/** A menu has the class of the window that opened it. */
function classOf(window: ShellWindow, all: readonly ShellWindow[]): string {
  if (window.type !== 'popup') return window.class;
  const owners = all.filter(({ type }) => type !== 'popup');
  let ancestor: ShellWindow | undefined = window;
  for (let steps = all.length; ancestor?.type === 'popup' && steps > 0; steps--) {
    const parent: number | undefined = ancestor.parent;
    ancestor = all.find(({ id }) => id === parent);
  }
  return (ancestor ?? owners.findLast(({ pid }) => pid === window.pid) ?? window).class;
}

/** `all` is the list that `window` came from. */
export function windowInfoOf(window: ShellWindow, all: readonly ShellWindow[]): WindowInfo {
  const { id, title, pid, parent, frame } = window;
  const program = pid === undefined ? undefined : programName(pid);
  // Wayland has no window types, so a dialog is known by its having a parent.
  const isDialog = window.type === 'normal' && !window.isXwayland && parent !== undefined;
  return {
    id,
    title,
    class: classOf(window, all),
    type: isDialog ? 'dialog' : window.type,
    ...(pid !== undefined && { pid }),
    ...(program !== undefined && { process: program }),
    ...(parent !== undefined && { parent }),
    ...(window.isModal && { modal: true }),
    bounds: window.client,
    frame,
    visible: window.isVisible,
  };
}

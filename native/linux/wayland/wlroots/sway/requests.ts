import { DesktopError } from '../../../../../core/base/errors';
import type { Point } from '../../../../../core/base/geometry';
import type { WindowRequest } from '../../../../../core/ports/window-control';
import type { SwayWindow } from './tree';

const moveTo = ({ x, y }: Point): string => `move absolute position ${Math.round(x)} ${Math.round(y)}`;

function refuse(lack: string, remedy = 'Remove that step, or play the macro on another desktop.'): never {
  throw new DesktopError(lack, remedy);
}

/**
 * The commands that carry out a request. A window counts as maximised when it is the only tiled one on its workspace,
 * and as minimised when it is hidden in the scratchpad.
 */
export function commandsFor(request: WindowRequest, { info, state, isFloating, sharesTiling }: SwayWindow): string {
  switch (request.action) {
    case 'focus':
      return 'focus';
    case 'raise':
      return state.focused
        ? 'focus'
        : refuse('sway raises a window only by focusing it.', 'Activate the window instead.');
    case 'close':
      return 'kill';
    case 'minimize':
      return 'move scratchpad';
    case 'maximize':
      if (!sharesTiling) return 'floating disable';
      return refuse('sway cannot maximise a window beside other tiled windows.', 'Give it a workspace of its own.');
    case 'unmaximize':
      return state.fullscreen ? 'fullscreen disable' : 'floating enable';
    case 'move':
      return `floating enable, ${moveTo(request)}`;
    case 'resize': {
      // Floating changes a tiled window's frame, so it is sized when the request is repeated.
      if (!isFloating) return 'floating enable';
      const { frame, bounds } = info;
      const width = Math.round(request.width) + frame.width - bounds.width;
      const height = Math.round(request.height) + frame.height - bounds.height;
      // sway resizes a window around its centre.
      return `resize set ${width} px ${height} px, ${moveTo(frame)}`;
    }
    case 'lower':
      return refuse('sway cannot lower a window.');
    case 'keepOnTop':
    case 'stopKeepingOnTop':
      return refuse('sway cannot keep a window on top.');
    case 'rename':
      return refuse("sway cannot change a window's title.");
  }
}

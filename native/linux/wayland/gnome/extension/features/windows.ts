import Meta from 'gi://Meta';
import * as Main from 'resource:///org/gnome/shell/ui/main.js';
import { DesktopError } from '../../../../../../core/base/errors';
import type { WindowRequest } from '../../../../../../core/ports/window-control';
import { perCaller, type Feature } from '../frame/feature';
import type { Scope } from '../frame/scope';
import { shell } from '../frame/shell';
import { throttled } from './throttle';
import { describeWindow, listWindows, metaWindows, plainRect, windowAt } from './window-list';

const CHANGE_MS = 10;
/** No frame is drawn while the monitors are off. */
const FRAME_TIMEOUT_MS = 200;
const MAX_COORDINATE = 32_767;
const WINDOW_SIGNALS = [
  'position-changed',
  'size-changed',
  'shown',
  'workspace-changed',
  'notify::title',
  'notify::wm-class',
  'notify::minimized',
  'notify::window-type',
];

const limited = (value: number, min = -MAX_COORDINATE): number => Math.min(Math.max(value, min), MAX_COORDINATE);

function perform(window: Meta.Window, request: WindowRequest): void {
  const time = shell.display.get_current_time_roundtrip();
  // From GNOME 49 on, maximize and unmaximize take no directions.
  const directions = window.is_maximized ? [] : [Meta.MaximizeFlags.BOTH];
  switch (request.action) {
    case 'focus':
      return Main.activateWindow(window, time);
    case 'raise':
      return window.raise();
    case 'lower':
      return window.lower();
    case 'minimize':
      return window.minimize();
    case 'maximize':
      return window.maximize(...directions);
    case 'unmaximize':
      if (window.is_fullscreen()) window.unmake_fullscreen();
      return window.unmaximize(...directions);
    case 'close':
      return window.delete(time);
    case 'keepOnTop':
      return window.make_above();
    case 'stopKeepingOnTop':
      return window.unmake_above();
    case 'move':
      return window.move_frame(true, limited(request.x), limited(request.y));
    case 'resize': {
      const { frame, client } = describeWindow(window);
      const width = limited(request.width + frame.width - client.width, 1);
      const height = limited(request.height + frame.height - client.height, 1);
      return window.move_resize_frame(true, frame.x, frame.y, width, height);
    }
    case 'rename':
      throw new DesktopError(
        "On Wayland, only a window's own program can change its title.",
        'Leave this step out, or use an X11 desktop.',
      );
  }
}

/** The hit test reads the stage, which follows the windows only when a frame is drawn. */
function nextFrame(parent: Scope): Promise<void> {
  return new Promise((resolve) => {
    const scope = parent.child();
    scope.add(resolve);
    scope.connect(shell.stage, 'after-update', () => scope.release());
    scope.timeout(FRAME_TIMEOUT_MS, () => scope.release());
    shell.stage.schedule_update();
  });
}

export function watchWindows(scope: Scope, onChange: () => void): void {
  const watch = (window: Meta.Window): void => {
    const own = scope.child();
    for (const signal of WINDOW_SIGNALS) own.connect(window, signal, onChange);
    own.connect(window, 'unmanaged', () => {
      own.release();
      onChange();
    });
  };
  shell.display.list_all_windows().forEach(watch);
  scope.connect(shell.display, 'window-created', watch);
  for (const signal of ['window-created', 'restacked', 'notify::focus-window']) {
    scope.connect(shell.display, signal, onChange);
  }
  scope.connect(shell.workspace_manager, 'active-workspace-changed', onChange);
  scope.connect(Main.layoutManager, 'monitors-changed', onChange);
  // These tell when the Shell takes the keyboard, and when it gives it back.
  scope.connect(shell.stage, 'notify::key-focus', onChange);
  scope.connect(Main.overview, 'hidden', onChange);
}

export const serveWindows: Feature = (host) => {
  host.serve('windows.list', 'play', listWindows);
  host.serve('windows.at', 'play', windowAt);
  host.serve('windows.pointer', 'play', () => {
    const [x, y] = shell.get_pointer();
    return { x, y };
  });
  host.serve('windows.monitors', 'play', () => {
    const { monitors, primaryIndex } = Main.layoutManager;
    return [...monitors]
      .sort((a, b) => Number(b.index === primaryIndex) - Number(a.index === primaryIndex))
      .map((monitor) => ({
        bounds: plainRect(monitor),
        workArea: plainRect(Main.layoutManager.getWorkAreaForMonitor(monitor.index)),
      }));
  });
  host.serve('windows.request', 'play', async ({ id, request }, caller) => {
    const window = metaWindows().find((each) => each.get_stable_sequence() === id);
    // Mutter does not manage menus, and some of its functions abort if they are given one.
    if (!window || describeWindow(window).type === 'popup' || window.is_override_redirect()) return;
    host.assertMayPlayInput();
    perform(window, request);
    await nextFrame(caller.scope);
  });

  const watchOf = perCaller((): { scope?: Scope } => ({}));
  host.serve('windows.watch', 'play', ({ isOn }, caller) => {
    const watch = watchOf(caller);
    watch.scope?.release();
    if (!isOn) return;
    watch.scope = caller.scope.child();
    watchWindows(
      watch.scope,
      throttled(watch.scope, CHANGE_MS, () => caller.emit('windows.change', {})),
    );
  });
};

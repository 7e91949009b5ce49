import path from 'node:path';
import { DesktopError } from '../../../../core/base/errors';

function userRuntimeFolder(): string {
  if (process.env.XDG_RUNTIME_DIR) return process.env.XDG_RUNTIME_DIR;
  throw new DesktopError(
    'The Wayland session cannot be found: XDG_RUNTIME_DIR is not set.',
    "Run this from the desktop's own terminal. For an X11 server, unset WAYLAND_DISPLAY and XDG_SESSION_TYPE.",
  );
}

/** The compositor's socket, as libwayland finds it. */
export function displaySocket(): string {
  const display = process.env.WAYLAND_DISPLAY || 'wayland-0';
  return path.isAbsolute(display) ? display : path.join(userRuntimeFolder(), display);
}

/** Pianola's files for this Wayland session. They last until the user logs out. The folder may not exist yet. */
export function runtimeFolder(): string {
  return path.join(userRuntimeFolder(), 'pianola', path.basename(displaySocket()));
}

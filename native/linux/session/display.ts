import { DesktopError } from '../../../core/base/errors';

/** The X11 back end would see only the few programs that run on Xwayland, so it refuses to run there. */
export function xwaylandError(): DesktopError {
  return new DesktopError(
    'This X display belongs to a Wayland session, and shows only some of its programs.',
    "Run this from the desktop's own terminal, where WAYLAND_DISPLAY is set, and without PIANOLA_BACKEND=x11.",
  );
}

export function inWaylandSession(): boolean {
  return process.env.XDG_SESSION_TYPE === 'wayland' || Boolean(process.env.WAYLAND_DISPLAY);
}

export function noDisplayError(): DesktopError {
  return new DesktopError(
    'There is no desktop: DISPLAY is not set.',
    'Run this in an X11 session or a Wayland session. "pianola demo" works without one, in a private desktop.',
  );
}

/** Throws if the environment names no X display. */
export function checkDisplay(): void {
  if (!process.env.DISPLAY) throw noDisplayError();
}

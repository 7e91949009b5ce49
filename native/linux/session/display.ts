import { DesktopError } from '../../../core/base/errors';

export function waylandError(): DesktopError {
  return new DesktopError(
    'This is a Wayland session, where programs may neither watch nor send input.',
    'Log out, and choose an X11 session at the login screen (such as "GNOME on Xorg" or "Plasma (X11)").\n' +
      'For a separate X server, such as Xvfb, unset WAYLAND_DISPLAY and XDG_SESSION_TYPE.',
  );
}

export function inWaylandSession(): boolean {
  return process.env.XDG_SESSION_TYPE === 'wayland' || Boolean(process.env.WAYLAND_DISPLAY);
}

/**
 * Throws unless this is an X11 session. A Wayland session is refused even if DISPLAY is set, because its X server,
 * Xwayland, gives access only to the few programs that run on it. The check reads the environment, because older
 * versions of Xwayland look like an ordinary X server.
 */
export function checkX11Session(): void {
  if (inWaylandSession()) throw waylandError();
  checkDisplay();
}

/** Throws if the environment names no X display. */
export function checkDisplay(): void {
  if (process.env.DISPLAY) return;
  if (inWaylandSession()) throw waylandError();
  throw new DesktopError(
    'There is no desktop: DISPLAY is not set.',
    'Run this in an X11 session or set DISPLAY. "pianola demo" works without one, in a private desktop.',
  );
}

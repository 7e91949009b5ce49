import { DesktopError } from '../../../../../../core/base/errors';

export const screenLocked = (): DesktopError => new DesktopError('The screen is locked.', 'Unlock it, and try again.');

export const revoked = (): DesktopError =>
  new DesktopError("Pianola's access to this desktop has been revoked.", 'Try again, and press Allow when GNOME asks.');

export const disabled = (): DesktopError =>
  new DesktopError("Pianola's GNOME Shell extension has been disabled.", 'Run "pianola setup" to enable it again.');

export const notAllowed = (verb: string): DesktopError =>
  new DesktopError(
    `You have not allowed Pianola to ${verb} on this desktop.`,
    'Try again, and press Allow when GNOME asks.',
  );

export const dialogIsOpen = (): DesktopError =>
  new DesktopError(
    'GNOME is asking whether to allow a program, and no input is played until you have answered.',
    'Answer the question, and try again.',
  );

export const fault = (what: string): DesktopError =>
  new DesktopError(
    `Pianola's GNOME Shell extension failed: ${what}.`,
    'Run "pianola setup", and log out and in again. If it still fails, report it with the output of "journalctl --user -b -g Pianola".',
  );

// Installs and removes what this desktop needs. Only GNOME on Wayland needs anything: Pianola's Shell extension.

import type { ExtensionState } from '../linux/wayland/gnome/setup/state';

export type SetupState = ExtensionState | { state: 'notNeeded' };

/** With no desktop named, as on a text console, it is enough that GNOME Shell is installed. */
async function needsExtension(): Promise<boolean> {
  const { XDG_CURRENT_DESKTOP, XDG_SESSION_TYPE } = process.env;
  if (process.platform !== 'linux' || XDG_SESSION_TYPE === 'x11') return false;
  if (XDG_CURRENT_DESKTOP && !/gnome/i.test(XDG_CURRENT_DESKTOP)) return false;
  const { installedShellVersion } = await import('../linux/wayland/gnome/setup/shell-settings');
  return (await installedShellVersion()) !== undefined;
}

/** It changes nothing, and asks the user nothing. */
export async function setupState(): Promise<SetupState> {
  if (!(await needsExtension())) return { state: 'notNeeded' };
  return (await import('../linux/wayland/gnome/setup/state')).extensionState();
}

/** Returns the state that results, which is usually `needsLogout`. */
export async function setUp(): Promise<SetupState> {
  if (!(await needsExtension())) return { state: 'notNeeded' };
  return (await import('../linux/wayland/gnome/setup/install')).installExtension();
}

/** Undoes the set-up, from whichever desktop it is run. Returns whether there was anything to undo. */
export async function removeSetup(): Promise<boolean> {
  if (process.platform !== 'linux') return false;
  const hadTokens = await (await import('../linux/wayland/portal/restore-token')).forgetAllRestoreTokens();
  return (await (await import('../linux/wayland/gnome/setup/install')).removeExtension()) || hadTokens;
}

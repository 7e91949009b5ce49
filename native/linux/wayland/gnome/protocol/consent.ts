/**
 * What the user can allow a caller. `play` covers input, windows, the screen, the clipboard and hotkeys. `record` also
 * covers the user's own input, and lasts for one connection.
 */
export type Permission = 'play' | 'record';

/** The hashes of the remembered tokens, one on each line. The path is relative to XDG_STATE_HOME. */
export const HASH_FILE = 'pianola/gnome-shell-token-hashes';
export const TOKEN_PATTERN = /^[0-9a-f]{64}$/;

export const includes = (held: Permission | undefined, needed: Permission): boolean =>
  held === needed || held === 'record';

export interface ConsentRequest {
  permission: Permission;
  /** The token that gives the permission to play from now on, if the user chooses to have it remembered. */
  token: string;
  /** Set by a process of the app, so that the permission to play goes to the app's main process. */
  isForApp: boolean;
}

export interface ConsentMethods {
  /** Takes up an earlier permission to play: a remembered one, or one of this process or of the one that started it. */
  'consent.resume'(params: { token?: string }): { permission?: Permission; isLocked: boolean };
  /** Shows the dialog, and returns once the user has pressed Allow. */
  'consent.request'(params: ConsentRequest): { isRemembered: boolean };
  /** Closes this caller's dialog. */
  'consent.withdraw'(): void;
}

export interface ConsentEvents {
  /** The dialog is on the screen, and can be answered. */
  'consent.prompt': Record<string, never>;
  'consent.change': { permission: Permission };
  /** The last event of a connection that the extension ends. It has the fields of a DesktopError. */
  'connection.end': { lack: string; remedy: string };
}

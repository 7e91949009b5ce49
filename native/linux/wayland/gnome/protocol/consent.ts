/**
 * What the user can allow a caller. `play` covers input, windows, the screen, the clipboard and hotkeys. `record` also
 * covers the user's own input, and lasts for one connection.
 */
export type Permission = 'play' | 'record';

export interface ConsentMethods {
  /** Presents the tokens of earlier consent. Returns whether one of them gives the permission to play. */
  'consent.resume'(params: { tokens: string[] }): boolean;
  /** Shows the dialog, and returns once the user has pressed Allow. A token comes with a new permission to play. */
  'consent.request'(params: { permission: Permission }): { token?: string; isRemembered: boolean };
  /** Closes this caller's dialog. */
  'consent.withdraw'(): void;
  /** Revokes the permissions that these tokens stand for. */
  'consent.revoke'(params: { tokens: string[] }): void;
}

export interface ConsentEvents {
  /** The dialog is on the screen, and can be answered. */
  'consent.prompt': Record<string, never>;
  /** The last event of a connection that the extension ends. It has the fields of a DesktopError. */
  'connection.end': { lack: string; remedy: string };
}

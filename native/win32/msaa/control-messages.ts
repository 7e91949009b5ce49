import * as W from '../api/constants';
import type { Handle } from '../api/library';
import { send } from '../api/messages';
import { readText } from '../api/structures';
import { user32 } from '../api/user32';

/** Deliberately long. The parent process enforces the real timeout by killing this process. */
const REPLY_TIMEOUT_MS = 60_000;
/** An action may open a dialog, and return only when that closes. */
export const ACTION_MS = 400;

/** Sends a standard message to a control, and returns the result, or -1 if there is no reply. */
export const sendToControl = (window: Handle, id: number, wParam = 0, lParam: number | Buffer = 0): number =>
  (send(window, { id, wParam, lParam }, REPLY_TIMEOUT_MS) ?? -1) | 0;

export const textOf = (window: Handle): string =>
  readText(Math.max(0, sendToControl(window, W.WM_GETTEXTLENGTH)) + 1, (buffer, size) =>
    sendToControl(window, W.WM_GETTEXT, size, buffer),
  );

/** Returns the window text without mnemonic markers: "&x" becomes "x", and "&&" becomes "&". */
export const captionOf = (window: Handle): string => textOf(window).replace(/&(.)/g, '$1');

export const parentOf = (window: Handle): Handle => user32.GetAncestor(window, W.GA_PARENT);

/** Sends WM_COMMAND to the parent. A control does so for a user's changes, but not for changes made by message. */
export function notifyParent(window: Handle, code: number): void {
  const wParam = code * 0x1_0000 + (user32.GetDlgCtrlID(window) & 0xffff);
  send(parentOf(window), { id: W.WM_COMMAND, wParam, lParam: window }, ACTION_MS);
}

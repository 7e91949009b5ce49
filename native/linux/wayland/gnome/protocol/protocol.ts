// The protocol between Pianola and its GNOME Shell extension. Both sides import this folder, so it uses neither Node
// nor GJS.
//
// The session bus serves only the version and the address of the extension's own socket. All else goes through that
// socket, as peer-to-peer D-Bus, because any of the user's programs may monitor the session bus.

import type { ClipboardMethods } from './clipboard';
import type { ConsentEvents, ConsentMethods } from './consent';
import type { InputEvents, InputMethods } from './input';
import type { OverlayMethods } from './overlays';
import type { RecordEvents, RecordMethods } from './record';
import type { ScreenEvents, ScreenMethods } from './screen';
import type { TrayEvents, TrayMethods } from './tray';
import type { WindowEvents, WindowMethods } from './windows';

/**
 * Raise it with every change that an earlier release of either side would misunderstand. The two sides work together
 * only if theirs are equal.
 */
export const PROTOCOL_VERSION = 1;

export const EXTENSION_UUID = 'pianola@pianola.app';
export const OBJECT_PATH = '/app/pianola/Shell';
/** On the session bus: `GetVersion() -> (u version, s address, s display)`. Every version must keep this. */
export const VERSION_INTERFACE = 'app.pianola.Shell.Version';
/** On the socket: `Call(s method, s params) -> (s reply)`, and the signal `Event(s name, s payload)`. */
export const CALLER_INTERFACE = 'app.pianola.Shell.Caller';

/** Each method is written as a function of at most one parameter. Values travel as JSON. */
export type Methods = ConsentMethods &
  InputMethods &
  RecordMethods &
  WindowMethods &
  ScreenMethods &
  OverlayMethods &
  ClipboardMethods &
  TrayMethods;
/** Each event's name, with its payload. */
export type Events = ConsentEvents & InputEvents & RecordEvents & WindowEvents & ScreenEvents & TrayEvents;

export type MethodName = keyof Methods;
export type Params<Name extends MethodName> = Parameters<Methods[Name]>[0];
export type Result<Name extends MethodName> = ReturnType<Methods[Name]>;

/** The fields of a DesktopError. */
export interface Problem {
  lack: string;
  remedy: string;
}

export type Reply = { result?: unknown; problem?: Problem };

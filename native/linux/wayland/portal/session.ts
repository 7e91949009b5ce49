// The process's one session with the RemoteDesktop portal. It outlives the desktop that started it, so that a script
// which reconnects is not asked again.

import { JobQueue, abortable } from '../../../../core/base/async';
import { logIgnoredError } from '../../../../core/base/debug';
import { DesktopError, messageOf } from '../../../../core/base/errors';
import type { ConsentOptions } from '../../../../core/ports/capabilities';
import { DAEMON } from '../../dbus/connection';
import { EiConnection } from './ei-connection';
import { forgetRestoreToken, readRestoreToken, saveRestoreToken } from './restore-token';
import { SdBus, type SdCall, type SdSignal } from './sd-bus';

export const PORTAL = { destination: 'org.freedesktop.portal.Desktop', path: '/org/freedesktop/portal/desktop' };
export const REMOTE_DESKTOP = 'org.freedesktop.portal.RemoteDesktop';

const DeviceType = { keyboard: 1, pointer: 2 };
const Response = { success: 0, cancelled: 1 };
const PERSIST_UNTIL_REVOKED = 2;
/** If a start with a token takes longer than this, the token was not accepted and the desktop is asking. */
const RESTORE_MS = 2000;
const PROMPT = 'The desktop asks whether Pianola may control it. Allow remote control in its dialog.';

type Options = Record<string, string | number>;

function flatten(options: Options): (string | number)[] {
  const entries = Object.entries(options);
  return [entries.length, ...entries.flatMap(([key, value]) => [key, typeof value === 'string' ? 's' : 'u', value])];
}

function refusedError(): DesktopError {
  return new DesktopError(
    'Pianola was not allowed to control the keyboard, so nothing is played.',
    "Play the macro again, and allow remote control in the desktop's dialog.",
  );
}

class PortalSession {
  input?: EiConnection;
  private readonly bus = new SdBus();
  private readonly responses = new Map<string, unknown[]>();
  private portalName?: unknown;
  private handle = '';

  async start(hasPointer: boolean, { signal, onPrompt }: ConsentOptions): Promise<void> {
    this.bus.onSignal = (message) => this.receive(message);
    const created = await this.request('CreateSession', '', [], { session_handle_token: 'pianola' }, signal);
    this.handle = created.get('session_handle') as string;
    const token = await readRestoreToken();
    const types = DeviceType.keyboard | (hasPointer ? DeviceType.pointer : 0);
    const selection = { types, persist_mode: PERSIST_UNTIL_REVOKED, ...(token && { restore_token: token }) };
    await this.request('SelectDevices', 'o', [this.handle], selection, signal);

    const prompt = setTimeout(() => onPrompt?.(PROMPT), token ? RESTORE_MS : 0);
    const started = await this.request('Start', 'os', [this.handle, ''], {}, signal).finally(() =>
      clearTimeout(prompt),
    );
    // GNOME's dialog can be confirmed with its switch for remote interaction left off.
    if (((started.get('devices') as number) & types) !== types) throw refusedError();
    const newToken = started.get('restore_token');
    if (typeof newToken === 'string') await saveRestoreToken(newToken);
    else forgetRestoreToken();

    const [descriptor] = await this.call('ConnectToEIS', 'o', [this.handle], {}, signal);
    this.input = new EiConnection(descriptor as number, hasPointer);
    await this.input.waitForDevices();
  }

  /** The portal ends the session, and withdraws its dialog, when the connection closes. */
  close(): void {
    this.input?.close();
    this.bus.close();
  }

  private receive({ sender, path, member, body }: SdSignal): void {
    if (member === 'Response') this.responses.set(`${sender} ${path}`, body);
  }

  private call(member: string, signature: string, body: string[], options: Options, signal?: AbortSignal) {
    const call: SdCall = { ...PORTAL, interface: REMOTE_DESKTOP, member, signature: `${signature}a{sv}` };
    return this.bus.call({ ...call, body: [...body, ...flatten(options)] }, signal);
  }

  /** Makes a call whose result comes later, in a signal. */
  private async request(member: string, signature: string, body: string[], options: Options, signal?: AbortSignal) {
    const [path] = await this.call(member, signature, body, { ...options, handle_token: member }, signal);
    const owner = { ...DAEMON, member: 'GetNameOwner', signature: 's', body: [PORTAL.destination] };
    this.portalName ??= (await this.bus.call(owner, signal))[0];
    const key = `${this.portalName as string} ${path as string}`;
    const [code, results] = await this.bus.until(() => this.responses.get(key), signal);
    if (code === Response.success) return new Map(results as [string, unknown][]);
    throw code === Response.cancelled || member === 'Start' ? refusedError() : new Error(`${member} failed`);
  }
}

let current: PortalSession | undefined;
const starts = new JobQueue();

/** The session's keyboard and pointer, unless it has not been started or the desktop has ended it. */
export function sessionInput(): EiConnection | undefined {
  current?.input?.dispatch();
  if (current?.input?.isClosed) {
    // The user has taken the permission back, so the next session must ask for it.
    forgetRestoreToken();
    current.close();
    current = undefined;
  }
  return current?.input;
}

/** Starts the session if there is none. Throws a DesktopError if the user refuses. */
export function startSession(hasPointer: boolean, options: ConsentOptions): Promise<void> {
  const started = starts.run(async () => {
    if (sessionInput()) return;
    let session: PortalSession | undefined;
    try {
      session = new PortalSession();
      await session.start(hasPointer, options);
      current = session;
    } catch (error) {
      session?.close();
      if (error instanceof DesktopError || options.signal?.aborted) throw error;
      logIgnoredError('desktop', error);
      throw new DesktopError(
        `The desktop's RemoteDesktop portal does not work: ${messageOf(error)}`,
        "Check that xdg-desktop-portal 1.18 or later is installed, together with your desktop's back end for it.",
      );
    }
  });
  return options.signal ? abortable(started, options.signal) : started;
}

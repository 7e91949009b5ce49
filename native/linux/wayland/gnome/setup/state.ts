import { ignoreError } from '../../../../../core/base/debug';
import { withSessionBus } from '../../../dbus/session-bus';
import { SHELL_NAME, discoverExtension, type Discovery } from '../client/discover';
import { EXTENSION_UUID, PROTOCOL_VERSION } from '../protocol/protocol';
import { OLDEST_SHELL, compareFiles } from './files';
import { areExtensionsOff, installedShellVersion, isListed } from './shell-settings';

const SUBJECT = "Pianola's GNOME Shell extension";
const RUN_SETUP = 'Run "pianola setup", and then log out and in again once.';
const LOG_OUT = 'Log out and in again.';

/** `why` and `remedy` are full sentences for the user. `installExtension` mends `notInstalled`, `disabled` and `outdated`. */
export type ExtensionState =
  | { state: 'active' }
  | { state: 'notInstalled' | 'disabled' | 'outdated' | 'needsLogout' | 'blocked'; why: string; remedy: string };

/** The error with which the running Shell failed to load the extension, if it did. */
async function loadError(): Promise<string | undefined> {
  const call = { destination: SHELL_NAME, path: '/org/gnome/Shell', interface: 'org.gnome.Shell.Extensions' };
  const [info] = await withSessionBus((bus) =>
    bus.call({ ...call, member: 'GetExtensionInfo', signature: 's', body: [EXTENSION_UUID] }),
  );
  return (new Map(info as [string, unknown][]).get('error') as string | undefined) || undefined;
}

function mismatch(version: number): string {
  return `${SUBJECT} is running in version ${version}, and this Pianola needs version ${PROTOCOL_VERSION}.`;
}

/** How far the set-up has come. It needs no display, and asks the user nothing. */
export async function extensionState(discovery?: Discovery): Promise<ExtensionState> {
  const found = discovery ?? (await discoverExtension());
  const shellVersion = await installedShellVersion();
  if (shellVersion === undefined || shellVersion < OLDEST_SHELL) {
    const why = `${SUBJECT} needs GNOME ${OLDEST_SHELL} or later, which was not found.`;
    return { state: 'blocked', why, remedy: 'Update GNOME, or choose "GNOME on Xorg" when you log in.' };
  }
  const files = await compareFiles(shellVersion);
  const running = found.kind === 'extension' ? found.version : undefined;
  if (running !== undefined && running !== PROTOCOL_VERSION) {
    return files === 'same'
      ? { state: 'needsLogout', why: mismatch(running), remedy: LOG_OUT }
      : { state: 'outdated', why: mismatch(running), remedy: RUN_SETUP };
  }
  if (files === 'different') {
    return { state: 'outdated', why: `${SUBJECT} is from another version of Pianola or of GNOME.`, remedy: RUN_SETUP };
  }
  if (running !== undefined) return { state: 'active' };
  if (files === 'missing') return { state: 'notInstalled', why: `${SUBJECT} is not installed.`, remedy: RUN_SETUP };

  const isEnabled =
    (await isListed('enabled-extensions', EXTENSION_UUID)) && !(await isListed('disabled-extensions', EXTENSION_UUID));
  if (!isEnabled) return { state: 'disabled', why: `${SUBJECT} is disabled.`, remedy: 'Run "pianola setup".' };
  if (await areExtensionsOff()) {
    const remedy =
      'Switch them on in the Extensions app, or run "gsettings reset org.gnome.shell disable-user-extensions".';
    return { state: 'blocked', why: 'All GNOME Shell extensions are switched off.', remedy };
  }
  const error = found.kind === 'noExtension' ? await loadError().catch(ignoreError('desktop')) : undefined;
  const why = error
    ? `${SUBJECT} failed to start at the last login: ${error}`
    : `${SUBJECT} is installed, but GNOME loads new extensions only at login.`;
  return { state: 'needsLogout', why, remedy: LOG_OUT };
}

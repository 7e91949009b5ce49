import { readFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { fallBackTo, logIgnoredError } from '../../../core/base/debug';

const read = (path: string): Promise<string> => readFile(path, 'utf8').catch(fallBackTo('', 'desktop'));

/** The IBus daemon of each display writes its address into a file of this name. */
async function addressFile(waylandDisplay?: string): Promise<string> {
  const { DISPLAY = '', XDG_CONFIG_HOME } = process.env;
  const [, host, display] = waylandDisplay ? [DISPLAY, '', waylandDisplay] : (/^(.*):(\d+)/.exec(DISPLAY) ?? []);
  const machine = (await read('/var/lib/dbus/machine-id')) || (await read('/etc/machine-id')) || 'machine-id';
  const name = `${machine.trim()}-${host || 'unix'}-${display}`;
  return join(XDG_CONFIG_HOME || join(homedir(), '.config'), 'ibus', 'bus', name);
}

function isRunning(pid: number): boolean {
  try {
    return pid > 0 && process.kill(pid, 0);
  } catch (error) {
    logIgnoredError('desktop', error);
    return false;
  }
}

/** The D-Bus address of this display's IBus daemon, if one runs. The display is X11's, unless one of Wayland is named. */
export async function ibusAddress(waylandDisplay?: string): Promise<string | undefined> {
  const { IBUS_ADDRESS, IBUS_ADDRESS_FILE } = process.env;
  if (IBUS_ADDRESS) return IBUS_ADDRESS;
  const text = await read(IBUS_ADDRESS_FILE || (await addressFile(waylandDisplay)));
  // The file remains after its daemon has exited.
  const pid = Number(/^IBUS_DAEMON_PID=(\d+)$/m.exec(text)?.[1]);
  return isRunning(pid) ? /^IBUS_ADDRESS=(.+)$/m.exec(text)?.[1] : undefined;
}

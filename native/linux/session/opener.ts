import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { LATE, abortable, within } from '../../../core/base/async';
import { PianolaError, TimeoutError } from '../../../core/base/errors';
import { formatDuration } from '../../../core/base/text/format';
import { errorCode } from '../../shared/fs/file-errors';
import type { Opener } from '../../shared/process/open';
import { environmentWithoutSecrets } from '../../shared/process/secrets';

/** On a plain window manager, xdg-open runs until the opened program ends. If it has not failed by now, it worked. */
const XDG_OPEN_FAILS_WITHIN_MS = 2000;

/** Returns undefined if the program is not installed. The opened program inherits its streams, so it gets no pipes. */
async function start(program: string, args: string[]): Promise<ChildProcess | undefined> {
  const child = spawn(program, args, { detached: true, stdio: 'ignore', env: environmentWithoutSecrets() });
  try {
    await once(child, 'spawn');
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return undefined;
    throw error;
  }
  child.unref();
  return child;
}

/** Prefers gio, which ends as soon as it has started the program, and does not fall back on a web browser. */
export const openWithDesktop: Opener = async (location, { timeout, signal }) => {
  const gio = await start('gio', ['open', location]);
  const child = gio ?? (await start('xdg-open', [location]));
  if (!child) throw new PianolaError('neither gio nor xdg-open is installed; install the package xdg-utils');
  const exit = await within(gio ? timeout : XDG_OPEN_FAILS_WITHIN_MS, abortable(once(child, 'exit'), signal));
  if (exit !== LATE) return exit[0] === 0;
  if (!gio) return true;
  gio.kill();
  throw new TimeoutError(`gave up after ${formatDuration(timeout)}`, ['the default program did not start']);
};

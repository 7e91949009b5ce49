import { spawn } from 'node:child_process';
import path from 'node:path';
import { ignoreError, logIgnoredError } from '../../../../core/base/debug';
import { PianolaError } from '../../../../core/base/errors';
import { environmentWithoutSecrets } from '../../../shared/process/secrets';
import { helperStderr } from '../../../shared/process/debug-log';
import type { Offer } from './selection';

const OWNER_SCRIPT = path.join(__dirname, '..', 'native', 'clipboard-keeper.js');

export interface OwnerRequest {
  offers: (Omit<Offer, 'data'> & { data: string })[];
  /** If set, take the clipboard only if this window owns it or it has no owner. */
  successorOf?: number;
}

/**
 * Starts a process that keeps the clipboard's content after we exit, since on X11 the owner stores the content. The
 * process takes ownership when its stdin closes, for whatever reason, and exits when something else is copied.
 */
export async function startOwnerProcess(
  display: string,
  offers: Offer[],
  successorOf?: number,
): Promise<() => Promise<void>> {
  const child = spawn(process.execPath, [OWNER_SCRIPT], {
    detached: true,
    cwd: '/',
    stdio: ['pipe', 'pipe', helperStderr],
    env: { ...environmentWithoutSecrets(), DISPLAY: display, ELECTRON_RUN_AS_NODE: '1' },
  });
  const answered = new Promise<boolean>((resolve) => {
    child.stdout.once('data', () => resolve(true)).once('close', () => resolve(false));
    child.once('error', (error: unknown) => {
      logIgnoredError('desktop', error);
      resolve(false);
    });
  });
  const request: OwnerRequest = {
    offers: offers.map((offer) => ({ ...offer, data: offer.data.toString('base64') })),
    successorOf,
  };
  child.stdin.on('error', ignoreError('desktop'));
  await new Promise((resolve) => child.stdin.write(JSON.stringify(request), resolve));
  return async function handOver() {
    child.stdin.end();
    const holds = await answered;
    child.stdout.destroy();
    child.unref();
    if (!holds) throw new PianolaError('the process that holds the clipboard could not be started');
  };
}

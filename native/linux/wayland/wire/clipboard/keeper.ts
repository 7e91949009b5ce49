import { spawn } from 'node:child_process';
import path from 'node:path';
import { ignoreError, logIgnoredError } from '../../../../../core/base/debug';
import { PianolaError } from '../../../../../core/base/errors';
import { helperStderr } from '../../../../shared/process/debug-log';
import { environmentWithoutSecrets } from '../../../../shared/process/secrets';
import type { Contents } from './selection';

const KEEPER_SCRIPT = path.join(__dirname, '..', 'native', 'wayland-clipboard-keeper.js');

export interface KeeperRequest {
  /** Each MIME type with its data in Base64. */
  contents: [string, string][];
  /** If set, take the clipboard only if it offers this type or is empty. */
  successorOf?: string;
}

/**
 * Starts a process that keeps the clipboard's content after we exit, since on Wayland the owner stores the content. The
 * process takes ownership when its stdin closes, for whatever reason, and exits when something else is copied.
 */
export async function startKeeper(contents: Contents, successorOf?: string): Promise<() => Promise<void>> {
  const child = spawn(process.execPath, [KEEPER_SCRIPT], {
    detached: true,
    cwd: '/',
    stdio: ['pipe', 'pipe', helperStderr],
    env: { ...environmentWithoutSecrets(), ELECTRON_RUN_AS_NODE: '1' },
  });
  const answered = new Promise<boolean>((resolve) => {
    child.stdout.once('data', () => resolve(true)).once('close', () => resolve(false));
    child.once('error', (error: unknown) => {
      logIgnoredError('desktop', error);
      resolve(false);
    });
  });
  const request: KeeperRequest = {
    contents: [...contents].map(([type, data]) => [type, data.toString('base64')]),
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

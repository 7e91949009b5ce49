import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { PianolaError } from '../../../core/base/errors';
import { decodeError, type EncodedError } from '../../shared/process/rpc-errors';
import { environmentWithoutSecrets } from '../../shared/process/secrets';

const FINDER = path.join(__dirname, '..', 'native', 'secret-finder.js');

export interface FinderReply {
  value?: string;
  keyringProblem?: string;
  error?: EncodedError;
}

/** Reads one secret from the keyring or the terminal, for a caller that cannot await. A child process does the waiting. */
export function findSecretSync(name: string): Omit<FinderReply, 'error'> {
  const { stdout, status, signal, error } = spawnSync(process.execPath, [FINDER, name], {
    stdio: [process.stdin.isTTY ? 'inherit' : 'ignore', 'pipe', 'inherit'],
    env: { ...environmentWithoutSecrets(), ELECTRON_RUN_AS_NODE: '1', NODE_OPTIONS: undefined },
    encoding: 'utf8',
    windowsHide: true,
  });
  if (status !== 0)
    throw new PianolaError(`The keyring could not be read (${error?.message ?? signal ?? `exit code ${status}`})`);
  const reply = JSON.parse(stdout) as FinderReply;
  if (reply.error) throw decodeError(reply.error);
  return reply;
}

import { mkdir, readFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import path from 'node:path';
import { ignoreError } from '../../../../../core/base/debug';
import { writeAtomically } from '../../../../shared/fs/atomic-file';

export const stateHome = (): string => process.env.XDG_STATE_HOME || path.join(homedir(), '.local', 'state');

/** Holds the token of a remembered permission to play. The extension keeps only the token's hash. */
export const tokenFile = (): string => path.join(stateHome(), 'pianola', 'gnome-shell-token');

export async function readToken(): Promise<string | undefined> {
  return (await readFile(tokenFile(), 'utf8').catch(ignoreError('desktop')))?.trim();
}

export async function saveToken(token: string): Promise<void> {
  await mkdir(path.dirname(tokenFile()), { recursive: true, mode: 0o700 });
  await writeAtomically(tokenFile(), `${token}\n`, { mode: 0o600 });
}

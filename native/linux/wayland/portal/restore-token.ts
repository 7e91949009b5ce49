// The token with which the portal starts a session without asking again. Each start replaces it.

import { mkdir, readFile } from 'node:fs/promises';
import { rmSync } from 'node:fs';
import path from 'node:path';
import { ignoreError, logIgnoredError } from '../../../../core/base/debug';
import { writeAtomically } from '../../../shared/fs/atomic-file';
import { dataFolder } from '../../../shared/fs/paths';

/** The portal refuses a token of any other form. */
const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;

const tokenPath = (): string => path.join(dataFolder(), 'portal-token');

export async function readRestoreToken(): Promise<string | undefined> {
  const token = await readFile(tokenPath(), 'utf8').catch(ignoreError('desktop'));
  return token !== undefined && UUID.test(token) ? token : undefined;
}

/** If the token cannot be saved, the desktop only asks again. */
export async function saveRestoreToken(token: string): Promise<void> {
  await mkdir(dataFolder(), { recursive: true })
    .then(() => writeAtomically(tokenPath(), token, { mode: 0o600 }))
    .catch(ignoreError('desktop'));
}

export function forgetRestoreToken(): void {
  try {
    rmSync(tokenPath(), { force: true });
  } catch (error) {
    logIgnoredError('desktop', error);
  }
}

// The token with which the portal starts a session without asking again. Each start replaces it.

import { existsSync, readFileSync, rmSync } from 'node:fs';
import { mkdir, readFile, readdir, rm } from 'node:fs/promises';
import path from 'node:path';
import { fallBackTo, ignoreError, logIgnoredError } from '../../../../core/base/debug';
import { writeAtomically } from '../../../shared/fs/atomic-file';
import { dataFolder } from '../../../shared/fs/paths';

/** The portal refuses a token of any other form. */
const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;

const CGROUP_FILE = '/proc/self/cgroup';

/**
 * The portal accepts a token only from the application that got it, which it knows by the systemd unit of the process.
 * For the command that is the terminal, so each application has a file of its own.
 */
export function tokenFileName(cgroup: string): string {
  const application = /\/app-([^/\n]+?)(?:-\w+\.scope|(?:@\w*)?\.service)/.exec(cgroup)?.[1];
  return application ? `portal-token-${application.replace(/[^\w.-]/g, '_')}` : 'portal-token';
}

function tokenPath(): string {
  return path.join(dataFolder(), tokenFileName(existsSync(CGROUP_FILE) ? readFileSync(CGROUP_FILE, 'utf8') : ''));
}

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

/** Deletes the tokens of all applications. Returns whether there were any. */
export async function forgetAllRestoreTokens(): Promise<boolean> {
  const names = await readdir(dataFolder()).catch(fallBackTo([], 'desktop'));
  const tokens = names.filter((name) => /^portal-token(-|$)/.test(name));
  for (const name of tokens) await rm(path.join(dataFolder(), name), { force: true });
  return tokens.length > 0;
}

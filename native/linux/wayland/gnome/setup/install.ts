import { existsSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { DesktopError } from '../../../../../core/base/errors';
import { discoverExtension } from '../client/discover';
import { stateHome, tokenFile } from '../client/token-file';
import { HASH_FILE } from '../protocol/consent';
import { EXTENSION_UUID } from '../protocol/protocol';
import { OLDEST_SHELL, copyFiles, extensionFolder } from './files';
import { installedShellVersion, setListed } from './shell-settings';
import { extensionState, type ExtensionState } from './state';

const POLL_MS = 100;
const POLLS = 30;

/** A running Shell starts or stops an extension that it knows shortly after the settings have changed. */
async function waitWhileShellHas(kind: 'extension' | 'noExtension'): Promise<void> {
  for (let i = 0; i < POLLS && (await discoverExtension()).kind === kind; i++) await sleep(POLL_MS);
}

/** Installs and enables the extension for this user, and returns the state that results. It needs no display. */
export async function installExtension(): Promise<ExtensionState> {
  const before = await extensionState();
  const shellVersion = (await installedShellVersion()) ?? 0;
  if (before.state === 'blocked' && shellVersion < OLDEST_SHELL) throw new DesktopError(before.why, before.remedy);
  await copyFiles(shellVersion);
  await setListed('disabled-extensions', EXTENSION_UUID, false);
  await setListed('enabled-extensions', EXTENSION_UUID, true);
  if (before.state === 'disabled') await waitWhileShellHas('noExtension');
  const after = await extensionState();
  if (before.state !== 'outdated' || after.state !== 'active') return after;
  const why = "Pianola's GNOME Shell extension is updated, but GNOME runs the earlier one until the next login.";
  return { state: 'needsLogout', why, remedy: 'Log out and in again.' };
}

/** Revokes every permission, and disables and deletes the extension. Returns whether it was installed. */
export async function removeExtension(): Promise<boolean> {
  const wasInstalled = existsSync(extensionFolder());
  for (const file of [tokenFile(), path.join(stateHome(), HASH_FILE)]) await rm(file, { force: true });
  if (wasInstalled && (await installedShellVersion()) !== undefined) {
    await setListed('enabled-extensions', EXTENSION_UUID, false);
    await waitWhileShellHas('extension');
  }
  await rm(extensionFolder(), { recursive: true, force: true });
  return wasInstalled;
}

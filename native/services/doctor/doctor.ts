import { DesktopError } from '../../../core/base/errors';
import { capabilitiesWith, unavailableBecause } from '../../../core/capabilities/availability';
import type { Capabilities } from '../../../core/ports/capabilities';
import { loadBackend } from '../../platform/backend';
import { fallbackWarning, usesFallback } from '../../shared/electron-runtime/electron-runtime';
import type { Finding } from './findings';

export type { Finding };

/** Checks everything that Pianola needs from this machine, without changing anything. */
export async function examineDesktop(packageRoot: string): Promise<Finding[]> {
  const platform = process.platform === 'win32' ? import('./win32') : import('./linux');
  const findings = await (await platform).examineDesktop();
  if (usesFallback(packageRoot)) findings.push({ id: 'electron', status: 'warning', ...fallbackWarning() });
  return findings;
}

/** What the desktop allows. With no desktop, every capability is unavailable for that reason. */
export async function probeDesktop(): Promise<Capabilities> {
  try {
    return await (await loadBackend()).probe();
  } catch (error) {
    if (!(error instanceof DesktopError)) throw error;
    return capabilitiesWith({}, unavailableBecause(error));
  }
}

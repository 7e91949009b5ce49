import { accessSync, constants, existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { logIgnoredError } from '../../../core/base/debug';
import { DesktopError } from '../../../core/base/errors';

/** Maps each program to the Debian package that provides it. */
export type Programs = Readonly<Record<string, string>>;

export const ACCESSIBILITY_SERVICE = '/usr/share/dbus-1/services/org.a11y.Bus.service';

export const DESKTOP_PROGRAMS: Programs = { Xvfb: 'xvfb', 'dbus-daemon': 'dbus' };
export const ACCESSIBILITY_PROGRAMS: Programs = { 'dbus-send': 'dbus', [ACCESSIBILITY_SERVICE]: 'at-spi2-core' };

function isInstalled(program: string): boolean {
  if (program.startsWith('/')) return existsSync(program);
  return (process.env.PATH ?? '').split(delimiter).some((folder) => {
    try {
      accessSync(join(folder, program), constants.X_OK);
      return true;
    } catch (error) {
      logIgnoredError('desktop', error);
      return false;
    }
  });
}

/** Throws a DesktopError that names all that is missing, and the packages to install. */
export function requirePrograms(purpose: string, programs: Programs): void {
  const missing = Object.entries(programs).filter(([program]) => !isInstalled(program));
  if (missing.length === 0) return;
  const packages = new Set(missing.map(([, name]) => name));
  throw new DesktopError(
    `${purpose} needs ${missing.map(([program]) => program).join(', ')}, which could not be found.`,
    `On Debian or Ubuntu, run: sudo apt-get install ${[...packages].join(' ')}`,
  );
}

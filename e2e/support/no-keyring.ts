import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** The services that the packages gnome-keyring and gcr offer to every stock session bus. */
const SERVICES = [
  'org.freedesktop.secrets',
  'org.freedesktop.impl.portal.Secret',
  'org.gnome.keyring',
  'org.gnome.keyring.PrivatePrompter',
  'org.gnome.keyring.SystemPrompter',
];

/**
 * Keeps a stock session bus from starting GNOME Keyring, whose dialogs would get in a test's way. The bus prefers the
 * services in the runtime folder, and these fail at once.
 */
export function withoutKeyring(runtimeFolder: string): void {
  const folder = join(runtimeFolder, 'dbus-1/services');
  mkdirSync(folder, { recursive: true });
  for (const name of SERVICES)
    writeFileSync(join(folder, `${name}.service`), `[D-BUS Service]\nName=${name}\nExec=/bin/false\n`);
}

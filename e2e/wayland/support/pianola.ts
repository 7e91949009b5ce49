import { cpSync } from 'node:fs';
import { join } from 'node:path';
import type { Session } from './session';

const EXTENSION = 'pianola@pianola.app';

/** For `beforeLogin`: installs and enables Pianola's built extension for GNOME Shell. */
export async function setUpPianola({ env, run }: Session): Promise<void> {
  const version = Number(/\d+/.exec(await run('gnome-shell', '--version')));
  const folder = join(env.XDG_DATA_HOME!, 'gnome-shell/extensions', EXTENSION);
  cpSync(`dist/gnome/${version < 45 ? 43 : 45}`, folder, { recursive: true });
  const key = ['org.gnome.shell', 'enabled-extensions'];
  await run('gsettings', 'set', ...key, (await run('gsettings', 'get', ...key)).replace(']', `, '${EXTENSION}']`));
}

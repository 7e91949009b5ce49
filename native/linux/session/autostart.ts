import { existsSync } from 'node:fs';
import { mkdir, rm } from 'node:fs/promises';
import { homedir } from 'node:os';
import path from 'node:path';
import type { Autostart } from '../../shared/desktop/autostart';
import { writeAtomically } from '../../shared/fs/atomic-file';
import { withFileErrors } from '../../shared/fs/file-errors';
import { dataFolder } from '../../shared/fs/paths';

const entryFile = (): string =>
  path.join(process.env.XDG_CONFIG_HOME || path.join(homedir(), '.config'), 'autostart', 'pianola.desktop');

/** The value of a desktop entry's Exec. It is unescaped twice: as a string, and then as arguments. */
function desktopCommand(words: string[]): string {
  const quoted = words.map((word) => `"${word.replace(/["`$\\]/g, '\\$&').replaceAll('%', '%%')}"`);
  return quoted.join(' ').replaceAll('\\', '\\\\').replaceAll('\n', '\\n');
}

/** Writes an XDG autostart entry, because Electron's own login item API does nothing on Linux. */
export const autostart: Autostart = {
  isOn: async () => existsSync(entryFile()),
  async set(command) {
    const file = entryFile();
    await withFileErrors(`Cannot change ${file}`, async () => {
      if (!command) return rm(file, { force: true });
      const home = process.env.PIANOLA_HOME ? ['env', `PIANOLA_HOME=${dataFolder()}`] : [];
      const exec = desktopCommand([...home, ...command]);
      await mkdir(path.dirname(file), { recursive: true });
      await writeAtomically(file, `[Desktop Entry]\nType=Application\nName=Pianola\nExec=${exec}\n`);
    });
  },
};

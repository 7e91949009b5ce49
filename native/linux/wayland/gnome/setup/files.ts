import { mkdir, readFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import path from 'node:path';
import { ignoreError } from '../../../../../core/base/debug';
import { DesktopError } from '../../../../../core/base/errors';
import { writeAtomically } from '../../../../shared/fs/atomic-file';
import { EXTENSION_UUID } from '../protocol/protocol';

export const OLDEST_SHELL = 43;
/** From this version on, extensions are ES modules. */
const FIRST_MODULE_SHELL = 45;

export function extensionFolder(): string {
  const dataHome = process.env.XDG_DATA_HOME || path.join(homedir(), '.local', 'share');
  return path.join(dataHome, 'gnome-shell', 'extensions', EXTENSION_UUID);
}

/** The text of each file that this GNOME Shell needs, by name. */
async function filesFor(shellVersion: number): Promise<[name: string, text: string][]> {
  const build = shellVersion < FIRST_MODULE_SHELL ? OLDEST_SHELL : FIRST_MODULE_SHELL;
  const read = (name: string): Promise<string> =>
    readFile(path.join(__dirname, '..', 'gnome', String(build), name), 'utf8').catch((error: unknown) => {
      const problem = new DesktopError('This copy of Pianola lacks its GNOME Shell extension.', 'Run "npm run build".');
      throw Object.assign(problem, { cause: error });
    });
  const metadata = JSON.parse(await read('metadata.json')) as { 'shell-version': string[] };
  // The Shell loads no extension that does not list its version, and a new GNOME comes out every six months.
  metadata['shell-version'] = [...new Set([...metadata['shell-version'], String(shellVersion)])];
  return [
    ['extension.js', await read('extension.js')],
    ['metadata.json', `${JSON.stringify(metadata, null, 2)}\n`],
  ];
}

export async function compareFiles(shellVersion: number): Promise<'missing' | 'different' | 'same'> {
  const read = (name: string) => readFile(path.join(extensionFolder(), name), 'utf8').catch(ignoreError('files'));
  if ((await read('extension.js')) === undefined) return 'missing';
  for (const [name, text] of await filesFor(shellVersion)) if ((await read(name)) !== text) return 'different';
  return 'same';
}

export async function copyFiles(shellVersion: number): Promise<void> {
  const files = await filesFor(shellVersion);
  await mkdir(extensionFolder(), { recursive: true });
  for (const [name, text] of files) await writeAtomically(path.join(extensionFolder(), name), text);
}

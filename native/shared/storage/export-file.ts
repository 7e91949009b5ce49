import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { messageOf } from '../../../core/base/errors';
import { exportMacro } from '../../../core/export/export';
import type { Exported, Language } from '../../../core/export/kinds';
import { filesOf, planOf } from '../../../core/export/plan';
import type { Macro } from '../../../core/macro/schema';
import { withFileErrors } from '../fs/file-errors';
import { files } from './files';
import { checkNotInput, isSameFile, replaceFile } from './replace-file';

/**
 * Writes a macro as the script `file`, with the files that it needs beside it. `source` is the macro's own file.
 * `backups` has each file that was replaced, with the path of its backup.
 */
export async function exportToFile(
  macro: Macro,
  language: Language,
  source: string,
  file: string,
): Promise<Exported & { backups: Map<string, string> }> {
  await checkNotInput(file, [source], 'the macro itself');
  const exported = await exportMacro(macro, language, files, {
    source: path.resolve(source),
    stem: path.parse(file).name,
  });
  const inputs = new Set(filesOf(await planOf(macro, files, path.resolve(source)), files));
  const outputs: { target: string; content: string | Buffer; mode?: number }[] = [];
  for (const companion of exported.companions) {
    const target = path.join(path.dirname(file), companion.name);
    if ('text' in companion) outputs.push({ target, content: companion.text });
    else if (!(await isSameFile(target, companion.copyOf))) {
      // Decoding the file as a picture first stops a macro from getting an arbitrary file copied.
      const problem = await files.readPicture(companion.copyOf).then(() => undefined, messageOf);
      if (problem) exported.warnings.push(`${companion.name} was not written: ${problem}`);
      else outputs.push({ target, content: await readFile(companion.copyOf) });
    }
  }
  outputs.push({ target: file, content: exported.script, mode: exported.script.startsWith('#!') ? 0o755 : undefined });
  for (const { target } of outputs)
    await checkNotInput(target, inputs, 'a file that the macro reads, and the export would replace it');

  const backups = new Map<string, string>();
  for (const { target, content, mode } of outputs) {
    const backup = await withFileErrors(`Cannot write ${target}`, () => replaceFile(target, content, { mode }));
    if (backup) backups.set(target, backup);
  }
  return { ...exported, backups };
}

import { ExitCode, InputError } from '../../core/base/errors';
import { plural, quote } from '../../core/base/text/format';
import { IMPORT_KINDS, type ImportKind } from '../../core/import/import';
import { serialiseMacro } from '../../core/macro/serialise';
import { isPackageFile } from '../../native/shared/sharing/package-file';
import { importFile } from '../../native/shared/storage/import-file';
import { writeMacroFile } from '../../native/shared/storage/macro-file';
import { checkNotInput } from '../../native/shared/storage/replace-file';
import { importPackage } from '../import-package';
import { print, printStderr, printBackup } from '../output';

interface Options {
  from?: string;
  output?: string;
  keyCodes?: boolean;
  withTriggers?: boolean;
}

function kindCalled(name: string): ImportKind {
  const kind = IMPORT_KINDS.find((each) => each === name.toLowerCase());
  if (!kind) throw new InputError(`--from takes ${IMPORT_KINDS.join(', ')}, and not ${quote(name)}`);
  return kind;
}

export async function run(file: string, { from, output, keyCodes, withTriggers }: Options): Promise<number> {
  if (from === undefined && (await isPackageFile(file))) {
    await importPackage(file, output, withTriggers);
    return ExitCode.done;
  }
  const kind = from === undefined ? undefined : kindCalled(from);
  if (output !== undefined) await checkNotInput(output, [file], 'the file to import');
  const { macro, problems, notes } = await importFile(file, kind, { keyCodes });
  if (output === undefined) print(serialiseMacro(macro).trimEnd());
  else printBackup(output, await writeMacroFile(output, macro));
  for (const note of notes) printStderr(`Note: ${note}`);
  for (const { line, message } of problems) printStderr(`${file}: line ${line}: ${message}`);
  if (problems.length > 0)
    printStderr(`Imported with ${plural(problems.length, 'gap')}, each marked by a comment step.`);
  return ExitCode.done;
}

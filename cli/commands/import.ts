import { ExitCode, InputError } from '../../core/base/errors';
import { quote } from '../../core/base/text/format';
import { IMPORT_KINDS, type ImportKind, type Imported } from '../../core/import/import';
import { describeGaps } from '../../core/import/problem';
import { findClashes } from '../../native/shared/sharing/import-summary';
import { isPackageFile } from '../../native/shared/sharing/package-file';
import { importFile } from '../../native/shared/storage/import-file';
import { adjustPaths, saveBelongings } from '../../native/shared/storage/import-paths';
import { checkNotInput } from '../../native/shared/storage/replace-file';
import { confirmCommands, destinationOf, isLibraryFolder } from '../import-output';
import { importPackage } from '../import-package';
import { printStderr } from '../output';

interface Options {
  from?: string;
  output?: string;
  library?: boolean;
  trust?: boolean;
  keyCodes?: boolean;
  withTriggers?: boolean;
}

function kindCalled(name: string): ImportKind {
  const kind = IMPORT_KINDS.find((each) => each === name.toLowerCase());
  if (!kind) throw new InputError(`--from takes ${IMPORT_KINDS.join(', ')}, and not ${quote(name)}`);
  return kind;
}

function printProblems(file: string, imported: Imported): void {
  for (const { line, message, harmless } of imported.problems)
    printStderr(`${file}: line ${line}: ${message}${harmless ? ' (harmless)' : ''}`);
  for (const sentence of describeGaps(imported)) printStderr(sentence);
}

export async function run(file: string, options: Options): Promise<number> {
  const { from, output, library, trust, keyCodes, withTriggers } = options;
  if (from === undefined && (await isPackageFile(file))) {
    await importPackage(file, output, withTriggers, library);
    return ExitCode.done;
  }
  const kind = from === undefined ? undefined : kindCalled(from);
  if (output !== undefined) await checkNotInput(output, [file], 'the file to import');
  const imported = await importFile(file, kind, { keyCodes });
  const { macros } = imported;
  const destination = await destinationOf(file, macros.length, options);
  const { folder } = destination;
  const belongings = await adjustPaths(macros, file, folder);
  const isForLibrary = folder !== undefined && (await isLibraryFolder(folder));
  if (isForLibrary) await confirmCommands(file, macros, trust);
  const clashes = await findClashes(macros, isForLibrary);
  if (folder !== undefined) await saveBelongings(belongings, folder);
  await destination.write(macros);

  for (const note of [...imported.notes, ...belongings.warnings, ...clashes]) printStderr(`Note: ${note}`);
  printProblems(file, imported);
  return ExitCode.done;
}

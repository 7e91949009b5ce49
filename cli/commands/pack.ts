import { ExitCode } from '../../core/base/errors';
import { describeContents, listOf, quotedList } from '../../core/sharing/describe';
import { packToFile } from '../../native/shared/sharing/pack';
import { findMacro } from '../../native/shared/storage/files';
import { print, printBackup, printStderr } from '../output';

interface Options {
  output: string;
  withData?: boolean;
  withValues?: boolean;
  withPaths?: boolean;
}

export async function run(file: string, { output, withData, withValues, withPaths }: Options): Promise<number> {
  const additions = { data: !!withData, values: !!withValues, paths: !!withPaths };
  const { contents, secrets, optional, warnings, backup } = await packToFile(await findMacro(file), additions, output);
  printBackup(output, backup);
  print(`${output} holds:`);
  for (const line of describeContents(contents)) print(`  ${line}`);
  const isLeftOut = (kind: keyof typeof additions): boolean => !additions[kind] && optional[kind].length > 0;
  const leftOut = [
    secrets.length > 0 && `The secrets ${quotedList(secrets)}`,
    isLeftOut('data') && `The data in ${quotedList(optional.data)} (add it with --with-data)`,
    isLeftOut('values') && `The stored values of ${quotedList(optional.values)} (add them with --with-values)`,
    isLeftOut('paths') && `Your home folder and user name in ${listOf(optional.paths)} (add them with --with-paths)`,
  ].filter((line) => line !== false);
  if (leftOut.length > 0) print('Left out:');
  for (const line of leftOut) print(`  ${line}`);
  for (const warning of warnings) printStderr(`Warning: ${warning}`);
  printStderr('Note: The text that the macro types, and all that its pictures show, is in the package.');
  return ExitCode.done;
}

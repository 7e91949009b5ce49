import { readFile } from 'node:fs/promises';
import { fallBackTo } from '../../core/base/debug';
import { ExitCode, InputError } from '../../core/base/errors';
import { plural } from '../../core/base/text/format';
import { withFileErrors } from '../../native/shared/fs/file-errors';
import { listBackups, type Backup } from '../../native/shared/storage/backups';
import { findMacro } from '../../native/shared/storage/files';
import { replaceFile } from '../../native/shared/storage/replace-file';
import { print, printJson, printStderr, printBackup } from '../output';

interface RestoreFlags {
  list?: boolean;
  number?: number;
  json?: boolean;
}

/** The Swedish format is that of ISO 8601, in local time. */
const localTime = (time: number): string => new Date(time).toLocaleString('sv-SE');

function list(backups: Backup[], json?: boolean): void {
  const counts = new Map<string, number>();
  const entries = backups.map(({ file, copy, time }) => {
    counts.set(file, (counts.get(file) ?? 0) + 1);
    return { file, number: counts.get(file)!, replaced: new Date(time).toISOString(), copy };
  });
  if (json) return printJson(entries);
  for (const [i, { file, number }] of entries.entries())
    print(`${localTime(backups[i]!.time)}  ${String(number).padStart(3)}  ${file}`);
}

async function backupsOf(fileOrName: string): Promise<Backup[]> {
  const own = await listBackups(fileOrName);
  return own.length > 0 ? own : findMacro(fileOrName).then(listBackups, fallBackTo([], 'cli'));
}

export async function run(name: string | undefined, flags: RestoreFlags): Promise<number> {
  const { number = 1, json } = flags;
  const backups = await (name === undefined ? listBackups() : backupsOf(name));
  const isListing = name === undefined || flags.list || json;
  if (isListing) list(backups, json);
  if (backups.length === 0) {
    printStderr(name === undefined ? 'There are no backups.' : `There is no backup of ${name}.`);
    return ExitCode.failed;
  }
  if (isListing) return ExitCode.done;

  const backup = backups[number - 1];
  if (!backup) throw new InputError(`There is no backup ${number}: ${name} has ${plural(backups.length, 'backup')}`);
  const { file, copy, time } = backup;
  const replaced = await withFileErrors(`Cannot restore ${file}`, async () => replaceFile(file, await readFile(copy)));
  printStderr(`${file} is as it was before ${localTime(time)}.`);
  printBackup(file, replaced);
  return ExitCode.done;
}

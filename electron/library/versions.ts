import { stat } from 'node:fs/promises';
import { ignoreError } from '../../core/base/debug';
import { InputError } from '../../core/base/errors';
import { listBackups } from '../../native/shared/storage/backups';
import type { MacroVersion } from '../ipc/library-requests';
import type { OnDemand } from '../workers/on-demand';
import type { ReaderCalls } from '../workers/reader/protocol';

/** The history of a macro file: the present version, and then its backups, newest first. */
export async function listVersions(reader: OnDemand<ReaderCalls>, file: string): Promise<MacroVersion[]> {
  const copies = [{ copy: file, time: null }, ...(await listBackups(file))];
  const files = copies.map(({ copy }) => copy);
  const summaries = await reader.use((process) => process.call('summarise', files));
  const versions: MacroVersion[] = [];
  for (const [index, { copy, time }] of copies.entries()) {
    const info = await stat(copy).catch(ignoreError('app'));
    versions.push({ version: time, saved: info?.mtimeMs ?? time ?? Date.now(), ...summaries[index] });
  }
  // A save that changed only the name or a comment is no new version. The present stays, and its twin goes instead.
  const distinct = versions.filter(({ changes }) => changes !== '');
  if (versions[0]!.changes !== '') return distinct;
  const twin = distinct.find(({ steps }) => steps !== undefined);
  return [{ ...versions[0]!, changes: twin?.changes }, ...distinct.filter((each) => each !== twin)];
}

export async function fileOfVersion(file: string, version: number): Promise<string> {
  const backup = (await listBackups(file)).find(({ time }) => time === version);
  if (!backup) throw new InputError('That version is no longer kept');
  return backup.copy;
}
